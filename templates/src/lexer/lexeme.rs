//! What a built-in lexer hands to a parser.

/// The kind of the lexeme that ends every input.
pub const END: usize = 0;
/// The kind of a character that begins no token, and of a token that is not closed.
pub const INVALID: usize = 1;
/// The kind of `!`, which stands for the input that error recovery passes over.
pub const RECOVERY: usize = 2;

/// A token's kind and its byte range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// The token's column in the parse table.
    pub kind: usize,
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

/// A lexer over text.
pub trait Scan {
    /// The next token, after whatever is skipped.
    ///
    /// [`END`] is empty, stands where the last token ended, and repeats if asked for again.
    /// [`INVALID`] covers one character, or all of an unclosed token, and scanning can go on after it.
    fn next_lexeme(&mut self) -> Lexeme;

    /// As [`next_lexeme`](Self::next_lexeme), for a parser that says which kinds it can take. Only contextual
    /// tokens depend on that.
    #[inline(always)]
    fn next_for(&mut self, _takes: impl FnMut(usize) -> bool) -> Lexeme {
        self.next_lexeme()
    }

    /// Whether the last token only closes a line or a block, because the input has ended.
    #[inline(always)]
    fn is_at_end(&self) -> bool {
        false
    }
}
