//! Tokens from an external lexer.

use lalrpop_util::ParseError;

use super::input::{ErrorOf, Input, Triple};
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::{END, INVALID};

/// What a lexer with locations yields: `(start, token, end)`, or a `Result` of that.
pub trait IntoTriple<L, T, E> {
    /// The token between its locations, or the lexer's error.
    fn into_triple(self) -> Result<(L, T, L), E>;
}

impl<L, T, E> IntoTriple<L, T, E> for (L, T, L) {
    #[inline(always)]
    fn into_triple(self) -> Result<(L, T, L), E> {
        Ok(self)
    }
}

impl<L, T, E> IntoTriple<L, T, E> for Result<(L, T, L), E> {
    #[inline(always)]
    fn into_triple(self) -> Result<(L, T, L), E> {
        self
    }
}

/// What a lexer without locations yields: a token, or a `Result` of one.
pub trait IntoToken<T, E> {
    /// The token between two empty locations, or the lexer's error.
    fn into_triple(self) -> Result<((), T, ()), E>;
}

impl<T, E> IntoToken<T, E> for T {
    #[inline(always)]
    fn into_triple(self) -> Result<((), T, ()), E> {
        Ok(((), self, ()))
    }
}

impl<T, E> IntoToken<T, E> for Result<T, E> {
    #[inline(always)]
    fn into_triple(self) -> Result<((), T, ()), E> {
        self.map(|token| ((), token, ()))
    }
}

/// An iterator of tokens, and a function that gives each its kind.
pub struct StreamInput<I, K, L, T, E> {
    tokens: I,
    kind_of: K,
    token: Option<T>,
    start: L,
    end: L,
    failure: Option<E>,
}

impl<I, K, L: Default, T, E> StreamInput<I, K, L, T, E>
where
    I: Iterator<Item = Result<(L, T, L), E>>,
    K: Fn(&T) -> usize,
{
    /// An input that has read nothing yet.
    #[inline(always)]
    pub fn new(tokens: I, kind_of: K) -> Self {
        Self { tokens, kind_of, token: None, start: L::default(), end: L::default(), failure: None }
    }
}

impl<I, K, L: Clone + Default, T, E> Input for StreamInput<I, K, L, T, E>
where
    I: Iterator<Item = Result<(L, T, L), E>>,
    K: Fn(&T) -> usize,
{
    type Location = L;
    type Token = T;
    type Error = E;

    #[inline(always)]
    fn advance(&mut self, _takes: impl FnMut(usize) -> bool) -> usize {
        match self.tokens.next() {
            Some(Ok(triple)) => {
                let kind = (self.kind_of)(&triple.1);
                self.restore(triple);
                kind
            }
            Some(Err(failure)) => {
                self.failure = Some(failure);
                INVALID
            }
            None => {
                self.token = None;
                self.start = self.end.clone();
                END
            }
        }
    }

    #[inline(always)]
    fn take(&mut self) -> Triple<Self> {
        let Some(token) = self.token.take() else { unreachable!("the tables read each token once") };
        (self.start.clone(), token, self.end.clone())
    }

    #[inline(always)]
    fn position(&self) -> L {
        self.start.clone()
    }

    #[inline(always)]
    fn refuse(&mut self, expected: Vec<String>) -> ErrorOf<Self> {
        match self.failure.take() {
            Some(error) => ParseError::User { error },
            None if self.token.is_some() => ParseError::UnrecognizedToken { token: self.take(), expected },
            None => ParseError::UnrecognizedEof { location: self.position(), expected },
        }
    }

    #[inline(always)]
    fn restore(&mut self, (start, token, end): Triple<Self>) {
        (self.start, self.token, self.end) = (start, Some(token), end);
    }
}
