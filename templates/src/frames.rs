//! The stack of a parser that stops at the first error.

use super::Index;
use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::input::expected;
use super::memo::{Memo, Question};
use super::tables::{LAST_STATE, Move, Outlook, Tables};

/// The states to return to. A pop leaves its frame in place, and only a token that is read pushes,
/// so the stack as it was after the last token is still there when an error is found.
pub struct Frames {
    /// From the bottom.
    pub slots: Vec<Index>,
    /// How many of them are on the stack.
    pub depth: usize,
    /// So many have not changed since [`Frames::accepts`] last looked down the stack. Where a lexer
    /// never asks, this and the memo are optimised away.
    unchanged: usize,
    memo: Option<Box<Memo>>,
}

impl Frames {
    /// An empty stack.
    #[inline(always)]
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Self { slots: Vec::new(), depth: 0, unchanged: 0, memo: None }
    }

    /// The slots never outgrow `limit`, so it costs nothing until they are full.
    #[inline(always)]
    pub fn push(&mut self, frame: Index, limit: usize) -> bool {
        match self.slots.get_mut(self.depth) {
            Some(slot) => *slot = frame,
            None if self.depth >= limit => return false,
            None => self.slots = grown(core::mem::take(&mut self.slots), frame, limit),
        }
        self.unchanged = self.unchanged.min(self.depth);
        self.depth += 1;
        true
    }

    /// The state that a return, or this exit, leads to.
    #[inline(always)]
    pub fn pop(&mut self, tables: &Tables<'_>, exit: Option<Index>) -> Index {
        pop(tables, &self.slots, &mut self.depth, exit)
    }

    /// Whether a token of this kind can be read from `state`.
    #[inline(always)]
    pub fn accepts(&mut self, tables: &Tables<'_>, state: Index, kind: usize) -> bool {
        if tables.moves[tables.step(state, kind).opcode as usize] == Move::Fail {
            return false;
        }
        let memo = self.memo.get_or_insert_with(Box::default);
        memo.forget_from(core::mem::replace(&mut self.unchanged, self.depth) as u64);
        accepts(tables, state, &self.slots[..self.depth], kind, memo)
    }
}

/// More slots, which hold `frame`. Takes them by value, so that the loop can keep them in registers.
#[cold]
fn grown(mut slots: Vec<Index>, frame: Index, limit: usize) -> Vec<Index> {
    slots.resize((slots.len() * 2).max(32).min(limit), frame);
    slots
}

#[inline(always)]
fn pop(tables: &Tables<'_>, slots: &[Index], depth: &mut usize, exit: Option<Index>) -> Index {
    let Some(&frame) = slots.get(depth.wrapping_sub(1)) else { return LAST_STATE };
    let (state, stays) = tables.resume(frame, exit);
    *depth -= usize::from(!stays);
    state
}

fn accepts(tables: &Tables<'_>, mut state: Index, slots: &[Index], kind: usize, memo: &mut Memo) -> bool {
    let mut depth = slots.len();
    let accepted = loop {
        let exit = match tables.outlook(state, kind) {
            Outlook::Settled(accepted) => break accepted,
            Outlook::Passed(exit) => exit,
        };
        let top = depth.saturating_sub(1);
        if let Some(known) = memo.recall(top, Question { entry: top as u64, exit, kind }) {
            break known;
        }
        state = pop(tables, slots, &mut depth, exit);
    };
    memo.settle(accepted)
}

/// Tries every token on this very stack. A row of the table would also list those that can
/// follow in some other place.
#[cold]
pub fn expected_in(tables: &Tables<'_>, state: Index, slots: &[Index]) -> Vec<String> {
    expected(tables.names, |kind| accepts(tables, state, slots, kind, &mut Memo::default()))
}
