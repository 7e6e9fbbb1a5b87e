//! The parser's loop.

use super::Index;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::input::{ErrorOf, Input, expected};
use super::limit::{FailureOf, LimitedError};
use super::tables::{LAST_STATE, Move, Outlook, Step, Tables};

/// The states to return to. A pop leaves its frame in place, and only a token that is read pushes,
/// so the stack as it was after the last token is still there when an error is found.
struct Frames {
    slots: Vec<Index>,
    depth: usize,
}

impl Frames {
    /// The slots never outgrow `limit`, so it costs nothing until they are full.
    #[inline(always)]
    fn push(&mut self, frame: Index, limit: usize) -> bool {
        match self.slots.get_mut(self.depth) {
            Some(slot) => *slot = frame,
            None if self.depth >= limit => return false,
            None => self.slots = grown(core::mem::take(&mut self.slots), frame, limit),
        }
        self.depth += 1;
        true
    }

    #[inline(always)]
    fn pop(&mut self, tables: &Tables<'_>, exit: Option<Index>) -> Index {
        pop(tables, &self.slots, &mut self.depth, exit)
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

/// Parses from `state` to the end of the input. `run` does a step's actions and says how it ends.
///
/// # Errors
///
/// The first token that cannot come where it does, the error of an action, or more than `limit`
/// frames.
#[inline(always)]
pub fn drive<I: Input, V>(
    tables: &Tables<'_>,
    mut state: Index,
    limit: usize,
    input: &mut I,
    values: &mut V,
    mut run: impl FnMut(Step, &mut V, &mut I) -> Result<Move, ErrorOf<I>>,
) -> Result<(), FailureOf<I>> {
    let mut frames = Frames { slots: Vec::new(), depth: 0 };
    'tokens: loop {
        let kind = input.advance();
        let (state_before, depth_before) = (state, frames.depth);
        loop {
            let step = tables.step(state, kind);
            match run(step, values, input).map_err(LimitedError::Parse)? {
                Move::Fail => {
                    let expected = expected_in(tables, state_before, &frames.slots[..depth_before]);
                    return Err(LimitedError::Parse(input.refuse(expected)));
                }
                Move::Accept => return Ok(()),
                Move::Go => state = step.next,
                Move::Return => state = frames.pop(tables, None),
                Move::Exit => state = frames.pop(tables, Some(step.next)),
                Move::Call => {
                    if !tables.frames(step).iter().all(|&frame| frames.push(frame, limit)) {
                        break 'tokens;
                    }
                    state = step.next;
                }
                Move::Read => {
                    state = step.next;
                    continue 'tokens;
                }
                Move::ReadAndCall => {
                    if !frames.push(step.push, limit) {
                        break 'tokens;
                    }
                    state = step.next;
                    continue 'tokens;
                }
                Move::ReadAndCallMany => {
                    for &frame in tables.frames(step) {
                        if !frames.push(frame, limit) {
                            break 'tokens;
                        }
                    }
                    state = step.next;
                    continue 'tokens;
                }
                Move::ReadAndReturn => {
                    state = frames.pop(tables, None);
                    continue 'tokens;
                }
                Move::ReadAndExit => {
                    state = frames.pop(tables, Some(step.next));
                    continue 'tokens;
                }
            }
        }
    }
    Err(LimitedError::TooDeep { location: input.position() })
}

/// Tries every token on this very stack. A row of the table would also list those that can
/// follow in some other place.
#[cold]
fn expected_in(tables: &Tables<'_>, first_state: Index, slots: &[Index]) -> Vec<String> {
    expected(tables.names, |kind| {
        let (mut state, mut depth) = (first_state, slots.len());
        loop {
            match tables.outlook(state, kind) {
                Outlook::Settled(accepted) => return accepted,
                Outlook::Passed(exit) => state = pop(tables, slots, &mut depth, exit),
            }
        }
    })
}
