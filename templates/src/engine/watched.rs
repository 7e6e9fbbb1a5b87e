//! A lexer that notes how far the parser has come, and can end the input early.

use crate::lexer::lexeme::{END, Lexeme, Scan};

/// The last two tokens that a parser has been given.
pub struct Progress {
    /// The last token that it has read.
    pub read: Lexeme,
    at_hand: Lexeme,
}

impl Default for Progress {
    #[inline]
    fn default() -> Self {
        let nothing = Lexeme { kind: END, start: 0, end: 0 };
        Self { read: nothing, at_hand: nothing }
    }
}

/// If `ENDS_EARLY`, the input ends before the first token that cannot come where it does, provided that the end can.
pub struct Watched<'p, S, const ENDS_EARLY: bool>(pub S, pub &'p mut Progress);

impl<S: Scan, const ENDS_EARLY: bool> Scan for Watched<'_, S, ENDS_EARLY> {
    fn next_lexeme(&mut self) -> Lexeme {
        self.next_for(|_| false)
    }

    #[inline(always)]
    fn next_for(&mut self, mut takes: impl FnMut(usize) -> bool) -> Lexeme {
        let Self(scanner, Progress { read, at_hand }) = self;
        if at_hand.kind != END {
            *read = *at_hand;
        }
        *at_hand = scanner.next_for(&mut takes);
        if ENDS_EARLY && !takes(at_hand.kind) && takes(END) {
            *at_hand = Lexeme { kind: END, start: read.end, end: read.end };
        }
        *at_hand
    }

    #[inline(always)]
    fn is_at_end(&self) -> bool {
        self.0.is_at_end()
    }
}
