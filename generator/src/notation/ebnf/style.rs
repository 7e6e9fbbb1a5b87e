//! Which dialect of EBNF a file is in, as far as it says or shows.
//!
//! A few spellings mean different things in different dialects. Each has a function here, which says
//! how this file is read, and whether that is a guess that the user must be told of.

use super::class_members::Backslash;
use crate::notation::common::syntax::Dialect;

pub(crate) struct Reading<T> {
    pub meaning: T,
    pub is_guess: bool,
}

fn sure<T>(meaning: T) -> Reading<T> {
    Reading { meaning, is_guess: false }
}

fn guess<T>(meaning: T) -> Reading<T> {
    Reading { meaning, is_guess: true }
}

/// The habits that a file shows where its meaning is beyond doubt. Each flag says that it has such text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    pub declared: Option<Dialect>,
    /// `[a-z]` or `x?`
    pub has_w3c_signs: bool,
    /// `[ x ]` or `{ x }`
    pub has_brackets: bool,
    /// `::=`
    pub has_w3c_arrow: bool,
    /// `#x20` or `'\'`
    pub does_without_escapes: bool,
    /// `\n`, `\\` or `\x20`
    pub has_escapes: bool,
    pub has_quotes: bool,
    /// A number without quotes, as a terminal.
    pub has_bare_numbers: bool,
}

impl Style {
    /// Whether brackets that could hold either, such as `[eE]`, hold a class and not an option.
    pub(crate) fn has_class(self, looks_like_range: bool) -> Reading<bool> {
        match (self.declared, self.has_w3c_signs, self.has_brackets) {
            (Some(dialect), ..) => sure(dialect == Dialect::W3c),
            (None, true, false) => sure(true),
            (None, false, true) if !looks_like_range => sure(false),
            _ => guess(false),
        }
    }

    /// What the backslash in `[\"]` is.
    pub(crate) fn backslash(self) -> Reading<Backslash> {
        match (self.declared, self.has_escapes, self.does_without_escapes) {
            (Some(Dialect::W3c), ..) => sure(Backslash::Itself),
            (_, true, false) => sure(Backslash::Escapes),
            (_, false, true) => sure(Backslash::MostlyItself),
            _ if self.has_w3c_arrow => guess(Backslash::MostlyItself),
            _ => guess(Backslash::Escapes),
        }
    }

    /// Whether `{4}` after a symbol is a count, and not any number of the terminal `4`.
    pub(crate) fn has_count_in_braces(self, braces: &str, touches: bool) -> Reading<bool> {
        let is_binary_digit = matches!(braces, "{0}" | "{1}") && !self.has_quotes;
        match self.declared {
            Some(dialect) => sure(dialect == Dialect::W3c),
            None if self.has_bare_numbers || is_binary_digit => Reading { meaning: false, is_guess: touches },
            None if touches => sure(true),
            None if self.has_quotes => guess(true),
            None => sure(false),
        }
    }

    /// Whether `3* x` is three of `x`, and not any number of the terminal `3` before one.
    pub(crate) fn has_count_before_star(self, count: usize) -> Reading<bool> {
        match self.declared {
            Some(dialect) => sure(dialect == Dialect::Iso),
            None if count < 2 => sure(false),
            None => guess(self.has_quotes && !self.has_bare_numbers),
        }
    }
}
