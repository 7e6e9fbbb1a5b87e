//! Whether a grammar is LALR(1), by the definition: canonical LR(1) sets, merged by their cores.

use std::collections::{BTreeMap, BTreeSet};

use crate::tests::rewrite::random::{Plain, Production, is_rule};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Item {
    /// The production, counted from 1. Production 0 derives the start rule.
    pub production: usize,
    pub dot: usize,
    pub lookahead: char,
}

const EMPTY: char = 'ε';

pub(crate) fn is_lalr(grammar: &Plain) -> bool {
    let mut actions = BTreeMap::new();
    canonical_sets(grammar).0.iter().all(|set| {
        let core: BTreeSet<_> = set.iter().map(|item| (item.production, item.dot)).collect();
        set.iter().all(|item| {
            let symbols =
                item.production.checked_sub(1).map_or(&['A'][..], |at| &grammar.productions[at].symbols);
            let (on, reduction) = symbols
                .get(item.dot)
                .map_or((item.lookahead, Some(item.production)), |&symbol| (symbol, None));
            *actions.entry((core.clone(), on)).or_insert(reduction) == reduction
        })
    })
}

/// The set that each set leads to by a symbol.
pub(crate) type Targets = BTreeMap<(usize, char), usize>;

pub(crate) fn canonical_sets(grammar: &Plain) -> (Vec<BTreeSet<Item>>, Targets) {
    let mut productions = vec![Production { rule: 'S', symbols: vec!['A'] }];
    productions.extend(grammar.productions.iter().cloned());
    let mut first: BTreeMap<char, BTreeSet<char>> = BTreeMap::new();
    for _ in 0..productions.len() * 4 {
        for production in &productions {
            let tokens = first_of(&production.symbols, EMPTY, &first);
            first.entry(production.rule).or_default().extend(tokens);
        }
    }
    let next = |item: &Item| productions[item.production].symbols.get(item.dot).copied();
    let close = |mut pending: Vec<Item>| {
        let mut set = BTreeSet::new();
        while let Some(item) = pending.pop() {
            if set.insert(item) && next(&item).is_some_and(is_rule) {
                let lookaheads =
                    first_of(&productions[item.production].symbols[item.dot + 1..], item.lookahead, &first);
                for production in
                    (0..productions.len()).filter(|&other| Some(productions[other].rule) == next(&item))
                {
                    pending.extend(lookaheads.iter().map(|&lookahead| Item {
                        production,
                        dot: 0,
                        lookahead,
                    }));
                }
            }
        }
        set
    };
    let mut sets = vec![close(vec![Item { production: 0, dot: 0, lookahead: '$' }])];
    let (mut targets, mut state) = (Targets::new(), 0);
    while let Some(set) = sets.get(state).cloned() {
        for symbol in set.iter().filter_map(next).collect::<BTreeSet<_>>() {
            let moved = set.iter().filter(|item| next(item) == Some(symbol));
            let target = close(moved.map(|item| Item { dot: item.dot + 1, ..*item }).collect());
            let known = sets.iter().position(|other| *other == target);
            targets.insert((state, symbol), known.unwrap_or(sets.len()));
            sets.extend(known.is_none().then_some(target));
        }
        state += 1;
    }
    (sets, targets)
}

/// FIRST of `symbols`, with `after` in it if they can be empty.
fn first_of(symbols: &[char], after: char, first: &BTreeMap<char, BTreeSet<char>>) -> BTreeSet<char> {
    let mut tokens = BTreeSet::new();
    for &symbol in symbols {
        let mut own =
            if is_rule(symbol) { first.get(&symbol).cloned().unwrap_or_default() } else { [symbol].into() };
        let can_be_empty = own.remove(&EMPTY);
        tokens.extend(own);
        if !can_be_empty {
            return tokens;
        }
    }
    tokens.insert(after);
    tokens
}
