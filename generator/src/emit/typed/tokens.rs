//! The methods that give a token its kind, and take its value.

use codegen::Function;

use super::plan::Plan;
use super::reductions::{Passing, field, tag};
use super::signature::Signature;
use crate::base::ids::{Id, TokenId};
use crate::emit::text::{comment, tuple};
use crate::grammar::{ExternalLexer, Lexicon, Symbol, TokenPattern};

pub fn name(token: TokenId) -> String {
    format!("shift{}", token.index())
}

/// Takes the value of `token`, and of any that it stands for.
pub fn shift(plan: &Plan, token: TokenId, passing: Passing, signature: &Signature) -> Function {
    let stack = plan.stack_of(Symbol::Token(token));
    let mut function = Function::new(name(token));
    function.attr(if passing == Passing::InLocals { "inline(always)" } else { "inline" });
    function.arg_mut_self().arg("(start, token, end)", signature.triple());
    if plan.tracks_spans {
        function.line(format!("self.spans.push(start, end, {});", tag(stack)));
    }
    let Some(stack) = stack else { return function };
    let value = match signature.lexicon {
        Lexicon::BuiltIn(_) => "token.1".into(),
        Lexicon::External(external) => match &external.patterns[token] {
            Some(pattern) if pattern.pieces.len() > 1 => {
                let holes: Vec<_> = (1..pattern.pieces.len()).map(|hole| format!("field{hole}")).collect();
                let pattern = filled(pattern, |hole| &holes[hole]);
                format!("match token {{ {pattern} => {}, _ => __unleft::impossible() }}", tuple(&holes))
            }
            _ => "token".into(),
        },
    };
    match passing {
        Passing::InLocals => function.ret(plan.stacks[stack].0.as_str()).line(value),
        Passing::OnStacks => function.line(format!("self.{}.push({value})", field(stack))),
    };
    function
}

/// Gives an external lexer's token its column.
pub fn kind_of(plan: &Plan, external: &ExternalLexer) -> Function {
    let mut function = Function::new("kind_of");
    function
        .attr("inline(always)")
        .arg("token", format!("&{}", external.token_type))
        .ret("usize")
        .line("match token {");
    for &token in &external.order {
        if let Some(pattern) = &external.patterns[token] {
            let name = comment(&plan.grammar.terminals[token].display);
            function.line(format!("    {} => {}, // {name}", filled(pattern, |_| "_"), token.index()));
        }
    }
    function.line(format!("    _ => {},\n}}", TokenId::INVALID.index()));
    function
}

fn filled<'a>(pattern: &'a TokenPattern, hole: impl Fn(usize) -> &'a str) -> String {
    let rest = pattern.pieces[1..].iter().enumerate().flat_map(|(position, piece)| [hole(position), piece]);
    std::iter::once(pattern.pieces[0].as_str()).chain(rest).collect()
}
