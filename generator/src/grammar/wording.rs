//! What a grammar's author adds to its parser's messages.

use super::Symbol;
use crate::base::ids::TokenId;

#[derive(Clone, Debug, Default)]
pub(crate) struct Wording {
    pub descriptions: Vec<Description>,
    pub hints: Vec<Hint>,
    pub corrections: Vec<Correction>,
}

/// What people call a rule or a token: `%describe expr "an expression"`.
#[derive(Clone, Debug)]
pub(crate) struct Description {
    pub symbol: Symbol,
    pub words: String,
}

/// What is said of an error at some text, which is not empty: `%hint "++" "write x = x + 1"`.
#[derive(Clone, Debug)]
pub(crate) struct Hint {
    pub text: String,
    pub message: String,
}

/// A text that people write for a token of fixed spelling: `%correct "fun" "function"`.
#[derive(Clone, Debug)]
pub(crate) struct Correction {
    pub text: String,
    pub token: TokenId,
}
