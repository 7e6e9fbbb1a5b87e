//! A function for each action that the user wrote.

use codegen::{Function, Impl};

use super::signature::Signature;
use super::{inventing, tokens};
use crate::Source;
use crate::base::ids::{Id, ProductionId};
use crate::emit::lines::{Lines, lines};
use crate::emit::lints;
use crate::emit::text::{comment, function, implementation, place};
use crate::grammar::{Action, Code, Grammar, Lexicon, Symbol};
use crate::plan::ValuePlan;
use crate::plan::values::action_of;

pub(crate) fn name(production: ProductionId) -> String {
    format!("action{}", production.index())
}

/// The production and its `file:line`, for the comment above a function.
pub(crate) fn heading(grammar: &Grammar, production: ProductionId, source: &Source) -> String {
    let production = &grammar.productions[production];
    let symbols = production.symbols.iter().map(|occurrence| grammar.display(occurrence.symbol));
    let name = &grammar.rules[grammar.shown_rule(production.rule)].name;
    let text = comment(&format!("{name} = {}", Vec::from_iter(symbols).join(" ")));
    format!("{}: `{text}`", place(source, production.span, 0))
}

/// The functions of all actions. Unused rules get theirs too, so that what their actions name counts as used.
pub(crate) fn all(plan: &ValuePlan, signature: &Signature, source: &Source) -> Lines {
    let grammar = &*plan.grammar;
    let actions = grammar.productions.ids().filter_map(|production| match action_of(grammar, production) {
        Action::Code(code) => {
            Some(function(&head(grammar, production, code, signature, source), body(code, source)))
        }
        _ => None,
    });
    let block = Impl::new("__Actions");
    let mut items = Lines::spaced([
        lines![lints::OWN_CODE, "struct __Actions;"],
        lines![lints::ACTIONS, implementation(&block, actions)],
    ]);
    if let Lexicon::External(external) = signature.lexicon {
        items.push_spaced(implementation(&block, [tokens::kind_of(plan, external, signature)]));
        items.push_spaced(lines![
            lints::OWN_CODE,
            implementation(&block, [inventing::invent(external, signature)])
        ]);
    }
    items
}

fn head(
    grammar: &Grammar,
    id: ProductionId,
    code: &Code,
    signature: &Signature,
    source: &Source,
) -> Function {
    let production = &grammar.productions[id];
    let mut function = Function::new(name(id));
    function.doc(heading(grammar, id, source)).attr("inline");
    signature.add_generics(&mut function);
    for parameter in &signature.parameters {
        let is_name = |word: &str| word == parameter.name;
        let is_shadowed =
            code.bindings.iter().any(|binding| binding.pattern.split([' ', ',', '(', ')']).any(is_name));
        function.arg(if is_shadowed { "_" } else { &parameter.name }, parameter.value_type.as_str());
    }
    for binding in &code.bindings {
        let value_type = match production.symbols[binding.position].symbol {
            Symbol::Token(token) => &grammar.terminals[token].value_type,
            Symbol::Rule(rule) => &grammar.rules[rule].value_type,
        };
        function.arg(&binding.pattern, signature.type_of(value_type));
    }
    let value_type = signature.type_of(&grammar.rules[production.rule].value_type);
    function.ret(if code.fallible { signature.fallible(value_type) } else { value_type.into() });
    function
}

/// An action's code. rustc shows only the lines that it objects to, so each says where it came from.
fn body(code: &Code, source: &Source) -> Lines {
    let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin =
        code.lines().skip(1).filter(|line| !line.trim().is_empty()).map(margin_of).min().unwrap_or(0);
    let (mut body, mut lines_down) = (Lines::default(), 0);
    for line in code.lines() {
        lines_down += line.matches('\n').count();
        body.push(format!(
            "{} // {}",
            &line[margin.min(margin_of(line))..],
            place(source, code.span, lines_down)
        ));
        lines_down += 1;
    }
    body
}
