//! What each rule can derive: anything at all, the empty string, and how short a sentence.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::graph::{self, Edges};
use crate::base::ids::{IdVec, RuleId};
use crate::bnf::{Bnf, Item, rules_in};

/// The first step of a rule's shortest derivation. Following these steps always ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shortest {
    /// The number of tokens. It saturates, since it can be exponential in the size of the grammar.
    pub length: usize,
    pub alternative: usize,
}

/// Each rule's shortest derivation, or `None` if it derives no sentence. This is Knuth's generalisation of
/// Dijkstra's search.
pub(crate) fn shortest(bnf: &Bnf) -> IdVec<RuleId, Option<Shortest>> {
    struct Waiting {
        rule: RuleId,
        so_far: Shortest,
        unknown_rules: usize,
    }
    let mut waiting = Vec::new();
    let mut users: IdVec<RuleId, Vec<usize>> = bnf.rules.map(|_| Vec::new());
    let mut ready = BinaryHeap::new();
    for (rule, definition) in bnf.rules.entries() {
        for (alternative, items) in definition.alternatives.iter().enumerate() {
            let (mut length, mut unknown_rules) = (0, 0);
            for item in items {
                match *item {
                    Item::Token(_) | Item::Held(_) => length += 1,
                    Item::Rule(used) => {
                        unknown_rules += 1;
                        users[used].push(waiting.len());
                    }
                    Item::Marker(_) => {}
                }
            }
            if unknown_rules == 0 {
                ready.push(Reverse((length, waiting.len())));
            }
            waiting.push(Waiting { rule, so_far: Shortest { length, alternative }, unknown_rules });
        }
    }
    let mut found = bnf.rules.map(|_| None);
    while let Some(Reverse((length, index))) = ready.pop() {
        let rule = waiting[index].rule;
        if found[rule].is_some() {
            continue;
        }
        found[rule] = Some(waiting[index].so_far);
        for &index in &users[rule] {
            let user = &mut waiting[index];
            user.so_far.length = user.so_far.length.saturating_add(length);
            user.unknown_rules -= 1;
            if user.unknown_rules == 0 {
                ready.push(Reverse((user.so_far.length, index)));
            }
        }
    }
    found
}

/// Which rules derive the empty string.
pub(crate) fn nullable(bnf: &Bnf) -> IdVec<RuleId, bool> {
    shortest(bnf).map(|found| found.is_some_and(|shortest| shortest.length == 0))
}

/// The rules that each rule's alternatives hold.
pub(crate) fn uses(bnf: &Bnf) -> Edges {
    bnf.rules.map(|rule| rule.alternatives.iter().flat_map(|items| rules_in(items)).collect())
}

/// Which rules a start rule leads to.
pub(crate) fn reachable(bnf: &Bnf) -> IdVec<RuleId, bool> {
    graph::reachable(&uses(bnf), &bnf.starts)
}

/// The items that can come first in `items`: all up to the first that must read a token.
pub(crate) fn left_edge<'a>(items: &'a [Item], nullable: &IdVec<RuleId, bool>) -> &'a [Item] {
    let solid = items.iter().position(|&item| !can_be_empty(item, nullable));
    &items[..solid.map_or(items.len(), |at| at + 1)]
}

/// The items that can come last in `items`.
pub(crate) fn right_edge<'a>(items: &'a [Item], nullable: &IdVec<RuleId, bool>) -> &'a [Item] {
    &items[items.iter().rposition(|&item| !can_be_empty(item, nullable)).unwrap_or(0)..]
}

pub(crate) fn can_be_empty(item: Item, nullable: &IdVec<RuleId, bool>) -> bool {
    match item {
        Item::Token(_) | Item::Held(_) => false,
        Item::Rule(rule) => nullable[rule],
        Item::Marker(_) => true,
    }
}

/// The rules that each rule can begin with in one step. A cycle here is left recursion.
pub(crate) fn left_corners(bnf: &Bnf, nullable: &IdVec<RuleId, bool>) -> Edges {
    bnf.rules
        .map(|rule| rule.alternatives.iter().flat_map(|items| rules_in(left_edge(items, nullable))).collect())
}
