//! A grammar's text, and places in it.
//!
//! Every pass sees UTF-8 with `\n` line ends, whatever was saved. `decoding` keeps the way back, for edits:
//!
//! ```text
//! saved:  BOM a \r \n b        text:  a \n b        the span 2..3 of `b` is 6..7 in the file
//! ```

mod decoding;
mod imports;

use std::ops::Range;

use unleft_templates::lexer::line_ends::{breaks, first_line_start};

use self::decoding::Decoded;
#[cfg(feature = "cli")]
pub(crate) use self::decoding::Encoding;
use self::imports::Imports;
pub(crate) use self::imports::{Link, Outcome, SourceFile, plain_path};

/// A byte range of [`Source::text`]. [`Source::saved_range`] finds it in the file. A span beyond that text is in an
/// imported file, which [`Source::locate`] gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that holds both.
    pub(crate) fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The span as a range of offsets.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

/// A grammar's text, with the name that diagnostics and generated comments give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    decoded: Decoded,
    line_starts: Vec<usize>,
    imports: Imports,
}

impl Source {
    /// Takes text as it is, apart from a byte-order mark and the style of its line ends.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self::of(name.into(), Decoded::from_text(text))
    }

    /// Decodes a file's bytes: UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// Other bytes are taken as Windows-1252, and outside a comment they draw a warning.
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Self {
        Self::of(name.into(), Decoded::from_bytes(bytes, false))
    }

    /// As [`from_bytes`](Self::from_bytes), but with the line ends and the byte-order mark that a generated parser would get.
    pub(crate) fn verbatim(name: impl Into<String>, bytes: &[u8]) -> Self {
        Self::of(name.into(), Decoded::from_bytes(bytes, true))
    }

    fn of(name: String, decoded: Decoded) -> Self {
        let after_breaks = breaks(&decoded.text, 0..decoded.text.len()).map(|at| at + 1);
        Self {
            name,
            line_starts: std::iter::once(0).chain(after_breaks).collect(),
            decoded,
            imports: Imports::default(),
        }
    }

    /// The first character outside a line comment whose encoding had to be guessed.
    pub(crate) fn first_guess(&self, comment_start: fn(&str) -> Option<usize>) -> Option<Span> {
        let mut guesses = self.decoded.guesses.as_slice();
        while let Some(&guess) = guesses.first() {
            let start = self.line_starts[self.position(guess.start).line - 1];
            let line = self.text()[start..].split('\n').next().unwrap_or_default();
            if comment_start(line).is_none_or(|comment| guess.start < start + comment) {
                return Some(guess);
            }
            guesses = &guesses[guesses.partition_point(|later| later.start < start + line.len())..];
        }
        None
    }

    /// Where `span` lies in the bytes or the text that this was made from, with their byte-order
    /// mark, line ends and encoding.
    pub fn saved_range(&self, span: Span) -> Range<usize> {
        let (file, span) = self.locate(span);
        file.decoded.saved_offset(span.start)..file.decoded.saved_offset(span.end)
    }

    /// The name, usually a path.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text, with `\n` line ends.
    pub fn text(&self) -> &str {
        &self.decoded.text
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.joined()[span.range()]
    }

    /// The position of `offset` within its own file.
    pub(crate) fn position(&self, offset: usize) -> Position {
        let (file, Span { start: offset, .. }) = self.locate(Span::new(offset, offset));
        let line = file.line_starts.partition_point(|&start| start <= offset);
        let start = file.line_starts[line - 1].max(first_line_start(&file.text()[..offset]));
        let column = file.text()[start..offset].chars().count() + 1;
        Position { line, column }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "# règle\nE → E × a | a\n";

    fn decoded(bytes: &[u8]) -> Source {
        Source::from_bytes("test", bytes)
    }

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for text in [TEXT.to_string(), format!("\u{feff}{TEXT}"), TEXT.replace('\n', "\r\n")] {
            let utf16 = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
            for bytes in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
                assert_eq!(decoded(&bytes).text(), TEXT);
                assert_eq!(decoded(&bytes).first_guess(|_| None), None);
            }
        }
    }

    #[test]
    fn a_guess_counts_outside_comments_only() {
        let source = decoded(b"# r\xe8gle\nE -> E \xd7 a | \x80\n");
        assert_eq!(source.text(), "# règle\nE -> E × a | €\n");
        assert_eq!(source.first_guess(|line| line.find('#')).map(|span| source.slice(span)), Some("×"));
    }

    #[test]
    fn a_stray_byte_leaves_the_rest_of_a_utf8_file_alone() {
        assert_eq!(decoded(&[b"# \xe8\n", "E → a".as_bytes()].concat()).text(), "# è\nE → a");
    }

    #[test]
    fn a_span_is_found_in_the_file_as_it_was_saved() {
        let text = "\u{feff}# 𝜀\r\n\rE → E × a\r\n";
        let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
        for encode in [|text: &str| Vec::from(text), utf16] {
            let (bytes, source) = (encode(text), decoded(&encode(text)));
            for (found, saved) in
                [("#", "#"), ("𝜀\n\nE", "𝜀\r\n\rE"), ("×", "×"), ("a", "a"), ("a\n", "a\r\n")]
            {
                let start = source.text().find(found).unwrap();
                assert_eq!(bytes[source.saved_range(Span::new(start, start + found.len()))], encode(saved));
            }
        }
        assert_eq!(decoded(b"\x80\xe8 a").saved_range(Span::new(3, 7)), 1..4);
    }
}
