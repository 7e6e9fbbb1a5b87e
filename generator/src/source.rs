//! A grammar's text, and places in it.

use std::ops::Range;

use crate::sorted::SortedSet;

/// A byte range of a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that holds both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// A grammar's text, with the name that diagnostics and generated comments give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// The characters that stand for bytes which were not Unicode.
    guessed: SortedSet<char>,
}

impl Source {
    /// Takes text as it is, apart from a byte-order mark and the style of its line ends.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let after_breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        Self { name: name.into(), text, line_starts, guessed: SortedSet::new() }
    }

    /// Decodes a file's bytes: UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// Other bytes are taken as Windows-1252, and outside a comment they draw a warning.
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Self {
        let mut guessed = SortedSet::new();
        let text = match utf16_byte_order(bytes) {
            Some(unit) => decode_utf16(bytes, unit, &mut guessed),
            None => decode_utf8(bytes, &mut guessed),
        };
        Self { guessed, ..Self::new(name, &text) }
    }

    /// The first character outside a line comment whose encoding had to be guessed.
    #[doc(hidden)]
    pub fn first_guess(&self, comment_start: fn(&str) -> Option<usize>) -> Option<Span> {
        if self.guessed.is_empty() {
            return None;
        }
        self.text.split('\n').zip(&self.line_starts).find_map(|(line, start)| {
            let code = &line[..comment_start(line).unwrap_or(line.len())];
            let (at, guess) = code.match_indices(|character| self.guessed.contains(&character)).next()?;
            Some(Span::new(start + at, start + at + guess.len()))
        })
    }

    /// The name, usually a path.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text, with `\n` line ends.
    pub fn text(&self) -> &str {
        &self.text
    }

    #[doc(hidden)]
    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    #[doc(hidden)]
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = self.text[self.line_starts[line - 1]..offset].chars().count() + 1;
        Position { line, column }
    }
}

type CodeUnit = fn([u8; 2]) -> u16;

/// Without a mark, UTF-16 shows by the zero half of its ASCII characters.
fn utf16_byte_order(bytes: &[u8]) -> Option<CodeUnit> {
    let sample = &bytes[..bytes.len().min(1024)];
    let zeros = |half: usize| sample.chunks_exact(2).filter(|unit| unit[half] == 0).count();
    let prevails = |half: usize| zeros(half) > zeros(1 - half) && zeros(half) * 8 >= sample.len();
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if prevails(1) => Some(u16::from_le_bytes),
        _ if prevails(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn decode_utf16(bytes: &[u8], unit: CodeUnit, guessed: &mut SortedSet<char>) -> String {
    const LONE_SURROGATE: u16 = 0xd800;
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(LONE_SURROGATE, unit));
    let replace = |decoded: Result<char, _>| {
        decoded.unwrap_or_else(|_| {
            guessed.insert(char::REPLACEMENT_CHARACTER);
            char::REPLACEMENT_CHARACTER
        })
    };
    char::decode_utf16(units).map(replace).collect()
}

/// Byte by byte, so that one stray byte does not garble the arrows of a UTF-8 file.
fn decode_utf8(bytes: &[u8], guessed: &mut SortedSet<char>) -> String {
    /// Windows-1252 from 0x80. From 0xA0 on it equals Unicode.
    const HIGH: [char; 32] = [
        '€', '�', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '�', 'Ž', '�', '�', '‘', '’', '“',
        '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '�', 'ž', 'Ÿ',
    ];
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            let guess = HIGH.get(usize::from(byte & 0x7f)).copied().unwrap_or(char::from(byte));
            guessed.insert(guess);
            text.push(guess);
        }
    }
    text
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
}
