//! Tokens from a built-in lexer.

use core::marker::PhantomData;

use lalrpop_util::ParseError;

use super::input::{ErrorOf, Input, Triple};
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::{END, INVALID, Lexeme, Scan};
use crate::lexer::token::Token;

/// A text, and a lexer that runs over it.
pub struct TextInput<'input, 'table, S, E> {
    text: &'input str,
    scanner: S,
    current: Lexeme,
    /// The first field of a `Token` of each kind.
    numbers: &'table [u32],
    error: PhantomData<E>,
}

impl<'input, 'table, S: Scan, E> TextInput<'input, 'table, S, E> {
    /// `scanner` is at the start of `text`.
    #[inline(always)]
    pub fn new(text: &'input str, scanner: S, numbers: &'table [u32]) -> Self {
        Self { text, scanner, current: Lexeme { kind: END, start: 0, end: 0 }, numbers, error: PhantomData }
    }

    /// The token at hand.
    pub fn current(&self) -> Lexeme {
        self.current
    }
}

impl<'input, S: Scan, E> Input for TextInput<'input, '_, S, E> {
    type Location = usize;
    type Token = Token<'input>;
    type Error = E;

    #[inline(always)]
    fn advance(&mut self, takes: impl FnMut(usize) -> bool) -> usize {
        self.current = self.scanner.next_for(takes);
        self.current.kind
    }

    // Nothing here can panic, so the parts that an action does not use are optimised away.
    #[inline(always)]
    fn take(&mut self) -> Triple<Self> {
        let Lexeme { kind, start, end } = self.current;
        let number = self.numbers.get(kind).map_or(0, |&number| number as usize);
        (start, Token(number, self.text.get(start..end).unwrap_or_default()), end)
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.current.start
    }

    #[inline(always)]
    fn refuse(&mut self, expected: Vec<String>) -> ErrorOf<Self> {
        let location = self.current.start;
        match if self.scanner.is_at_end() { END } else { self.current.kind } {
            END => ParseError::UnrecognizedEof { location, expected },
            INVALID => ParseError::InvalidToken { location },
            _ => ParseError::UnrecognizedToken { token: self.take(), expected },
        }
    }
}
