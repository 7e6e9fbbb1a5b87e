//! An error that owns all that it says, for an application to pass on.

use core::fmt;
use core::ops::Range;

use super::explain::{line_and_column, point_at};
use super::mistake::Repair;
use crate::alloc::boxed::Box;
use crate::alloc::string::String;

/// The first error of an input. It displays with its line and a caret, and borrows nothing.
#[derive(Clone, PartialEq, Eq)]
pub struct SyntaxError(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    span: Range<usize>,
    line_and_column: (usize, usize),
    message: String,
    repair: Option<Repair<usize>>,
    is_incomplete: bool,
    shown: String,
}

/// The error `message` at `span` of `input`.
#[inline]
pub fn syntax_error(
    input: &str,
    span: Range<usize>,
    message: String,
    repair: Option<Repair<usize>>,
    is_incomplete: bool,
) -> SyntaxError {
    let mut shown = point_at(input, span.clone(), &message);
    if let Some(advice) = repair.as_ref().filter(|repair| repair.is_certain()) {
        let placed = point_at(input, advice.span.clone(), &advice.message);
        shown += "\n  = help: ";
        shown += if advice.span.start == span.start {
            &advice.message
        } else {
            placed.lines().next().unwrap_or_default()
        };
    }
    let line_and_column = line_and_column(input, span.start);
    SyntaxError(Box::new(Details { span, line_and_column, message, repair, is_incomplete, shown }))
}

impl SyntaxError {
    /// The bytes of the token that cannot come where it does. At the end of the input, it is empty.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line on which the span starts, from 1.
    #[inline]
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.line_and_column.0
    }

    /// The column at which the span starts, from 1 and in characters.
    #[inline]
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.line_and_column.1
    }

    /// What was found and expected, without the place.
    #[inline]
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// A change after which the parser could go on. It is advice only if it [is certain](Repair::is_certain).
    #[inline]
    #[must_use]
    pub fn repair(&self) -> Option<&Repair<usize>> {
        self.0.repair.as_ref()
    }

    /// Whether the input only ends too soon: within a rule, a string or a comment.
    #[inline]
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }
}

impl fmt::Display for SyntaxError {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.shown)
    }
}

/// As it displays, since this is what `unwrap` and a `main` that fails print.
impl fmt::Debug for SyntaxError {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.shown)
    }
}

impl core::error::Error for SyntaxError {}
