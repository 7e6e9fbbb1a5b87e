//! A grammar that is being transformed, with a record of each step and a bound on the work.

use std::collections::HashSet;

use crate::analysis::derivable::shortest;
use crate::base::ids::RuleId;
use crate::bnf::{Bnf, Item, rules_in};

use super::Obstacle;

pub(crate) type Alternatives = Vec<Vec<Item>>;

pub(crate) struct Step {
    pub change: Change,
    /// The rules that it rewrote, as it left them.
    pub rules: Vec<(RuleId, Alternatives)>,
}

pub(crate) enum Change {
    UnproductiveDropped(Vec<RuleId>),
    TailSplit(RuleId),
    NewStart(RuleId),
    /// ε-productions were removed, from these rules that could be empty.
    EpsilonRemoved(Vec<RuleId>),
    CycleMerged(Vec<RuleId>),
    Substituted {
        rule: RuleId,
        into: RuleId,
    },
    ImmediateRemoved(RuleId),
    /// Each corner with the helper that reads the rest of `goal` after it.
    LeftCorner {
        goal: RuleId,
        rests: Vec<(RuleId, RuleId)>,
    },
    CornersDropped(Vec<RuleId>),
    RepeatsDropped(RuleId),
    Factored(RuleId),
}

pub(crate) struct Workbench {
    pub bnf: Bnf,
    pub steps: Vec<Step>,
    /// How many more symbols may be written.
    pub budget: usize,
}

impl Workbench {
    pub(crate) fn new(bnf: Bnf, budget: usize) -> Self {
        Self { bnf, steps: Vec::new(), budget }
    }

    pub(crate) fn alternatives(&self, rule: RuleId) -> &Alternatives {
        &self.bnf.rules[rule].alternatives
    }

    /// A new alternative for `rule`. Those that can multiply are all made here, and paid for.
    pub(crate) fn join(
        &mut self,
        rule: RuleId,
        front: &[Item],
        back: &[Item],
    ) -> Result<Vec<Item>, Obstacle> {
        /// An alternative is allocated, hashed and recorded, which costs as much as many symbols do.
        const COST_OF_ALTERNATIVE: usize = 10;
        let left = self.budget.checked_sub(2 * (front.len() + back.len()) + COST_OF_ALTERNATIVE);
        self.budget = left.ok_or(Obstacle::TooLarge(self.bnf.rules[rule].origin))?;
        Ok([front, back].concat())
    }

    /// Replaces some rules.
    pub(crate) fn apply(&mut self, change: Change, mut rules: Vec<(RuleId, Alternatives)>) {
        for (rule, alternatives) in &mut rules {
            *alternatives = distinct(alternatives);
            self.bnf.rules[*rule].alternatives = alternatives.clone();
        }
        self.steps.push(Step { change, rules });
    }

    /// Drops the alternatives that derive nothing. A rule with no way out would be left with none, which
    /// cannot be written down.
    pub(crate) fn drop_unproductive(&mut self) -> Result<(), Obstacle> {
        let shortest = shortest(&self.bnf);
        if let Some(&start) = self.bnf.starts.iter().find(|&&start| shortest[start].is_none()) {
            return Err(Obstacle::NoSentence(start));
        }
        let is_productive = |items: &&Vec<Item>| rules_in(items).all(|rule| shortest[rule].is_some());
        let changed = self.bnf.rules.entries().filter_map(|(id, rule)| {
            let kept: Alternatives = rule.alternatives.iter().filter(is_productive).cloned().collect();
            (kept.len() < rule.alternatives.len()).then_some((id, kept))
        });
        let changed: Vec<_> = changed.collect();
        if !changed.is_empty() {
            let dropped = shortest.ids().filter(|&rule| shortest[rule].is_none()).collect();
            self.apply(Change::UnproductiveDropped(dropped), changed);
        }
        Ok(())
    }
}

/// The rule that an alternative begins with.
pub(crate) fn head(items: &[Item]) -> Option<RuleId> {
    rules_in(items.get(..1)?).next()
}

/// Keeps the first of equal alternatives.
pub(crate) fn distinct(alternatives: &Alternatives) -> Alternatives {
    let mut seen = HashSet::new();
    alternatives.iter().filter(|items| seen.insert(*items)).cloned().collect()
}
