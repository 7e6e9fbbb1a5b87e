//! Tokens that come from line breaks and indentation, as in Python.

use core::ops::Range;

use super::layers::{InnerLayer, Layer, SKIPPED};
use super::lexeme::{END, INVALID, Lexeme};
use super::line_ends::{breaks, first_line_start};
use crate::alloc::vec::Vec;

/// The kinds that a grammar gives to the tokens of layout.
#[derive(Clone, Copy, Debug)]
pub struct Layout<'t> {
    /// The kind that opens a block. Its text is the line's margin.
    pub indent: usize,
    /// The kind that closes one. It is empty, and stands after the block's last token.
    pub dedent: usize,
    /// The kind that ends a line. Its text is the line break, unless there is none or a comment has it.
    pub newline: usize,
    /// For each kind, how many more brackets it opens than it closes.
    pub brackets: &'t [i8],
}

/// The layer that adds them to the lexemes of `inner`, which gives skipped text too.
pub struct Indented<'t, L> {
    inner: L,
    input: &'t str,
    layout: Layout<'t>,
    /// The margin of each open block.
    blocks: Vec<&'t str>,
    /// How many brackets are open, and how many were at the last line break.
    brackets: usize,
    brackets_at_break: usize,
    /// The blanks that begin the current line, and whether they are those of the innermost block.
    margin: Range<usize>,
    continues_block: bool,
    /// Where the last skipped text ended.
    skipped_to: usize,
    /// Whether a token has been read since the last `newline`.
    is_within_line: bool,
    last_end: usize,
    /// The first token of a line, while the tokens before it are given.
    waiting: Option<Lexeme>,
}

impl<'t, L: InnerLayer> Indented<'t, L> {
    /// `inner` is at the start of `input`.
    #[inline(always)]
    pub fn new(inner: L, input: &'t str, layout: Layout<'t>) -> Self {
        let margin = margin_at(input, first_line_start(input));
        Self {
            inner,
            input,
            layout,
            blocks: Vec::new(),
            brackets: 0,
            brackets_at_break: 0,
            continues_block: margin.is_empty(),
            margin,
            skipped_to: 0,
            is_within_line: false,
            last_end: 0,
            waiting: None,
        }
    }

    fn made(&mut self, kind: usize, Range { start, end }: Range<usize>) -> Lexeme {
        self.last_end = end;
        Lexeme { kind, start, end }
    }

    fn block(&self) -> &'t str {
        self.blocks.last().copied().unwrap_or("")
    }

    /// Skipped text breaks a line unless it goes on in the next, as a block comment may, or begins
    /// with a backslash.
    fn skipped(&mut self, lexeme: Lexeme) -> Lexeme {
        let text = &self.input[lexeme.start..lexeme.end];
        let mut breaks = breaks(self.input, lexeme.start..lexeme.end);
        let Some(last) = breaks.next_back() else { return lexeme };
        let (before, after) = (&self.input[lexeme.start..last], &self.input[last + 1..lexeme.end]);
        if !after.trim_start().is_empty() || text.starts_with('\\') {
            return lexeme;
        }
        (self.margin, self.brackets_at_break) = (margin_at(self.input, last + 1), self.brackets);
        self.continues_block = self.input[self.margin.clone()] == *self.block();
        if self.brackets > 0 || !core::mem::take(&mut self.is_within_line) {
            return lexeme;
        } else if !before.trim_start().is_empty() {
            return self.made(self.layout.newline, last + 1..last + 1);
        }
        let end = breaks.next().unwrap_or(last);
        self.made(
            self.layout.newline,
            end - usize::from(self.input[lexeme.start..end].ends_with('\r'))..end + 1,
        )
    }

    /// Whether the parser is in the state in which it will get the next token. Before a line that opens or closes a
    /// block it is not, and within a margin no contextual token begins.
    #[inline(always)]
    fn can_ask_parser(&self) -> bool {
        self.is_within_line || (self.continues_block && self.skipped_to >= self.margin.end)
    }

    /// The next token that must come before a line whose margin has this `place`.
    fn before(&mut self, place: Range<usize>) -> Option<Lexeme> {
        if core::mem::take(&mut self.is_within_line) {
            return Some(self.made(self.layout.newline, self.last_end..self.last_end));
        }
        let (margin, block) = (&self.input[place.clone()], self.block());
        if margin == block {
            return None;
        } else if margin.starts_with(block) {
            self.blocks.push(margin);
            return Some(self.made(self.layout.indent, place));
        }
        self.blocks.pop();
        if margin.len() <= self.block().len() {
            return Some(self.made(self.layout.dedent, self.last_end..self.last_end));
        }
        // The margin lines up with no block. It becomes one, since the next lines may well line up with it.
        self.blocks.push(margin);
        Some(self.made(INVALID, place))
    }
}

/// The blanks that begin the line at `start`. A form feed is no part of them.
fn margin_at(input: &str, start: usize) -> Range<usize> {
    let line = input[start..].trim_start_matches('\x0c');
    let rest =
        line.trim_start_matches(|next: char| next.is_whitespace() && !matches!(next, '\n' | '\r' | '\x0c'));
    input.len() - line.len()..input.len() - rest.len()
}

impl<L: InnerLayer> Layer for Indented<'_, L> {
    #[inline(always)]
    fn read(&mut self, takes: &mut impl FnMut(usize) -> bool) -> Lexeme {
        let (waited, asks) = (self.waiting.take(), self.can_ask_parser());
        let mut lexeme = match waited {
            Some(first) => first,
            None => self.inner.read(&mut |kind| asks && takes(kind)),
        };
        if lexeme.kind == SKIPPED {
            self.skipped_to = lexeme.end;
            return if self.input.as_bytes()[lexeme.start..lexeme.end] == *b" " {
                lexeme
            } else {
                self.skipped(lexeme)
            };
        } else if !self.is_within_line || lexeme.kind == END {
            let margin = if lexeme.kind == END { 0..0 } else { self.margin.clone() };
            if let Some(mut made) = self.before(margin) {
                // A token that begins with blanks keeps them, though they count as the margin too.
                if lexeme.kind != END && made.end > lexeme.start {
                    made = self.made(made.kind, made.start.min(lexeme.start)..lexeme.start);
                }
                self.waiting = Some(lexeme);
                return made;
            } else if lexeme.kind == END {
                return lexeme;
            } else if waited.is_some() {
                lexeme = self.inner.read_again(lexeme, takes);
            }
        }
        self.brackets = self.brackets.saturating_add_signed(self.layout.brackets[lexeme.kind].into());
        (self.is_within_line, self.last_end) = (true, lexeme.end);
        lexeme
    }

    #[inline(always)]
    fn is_at_end(&self) -> bool {
        self.waiting.is_some_and(|waiting| waiting.kind == END)
    }

    #[inline(always)]
    fn identify(&mut self, invalid: Lexeme) -> Lexeme {
        // While a token waits, what is invalid is its margin.
        if self.waiting.is_some() {
            return invalid;
        }
        let lexeme = self.inner.identify(invalid);
        self.last_end = lexeme.end;
        lexeme
    }

    /// An error on a line that is not indented like a continuation means that a bracket was left open.
    fn hear_of_error(&mut self) {
        let open = core::mem::take(&mut self.brackets_at_break);
        if open > 0 && self.margin.len() <= self.block().len() {
            self.brackets = self.brackets.saturating_sub(open);
        }
    }
}
