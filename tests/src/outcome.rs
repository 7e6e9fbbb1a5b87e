//! Comparing the results of parsers whose token types differ.

use std::fmt::Debug;

use lalrpop_util::ParseError;

/// A parse's result, with each part as its `Debug` text.
///
/// The `expected` list is left out, since LALRPOP's may not be exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Value(String),
    InvalidToken { at: String },
    UnexpectedEnd { at: String },
    UnexpectedToken { start: String, token: String, end: String },
    ExtraToken { start: String, token: String, end: String },
    User(String),
}

impl Outcome {
    pub fn of<T: Debug, L: Debug, Token: Debug, E: Debug>(
        result: &Result<T, ParseError<L, Token, E>>,
    ) -> Self {
        let text = |value: &dyn Debug| format!("{value:?}");
        match result {
            Ok(value) => Self::Value(text(value)),
            Err(ParseError::InvalidToken { location }) => Self::InvalidToken { at: text(location) },
            Err(ParseError::UnrecognizedEof { location, .. }) => Self::UnexpectedEnd { at: text(location) },
            Err(ParseError::UnrecognizedToken { token: (start, token, end), .. }) => {
                Self::UnexpectedToken { start: text(start), token: unnumbered(&text(token)), end: text(end) }
            }
            Err(ParseError::ExtraToken { token: (start, token, end) }) => {
                Self::ExtraToken { start: text(start), token: unnumbered(&text(token)), end: text(end) }
            }
            Err(ParseError::User { error }) => Self::User(text(error)),
        }
    }
}

/// `Token(3, "+")` without its number, which each generator chooses for itself.
fn unnumbered(token: &str) -> String {
    let fields = token.strip_prefix("Token(").and_then(|fields| fields.split_once(", "));
    match fields {
        Some((number, text)) if number.parse::<usize>().is_ok() => format!("Token({text}"),
        _ => token.into(),
    }
}

/// Runs `new().parse(…)` of both generators' parsers, asserts that their outcomes are equal, and
/// gives unleft's result. The arguments are evaluated once for each.
#[macro_export]
macro_rules! agree {
    ($($parser:ident)::+ $(, $argument:expr)* $(,)?) => {{
        let reference = $crate::Outcome::of(&$crate::reference::$($parser)::+::new().parse($($argument),*));
        let ours = $crate::ours::$($parser)::+::new().parse($($argument),*);
        assert_eq!($crate::Outcome::of(&ours), reference, "unleft (left) and LALRPOP (right) differ");
        ours
    }};
}
