//! Runs the predict table from a sequence of symbols, for all tokens at once.

use super::Effects;
use crate::analysis::Analysis;
use crate::base::TokenSet;
use crate::base::ids::{ExitId, IdVec, RuleId};
use crate::bnf::{Bnf, Item, Marker, Role};

/// What a sequence does on some tokens, up to reading one or running out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prediction {
    pub tokens: TokenSet,
    /// The markers on the way that do something.
    pub markers: Vec<Marker>,
    /// The token that is read or the rule that is called, or `None` if the sequence ran out first.
    pub read: Option<Item>,
    /// The exit by which it ran out.
    pub exit: Option<ExitId>,
    /// The items that are left, last first.
    pub stack: Vec<Item>,
    /// For `!`: what was left, last first, after the last marker that does not slide.
    pub stack_after_reductions: Option<Vec<Item>>,
}

impl Prediction {
    /// The markers up to the last one that does not slide.
    pub(crate) fn reductions(&self) -> &[Marker] {
        &self.markers[..self.markers.iter().rposition(|marker| !marker.slides()).map_or(0, |last| last + 1)]
    }
}

/// The ways in which a sequence takes some tokens, and fails on others.
#[derive(Default)]
pub(crate) struct Predictions {
    pub found: Vec<Prediction>,
    /// For `!`: tokens that prove wrong after some productions have ended, as things stood after the last of those.
    pub dead_ends: Vec<Prediction>,
}

impl Predictions {
    /// Leaves `prediction` with those of its tokens that are in `fitting`.
    fn narrow(&mut self, prediction: &mut Prediction, fitting: &TokenSet) {
        if let Some(stack) =
            prediction.stack_after_reductions.as_ref().filter(|_| !prediction.tokens.is_within(fitting))
        {
            self.dead_ends.push(Prediction {
                tokens: prediction.tokens.without(fitting),
                markers: prediction.reductions().to_vec(),
                stack: stack.clone(),
                ..Prediction::default()
            });
        }
        prediction.tokens = prediction.tokens.intersection(fitting);
    }
}

/// How far predictions go.
pub(crate) struct Effort {
    /// See [`super::Fusion::calls`].
    pub calls: bool,
    /// The items that have been handled, and how many may be.
    pub work: usize,
    pub most: usize,
}

pub(crate) struct Predictor<'a, E> {
    pub bnf: &'a Bnf,
    pub analysis: &'a Analysis,
    pub effects: &'a E,
    /// The alternatives without the markers that do nothing.
    bodies: IdVec<RuleId, Vec<Vec<Item>>>,
}

impl<'a, E: Effects> Predictor<'a, E> {
    pub(crate) fn new(bnf: &'a Bnf, analysis: &'a Analysis, effects: &'a E) -> Self {
        let matters = |&item: &Item| {
            matches!(item, Item::Marker(Marker::Exit(_)))
                || item.symbol().is_some()
                || effects.effect(item).is_some()
        };
        let bodies = bnf.rules.map(|rule| {
            let bracket = |marker| effects.brackets(rule).then_some(Item::Marker(marker));
            let body = |items: &Vec<Item>| {
                let items = items.iter().copied().filter(matters);
                bracket(Marker::Enter).into_iter().chain(items).chain(bracket(Marker::Leave)).collect()
            };
            rule.alternatives.iter().map(body).collect()
        });
        Self { bnf, analysis, effects, bodies }
    }

    /// Each way in which `items` takes one of `tokens`. It gives up once `effort` is spent.
    pub(crate) fn predict(&self, items: &[Item], tokens: TokenSet, effort: &mut Effort) -> Predictions {
        let stack = items.iter().rev().copied().collect();
        let (mut open, mut all) =
            (vec![Prediction { tokens, stack, ..Prediction::default() }], Predictions::default());
        // A state that is one rule is where a call leads, so that rule is always expanded.
        let mut may_call = effort.calls && items.len() > 1;
        'open: while let Some(mut prediction) = open.pop() {
            while let Some(item) = prediction.stack.pop() {
                effort.work += 1;
                if effort.work > effort.most {
                    return all;
                }
                if let (Item::Rule(rule), true) = (item, may_call) {
                    all.found.extend(self.call(rule, &mut prediction, effort));
                }
                may_call = effort.calls;
                match item {
                    Item::Token(token) | Item::Held(token) => {
                        all.narrow(&mut prediction, &TokenSet::from_iter([token]));
                        prediction.read = Some(item);
                        break;
                    }
                    Item::Marker(Marker::Exit(exit)) => prediction.exit = Some(exit),
                    Item::Marker(marker) => self.run(marker, &mut prediction, &mut all),
                    Item::Rule(rule) => match prediction.exit.take() {
                        Some(exit) => match self.resumption(rule, exit) {
                            Some(body) => prediction.stack.extend(body.iter().rev()),
                            None => continue 'open,
                        },
                        None if self.branch(rule, &mut prediction, &mut open, &mut all, &mut effort.work) => {
                        }
                        None => continue 'open,
                    },
                }
            }
            if !prediction.tokens.is_empty() {
                all.found.push(prediction);
            }
        }
        all
    }

    /// Takes out of `prediction` the tokens that `rule` is sure to read, as a call of it.
    fn call(&self, rule: RuleId, prediction: &mut Prediction, effort: &mut Effort) -> Option<Prediction> {
        let (role, first) = (&self.bnf.rules[rule].role, &self.analysis.first.tokens[rule]);
        if !(role.is_whole() || *role == Role::Helper) || !first.overlaps(&prediction.tokens) {
            return None;
        }
        effort.work += prediction.markers.len() / 32;
        let tokens = prediction.tokens.intersection(first);
        prediction.tokens = prediction.tokens.without(first);
        Some(Prediction { tokens, read: Some(Item::Rule(rule)), ..prediction.clone() })
    }

    fn run(&self, marker: Marker, prediction: &mut Prediction, all: &mut Predictions) {
        if let Marker::Reduce(production) = marker
            && let Some(guard) = self.effects.guard(production)
        {
            all.narrow(prediction, guard);
        }
        if !marker.slides() && self.effects.recovers() {
            prediction.stack_after_reductions = Some(prediction.stack.clone());
        }
        prediction.markers.push(marker);
    }

    /// Goes on with one alternative that fits, if any does, and leaves the others in `open`.
    fn branch(
        &self,
        rule: RuleId,
        prediction: &mut Prediction,
        open: &mut Vec<Prediction>,
        all: &mut Predictions,
        work: &mut usize,
    ) -> bool {
        let (row, bodies) = (&self.analysis.table.rows[rule], &self.bodies[rule]);
        if prediction.stack_after_reductions.is_some() {
            let mut fitting = TokenSet::new();
            row.iter().for_each(|tokens| _ = fitting.add(tokens));
            all.narrow(prediction, &fitting);
        }
        let enter = |prediction: &mut Prediction, alternative: usize| {
            prediction.tokens = prediction.tokens.intersection(&row[alternative]);
            prediction.stack.extend(bodies[alternative].iter().rev());
        };
        let Some(first) = row.iter().position(|tokens| tokens.overlaps(&prediction.tokens)) else {
            return false;
        };
        for other in (first + 1..row.len()).filter(|&other| row[other].overlaps(&prediction.tokens)) {
            *work += (prediction.stack.len() + prediction.markers.len()) / 32 + bodies[other].len();
            let mut next = prediction.clone();
            enter(&mut next, other);
            open.push(next);
        }
        enter(prediction, first);
        true
    }

    /// What the resume rule `rule` goes on with after `exit`.
    pub(crate) fn resumption(&self, rule: RuleId, exit: ExitId) -> Option<&[Item]> {
        let position = exits_of(self.bnf, rule)?.iter().position(|&known| known == exit)?;
        Some(&self.bodies[rule][position])
    }

    /// Turns a stack into a sequence, and follows each exit that stands right before its resume rule.
    pub(crate) fn unstack(&self, mut stack: Vec<Item>) -> Vec<Item> {
        let mut items = Vec::with_capacity(stack.len());
        // Precedence can take away a loop's only way out, so that an exit leads back to itself.
        let mut being_followed = Vec::new();
        while let Some(item) = stack.pop() {
            being_followed.retain(|&(_, _, depth)| depth <= stack.len());
            if let (Item::Marker(Marker::Exit(exit)), Some(&Item::Rule(rule))) = (item, stack.last())
                && let Some(body) = self.resumption(rule, exit)
                && !being_followed.iter().any(|&(known, by, _)| (known, by) == (rule, exit))
            {
                being_followed.push((rule, exit, stack.len()));
                stack.pop();
                stack.extend(body.iter().rev());
            } else {
                items.push(item);
            }
        }
        items
    }
}

/// The exits of `rule`, if it is a resume rule.
pub(crate) fn exits_of(bnf: &Bnf, rule: RuleId) -> Option<&[ExitId]> {
    if let Role::Resume(exits) = &bnf.rules[rule].role { Some(exits) } else { None }
}
