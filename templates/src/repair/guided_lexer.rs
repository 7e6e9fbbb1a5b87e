//! Lexes a text that has errors, with a lexer that asks what the parser can take.
//!
//! Repairs need the tokens after an error before they know how the parser goes on. So a parser with
//! no actions guides the lexer. It is exact up to the first error, and gets past each by a quick guess.

use super::scout::Scout;
use crate::Index;
use crate::engine::linked_frames::{Control, LinkedStack};
use crate::engine::step_table::Tables;
use crate::lexer::layers::{Layer, Skipping};
use crate::lexer::lexeme::{END, INVALID, Lexeme, RECOVERY, Scan};

/// How many frames a guess may give up.
const MOST_DROPPED: usize = 32;

/// A lexer with its guide.
pub struct Guided<'t, L> {
    lexer: Skipping<L>,
    tables: Tables<'t>,
    stack: LinkedStack,
}

impl<'t, L: Layer> Guided<'t, L> {
    /// A guided lexer for a parser that begins in the state `start`.
    pub fn new(tables: Tables<'t>, start: Index, lexer: Skipping<L>) -> Self {
        let mut stack = LinkedStack::default();
        stack.control.state = start;
        Self { lexer, tables, stack }
    }
}

impl<L: Layer> Scan for Guided<'_, L> {
    fn next_lexeme(&mut self) -> Lexeme {
        let Self { lexer, tables, stack } = self;
        let control = stack.control;
        let lexeme = lexer.next_for(|kind| stack.accepts(tables, control, kind));
        stack.kept = control.top;
        let mut scout = Scout { tables, stack, work: 0 };
        let after = scout.read(control, lexeme.kind).or_else(|| {
            lexer.inner.hear_of_error();
            guess(&mut scout, control, lexeme.kind)
        });
        stack.control = after.unwrap_or(control);
        lexeme
    }

    fn is_at_end(&self) -> bool {
        self.lexer.is_at_end()
    }
}

/// Where a wrong token leads if one is missing before it, or else if unfinished rules are given up.
fn guess(scout: &mut Scout<'_>, mut control: Control, kind: usize) -> Option<Control> {
    if kind == END || kind == INVALID {
        return None;
    }
    for missing in RECOVERY + 1..scout.tables.names.len() {
        if let Ok(after) = scout.read_all(control, &mut [missing, kind].iter().copied()) {
            return Some(after);
        }
    }
    for _ in 0..MOST_DROPPED {
        let frame = scout.stack.frame(control.top)?;
        control = Control { state: frame.value, top: frame.below };
        // The site of a joint rule's call is no state.
        if (frame.value as usize) < scout.tables.states && scout.stack.accepts(scout.tables, control, kind) {
            return scout.read(control, kind);
        }
    }
    None
}
