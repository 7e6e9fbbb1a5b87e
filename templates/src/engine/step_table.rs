//! The step table.
//!
//! A state stands for the symbols that are still to be read. A step is all that a predictive
//! parser would do from one state on one token: its predictions, its actions, and reading.

use crate::Index;

/// What the parser does in one state on one token. `opcode` picks the actions and the [`Move`], whose
/// operands the other two fields are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The arm to run.
    pub opcode: Index,
    /// The next state, or an exit.
    pub next: Index,
    /// A frame to push, or where `pushes` locates a list of them.
    pub push: Index,
}

/// How a step ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Move {
    /// The token cannot come here.
    Fail,
    /// The input is a sentence.
    Accept,
    /// Go to `next`, with the same token.
    Go,
    /// Pop a state, with the same token.
    Return,
    /// Leave a joint rule by the exit `next`, with the same token.
    Exit,
    /// Push the list at `push` and go to `next`, with the same token, which is sure to be read there.
    Call,
    /// Read the token and go to `next`.
    Read,
    /// Read the token, push `push` and go to `next`.
    ReadAndCall,
    /// Read the token, push the list at `push` and go to `next`.
    ReadAndCallMany,
    /// Read the token and pop a state.
    ReadAndReturn,
    /// Read the token and leave a joint rule.
    ReadAndExit,
}

impl Move {
    /// Whether the parser is done with the token after it.
    #[inline(always)]
    pub fn reads(self) -> bool {
        !matches!(self, Self::Go | Self::Return | Self::Exit | Self::Call)
    }
}

/// The step table, with each row as a pattern that picks among its own few steps. Equal patterns
/// are shared. It holds bare arrays, which rustc compiles faster than structs.
#[derive(Clone, Copy, Debug)]
pub struct Packed<'t> {
    /// For each state: its first column, how many it has, and where its pattern and steps begin.
    pub rows: &'t [[u32; 4]],
    /// 0 stands for failure, and any other number counts from 1 into the row's steps.
    pub patterns: &'t [Index],
    /// Each row's distinct steps.
    pub steps: &'t [[Index; 3]],
}

/// The step table, in the form that the parser reads.
#[derive(Clone, Copy, Debug)]
pub enum Steps<'t> {
    /// One lookup, for a table that fits in the cache.
    Flat {
        /// Row after row. They lie apart from the operands, as the parser's next jump waits for them.
        opcodes: &'t [Index],
        /// Each step's `next` and `push`.
        operands: &'t [[Index; 2]],
        /// The length of a row.
        columns: usize,
    },
    /// One lookup and a check, for a larger table. Each row keeps only the steps that differ from its
    /// commonest, and those lie in the gaps of other rows.
    Interleaved {
        /// For each state: where its first column would be among the cells, and its commonest step.
        rows: &'t [[u32; 4]],
        /// One more than a cell's column, or 0 if it is free; and its step.
        cells: &'t [[Index; 4]],
    },
    /// Three lookups, for a table that is small only if its rows share their patterns.
    Packed(Packed<'t>),
}

/// Everything that drives a parser.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    /// The steps, by state and kind of token.
    pub steps: Steps<'t>,
    /// How each opcode ends.
    pub moves: &'t [Move],
    /// The start and length of each list of frames, and then the frames.
    pub pushes: &'t [Index],
    /// A frame below this number is a state. Any other is the site of a joint rule's call.
    pub states: usize,
    /// From a call site's distance above `states` plus an exit: twice the state to go on in, and
    /// one more if the frame stays on the stack.
    pub resumptions: &'t [Index],
    /// Each kind of token, as `expected` lists spell it.
    pub names: &'t [&'t str],
}

/// The state that awaits the end of the input. It lies under every stack.
pub const LAST_STATE: Index = 0;

const FAIL: Step = Step { opcode: 0, next: 0, push: 0 };

/// Being cold makes a branch of the check, so that the parser's next jump need not wait for it.
#[cold]
#[inline(always)]
fn commonest(&[_, opcode, next, push]: &[u32; 4]) -> Step {
    Step { opcode: opcode as Index, next: next as Index, push: push as Index }
}

impl Packed<'_> {
    #[inline(always)]
    const fn step(&self, state: usize, kind: usize) -> Step {
        let [first, width, pattern, steps] = self.rows[state];
        let column = kind.wrapping_sub(first as usize);
        if column >= width as usize {
            return FAIL;
        }
        let Some(picked) = self.patterns[pattern as usize + column].checked_sub(1) else { return FAIL };
        let [opcode, next, push] = self.steps[steps as usize + picked as usize];
        Step { opcode, next, push }
    }

    /// Unpacks the table while it is compiled, so that its text stays small.
    pub const fn flatten<const CELLS: usize>(&self) -> ([Index; CELLS], [[Index; 2]; CELLS]) {
        let columns = CELLS / self.rows.len();
        let (mut opcodes, mut operands, mut cell) = ([0; CELLS], [[0; 2]; CELLS], 0);
        while cell < CELLS {
            let step = self.step(cell / columns, cell % columns);
            opcodes[cell] = step.opcode;
            operands[cell] = [step.next, step.push];
            cell += 1;
        }
        (opcodes, operands)
    }
}

/// What would come of a token in some state, actions aside.
pub enum Outlook {
    /// Whether the token is read. If not, it is refused.
    Settled(bool),
    /// The caller decides, and hears of this exit if the state is part of a joint rule.
    Passed(Option<Index>),
}

impl<'t> Tables<'t> {
    /// What to do in `state` on a token of this kind.
    #[inline(always)]
    pub fn step(&self, state: Index, kind: usize) -> Step {
        match self.steps {
            Steps::Flat { opcodes, operands, columns } => {
                let cell = state as usize * columns + kind;
                Step { opcode: opcodes[cell], next: operands[cell][0], push: operands[cell][1] }
            }
            Steps::Interleaved { rows, cells } => {
                let row = &rows[state as usize];
                match cells.get(row[0] as usize + kind) {
                    Some(&[column, opcode, next, push]) if column as usize == kind + 1 => {
                        Step { opcode, next, push }
                    }
                    _ => commonest(row),
                }
            }
            Steps::Packed(packed) => packed.step(state as usize, kind),
        }
    }

    /// The frames that [`Move::Call`] or [`Move::ReadAndCallMany`] pushes.
    #[inline(always)]
    pub fn frames(&self, step: Step) -> &'t [Index] {
        let list = step.push as usize;
        &self.pushes[self.pushes[list] as usize..][..self.pushes[list + 1] as usize]
    }

    /// The state in which a return to `frame` goes on, and whether that frame stays.
    #[inline(always)]
    pub fn resume(&self, frame: Index, exit: Option<Index>) -> (Index, bool) {
        let Some(exit) = exit else { return (frame, false) };
        let entry = self.resumptions[frame as usize - self.states + exit as usize];
        (entry / 2, entry % 2 == 1)
    }

    /// The first step from `state` that does more than go to another state.
    pub fn step_after_goes(&self, state: Index, kind: usize) -> Step {
        let mut step = self.step(state, kind);
        while self.moves[step.opcode as usize] == Move::Go {
            step = self.step(step.next, kind);
        }
        step
    }

    /// Looks ahead, as far as the stack plays no part.
    pub fn outlook(&self, state: Index, kind: usize) -> Outlook {
        let step = self.step_after_goes(state, kind);
        match self.moves[step.opcode as usize] {
            Move::Return => Outlook::Passed(None),
            Move::Exit => Outlook::Passed(Some(step.next)),
            other => Outlook::Settled(other != Move::Fail),
        }
    }
}
