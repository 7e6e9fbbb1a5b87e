//! An error with its repair, as plain data.

use core::fmt::Display;
use core::ops::Range;

use lalrpop_util::ParseError;

use super::explain::point_at;
use crate::alloc::format;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;

/// The message of a certain repair begins with one of these, and no other does. A field cannot say so, since a
/// pattern that names each field of a `Repair` has to go on compiling in the crate that holds this module.
const ADVICE: [&str; 3] = [EXPECTED, REMOVE, DID_YOU_MEAN];
/// Begins advice to put something in.
pub const EXPECTED: &str = "expected ";
/// Begins advice to take something out.
pub const REMOVE: &str = "remove ";
/// Begins advice on a misspelt keyword.
pub const DID_YOU_MEAN: &str = "did you mean ";

/// A change to the input, after which the parser went on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair<L> {
    /// What is taken out. If nothing is, this is empty, and is where `inserted` goes.
    pub span: Range<L>,
    /// The tokens that are put in.
    pub inserted: Vec<Invented>,
    /// The bracket or keyword that the first closer among those belongs to.
    pub opener: Option<Range<L>>,
    /// A certain repair in words, such as ``expected `;` after `x` ``. For any other, what was found and expected.
    pub message: String,
}

impl<L> Repair<L> {
    /// Whether the repair is clearly what was meant. If not, it is only how the parser went on, and no advice.
    #[must_use]
    pub fn is_certain(&self) -> bool {
        ADVICE.iter().any(|start| self.message.starts_with(start))
    }

    /// The text to put in place of `span`, with the blanks that keep it apart from its neighbours.
    #[must_use]
    pub fn text(&self) -> String {
        self.inserted.iter().map(|invented| invented.text.as_str()).collect()
    }
}

/// A token that the input lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invented {
    /// The token's name, as an `expected` list spells it. Empty for a comment or blanks.
    pub name: String,
    /// Text that the lexer reads as it, with any blanks that it needs. With an external lexer, the terminal's name without quotes.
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
    /// Where a certain repair goes, or else where the error is. A `ParseError::User` with no repair has no place.
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        let wrong = match &self.error {
            ParseError::User { .. } => None,
            ParseError::InvalidToken { location } | ParseError::UnrecognizedEof { location, .. } => {
                Some(*location..*location)
            }
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
                Some(token.0..token.2)
            }
        };
        // A guess gives the extent of an invalid token, or of the glued signs that the message quotes.
        let quoted =
            self.message.strip_prefix("unexpected ").map(|rest| rest.split('`').nth(1).map_or(0, str::len));
        let is_at_error = |span: &Range<usize>| {
            let is_quoted = quoted.is_none_or(|length| length == span.len());
            wrong.as_ref().is_none_or(|wrong| span.contains(&wrong.start) && is_quoted)
        };
        let repair = self.repair.as_ref().filter(|repair| repair.is_certain() || is_at_error(&repair.span));
        repair.map(|repair| repair.span.clone()).or(wrong)
    }

    /// A message for people: line, column and any certain repair, over the line with a caret.
    #[must_use]
    pub fn explain(&self, input: &str) -> String {
        let own = if let ParseError::User { error } = &self.error { Some(format!("{error}")) } else { None };
        let found = own.as_ref().unwrap_or(&self.message);
        let Some(span) = self.span() else { return found.clone() };
        let advice = self.repair.as_ref().filter(|repair| repair.is_certain()).map(|repair| &repair.message);
        let mut notes = Vec::new();
        if let Some(opener) = self.repair.as_ref().and_then(|repair| repair.opener.clone()) {
            let text = input.get(opener.clone()).unwrap_or_default();
            let note = match advice {
                Some(_) if text.starts_with(char::is_alphabetic) => String::from("the block is opened here"),
                Some(_) => String::from("the bracket is opened here"),
                None => format!("this `{text}` may not be closed"),
            };
            notes.push(point_at(input, opener, &note));
        }
        notes.extend(advice.map(|_| found.clone()));
        let mut text = point_at(input, span, advice.unwrap_or(found));
        for note in &notes {
            text += "\n  = note: ";
            text += note.lines().next().unwrap_or_default();
        }
        text
    }
}
