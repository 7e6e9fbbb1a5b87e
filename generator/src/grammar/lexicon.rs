//! Where a grammar's tokens come from.

use super::RustType;
use crate::base::ids::{IdVec, TokenId};
use crate::base::source::Span;

#[derive(Clone, Debug)]
pub enum Lexicon {
    /// A lexer is generated from these. Nothing is skipped unless a pattern says so, so a reader
    /// adds the one for white space itself.
    BuiltIn(Vec<Pattern>),
    External(ExternalLexer),
}

/// The longest match wins, then the highest rank, then a literal over a regex. Two patterns
/// that still tie are an error, unless they yield the same thing.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub text: PatternText,
    /// `None` for text that is skipped.
    pub token: Option<TokenId>,
    pub rank: i32,
    /// The whole pattern with its quotes. Empty for one that the user did not write, about which
    /// no warning is given.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PatternText {
    /// With its escapes resolved.
    Literal(String),
    /// Exactly as it stands between its quotes in the source.
    Regex(String),
}

/// The `enum` of an `extern` block.
#[derive(Clone, Debug)]
pub struct ExternalLexer {
    pub token_type: RustType,
    /// `None` for the built-in terminals.
    pub patterns: IdVec<TokenId, Option<TokenPattern>>,
    /// The terminals in the order of their declarations, in which their patterns are tried.
    pub order: Vec<TokenId>,
}

/// A Rust pattern with holes: `Token::Pair(<u8>, <u8>)` has the pieces `Token::Pair(`, `, `, `)`.
///
/// The terminal's value is the token if there is no hole, else the hole, or a tuple of them.
#[derive(Clone, Debug)]
pub struct TokenPattern {
    pub pieces: Vec<String>,
}
