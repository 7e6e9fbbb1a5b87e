//! The parser's loop.

use super::depth_limit::{FailureOf, LimitedError};
use super::frames::{Frames, Slots};
use super::input::{ErrorOf, Input};
use super::step_table::{Move, Step, Tables};
use crate::Index;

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
    let mut slots = Slots::default();
    let mut frames = Frames::new(&mut slots);
    'tokens: loop {
        let kind = input.advance(
            #[inline(always)]
            |kind| frames.accepts(tables, state, kind),
        );
        let (state_before, depth_before) = (state, frames.depth);
        loop {
            let step = tables.step(state, kind);
            match run(step, values, input).map_err(LimitedError::Parse)? {
                Move::Fail => {
                    let expected = frames.slots.expected(tables, state_before, depth_before);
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
