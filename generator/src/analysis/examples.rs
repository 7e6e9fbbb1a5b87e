//! Shortest sentences, to show in diagnostics.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::derivable::{self, Shortest};
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::bnf::{Bnf, Item};

/// A rule's shortest sentence can be exponentially long. No example goes past this many items.
const LONGEST: usize = 20_000;

/// One place where a rule is used.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Use {
    pub rule: RuleId,
    pub alternative: usize,
    pub position: usize,
}

/// The cheapest way to a rule from a start rule.
#[derive(Clone, Copy, Debug)]
struct Context {
    /// The number of tokens around the rule.
    length: usize,
    /// `None` for a start rule.
    within: Option<Use>,
}

#[derive(Debug)]
pub(crate) struct Examples<'b> {
    bnf: &'b Bnf,
    shortest: IdVec<RuleId, Option<Shortest>>,
    contexts: IdVec<RuleId, Option<Context>>,
}

impl<'b> Examples<'b> {
    pub(crate) fn of(bnf: &'b Bnf) -> Self {
        let mut examples =
            Self { bnf, shortest: derivable::shortest(bnf), contexts: bnf.rules.map(|_| None) };
        let mut nearest = BinaryHeap::new();
        for &start in &bnf.starts {
            examples.contexts[start] = Some(Context { length: 0, within: None });
            nearest.push(Reverse((0, start)));
        }
        while let Some(Reverse((around, rule))) = nearest.pop() {
            if examples.context_length(rule) != Some(around) {
                continue;
            }
            for (alternative, items) in bnf.rules[rule].alternatives.iter().enumerate() {
                let whole = examples.length(items).saturating_add(around);
                for (position, &item) in items.iter().enumerate() {
                    let Item::Rule(used) = item else { continue };
                    let length = (whole - examples.length(&[item])).max(around);
                    if examples.context_length(used).is_none_or(|known| length < known) {
                        let within = Some(Use { rule, alternative, position });
                        examples.contexts[used] = Some(Context { length, within });
                        nearest.push(Reverse((length, used)));
                    }
                }
            }
        }
        examples
    }

    /// The number of tokens in the shortest sentence of `items`.
    pub(crate) fn length(&self, items: &[Item]) -> usize {
        let lengths = items.iter().map(|item| match *item {
            Item::Token(_) | Item::Held(_) => 1,
            Item::Rule(rule) => self.shortest[rule].map_or(usize::MAX, |shortest| shortest.length),
            Item::Marker(_) => 0,
        });
        lengths.fold(0, usize::saturating_add)
    }

    /// The fewest tokens around `rule` in a sentence, or `None` if it is in none.
    pub(crate) fn context_length(&self, rule: RuleId) -> Option<usize> {
        self.contexts[rule].map(|context| context.length)
    }

    /// The start rule of the shortest context of `rule`.
    pub(crate) fn root(&self, rule: RuleId) -> RuleId {
        std::iter::successors(Some(rule), |&inner| Some(self.contexts[inner]?.within?.rule))
            .last()
            .unwrap_or(rule)
    }

    /// What stands before and after `rule` in its shortest context.
    pub(crate) fn context(&self, mut rule: RuleId) -> (Vec<Item>, Vec<Item>) {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        while let Some(Context { within: Some(within), .. }) = self.contexts[rule] {
            let items = &self.bnf.rules[within.rule].alternatives[within.alternative];
            before.extend(items[..within.position].iter().rev());
            after.extend(&items[within.position + 1..]);
            rule = within.rule;
        }
        before.reverse();
        (before, after)
    }

    /// `items` with each rule replaced by its shortest derivation, markers included. `None` if
    /// that is too long to show.
    pub(crate) fn derive(&self, items: &[Item]) -> Option<Vec<Item>> {
        let mut pending: Vec<Item> = items.iter().rev().copied().collect();
        let mut derived = Vec::new();
        for _ in 0..LONGEST {
            match pending.pop() {
                None => return Some(derived),
                Some(Item::Rule(rule)) => {
                    let alternative = self.shortest[rule]?.alternative;
                    pending.extend(self.bnf.rules[rule].alternatives[alternative].iter().rev());
                }
                Some(item) => derived.push(item),
            }
        }
        None
    }

    /// The tokens of [`derive`](Self::derive).
    pub(crate) fn sentence(&self, items: &[Item]) -> Option<Vec<TokenId>> {
        self.derive(items).map(|derived| tokens_in(&derived))
    }
}

pub(crate) fn tokens_in(items: &[Item]) -> Vec<TokenId> {
    items.iter().filter_map(|item| item.token()).collect()
}
