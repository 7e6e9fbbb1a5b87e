//! Random grammars, and what they derive, by plain fixed points.

use std::collections::BTreeSet;

use crate::base::ids::{Id, IdVec, RuleId};
use crate::grammar::{Grammar, Symbol};
use fastrand::Rng;

pub(crate) const LONGEST: usize = 4;

/// A grammar over `a` and `b`, with many empty and unit alternatives.
pub(crate) fn random_grammar(random: &mut Rng) -> String {
    let rules = &["S", "A", "B", "S'"][..random.usize(1..=4)];
    let mut text = String::new();
    for rule in rules {
        for _ in 0..random.usize(1..=3) {
            let length = random.usize(..=3);
            let symbol = |_| random.choice(rules.iter().chain(&["a", "b"]).collect::<Vec<_>>()).copied();
            text += &format!("{rule} → {}\n", Vec::from_iter((0..length).filter_map(symbol)).join(" "));
        }
    }
    text
}

/// Each rule's sentences of up to [`LONGEST`] letters.
fn derived(grammar: &Grammar) -> IdVec<RuleId, BTreeSet<String>> {
    let mut found = grammar.rules.map(|_| BTreeSet::new());
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for production in grammar.productions.iter().rev() {
            let mut fronts = BTreeSet::from([String::new()]);
            for occurrence in &production.symbols {
                let backs: Vec<&String> = match occurrence.symbol {
                    Symbol::Token(token) => vec![&grammar.terminals[token].name],
                    Symbol::Rule(rule) => found[rule].iter().collect(),
                };
                let pairs = fronts.iter().flat_map(|front| backs.iter().map(move |back| (front, back)));
                let short = pairs.filter(|(front, back)| front.len() + back.len() <= LONGEST);
                fronts = short.map(|(front, back)| front.clone() + back).collect();
            }
            fronts.into_iter().for_each(|sentence| grew |= found[production.rule].insert(sentence));
        }
    }
    found
}

pub(crate) fn sentences(grammar: &Grammar) -> BTreeSet<String> {
    std::mem::take(&mut derived(grammar)[grammar.starts[0].rule])
}

pub(crate) fn is_left_recursive(grammar: &Grammar) -> bool {
    let derived = derived(grammar);
    let mut begins: BTreeSet<(usize, usize)> = BTreeSet::new();
    for production in grammar.productions.iter() {
        for occurrence in &production.symbols {
            let Symbol::Rule(rule) = occurrence.symbol else { break };
            begins.insert((production.rule.index(), rule.index()));
            if !derived[rule].contains("") {
                break;
            }
        }
    }
    // Taking away the rules that begin with no rule leaves only what leads to a cycle.
    loop {
        let (count, sources) = (begins.len(), BTreeSet::from_iter(begins.iter().map(|&(from, _)| from)));
        begins.retain(|(_, to)| sources.contains(to));
        if begins.len() == count {
            return count > 0;
        }
    }
}
