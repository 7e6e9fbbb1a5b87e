//! Whether an input needs any repair.

use super::Index;
use super::alloc::vec::Vec;
use super::tables::{LAST_STATE, Move, Tables};

/// Whether the kinds that `next` gives are a sentence, read from `state`.
#[inline(always)]
pub fn is_sentence(tables: &Tables<'_>, mut state: Index, mut next: impl FnMut() -> usize) -> bool {
    let (mut frames, mut kind) = (Vec::new(), next());
    loop {
        let step = tables.step(state, kind);
        let made = tables.moves[step.opcode as usize];
        state = step.next;
        match made {
            Move::Fail | Move::Accept => return made == Move::Accept,
            Move::Go | Move::Read => {}
            Move::ReadAndCall => frames.push(step.push),
            Move::Call | Move::ReadAndCallMany => {
                tables.frames(step).iter().for_each(|&frame| frames.push(frame))
            }
            Move::Return | Move::ReadAndReturn => state = frames.pop().unwrap_or(LAST_STATE),
            Move::Exit | Move::ReadAndExit => {
                let Some(&frame) = frames.last() else { return false };
                let (resumed, stays) = tables.resume(frame, Some(step.next));
                frames.truncate(frames.len() - usize::from(!stays));
                state = resumed;
            }
        }
        if !matches!(made, Move::Go | Move::Return | Move::Exit | Move::Call) {
            kind = next();
        }
    }
}
