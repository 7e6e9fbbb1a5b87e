//! Whether an input needs any repair.

use super::frames::{Frames, Slots};
use super::step_table::{Move, Tables};
use crate::Index;
use crate::lexer::lexeme::{END, Lexeme, Scan};

/// Kinds that have been read already, as a lexer that gives them no places.
pub struct Kinds<I>(pub I);

impl<I: Iterator<Item = usize>> Scan for Kinds<I> {
    fn next_lexeme(&mut self) -> Lexeme {
        Lexeme { kind: self.0.next().unwrap_or(END), start: 0, end: 0 }
    }
}

/// Whether the tokens of `scanner` are a sentence, read from `state`.
#[inline(always)]
pub fn is_sentence(tables: &Tables<'_>, mut state: Index, mut scanner: impl Scan) -> bool {
    let mut slots = Slots::default();
    let mut frames = Frames::new(&mut slots);
    loop {
        let kind = scanner.next_for(|kind| frames.accepts(tables, state, kind)).kind;
        loop {
            let step = tables.step(state, kind);
            let made = tables.moves[step.opcode as usize];
            state = step.next;
            match made {
                Move::Fail | Move::Accept => return made == Move::Accept,
                Move::Go | Move::Read => {}
                Move::ReadAndCall => _ = frames.push(step.push, usize::MAX),
                Move::Call | Move::ReadAndCallMany => {
                    tables.frames(step).iter().for_each(|&frame| _ = frames.push(frame, usize::MAX))
                }
                Move::Return | Move::ReadAndReturn => state = frames.pop(tables, None),
                Move::Exit | Move::ReadAndExit => state = frames.pop(tables, Some(step.next)),
            }
            if made.reads() {
                break;
            }
        }
    }
}
