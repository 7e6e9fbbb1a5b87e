//! The error of a parse with a depth limit.

use core::fmt;

use lalrpop_util::ParseError;

use super::input::Input;

/// Why `parse_with_depth_limit` gave no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LimitedError<L, T, E> {
    /// What `parse` would have returned.
    Parse(ParseError<L, T, E>),
    /// The input nests more deeply than the limit allows.
    TooDeep {
        /// The start of the token that went too deep.
        location: L,
    },
}

/// The [`LimitedError`] of a parser that reads `I`.
pub type FailureOf<I> = LimitedError<<I as Input>::Location, <I as Input>::Token, <I as Input>::Error>;

/// The error of a parse whose limit was `usize::MAX`, which no stack can reach.
pub fn without_limit<L, T, E>(error: LimitedError<L, T, E>) -> ParseError<L, T, E> {
    match error {
        LimitedError::Parse(error) => error,
        LimitedError::TooDeep { location } => ParseError::InvalidToken { location },
    }
}

impl<L: fmt::Display, T: fmt::Display, E: fmt::Display> fmt::Display for LimitedError<L, T, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(formatter),
            Self::TooDeep { location } => write!(formatter, "Input nested too deeply at {location}"),
        }
    }
}

impl<L, T, E> core::error::Error for LimitedError<L, T, E> where Self: fmt::Debug + fmt::Display {}
