//! Factors through rules, and reads rules jointly where that has no end, until nothing changes.
//!
//! Whether a rule can be called depends on its follow-last set, which comes from the result. So
//! each round starts again with the sets of the last, and these only grow.

use super::failure::{Budget, Conflict, Failure};
use super::joint::{self, Automaton};
use super::sequences::Sequences;
use super::through_rules::{Factoring, Halt, Stuck};
use crate::analysis::examples::Examples;
use crate::analysis::follow_last::follow_last;
use crate::analysis::{First, derivable};
use crate::base::TokenSet;
use crate::base::graph::Components;
use crate::base::ids::{IdVec, ProductionId, RuleId};
use crate::bnf::{Bnf, Role, reductions_in};
use crate::grammar::Grammar;

pub struct Settled {
    pub result: Bnf,
    pub joints: Vec<Stuck>,
    pub runs_late: IdVec<ProductionId, bool>,
}

/// What factoring and the joint construction both work with, from round to round.
pub struct Shared<'a> {
    grammar: &'a Grammar,
    /// What joint rules are made from: left recursion does them no harm.
    pub marked: &'a Bnf,
    /// What factoring starts from. It has the rules of `marked` under the same ids.
    pub input: &'a Bnf,
    /// The number of items in `input`.
    pub size: usize,
    /// A rule of `input` is higher than all those that it can begin with.
    pub height: IdVec<RuleId, usize>,
    /// The left-recursive cycles of `marked`.
    pub cycles: Components,
    pub sequences: Sequences,
    pub budget: Budget,
    /// Tokens that a joint rule holds where it would otherwise call a rule that begins with them.
    pub held_tokens: TokenSet,
    pub runs_late: IdVec<ProductionId, bool>,
    /// Whether this round has learnt something that its result does not reflect.
    pub unsettled: bool,
    follow_last: IdVec<RuleId, TokenSet>,
    /// For each rule of the grammar that is read jointly, why.
    joint: IdVec<RuleId, Option<Stuck>>,
}

pub fn settle(grammar: &Grammar, marked: &Bnf, input: &Bnf, budget: Budget) -> Result<Settled, Failure> {
    let mut shared = Shared::new(grammar, marked, input, budget);
    loop {
        shared.unsettled = false;
        shared.runs_late.fill(false);
        let result = shared.round()?;
        let found = follow_last(&result, &First::of(&result));
        for rule in input.rules.ids() {
            shared.unsettled |= shared.follow_last[rule].add(&found[rule]);
        }
        if !shared.unsettled {
            let joints = shared.joint.into_iter().flatten().collect();
            return Ok(Settled { result, joints, runs_late: shared.runs_late });
        }
    }
}

impl<'a> Shared<'a> {
    fn new(grammar: &'a Grammar, marked: &'a Bnf, input: &'a Bnf, budget: Budget) -> Self {
        let (mut first, first_of_marked) = (First::of(input), First::of(marked));
        let corners = derivable::left_corners(input, &first.nullable);
        let height = Components::of(&corners).heights(&corners);
        // What shows before any factoring saves a round.
        let follow_last = follow_last(input, &first);
        // The left-corner transform leaves some rules of a cycle empty.
        for rule in marked.rules.ids() {
            first.tokens[rule] = first_of_marked.tokens[rule].clone();
            first.nullable[rule] = first_of_marked.nullable[rule];
        }
        Self {
            grammar,
            marked,
            input,
            size: input.rules.iter().flat_map(|rule| &rule.alternatives).map(Vec::len).sum(),
            height,
            cycles: Components::of(&derivable::left_corners(marked, &first.nullable)),
            sequences: Sequences::new(&first, grammar.terminals.len()),
            budget,
            held_tokens: TokenSet::new(),
            runs_late: grammar.productions.map(|_| false),
            unsettled: false,
            follow_last,
            joint: grammar.rules.map(|_| None),
        }
    }

    pub fn is_inline(&self, rule: RuleId) -> bool {
        self.grammar.rules[self.input.rules[rule].origin].inline
    }

    /// Whether `rule` has actions of its own, and so leaves the noted choices as it found them.
    pub fn is_whole(&self, rule: RuleId) -> bool {
        self.input.rules[rule].role == Role::Original && !self.is_inline(rule)
    }

    /// Whether `rule` may be called where one of `after` comes next.
    pub fn can_call(&self, rule: RuleId, after: &TokenSet) -> bool {
        let definition = &self.input.rules[rule];
        let part_of_joint = definition.role == Role::Helper && self.joint[definition.origin].is_some();
        !part_of_joint && !self.follow_last[rule].overlaps(after)
    }

    fn round(&mut self) -> Result<Bnf, Failure> {
        let mut factoring = Factoring::new(self.input);
        let mut automaton = Automaton::new(self.grammar.terminals.len());
        self.input.starts.iter().for_each(|&start| factoring.call(start));
        while !factoring.wanted.is_empty() {
            while let Some(rule) = factoring.wanted.pop() {
                let definition = &self.input.rules[rule];
                if self.joint[definition.origin].is_none() {
                    self.factor(rule, &mut factoring)?;
                }
                if self.joint[definition.origin].is_some() && definition.role == Role::Original {
                    automaton.add_goal(rule, self);
                }
            }
            automaton.complete(self)?;
            automaton.callees.drain(..).for_each(|callee| factoring.call(callee));
        }
        joint::add_rules(&automaton, &mut factoring.result, self)?;
        Ok(factoring.result)
    }

    fn factor(&mut self, rule: RuleId, factoring: &mut Factoring) -> Result<(), Failure> {
        match factoring.factor(rule, self) {
            Ok(()) => Ok(()),
            Err(Halt::Endless(stuck)) => {
                self.joint[self.input.rules[rule].origin] = Some(stuck);
                self.unsettled = true;
                Ok(())
            }
            Err(Halt::Ambiguous(stuck)) => {
                let examples = Examples::of(self.input);
                let (before, _) = examples.context(stuck.rule);
                Err(Failure::Conflict(Conflict {
                    productions: stuck.sequences.iter().flat_map(|items| reductions_in(items)).collect(),
                    input: examples.sentence(&[before, stuck.read].concat()),
                    token: None,
                }))
            }
            Err(Halt::Failed(failure)) => Err(failure),
        }
    }
}
