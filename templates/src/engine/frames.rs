//! The stack of a parser that stops at the first error.

use super::input::expected;
use super::memo::{Memo, Question};
use super::step_table::{LAST_STATE, Move, Outlook, Tables};
use crate::Index;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;

/// How many frames fit without an allocation.
const NEAR: usize = 64;

/// Where frames are kept. It is apart from [`Frames`], which then has nothing to drop and can stay in registers.
pub struct Slots {
    near: [Index; NEAR],
    far: Vec<Index>,
    /// What [`Frames::accepts`] has found down the stack.
    memo: Option<Memo>,
}

impl Default for Slots {
    #[inline(always)]
    fn default() -> Self {
        Self { near: [LAST_STATE; NEAR], far: Vec::new(), memo: None }
    }
}

impl Slots {
    /// The state that a return from `depth`, or this exit, leads to.
    #[inline(always)]
    fn pop(&self, tables: &Tables<'_>, depth: &mut usize, exit: Option<Index>) -> Index {
        let top = depth.wrapping_sub(1);
        let frame = match self.near.get(top) {
            Some(&frame) => frame,
            None if *depth == 0 => return LAST_STATE,
            None => self.get_far(top),
        };
        let (state, stays) = tables.resume(frame, exit);
        *depth -= usize::from(!stays);
        state
    }

    #[cold]
    #[inline(never)]
    fn get_far(&self, depth: usize) -> Index {
        self.far[depth - NEAR]
    }

    #[cold]
    #[inline(never)]
    fn set_far(&mut self, depth: usize, frame: Index) {
        match self.far.get_mut(depth - NEAR) {
            Some(slot) => *slot = frame,
            None => self.far.push(frame),
        }
    }

    /// Whether a token of this kind can be read from `state`, over `depth` frames. `recall` may know the
    /// answer from some depth on.
    fn accepts(
        &self,
        tables: &Tables<'_>,
        mut state: Index,
        mut depth: usize,
        kind: usize,
        mut recall: impl FnMut(usize, Question) -> Option<bool>,
    ) -> bool {
        loop {
            let exit = match tables.outlook(state, kind) {
                Outlook::Settled(accepted) => return accepted,
                Outlook::Passed(exit) => exit,
            };
            let top = depth.saturating_sub(1);
            if let Some(known) = recall(top, Question { entry: top as u64, exit, kind }) {
                return known;
            }
            state = self.pop(tables, &mut depth, exit);
        }
    }

    /// Tries every token on the stack as it was at `depth`. A row of the table would also list those
    /// that can follow in some other place.
    #[cold]
    pub fn expected(&self, tables: &Tables<'_>, state: Index, depth: usize) -> Vec<String> {
        expected(tables.names, |kind| self.accepts(tables, state, depth, kind, |_, _| None))
    }
}

/// The states to return to. A pop leaves its frame in place, and only a token that is read pushes,
/// so the stack as it was after the last token is still there when an error is found.
pub struct Frames<'s> {
    /// The frames, from the bottom.
    pub slots: &'s mut Slots,
    /// How many of the slots are on the stack.
    pub depth: usize,
    /// How many frames have not changed since [`Frames::accepts`] last looked down the stack. Where a lexer
    /// never asks, this is optimised away.
    unchanged: usize,
}

impl<'s> Frames<'s> {
    /// An empty stack.
    #[inline(always)]
    pub fn new(slots: &'s mut Slots) -> Self {
        Self { slots, depth: 0, unchanged: 0 }
    }

    /// Pushes a frame, unless there are `limit` already.
    #[inline(always)]
    pub fn push(&mut self, frame: Index, limit: usize) -> bool {
        match self.slots.near.get_mut(self.depth) {
            _ if self.depth >= limit => return false,
            Some(slot) => *slot = frame,
            None => self.slots.set_far(self.depth, frame),
        }
        self.unchanged = self.unchanged.min(self.depth);
        self.depth += 1;
        true
    }

    /// The state that a return, or this exit, leads to.
    #[inline(always)]
    pub fn pop(&mut self, tables: &Tables<'_>, exit: Option<Index>) -> Index {
        self.slots.pop(tables, &mut self.depth, exit)
    }

    /// Whether a token of this kind can be read from `state`.
    #[inline(always)]
    pub fn accepts(&mut self, tables: &Tables<'_>, state: Index, kind: usize) -> bool {
        if tables.moves[tables.step(state, kind).opcode as usize] == Move::Fail {
            return false;
        }
        let mut memo = self.slots.memo.take().unwrap_or_default();
        memo.forget_from(core::mem::replace(&mut self.unchanged, self.depth) as u64);
        let accepted = self
            .slots
            .accepts(tables, state, self.depth, kind, |depth, question| memo.recall(depth, question));
        memo.settle(accepted);
        self.slots.memo = Some(memo);
        accepted
    }
}
