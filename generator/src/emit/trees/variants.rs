//! Names for a rule's alternatives, where `%as` gives none.
//!
//! An alternative of one symbol is named after it. Any other is named after its first keyword or sign, and
//! the symbols after that are added until it differs from the rest: `While`, `LocalFunction`, `Minus`.

use rustc_hash::FxHashMap;

use super::names::{Names, Scope, identifier, type_name};
use crate::grammar::{Grammar, Symbol};
use crate::plan::alternatives::Alternative;
use crate::plan::views::choices;

const MOST_WORDS: usize = 4;

pub(crate) fn of(alternatives: &[&Alternative], grammar: &Grammar, names: &Names) -> Vec<String> {
    let unnamed = alternatives.iter().filter(|each| each.name.is_none());
    let all = Vec::from_iter(unnamed.map(|each| words(each, grammar, names)));
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    for words in &all {
        (1..=words.len()).for_each(|count| *uses.entry(words[..count].concat()).or_insert(0) += 1);
    }
    let mut scope = Scope::with(["Self"]);
    let given =
        Vec::from_iter(alternatives.iter().map(|each| Some(scope.claim(identifier(each.name.as_ref()?)))));
    let mut made = all.iter().map(|words| {
        let distinct = (1..words.len()).map(|count| words[..count].concat()).find(|name| uses[name] == 1);
        scope.claim(distinct.unwrap_or_else(|| words.concat()))
    });
    given.into_iter().filter_map(|given| given.or_else(|| made.next())).collect()
}

fn words(alternative: &Alternative, grammar: &Grammar, names: &Names) -> Vec<String> {
    let all = || alternative.productions.iter().map(|&id| &grammar.productions[id]);
    let first = &grammar.productions[alternative.productions[0]];
    let rule = grammar.shown_rule(first.rule);
    let is_sign = |symbol| match leading(symbol, grammar) {
        Some(Symbol::Token(token)) => names.is_fixed[token],
        _ => false,
    };
    let is_own = |symbol| matches!(symbol, Symbol::Rule(other) if grammar.shown_rule(other) == rule);
    let symbols = &first.symbols;
    let is_plain_sign = |symbol| matches!(symbol, Symbol::Token(_)) && is_sign(symbol);
    let anchor = symbols.iter().position(|at| is_plain_sign(at.symbol));
    let anchor = anchor.or_else(|| symbols.iter().position(|at| !is_own(at.symbol))).unwrap_or(0);
    let word = |position: usize| {
        let symbol = symbols[position].symbol;
        // Precedence has made a production for each operator of a choice.
        let varies = all().any(|other| other.symbols.get(position).is_none_or(|at| at.symbol != symbol));
        let is_choice = matches!(symbol, Symbol::Rule(rule) if choices(grammar, rule).iter().filter(|each| !each.symbols.is_empty()).nth(1).is_some());
        Some(match (first.child_name(position), leading(symbol, grammar)?) {
            (Some(label), _) if symbols.len() == 1 || is_sign(symbol) => type_name(label),
            _ if is_sign(symbol) && (varies || is_choice) => "Operator".into(),
            (_, leading) => names.of_symbol(grammar.shown_symbol(leading)).into(),
        })
    };
    let words = Vec::from_iter((anchor..symbols.len()).filter_map(word).take(MOST_WORDS));
    if words.is_empty() { vec!["Empty".into()] } else { words }
}

/// The symbol itself, or the first within a construct.
fn leading(symbol: Symbol, grammar: &Grammar) -> Option<Symbol> {
    match symbol {
        Symbol::Rule(rule) if grammar.is_construct(rule) => {
            leading(choices(grammar, rule).first()?.symbols.first()?.symbol, grammar)
        }
        _ => Some(symbol),
    }
}
