//! The stack of a parser that goes on after an error.
//!
//! Frames are linked rather than overwritten, so an earlier stack can outlive the returns that
//! follow it, and a token can be tried before any action runs for it.

use super::memo::{Memo, Question};
use super::step_table::{LAST_STATE, Move, Outlook, Step, Tables};
use crate::Index;
use crate::alloc::vec::Vec;

/// What a rule returns to.
#[derive(Clone, Copy)]
pub struct Frame {
    /// A state or a call site.
    pub value: Index,
    /// The `top` of the stack under it.
    pub below: usize,
    /// How many frames lie under it.
    pub depth: usize,
    /// A number that no other frame ever has.
    pub serial: u64,
}

/// A state, and the stack under it.
#[derive(Clone, Copy, Default)]
pub struct Control {
    /// The state.
    pub state: Index,
    /// One more than the position of the top frame, or 0.
    pub top: usize,
}

/// The frames of the parser's stack, and of any earlier stacks that are kept.
#[derive(Default)]
pub struct LinkedStack {
    /// Where the parser is.
    pub control: Control,
    /// How many frames belong to earlier stacks, and must not be overwritten.
    pub kept: usize,
    frames: Vec<Frame>,
    serial: u64,
    accepted: Memo,
}

impl LinkedStack {
    /// Ends a step. Fails if the stack grows past `limit`.
    #[inline(always)]
    pub fn make(&mut self, tables: &Tables<'_>, step: Step, made: Move, limit: usize) -> bool {
        let fits = match made {
            Move::ReadAndCall => self.push(step.push, limit),
            Move::Call | Move::ReadAndCallMany => {
                tables.frames(step).iter().all(|&frame| self.push(frame, limit))
            }
            _ => true,
        };
        self.control = match made {
            Move::Accept | Move::Fail => self.control,
            Move::Return | Move::ReadAndReturn => self.popped(tables, self.control, None),
            Move::Exit | Move::ReadAndExit => self.popped(tables, self.control, Some(step.next)),
            _ => Control { state: step.next, ..self.control },
        };
        fits
    }

    #[inline]
    fn push(&mut self, value: Index, limit: usize) -> bool {
        let below = self.control.top;
        let depth = self.frame(below).map_or(0, |frame| frame.depth + 1);
        self.frames.truncate(below.max(self.kept));
        self.serial += 1;
        self.frames.push(Frame { value, below, depth, serial: self.serial });
        self.control.top = self.frames.len();
        depth < limit
    }

    /// The top frame of a stack, unless it is empty.
    #[inline]
    pub fn frame(&self, top: usize) -> Option<Frame> {
        self.frames.get(top.wrapping_sub(1)).copied()
    }

    /// Where a return from `control` leads.
    #[inline]
    pub fn popped(&self, tables: &Tables<'_>, control: Control, exit: Option<Index>) -> Control {
        let Some(frame) = self.frame(control.top) else { return Control { state: LAST_STATE, top: 0 } };
        let (state, stays) = tables.resume(frame.value, exit);
        Control { state, top: if stays { control.top } else { frame.below } }
    }

    /// Whether a token of this kind can be read from `control`.
    pub fn accepts(&mut self, tables: &Tables<'_>, control: Control, kind: usize) -> bool {
        match tables.outlook(control.state, kind) {
            Outlook::Settled(accepted) => accepted,
            Outlook::Passed(exit) => self.callers_accept(tables, control, exit, kind),
        }
    }

    /// Whether it can be read once the state of `control` has returned.
    pub fn callers_accept(
        &mut self,
        tables: &Tables<'_>,
        mut control: Control,
        mut exit: Option<Index>,
        kind: usize,
    ) -> bool {
        let accepted = loop {
            let known = self.frame(control.top).and_then(|frame| {
                self.accepted.recall(frame.depth, Question { entry: frame.serial, exit, kind })
            });
            control = self.popped(tables, control, exit);
            match known.map_or_else(|| tables.outlook(control.state, kind), Outlook::Settled) {
                Outlook::Settled(accepted) => break accepted,
                Outlook::Passed(next) => exit = next,
            }
        };
        self.accepted.settle(accepted)
    }
}
