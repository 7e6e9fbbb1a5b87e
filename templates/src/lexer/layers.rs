//! A lexer for tokens that no automaton can read is built in layers around one.
//!
//! From the inside: the automaton, contextual tokens, delimited tokens, indentation, and [`Skipping`].
//! A grammar has only those that it needs.

use super::lexeme::{END, INVALID, Lexeme, RECOVERY, Scan};

/// The kind of skipped text between two layers. No lexer gives `!`, so its number is free.
pub const SKIPPED: usize = RECOVERY;

/// A lexer that may give skipped text too.
pub trait Layer {
    /// The next lexeme, where `takes` says which kinds the parser can take.
    fn read(&mut self, takes: &mut impl FnMut(usize) -> bool) -> Lexeme;

    /// Hears that the parser could not take the last token.
    fn hear_of_error(&mut self) {}

    /// As [`Scan::is_at_end`].
    #[inline(always)]
    fn is_at_end(&self) -> bool {
        false
    }

    /// The contextual token that the last lexeme, which is `invalid`, would be in another place. Else `invalid` itself.
    #[inline(always)]
    fn identify(&mut self, invalid: Lexeme) -> Lexeme {
        invalid
    }
}

/// A layer that the one around it can steer.
pub trait InnerLayer: Layer {
    /// Goes on at `end`, which is not before the end of the last lexeme.
    fn resume_at(&mut self, end: usize);

    /// The `last` lexeme, or one at least as long, now that the parser can take other kinds.
    fn read_again(&mut self, last: Lexeme, _takes: &mut impl FnMut(usize) -> bool) -> Lexeme {
        last
    }
}

/// The outermost layer, which leaves out what is skipped.
pub struct Skipping<L> {
    /// The layers within this one.
    pub inner: L,
    last_end: usize,
}

impl<L> Skipping<L> {
    /// `inner` is at the start of its text.
    #[inline(always)]
    pub fn new(inner: L) -> Self {
        Self { inner, last_end: 0 }
    }
}

impl<L: Layer> Scan for Skipping<L> {
    fn next_lexeme(&mut self) -> Lexeme {
        self.next_for(|_| false)
    }

    #[inline(always)]
    fn next_for(&mut self, mut takes: impl FnMut(usize) -> bool) -> Lexeme {
        loop {
            let lexeme = self.inner.read(&mut takes);
            let lexeme = match lexeme.kind {
                END => return Lexeme { kind: END, start: self.last_end, end: self.last_end },
                INVALID => self.inner.identify(lexeme),
                SKIPPED => continue,
                _ => lexeme,
            };
            self.last_end = lexeme.end;
            return lexeme;
        }
    }

    #[inline(always)]
    fn is_at_end(&self) -> bool {
        self.inner.is_at_end()
    }
}
