//! An error with its repair, as plain data.

use core::fmt::Display;
use core::ops::Range;

use lalrpop_util::ParseError;

use super::explain::point_at;
use crate::alloc::format;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;

/// A change to the input, after which the parser went on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair<L> {
    /// What is taken out. If nothing is, this is empty, and is where `inserted` goes.
    pub span: Range<L>,
    /// The tokens that are put in.
    pub inserted: Vec<Invented>,
    /// The bracket that the first closing one among those belongs to.
    pub opener: Option<Range<L>>,
    /// The repair in words, such as ``expected `;` after `x` ``.
    pub message: String,
}

/// A token that the input lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invented {
    /// The token's name, as an `expected` list spells it.
    pub name: String,
    /// Text that the lexer reads as it. With an external lexer, the terminal's name without quotes.
    pub text: String,
}

/// An error, and what was done about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake<L, T, E> {
    /// The error at the token where the parser noticed it.
    pub error: ParseError<L, T, E>,
    /// `None` if no small change would do, or the error is an action's.
    pub repair: Option<Repair<L>>,
    /// What was found and expected, in words. Empty for a `ParseError::User`.
    pub message: String,
}

impl<T, E: Display> Mistake<usize, T, E> {
    /// Where the repair goes, or else where the error is. A `ParseError::User` with no repair has no place.
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        match (&self.repair, &self.error) {
            (Some(repair), _) => Some(repair.span.clone()),
            (None, ParseError::User { .. }) => None,
            (None, ParseError::InvalidToken { location } | ParseError::UnrecognizedEof { location, .. }) => {
                Some(*location..*location)
            }
            (None, ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token }) => {
                Some(token.0..token.2)
            }
        }
    }

    /// A message for people: line, column and repair, over the line with a caret.
    #[must_use]
    pub fn explain(&self, input: &str) -> String {
        let own = if let ParseError::User { error } = &self.error { Some(format!("{error}")) } else { None };
        let found = own.as_ref().unwrap_or(&self.message);
        let Some(repair) = &self.repair else {
            return self.span().map_or_else(|| found.clone(), |span| point_at(input, span, found));
        };
        let mut notes = Vec::new();
        notes.extend(
            repair.opener.clone().map(|opener| point_at(input, opener, "the bracket is opened here")),
        );
        notes.extend(Some(found.clone()).filter(|found| *found != repair.message));
        let mut text = point_at(input, repair.span.clone(), &repair.message);
        for note in &notes {
            text += "\n  = note: ";
            text += note.lines().next().unwrap_or_default();
        }
        text
    }
}
