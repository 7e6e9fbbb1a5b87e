//! The declaration or change that would settle an ambiguity.

use super::ambiguity::Ambiguity;
use crate::base::ids::{ProductionId, TokenId};
use crate::bnf::{Bnf, Item, Marker};
use crate::diagnostics::Fix;
use crate::grammar::{Grammar, Production};
use crate::rewrite::no_left_recursion;

/// `stage` is the grammar in which `ambiguity` was found.
pub fn for_ambiguity(
    grammar: &Grammar,
    stage: &Bnf,
    ambiguity: &Ambiguity,
    involved: &[ProductionId],
) -> Fix {
    let productions: Vec<&Production> = involved.iter().map(|&id| &grammar.productions[id]).collect();
    let symbols = |production: &Production| Vec::from_iter(production.symbols.iter().map(|at| at.symbol));
    if let [one, other] = productions[..]
        && one.rule == other.rule
        && symbols(one) == symbols(other)
    {
        return Fix::advice("these two alternatives are the same: remove one, or change its symbols");
    }
    if !productions.is_empty()
        && productions.iter().all(|production| grammar.is_operator(production))
        && productions.iter().any(|production| grammar.recurses_at(production, production.symbols[0]))
    {
        return grammar.phrasebook.give_precedence(grammar, &productions);
    }
    if no_left_recursion(stage).is_err() {
        return Fix::advice(
            "a rule here can derive itself, or begin with itself after a part that may be empty, which no \
                declaration settles: remove the alternative that leads back, or move that part out of the recursion",
        );
    }
    match token_read_or_not(ambiguity) {
        Some(token) => grammar.phrasebook.read_greedily(grammar, token),
        None => {
            Fix::advice("change or remove one of these alternatives, so that only one of the trees is left")
        }
    }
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
