//! The declaration or change that would settle an ambiguity.

use super::ambiguity::Ambiguity;
use crate::analysis::derivable;
use crate::base::graph::{self, Components};
use crate::base::ids::{ProductionId, TokenId};
use crate::bnf::{Bnf, Item, Marker};
use crate::diagnostics::Fix;
use crate::diagnostics::ebnf::make_tokens;
use crate::grammar::{
    Associativity, Grammar, Level, Occurrence, Origin, Production, Settling, Symbol, Terminal,
};
use crate::rewrite::no_left_recursion;

/// Advice on `ambiguity`, which was found in the grammar `stage`. The advice `tried` is known to give a
/// parser.
pub(crate) fn for_ambiguity(
    grammar: &Grammar,
    stage: &Bnf,
    ambiguity: &Ambiguity,
    involved: &[ProductionId],
    tried: Option<&Fix>,
) -> Fix {
    let productions: Vec<&Production> = involved.iter().map(|&id| &grammar.productions[id]).collect();
    let symbols = |production: &Production| Vec::from_iter(production.symbols.iter().map(|at| at.symbol));
    if let [one, other] = productions[..]
        && one.rule == other.rule
        && symbols(one) == symbols(other)
    {
        return Fix::advice("these two alternatives are the same: remove one, or change its symbols");
    }
    let spelling = graph::reachable(&derivable::uses(&Bnf::as_written(grammar)), &grammar.lexical_rules);
    if productions.iter().any(|production| spelling[production.rule]) {
        return make_tokens(&Vec::from_iter(
            grammar.lexical_rules.iter().map(|&rule| grammar.rules[rule].name.as_str()),
        ));
    }
    if let Some(fix) = tried {
        return fix.clone();
    }
    if let Settling::Attributes { precedence, .. } = grammar.phrasebook.settling
        && productions.iter().all(|production| grammar.is_operator(production))
        && productions.iter().any(|production| grammar.recurses_at(production, production.symbols[0]))
    {
        return Fix::advice(precedence);
    }
    if let Settling::Attributes { .. } = grammar.phrasebook.settling
        && let Some(advice) =
            productions.iter().find_map(|production| for_distant_operator(grammar, production))
    {
        return Fix::advice(advice);
    }
    if no_left_recursion(stage).is_err() {
        return Fix::advice(
            "a rule here can derive itself, or begin with itself after a part that may be empty, which no \
                declaration settles: remove the alternative that leads back, or move that part out of the recursion",
        );
    }
    Fix::advice(
        match (
            token_read_or_not(ambiguity).map(|token| &grammar.terminals[token]),
            grammar.phrasebook.settling,
        ) {
            (Some(Terminal { name, .. }), Settling::Attributes { greed, .. }) => {
                format!(
                    "to read `{name}` rather than stop before it, put `{greed}` on the alternative that reads it"
                )
            }
            (
                Some(Terminal {
                    name,
                    level: Some(Level { associativity: Associativity::Unspecified, .. }),
                    ..
                }),
                _,
            ) => {
                format!(
                    "`%precedence` does not say how `{name}` groups within its level: use `%left`, `%right` or `%nonassoc`"
                )
            }
            (Some(Terminal { name, .. }), _) => format!(
                "a precedence for `{name}` and these alternatives would settle this, but not all of the grammar: \
             mend its other conflicts first, or change one of these alternatives"
            ),
            (None, _) => {
                "change or remove one of these alternatives, so that only one of the trees is left".into()
            }
        },
    )
}

/// Advice on an operator outside the rule of its left operand. Greed would make it group to the right.
fn for_distant_operator(grammar: &Grammar, production: &Production) -> Option<String> {
    let [first, ref middle @ .., last] = production.symbols[..] else { return None };
    let Symbol::Rule(operand) = first.symbol else { return None };
    let cycles =
        Components::of(&derivable::left_corners(&Bnf::as_written(grammar), &grammar.rules.map(|_| false)));
    if !cycles.together(operand, production.rule) || grammar.recurses_at(production, first) {
        return None;
    }
    let (home, operand) = (&grammar.rules[production.rule], &grammar.rules[grammar.shown_rule(operand)].name);
    let start = format!("precedence attributes do not reach the operands in `{}`", home.name);
    let spelt = |at: &Occurrence| match at.symbol {
        Symbol::Token(token) => grammar.terminals[token].display.as_str(),
        Symbol::Rule(rule) => &grammar.rules[grammar.shown_rule(rule)].name,
    };
    let symbols = Vec::from_iter([&first].into_iter().chain(middle).chain([&last]).map(spelt));
    Some(match home.name.split_once('<').filter(|_| home.origin == Origin::Macro) {
        Some((name, _)) => format!(
            "{start}: make them parameters of the macro, and write `{name}<{}>` under `#[assoc]`",
            symbols.join(", ")
        ),
        None => format!(
            "{start}: move `{}` into `{operand}`, under `#[precedence]` and `#[assoc]`",
            symbols.join(" ")
        ),
    })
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
