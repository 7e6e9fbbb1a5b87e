//! Finds the comments between two tokens by lexing that text again, so a tree need not keep them.

use core::ops::Range;

use super::automaton::{Failures, Tables};
use super::lexeme::{INVALID, Lexeme};
use crate::alloc::vec::Vec;

/// Each match in `text`, from `start` on, without the white space at its ends. `close` reads on from the
/// opener of a delimited token.
pub fn comments(
    tables: &Tables<'_>,
    text: &str,
    mut start: usize,
    close: impl Fn(Lexeme) -> Lexeme,
) -> Vec<Range<usize>> {
    let (mut found, mut failures) = (Vec::new(), Failures::default());
    while start < text.len() {
        let state = tables.state_at(text, start);
        let (kind, length) = tables.longest_match(state, &text[start..], &mut failures);
        let end = close(Lexeme { kind: kind.unwrap_or(INVALID), start, end: start + length }).end;
        tables.pass_over(&text[start + length..end], &mut failures);
        let rest = text[start..end].trim_start_matches(is_space);
        if !rest.is_empty() {
            found.push(end - rest.len()..end - rest.len() + rest.trim_end_matches(is_space).len());
        }
        start = end;
    }
    found
}

/// Whether `character` is white space or a byte-order mark.
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}
