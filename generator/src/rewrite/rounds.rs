//! Factors through rules, and reads rules jointly where that has no end, until nothing changes.
//!
//! Whether a rule can be called depends on its follow-last set, which comes from the result. So each round
//! starts again with the sets of the last, and these only grow.

use super::Choosing;
use super::failure::{Budget, Conflict, Failure, Stuck};
use super::joint::{self, Automaton};
use super::knowledge::{Knowledge, Workspace};
use super::sequences::Sequences;
use super::survey::Survey;
use super::through_rules::{Factoring, Halt};
use crate::analysis::First;
use crate::analysis::examples::Examples;
use crate::analysis::follow_last::follow_last;
use crate::base::TokenSet;
use crate::base::ids::{IdVec, ProductionId, RuleId};
use crate::bnf::{Bnf, Role, reductions_in};
use crate::grammar::Grammar;

pub(crate) struct Settled {
    pub result: Bnf,
    pub joints: Vec<Stuck>,
    pub runs_late: IdVec<ProductionId, bool>,
}

/// The owner of what is known. The passes borrow that, and hand back what they find.
struct Rounds<'a> {
    known: Knowledge<'a>,
    sequences: Sequences,
    budget: Budget,
    /// Whether this round has learnt something that its result does not reflect.
    has_learnt: bool,
}

/// Runs the rounds. `survey` gains what the last one met, even if that has a conflict.
pub(crate) fn settle(
    grammar: &Grammar,
    marked: &Bnf,
    input: &Bnf,
    choosing: Choosing,
    budget: Budget,
    survey: &mut Survey,
) -> Result<Settled, Failure> {
    let (known, sequences) = Knowledge::new(grammar, marked, input, choosing);
    let mut rounds = Rounds { known, sequences, budget, has_learnt: false };
    loop {
        let (mut factoring, automaton) = rounds.explore()?;
        // LR states that were merged wrongly would teach what is not so.
        if rounds.learn_decisive(&automaton) {
            continue;
        }
        let found = joint::add_rules(&automaton, &mut factoring.result, &mut rounds.lend())?;
        rounds.learn(&factoring.result, &found.to_hold);
        if std::mem::take(&mut rounds.has_learnt) {
            continue;
        }
        if choosing == Choosing::AsYacc {
            let crossroads = joint::crossroads(&automaton, &rounds.lend());
            *survey = Survey { crossroads, unsettled: found.unsettled, is_complete: true };
        }
        if let Some(conflict) = found.conflict {
            return Err(conflict);
        }
        let mut runs_late = grammar.productions.map(|_| false);
        factoring
            .runs_late
            .iter()
            .chain(&found.runs_late)
            .for_each(|&production| runs_late[production] = true);
        let joints = rounds.known.joint.into_iter().flatten().collect();
        return Ok(Settled { result: factoring.result, joints, runs_late });
    }
}

impl Rounds<'_> {
    fn lend(&mut self) -> Workspace<'_> {
        Workspace { known: &self.known, sequences: &mut self.sequences, budget: &mut self.budget }
    }

    /// Factors every rule that is called, and finds the states of those that cannot be factored.
    fn explore(&mut self) -> Result<(Factoring, Automaton), Failure> {
        let input = self.known.input;
        let mut factoring = Factoring::new(input);
        let mut automaton = Automaton::new(self.known.grammar.terminals.len());
        input.starts.iter().for_each(|&start| factoring.call(start));
        while !factoring.wanted.is_empty() {
            while let Some(rule) = factoring.wanted.pop() {
                let definition = &input.rules[rule];
                if self.known.joint[definition.origin].is_none() {
                    self.factor(rule, &mut factoring)?;
                }
                if self.known.joint[definition.origin].is_some() && definition.role == Role::Original {
                    automaton.add_goal(rule, &mut self.lend());
                }
            }
            automaton.complete(&mut self.lend())?;
            automaton.callees.drain(..).for_each(|callee| factoring.call(callee));
        }
        Ok((factoring, automaton))
    }

    fn learn_decisive(&mut self, automaton: &Automaton) -> bool {
        let Some(decisive) = &mut self.known.decisive else { return false };
        let mut is_news = false;
        for &(production, token) in automaton.states.iter().flat_map(|state| &state.verdicts.wins) {
            // The goals are numbered anew in each round, and the end of any one stands for them all.
            let token = token.min(automaton.goal_ends);
            is_news |= decisive.learn(self.known.grammar.productions[production].rule, production, token);
        }
        is_news
    }

    fn learn(&mut self, result: &Bnf, to_hold: &TokenSet) {
        self.has_learnt |= self.known.held_tokens.add(to_hold);
        let follow_last = follow_last(result, &First::of(result));
        for rule in self.known.input.rules.ids() {
            self.has_learnt |= self.known.follow_last[rule].add(&follow_last[rule]);
        }
    }

    fn read_jointly(&mut self, rule: RuleId, stuck: Stuck) -> Result<(), Failure> {
        self.known.joint[self.known.input.rules[rule].origin] = Some(stuck);
        self.has_learnt = true;
        Ok(())
    }

    fn factor(&mut self, rule: RuleId, factoring: &mut Factoring) -> Result<(), Failure> {
        match factoring.factor(rule, &mut self.lend()) {
            Ok(()) => Ok(()),
            Err(Halt::Endless(stuck)) => self.read_jointly(rule, stuck),
            Err(Halt::Ambiguous(stuck)) if self.known.decisive.is_some() => self.read_jointly(rule, stuck),
            Err(Halt::Ambiguous(stuck)) => {
                let examples = Examples::of(self.known.input);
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
