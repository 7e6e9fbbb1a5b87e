//! The declaration or change that would settle an ambiguity.

use super::ambiguity::Ambiguity;
use crate::base::ids::{ProductionId, TokenId};
use crate::bnf::{Bnf, Item, Marker};
use crate::grammar::{Grammar, Production, Symbol};
use crate::rewrite::no_left_recursion;

/// `stage` is the grammar in which `ambiguity` was found.
pub fn for_ambiguity(
    grammar: &Grammar,
    stage: &Bnf,
    ambiguity: &Ambiguity,
    involved: &[ProductionId],
) -> String {
    let productions: Vec<&Production> = involved.iter().map(|&id| &grammar.productions[id]).collect();
    let symbols = |production: &Production| Vec::from_iter(production.symbols.iter().map(|at| at.symbol));
    if let [one, other] = productions[..]
        && one.rule == other.rule
        && symbols(one) == symbols(other)
    {
        return "these two alternatives are the same: remove one, or change its symbols".into();
    }
    if !productions.is_empty()
        && productions.iter().all(|production| is_operator(grammar, production))
        && productions.iter().any(|production| {
            is_own_rule(grammar, production, production.symbols.first().map(|at| at.symbol))
        })
    {
        return precedence(grammar, &productions);
    }
    if no_left_recursion(stage).is_err() {
        return "a rule here can derive itself, or begin with itself after a part that may be empty, which no \
                declaration settles: remove the alternative that leads back, or move that part out of the recursion"
            .into();
    }
    match (token_read_or_not(ambiguity).map(|token| &grammar.terminals[token].name), &grammar.rust) {
        (Some(token), None) => {
            format!("to read `{token}` rather than stop before it, declare `%greedy {token}`")
        }
        (Some(token), Some(_)) => {
            format!(
                "to read `{token}` rather than stop before it, put `#[greedy]` on the alternative that reads it"
            )
        }
        (None, _) => {
            "change or remove one of these alternatives, so that only one of the trees is left".into()
        }
    }
}

fn is_own_rule(grammar: &Grammar, production: &Production, symbol: Option<Symbol>) -> bool {
    matches!(symbol, Some(Symbol::Rule(rule)) if grammar.shown_rule(rule) == grammar.shown_rule(production.rule))
}

/// Infix, prefix or postfix.
fn is_operator(grammar: &Grammar, production: &Production) -> bool {
    let ends = [production.symbols.first(), production.symbols.last()];
    production.symbols.len() > 1
        && ends.iter().any(|end| is_own_rule(grammar, production, end.map(|at| at.symbol)))
}

fn precedence(grammar: &Grammar, involved: &[&Production]) -> String {
    if grammar.rust.is_some() {
        return "give each operator a precedence: `#[precedence(level=\"1\")] #[assoc(side=\"left\")]` on its \
                alternative, with higher levels for looser ones, and level 0 for the operands"
            .into();
    }
    let operator = |production: &Production| {
        production
            .symbols
            .iter()
            .find_map(|at| if let Symbol::Token(token) = at.symbol { Some(token) } else { None })
    };
    if involved.iter().any(|production| operator(production).is_none()) {
        return "give the alternative a precedence: declare `%left NAME`, and end it with `%prec NAME`"
            .into();
    }
    let siblings = grammar.productions_of(involved[0].rule).map(|(_, production)| production);
    let mut lines: Vec<String> = Vec::new();
    for production in
        siblings.filter(|production| is_operator(grammar, production)).chain(involved.iter().copied())
    {
        let line = operator(production).map(|token| format!("`%left {}`", grammar.terminals[token].name));
        lines.extend(line.filter(|line| lines.len() < 6 && !lines.contains(line)));
    }
    format!(
        "declare each operator's precedence, a line for each level and the loosest first: {} (or `%right`, `%nonassoc`)",
        lines.join(", ")
    )
}

/// The token that one derivation reads where the other ends a production.
fn token_read_or_not(ambiguity: &Ambiguity) -> Option<TokenId> {
    let decisive = |items: &[Item]| {
        items.iter().copied().find(|item| matches!(item, Item::Token(_) | Item::Marker(Marker::Reduce(_))))
    };
    match ambiguity.parting().map(decisive) {
        [Some(Item::Token(token)), Some(Item::Marker(_))]
        | [Some(Item::Marker(_)), Some(Item::Token(token))] => Some(token),
        _ => None,
    }
}
