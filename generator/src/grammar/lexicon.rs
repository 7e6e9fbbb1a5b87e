//! Where a grammar's tokens come from.

use super::RustType;
use crate::base::ids::{IdVec, TokenId};
use crate::base::source::Span;

#[derive(Clone, Debug)]
pub(crate) enum Lexicon {
    /// The patterns of a generated lexer. Nothing is skipped unless a pattern says so, so a notation adds the
    /// one for white space itself.
    BuiltIn(Vec<Pattern>),
    External(ExternalLexer),
}

/// A text or a regex, and the token that it gives.
///
/// The longest match wins, then the highest rank, then a literal over a regex. Two patterns that still tie
/// are an error, unless they yield the same thing.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub text: PatternText,
    /// `None` for text that is skipped.
    pub token: Option<TokenId>,
    pub rank: i32,
    /// The whole pattern with its quotes. Empty for one that the user did not write, about which
    /// no warning is given.
    pub span: Span,
    pub manner: Manner,
}

/// What is out of the ordinary about a pattern, beyond what its text can say.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Manner {
    /// Whether a literal matches in any letter case.
    pub ignores_case: bool,
    /// Whether the pattern is tried only where the parser can take its token.
    pub is_contextual: bool,
    /// The closer, if the pattern is a literal that opens a token which nests. Neither is empty.
    pub closer: Option<String>,
}

impl Pattern {
    /// A pattern of the lowest ordinary rank.
    pub(crate) fn plain(text: PatternText, token: Option<TokenId>, span: Span) -> Self {
        Self { text, token, rank: 0, span, manner: Manner::default() }
    }

    /// Skipped text that the user did not write.
    pub(crate) fn built_in(regex: &str, rank: i32) -> Self {
        Self { rank, ..Self::plain(PatternText::Regex(regex.into()), None, Span::default()) }
    }

    /// What indentation needs to have skipped, whatever else the grammar skips.
    pub(crate) fn margins() -> Self {
        Self::built_in(r"[ \t\n\r]|\r\n", i32::MIN)
    }

    /// Whether the user wrote it.
    pub(crate) fn is_written(&self) -> bool {
        !self.span.range().is_empty()
    }

    /// Its text, if it matches that and nothing more.
    pub(crate) fn literal(&self) -> Option<&str> {
        match (&self.text, &self.manner.closer) {
            (PatternText::Literal(text), None) => Some(text),
            _ => None,
        }
    }
}

/// The terminals that come from indentation. They have no patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Indentation {
    pub indent: TokenId,
    pub dedent: TokenId,
    pub newline: TokenId,
}

impl Indentation {
    /// The three terminals, in the order of their declaration.
    pub(crate) fn tokens(self) -> [TokenId; 3] {
        [self.indent, self.dedent, self.newline]
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum PatternText {
    /// A literal, with its escapes resolved.
    Literal(String),
    /// A regex, exactly as it stands between its quotes in the source.
    Regex(String),
}

/// The `enum` of an `extern` block.
#[derive(Clone, Debug)]
pub(crate) struct ExternalLexer {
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
pub(crate) struct TokenPattern {
    pub pieces: Vec<String>,
}
