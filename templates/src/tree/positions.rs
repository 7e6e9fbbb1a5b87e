//! Offsets as lines and columns.

use core::fmt;

use super::nodes::Tree;
use crate::alloc::vec::Vec;
use crate::lexer::line_ends::{boundary, breaks, first_line_start};

/// A place in a text, as error messages give it. It prints as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1. One ends with `\n`, `\r\n` or `\r`.
    pub line: usize,
    /// The column, from 1 and in characters.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// Where the lines of a text start.
#[derive(Clone, Debug)]
pub struct Lines<'input> {
    text: &'input str,
    starts: Vec<usize>,
}

impl<'input> Lines<'input> {
    /// An index of the lines that start up to `end`.
    pub(super) fn of(text: &'input str, end: usize) -> Self {
        let after_breaks = breaks(text, 0..end.min(text.len())).map(|at| at + 1);
        Self { text, starts: core::iter::once(0).chain(after_breaks).collect() }
    }

    /// The position of the character that holds the byte at `offset`, or of the end.
    #[must_use]
    pub fn position(&self, offset: usize) -> Position {
        let before = &self.text[..boundary(self.text, offset)];
        let line = self.starts.partition_point(|&start| start <= before.len());
        let start = self.starts[line - 1].max(first_line_start(before));
        Position { line, column: before[start..].chars().count() + 1 }
    }
}

impl<'input, R> Tree<'input, R> {
    /// The line and column of one offset. It reads the input up to there, so for many use [`Tree::lines`].
    #[must_use]
    pub fn position(&self, offset: usize) -> Position {
        Lines::of(self.input, offset).position(offset)
    }

    /// An index of the input's lines.
    #[must_use]
    pub fn lines(&self) -> Lines<'input> {
        Lines::of(self.input, self.input.len())
    }
}
