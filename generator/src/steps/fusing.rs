//! Finds the states that the start rules lead to, and the steps of each.

use unleft_templates::engine::step_table::Move;

use super::cutting::{Fusion, cut};
use super::prediction::{Effort, Prediction, Predictions, Predictor, exits_of};
use super::{Effects, Frame, Instruction, Opcode, Resumption, StateId, Step, StepTable, WaysOut};
use crate::base::TokenSet;
use crate::base::ids::{Id, IdVec, RuleId, TokenId};
use crate::base::numbering::Numbering;
use crate::bnf::{Item, Marker, rules_in};
use crate::rewrite::{Budget, Failure};

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    items: Vec<Item>,
    /// Whether the state lies in the middle of a step, so that only error recovery goes on from it.
    is_for_recovery: bool,
}

struct Fuser<'a, E> {
    predictor: &'a Predictor<'a, E>,
    fusion: Fusion,
    states: Numbering<State>,
    opcodes: Numbering<Opcode>,
    call_sites: Numbering<RuleId>,
    written_tokens: TokenSet,
    finishing_column: TokenId,
    effort: Effort,
}

pub(crate) fn table(
    predictor: &Predictor<impl Effects>,
    fusion: Fusion,
    mut budget: Budget,
) -> Result<StepTable, Failure> {
    let (bnf, token_count) = (predictor.bnf, predictor.effects.token_count());
    let mut fuser = Fuser {
        predictor,
        fusion,
        states: Numbering::default(),
        opcodes: Numbering::default(),
        call_sites: Numbering::default(),
        written_tokens: (0..token_count)
            .map(TokenId::new)
            .filter(|&token| token.is_written() || token == TokenId::END)
            .collect(),
        finishing_column: TokenId::new(token_count),
        effort: Effort { calls: fusion.calls, work: 0, most: budget.left() },
    };
    fuser.opcodes.number(&Opcode { instructions: Vec::new(), then: Move::Fail });
    fuser.state(&[Item::Token(TokenId::END)]);
    let starts = bnf.starts.iter().map(|&start| fuser.state(&[Item::Rule(start)])).collect();
    let (mut rows, mut ways_out, mut call_sites, mut steps) = (IdVec::new(), IdVec::new(), Vec::new(), 0);
    while let Some(state) = fuser.states.values().get(rows.len()).cloned() {
        let row = fuser.row(rows.next_id(), &state);
        steps += row.len();
        rows.push(row);
        ways_out.push(fuser.ways_out(&state.items));
        while let Some(&rule) = fuser.call_sites.values().get(call_sites.len()) {
            call_sites.push(fuser.resumptions(rule));
        }
        let rule = bnf.rules[rules_in(&state.items).next().unwrap_or(bnf.starts[0])].origin;
        budget.spend(std::mem::take(&mut fuser.effort.work), rule)?;
        fuser.effort.most = budget.left();
        let arms = if predictor.effects.compiles_opcodes() { fuser.opcodes.values().len() } else { 0 };
        if !fusion.allows(steps, arms) {
            return Err(Failure::TooLarge(rule));
        }
    }
    Ok(StepTable { rows, ways_out, opcodes: fuser.opcodes.into_values(), call_sites, starts })
}

impl<E: Effects> Fuser<'_, E> {
    fn state(&mut self, items: &[Item]) -> StateId {
        StateId::new(self.states.number(&State { items: items.to_vec(), is_for_recovery: false }))
    }

    fn ways_out(&mut self, items: &[Item]) -> WaysOut {
        let Predictor { bnf, effects, .. } = self.predictor;
        let is_missing =
            matches!(items.first(), Some(&Item::Rule(rule)) if effects.brackets(&bnf.rules[rule]));
        let end = items.iter().position(|&item| item == Item::Marker(Marker::Leave));
        WaysOut {
            past_missing: is_missing.then(|| self.state(&items[1..])),
            past_unfinished: end.map(|end| self.state(&items[end + 1..])),
        }
    }

    fn row(&mut self, id: StateId, state: &State) -> Vec<(TokenSet, Step)> {
        let leading = state.items.iter().take_while(|item| item.symbol().is_none()).count();
        if let (markers @ [_, ..], rest @ [Item::Rule(_), ..]) = state.items.split_at(leading)
            && self.fusion.splits_markers
            && !state.is_for_recovery
            && !markers.iter().any(|item| matches!(item, Item::Marker(Marker::Exit(_))))
        {
            return self.row_of_markers(markers, rest);
        }
        let mut row = Vec::new();
        let recovery = self.recovery(id, state, &mut row);
        if state.is_for_recovery {
            return row;
        }
        let Predictions { found, dead_ends } =
            self.predictor.predict(&state.items, self.written_tokens.clone(), &mut self.effort);
        let ends = found
            .into_iter()
            .map(|found| (found, false))
            .chain(dead_ends.into_iter().map(|dead| (dead, true)));
        for (prediction, is_dead_end) in ends {
            let mut instructions = self.instructions(&prediction.markers);
            if let Some((recovery, resume_at)) = &recovery
                && prediction.markers.starts_with(recovery.reductions())
                && (prediction.read.is_some()
                    || recovery.read.is_some()
                    || prediction.markers != recovery.markers)
            {
                instructions.insert(recovery.reductions().len(), Instruction::Checkpoint(*resume_at));
            }
            let tokens = prediction.tokens.clone();
            row.push((
                tokens,
                if is_dead_end {
                    self.finish(instructions, &prediction)
                } else {
                    self.step(instructions, prediction)
                },
            ));
        }
        row
    }

    /// The step for a wrong token. It still ends the productions that the token could have followed, as in an
    /// LR parser, so what recovery replaces does not depend on how the steps were fused.
    fn finish(&mut self, instructions: Vec<Instruction>, dead_end: &Prediction) -> Step {
        self.effort.work += 4 + instructions.len() + dead_end.stack.len();
        let next = self.state_for_recovery(&dead_end.stack);
        self.go(instructions, next)
    }

    fn state_for_recovery(&mut self, stack: &[Item]) -> StateId {
        let items = stack.iter().rev().copied().collect();
        StateId::new(self.states.number(&State { items, is_for_recovery: true }))
    }

    /// The row that runs `markers` and goes on to `rest`.
    fn row_of_markers(&mut self, markers: &[Item], rest: &[Item]) -> Vec<(TokenSet, Step)> {
        let mut tokens = self.written_tokens.clone();
        tokens.insert(TokenId::RECOVERY);
        let Some(mut prediction) = self.predictor.predict(markers, tokens, &mut self.effort).found.pop()
        else {
            return Vec::new();
        };
        if prediction.tokens.contains(TokenId::RECOVERY) && self.predictor.effects.recovers() {
            prediction.tokens.insert(self.finishing_column);
        }
        if !prediction.reductions().is_empty() {
            prediction.tokens = prediction.tokens.without(&TokenSet::from_iter([TokenId::RECOVERY]));
        }
        let next = self.state(rest);
        vec![(prediction.tokens, self.go(self.instructions(&prediction.markers), next))]
    }

    fn go(&mut self, instructions: Vec<Instruction>, next: StateId) -> Step {
        let opcode = self.opcodes.number(&Opcode { instructions, then: Move::Go });
        Step { opcode, next: Some(next), exit: None, pushes: Vec::new() }
    }

    /// Adds the two columns of `!` to `row`. Returns what `!` would do here, and the state from
    /// which it does so once its reductions are made.
    fn recovery(
        &mut self,
        id: StateId,
        state: &State,
        row: &mut Vec<(TokenSet, Step)>,
    ) -> Option<(Prediction, StateId)> {
        if !self.predictor.effects.recovers() {
            return None;
        }
        let only = |token| TokenSet::from_iter([token]);
        let mut predictions = self.predictor.predict(&state.items, only(TokenId::RECOVERY), &mut self.effort);
        if let Some(dead_end) = predictions.dead_ends.pop() {
            row.push((
                only(self.finishing_column),
                self.finish(self.instructions(&dead_end.markers), &dead_end),
            ));
        }
        let prediction = predictions.found.pop()?;
        let resume_at =
            prediction.stack_after_reductions.as_ref().map_or(id, |stack| self.state_for_recovery(stack));
        let whole_step = self.step(self.instructions(&prediction.markers), prediction.clone());
        if resume_at == id {
            row.push((only(TokenId::RECOVERY), whole_step.clone()));
        }
        if prediction.read.is_none() {
            row.push((only(self.finishing_column), whole_step));
        } else if resume_at != id {
            row.push((
                only(self.finishing_column),
                self.go(self.instructions(prediction.reductions()), resume_at),
            ));
        }
        Some((prediction, resume_at))
    }

    fn instructions(&self, markers: &[Marker]) -> Vec<Instruction> {
        markers
            .iter()
            .filter_map(|&marker| self.predictor.effects.effect(Item::Marker(marker)))
            .map(Instruction::Do)
            .collect()
    }

    fn step(&mut self, mut instructions: Vec<Instruction>, prediction: Prediction) -> Step {
        let mut step = Step { opcode: 0, next: None, exit: prediction.exit, pushes: Vec::new() };
        let then = match prediction.read {
            None if step.exit.is_some() => Move::Exit,
            None => Move::Return,
            Some(Item::Token(TokenId::END)) => Move::Accept,
            Some(callee @ Item::Rule(_)) => {
                let rest = self.predictor.unstack(prediction.stack);
                let pieces = self.pieces(&rest);
                self.call(&[callee], &pieces, &mut step);
                Move::Call
            }
            Some(read) => {
                let effects = self.predictor.effects;
                let rest = self.predictor.unstack(prediction.stack);
                let early = rest.iter().take_while(
                    |item| matches!(item, Item::Marker(marker) if effects.can_run_early(*marker)),
                );
                let (early, rest) = rest.split_at(early.count());
                let done = std::iter::once(&read).chain(early).filter_map(|&item| effects.effect(item));
                instructions.extend(done.map(Instruction::Do));
                self.go_on_with(rest, &mut step)
            }
        };
        self.effort.work += 4 + instructions.len();
        step.opcode = self.opcodes.number(&Opcode { instructions, then });
        step
    }

    /// Fills in where a step goes once its token is read.
    fn go_on_with(&mut self, rest: &[Item], step: &mut Step) -> Move {
        match self.pieces(rest)[..] {
            [] => Move::ReadAndReturn,
            [&[Item::Marker(Marker::Exit(exit))]] => {
                step.exit = Some(exit);
                Move::ReadAndExit
            }
            [next, ref later @ ..] => {
                self.call(next, later, step);
                [Move::Read, Move::ReadAndCall, Move::ReadAndCallMany][later.len().min(2)]
            }
        }
    }

    fn pieces<'i>(&mut self, rest: &'i [Item]) -> Vec<&'i [Item]> {
        self.effort.work += rest.len();
        cut(rest, self.fusion, self.predictor.bnf, &self.predictor.analysis.first.nullable)
    }

    fn call(&mut self, next: &[Item], later: &[&[Item]], step: &mut Step) {
        step.next = Some(self.state(next));
        step.pushes = later.iter().rev().map(|piece| self.frame(piece)).collect();
    }

    fn frame(&mut self, piece: &[Item]) -> Frame {
        match piece {
            [Item::Rule(rule)] if exits_of(self.predictor.bnf, *rule).is_some() => {
                Frame::CallSite(self.call_sites.number(rule))
            }
            _ => Frame::State(self.state(piece)),
        }
    }

    fn resumptions(&mut self, rule: RuleId) -> Vec<Resumption> {
        let exits = exits_of(self.predictor.bnf, rule).unwrap_or_default();
        self.effort.work += 4 * exits.len();
        let resumptions = exits.iter().map(|&exit| {
            let items = self.predictor.unstack(vec![Item::Rule(rule), Item::Marker(Marker::Exit(exit))]);
            let again = items.strip_suffix(&[Item::Rule(rule)]);
            Resumption { exit, state: self.state(again.unwrap_or(&items)), frame_stays: again.is_some() }
        });
        resumptions.collect()
    }
}
