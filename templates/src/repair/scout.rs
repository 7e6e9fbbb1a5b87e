//! Reads ahead on states alone, so that nothing has to be undone.

use crate::engine::linked_frames::{Control, LinkedStack};
use crate::engine::step_table::{Move, Tables};

/// After so many returns on one token, it pays to ask the stack's memory whether the token will be read at all.
const LONG_WAY_DOWN: usize = 64;

/// A parser with no actions, on frames above those of the real one.
pub struct Scout<'a> {
    /// The steps.
    pub tables: &'a Tables<'a>,
    /// The stack, whose `kept` says which frames the scout must leave alone.
    pub stack: &'a mut LinkedStack,
    /// How many steps the scout has taken.
    pub work: usize,
}

impl Scout<'_> {
    /// Where a token of this kind leads from `control`, if it can come there.
    pub fn read(&mut self, control: Control, kind: usize) -> Option<Control> {
        self.stack.control = control;
        let far = self.work + LONG_WAY_DOWN;
        loop {
            self.work += 1;
            if self.work == far && !self.stack.accepts(self.tables, self.stack.control, kind) {
                return None;
            }
            let step = self.tables.step(self.stack.control.state, kind);
            let made = self.tables.moves[step.opcode as usize];
            self.stack.make(self.tables, step, made, usize::MAX);
            match made {
                Move::Fail => return None,
                _ if made.reads() => return Some(self.stack.control),
                _ => {}
            }
        }
    }

    /// Where all of `kinds` lead from `control`, or else how many of them could be read.
    ///
    /// # Errors
    ///
    /// One of them cannot come where it does.
    pub fn read_all(
        &mut self,
        mut control: Control,
        kinds: &mut dyn Iterator<Item = usize>,
    ) -> Result<Control, usize> {
        for (count, kind) in kinds.enumerate() {
            control = self.read(control, kind).ok_or(count)?;
        }
        Ok(control)
    }

    /// Has later readings leave the frames of `control` alone.
    pub fn keep(&mut self, control: Control) {
        self.stack.kept = self.stack.kept.max(control.top);
    }
}
