//! A file's bytes as text with `\n` line ends, and the way back.

use super::Span;

#[derive(Clone, Debug, Default)]
pub(crate) struct Decoded {
    pub text: String,
    /// The characters that stand for bytes which were not Unicode.
    pub guesses: Vec<Span>,
    /// The places at which the text and the file get out of step, in order. Between two, both advance alike.
    anchors: Vec<Anchor>,
    /// How many bytes of the file have been taken.
    taken: usize,
    follows_return: bool,
    /// Whether line ends and a byte-order mark stay as they are.
    is_verbatim: bool,
}

/// One place, in the text and in the file.
#[derive(Clone, Copy, Debug, Default)]
struct Anchor {
    text: usize,
    saved: usize,
}

type CodeUnit = fn([u8; 2]) -> u16;

impl Decoded {
    pub(crate) fn from_text(text: &str) -> Self {
        let mut decoded = Self::default();
        decoded.push_utf8(text);
        decoded
    }

    pub(crate) fn from_bytes(bytes: &[u8], is_verbatim: bool) -> Self {
        let mut decoded = Self { is_verbatim, ..Self::default() };
        match utf16_byte_order(bytes) {
            Some(unit) => decoded.decode_utf16(bytes, unit),
            None => decoded.decode_utf8(bytes),
        }
        decoded
    }

    pub(crate) fn saved_offset(&self, offset: usize) -> usize {
        let before = &self.anchors[..self.anchors.partition_point(|anchor| anchor.text <= offset)];
        let anchor = before.last().copied().unwrap_or_default();
        anchor.saved + (offset - anchor.text)
    }

    fn decode_utf16(&mut self, bytes: &[u8], unit: CodeUnit) {
        const LONE_SURROGATE: u16 = 0xd800;
        let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(LONE_SURROGATE, unit));
        for decoded in char::decode_utf16(units) {
            match decoded {
                Ok(character) => self.push(character, 2 * character.len_utf16()),
                Err(_) => self.guess(char::REPLACEMENT_CHARACTER, (bytes.len() - self.taken).min(2)),
            }
        }
    }

    /// Decodes byte by byte, so that one stray byte does not garble the arrows of a UTF-8 file.
    fn decode_utf8(&mut self, bytes: &[u8]) {
        /// Windows-1252 from 0x80. From 0xA0 on it equals Unicode.
        const HIGH: [char; 32] = [
            '€', '�', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '�', 'Ž', '�', '�', '‘', '’',
            '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '�', 'ž', 'Ÿ',
        ];
        for chunk in bytes.utf8_chunks() {
            self.push_utf8(chunk.valid());
            for &byte in chunk.invalid() {
                self.guess(HIGH.get(usize::from(byte & 0x7f)).copied().unwrap_or(char::from(byte)), 1);
            }
        }
    }

    /// Appends valid UTF-8. Only its start and what follows each `\r` need a look at each character.
    fn push_utf8(&mut self, mut text: &str) {
        while let Some(first) = text.chars().next() {
            self.push(first, first.len_utf8());
            text = &text[first.len_utf8()..];
            if !self.follows_return && !self.text.is_empty() {
                let (plain, rest) = text.split_at(text.find('\r').unwrap_or(text.len()));
                self.text += plain;
                self.taken += plain.len();
                text = rest;
            }
        }
    }

    fn guess(&mut self, character: char, width: usize) {
        let start = self.text.len();
        self.push(character, width);
        self.guesses.push(Span::new(start, self.text.len()));
    }

    /// Takes a character that fills `width` bytes of the file.
    fn push(&mut self, character: char, width: usize) {
        let length = self.text.len();
        match character {
            // The byte-order mark of UTF-16 belongs to the encoding, and no program would pass it to a
            // parser.
            '\u{feff}' if length == 0 && (!self.is_verbatim || width == 2) => {}
            _ if self.is_verbatim => self.text.push(character),
            '\n' if self.follows_return => {}
            '\r' => self.text.push('\n'),
            _ => self.text.push(character),
        }
        self.follows_return = character == '\r';
        self.taken += width;
        if self.text.len() - length != width {
            self.anchors.push(Anchor { text: self.text.len(), saved: self.taken });
        }
    }
}

/// A file's encoding, for writing edits back in it.
#[cfg(feature = "cli")]
pub(crate) struct Encoding(Option<CodeUnit>);

#[cfg(feature = "cli")]
impl Encoding {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self(utf16_byte_order(bytes))
    }

    pub(crate) fn encode(&self, text: &str) -> Vec<u8> {
        let Some(read) = self.0 else { return text.into() };
        // Swapping two bytes undoes itself.
        text.encode_utf16().flat_map(|unit| read(unit.to_le_bytes()).to_le_bytes()).collect()
    }
}

/// The byte order, if `bytes` are UTF-16. Without a byte-order mark, that shows by the zero half of ASCII
/// characters.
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
