//! The places that error recovery can go back to.
//!
//! Wherever `!` could have been read, the parser leaves a checkpoint, which holds until a
//! production that began before it is reduced. Frames are linked rather than overwritten, so a
//! checkpoint's stack outlives the returns that follow it.

use super::Index;
use super::alloc::vec::Vec;
use super::lexeme::RECOVERY;
use super::memo::{Memo, Question};
use super::spans::Spans;
use super::tables::{LAST_STATE, Move, Outlook, Tables};

struct Frame {
    value: Index,
    /// The `top` of the stack under it.
    below: usize,
    depth: usize,
    serial: u64,
}

/// A state, and the stack under it.
#[derive(Clone, Copy, Default)]
pub struct Control {
    /// The state.
    pub state: Index,
    /// One more than the position of the top frame, or 0.
    top: usize,
}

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

/// The stack of a parser that recovers.
#[derive(Default)]
pub struct Checkpoints {
    /// Where the parser is.
    pub control: Control,
    frames: Vec<Frame>,
    saved: Vec<Checkpoint>,
    serial: u64,
    accepted: Memo,
    recoverable: Memo,
}

impl Checkpoints {
    /// Pushes a frame, unless the stack is `limit` deep.
    #[inline]
    pub fn push(&mut self, value: Index, limit: usize) -> bool {
        let below = self.control.top;
        let depth = self.frames.get(below.wrapping_sub(1)).map_or(0, |frame| frame.depth + 1);
        self.frames.truncate(below.max(self.saved.last().map_or(0, |last| last.frames)));
        self.serial += 1;
        self.frames.push(Frame { value, below, depth, serial: self.serial });
        self.control.top = self.frames.len();
        depth < limit
    }

    /// Where a return from `control` leads.
    #[inline]
    pub fn popped(&self, tables: &Tables, control: Control, exit: Option<Index>) -> Control {
        let Some(frame) = self.frames.get(control.top.wrapping_sub(1)) else {
            return Control { state: LAST_STATE, top: 0 };
        };
        let (state, stays) = tables.resume(frame.value, exit);
        Control { state, top: if stays { control.top } else { frame.below } }
    }

    /// Notes that `!` could be read now, from `state`.
    #[inline]
    pub fn save<L>(&mut self, state: Index, spans: &mut Spans<L>, choices: usize) {
        self.drop_outdated(spans);
        let top = self.control.top;
        let frames = top.max(self.saved.last().map_or(0, |last| last.frames));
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
    pub fn drop_outdated<L>(&mut self, spans: &mut Spans<L>) {
        let untouched = core::mem::replace(&mut spans.untouched, usize::MAX);
        while self.saved.last().is_some_and(|last| last.symbols > untouched) {
            self.saved.pop();
        }
    }

    /// Whether a token of this kind can be read from `control`.
    pub fn accepts(&mut self, tables: &Tables, control: Control, kind: usize) -> bool {
        match tables.outlook(control.state, kind) {
            Outlook::Settled(accepted) => accepted,
            Outlook::Passed(exit) => self.callers_accept(tables, control, exit, kind),
        }
    }

    fn callers_accept(
        &mut self,
        tables: &Tables,
        mut control: Control,
        mut exit: Option<Index>,
        kind: usize,
    ) -> bool {
        let accepted = loop {
            let known = self.frames.get(control.top.wrapping_sub(1)).and_then(|frame| {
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

    /// Goes back to the latest checkpoint at which `!` and then this kind of token can be read.
    pub fn go_back(&mut self, tables: &Tables, kind: usize) -> Option<Checkpoint> {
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
                self.control = checkpoint.control;
                return Some(checkpoint);
            }
        }
        self.recoverable.settle(false);
        None
    }

    fn accepts_after_recovery(&mut self, tables: &Tables, mut control: Control, kind: usize) -> bool {
        while let Outlook::Passed(exit) = tables.outlook(control.state, RECOVERY) {
            control = self.popped(tables, control, exit);
        }
        let step = tables.step_after_goes(control.state, RECOVERY);
        let pushed = [step.push];
        let mut pushed = match tables.moves[step.opcode as usize] {
            Move::Read => &[],
            Move::ReadAndCall => &pushed[..],
            Move::ReadAndCallMany => tables.frames(step),
            Move::ReadAndReturn => return self.callers_accept(tables, control, None, kind),
            Move::ReadAndExit => return self.callers_accept(tables, control, Some(step.next), kind),
            _ => return false,
        };
        let mut state = step.next;
        loop {
            match (tables.outlook(state, kind), pushed.split_last()) {
                (Outlook::Settled(accepted), _) => return accepted,
                (Outlook::Passed(exit), None) => return self.callers_accept(tables, control, exit, kind),
                (Outlook::Passed(exit), Some((&frame, below))) => {
                    let (next, stays) = tables.resume(frame, exit);
                    (state, pushed) = (next, if stays { pushed } else { below });
                }
            }
        }
    }
}
