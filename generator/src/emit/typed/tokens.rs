//! The methods that give a token its kind, and take its value.

use codegen::Function;

use super::signature::Signature;
use super::stacks::{field, tag};
use crate::base::ids::{Id, TokenId};
use crate::emit::lines::{Lines, lines};
use crate::emit::lints;
use crate::emit::text::{comment, function, tuple};
use crate::grammar::{ExternalLexer, Lexicon, Symbol, TokenPattern};
use crate::plan::{Passing, ValuePlan};

pub(crate) fn name(token: TokenId) -> String {
    format!("shift{}", token.index())
}

/// Takes the value of `token`, and of any that it stands for.
pub(crate) fn shift(plan: &ValuePlan, token: TokenId, passing: Passing, signature: &Signature) -> Lines {
    let stack = plan.stack_of(Symbol::Token(token));
    let (mut head, mut body) = (Function::new(name(token)), Lines::default());
    head.attr(if passing == Passing::InLocals { "inline(always)" } else { "inline" });
    head.arg_mut_self().arg("(__start, __token, __end)", signature.triple());
    if plan.tracks_spans {
        body.push(format!("self.spans.push(__start, __end, {});", tag(stack)));
    }
    let Some(stack) = stack else { return function(&head, body) };
    let value = match signature.lexicon {
        Lexicon::BuiltIn(_) => "__token.1".into(),
        Lexicon::External(external) => match &external.patterns[token] {
            Some(pattern) if pattern.pieces.len() > 1 => {
                let holes: Vec<_> = (1..pattern.pieces.len()).map(|hole| format!("__field{hole}")).collect();
                let arm = Lines::arm(filled(pattern, |hole| &holes[hole]), tuple(&holes));
                Lines::block("match __token", lines![arm, "_ => __unleft::impossible(),"])
            }
            _ => "__token".into(),
        },
    };
    match passing {
        Passing::InLocals => {
            function(head.ret(signature.types.name(&plan.stacks[stack].0)), lines![body, value])
        }
        Passing::OnStacks => {
            function(&head, lines![body, value.between(&format!("self.{}.push(", field(stack)), ");")])
        }
    }
}

/// Gives an external lexer's token its column.
pub(crate) fn kind_of(plan: &ValuePlan, external: &ExternalLexer, signature: &Signature) -> Lines {
    let mut head = Function::new("kind_of");
    signature.add_generics(head.attr(lints::TOKEN_PATTERNS).attr("allow(dead_code)"));
    head.attr("inline(always)").arg("__token", format!("&{}", external.token_type)).ret("usize");
    let mut arms = Lines::default();
    for &token in &external.order {
        if let Some(pattern) = &external.patterns[token] {
            let name = comment(&plan.grammar.terminals[token].display);
            arms.push(format!("{} => {}, // {name}", filled(pattern, |_| "_"), token.index()));
        }
    }
    arms.push(format!("_ => {},", TokenId::INVALID.index()));
    function(&head, Lines::block("match __token", arms))
}

fn filled<'a>(pattern: &'a TokenPattern, hole: impl Fn(usize) -> &'a str) -> String {
    let rest = pattern.pieces[1..].iter().enumerate().flat_map(|(position, piece)| [hole(position), piece]);
    std::iter::once(pattern.pieces[0].as_str()).chain(rest).collect()
}
