//! The places that error recovery can go back to.
//!
//! Wherever `!` could have been read, the parser leaves a checkpoint, which holds until a
//! production that began before it is reduced.

use super::spans::Spans;
use crate::Index;
use crate::alloc::vec::Vec;
use crate::engine::linked_frames::{Control, LinkedStack};
use crate::engine::memo::{Memo, Question};
use crate::engine::step_table::{Move, Outlook, Tables};
use crate::lexer::lexeme::RECOVERY;

/// A place where `!` can be read.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    /// Where to go on.
    pub control: Control,
    /// The number of symbols that had been read there.
    pub symbols: usize,
    /// The number of noted choices.
    pub choices: usize,
    /// The frames that this and the earlier checkpoints need.
    frames: usize,
    serial: u64,
}

/// The stack of a parser whose grammar has `!`.
#[derive(Default)]
pub struct Checkpoints {
    /// Where the parser is.
    pub stack: LinkedStack,
    saved: Vec<Checkpoint>,
    serial: u64,
    recoverable: Memo,
}

impl Checkpoints {
    /// Notes that `!` could be read now, from `state`.
    #[inline]
    pub fn save<L>(&mut self, state: Index, spans: &mut Spans<L>, choices: usize) {
        self.drop_outdated(spans);
        let top = self.stack.control.top;
        let frames = top.max(self.saved.last().map_or(0, |last| last.frames));
        self.stack.kept = frames;
        self.serial += 1;
        let symbols = spans.symbols.len();
        self.saved.push(Checkpoint {
            control: Control { state, top },
            symbols,
            choices,
            frames,
            serial: self.serial,
        });
    }

    /// Forgets the checkpoints within productions that have been reduced.
    #[inline]
    fn drop_outdated<L>(&mut self, spans: &mut Spans<L>) {
        let untouched = core::mem::replace(&mut spans.untouched, usize::MAX);
        while self.saved.last().is_some_and(|last| last.symbols > untouched) {
            self.saved.pop();
        }
    }

    /// Goes back to the latest checkpoint at which `!` and then this kind of token can be read.
    pub fn go_back(&mut self, tables: &Tables<'_>, kind: usize) -> Option<Checkpoint> {
        for position in (0..self.saved.len()).rev() {
            let checkpoint = self.saved[position];
            if self
                .recoverable
                .recall(position, Question { entry: checkpoint.serial, exit: None, kind })
                .is_some()
            {
                break;
            }
            if self.accepts_after_recovery(tables, checkpoint.control, kind) {
                self.recoverable.abandon();
                self.saved.truncate(position + 1);
                (self.stack.control, self.stack.kept) = (checkpoint.control, checkpoint.frames);
                return Some(checkpoint);
            }
        }
        self.recoverable.settle(false);
        None
    }

    fn accepts_after_recovery(&mut self, tables: &Tables<'_>, mut control: Control, kind: usize) -> bool {
        while let Outlook::Passed(exit) = tables.outlook(control.state, RECOVERY) {
            control = self.stack.popped(tables, control, exit);
        }
        let step = tables.step_after_goes(control.state, RECOVERY);
        let pushed = [step.push];
        let mut pushed = match tables.moves[step.opcode as usize] {
            Move::Read => &[],
            Move::ReadAndCall => &pushed[..],
            Move::ReadAndCallMany => tables.frames(step),
            Move::ReadAndReturn => return self.stack.callers_accept(tables, control, None, kind),
            Move::ReadAndExit => return self.stack.callers_accept(tables, control, Some(step.next), kind),
            _ => return false,
        };
        let mut state = step.next;
        loop {
            match (tables.outlook(state, kind), pushed.split_last()) {
                (Outlook::Settled(accepted), _) => return accepted,
                (Outlook::Passed(exit), None) => {
                    return self.stack.callers_accept(tables, control, exit, kind);
                }
                (Outlook::Passed(exit), Some((&frame, below))) => {
                    let (next, stays) = tables.resume(frame, exit);
                    (state, pushed) = (next, if stays { pushed } else { below });
                }
            }
        }
    }
}
