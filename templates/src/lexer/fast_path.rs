//! What the code of a generated lexer is made of.
//!
//! A lexer has two tiers. Its code reads ordinary tokens and never backs up. Whatever that code
//! cannot finish, [`Cursor::read`] reads again from the [`Tables`], which hold the whole automaton.

use super::automaton::{Failures, Tables};
use super::lexeme::{END, Lexeme};
use crate::alloc::boxed::Box;

/// What a lexer makes of the first byte of a token.
#[derive(Clone, Copy, Debug)]
pub struct Branches {
    /// For each byte, a number that picks the code to go on with.
    pub first: &'static [u16; 256],
    /// Whether a space before a token can be passed over by itself.
    pub skips_space: bool,
}

/// Tells punctuation of one byte from that of two, such as `<` from `<=`, without a branch.
#[derive(Clone, Copy, Debug)]
pub struct Pairs {
    /// The column of each second byte. The end of the text has column 0.
    pub second: &'static [u8; 256],
    /// The length of a row.
    pub columns: usize,
    /// A row for each branch. A cell holds twice the token's kind, and one more if the second byte
    /// is part of it. It holds 0 if two bytes do not settle the token.
    pub cells: &'static [u32],
}

impl Pairs {
    /// The kind and the end of the token whose second byte would be at `at`.
    #[inline(always)]
    pub fn token(&self, branch: usize, bytes: &[u8], at: usize) -> Option<(usize, usize)> {
        let column = bytes.get(at).map_or(0, |&byte| self.second[usize::from(byte)].into());
        let cell = self.cells[branch * self.columns + column] as usize;
        (cell != 0).then_some((cell / 2, at + cell % 2))
    }
}

/// A place in a text.
///
/// The next token's first byte is looked up as soon as a token ends, without a branch. That work is
/// then done while the processor recovers from the parser's jump, which it often mispredicts.
#[derive(Clone, Debug)]
pub struct Cursor<'input> {
    /// The whole text.
    pub input: &'input str,
    /// Where the next token or skipped text starts.
    pub start: usize,
    /// What [`Branches::first`] says of the byte there.
    pub branch: usize,
    last_end: usize,
    failures: Option<Box<Failures>>,
}

impl<'input> Cursor<'input> {
    /// The branch that no code reads: at the end, and for as long as failures are remembered.
    const UNKNOWN: usize = u16::MAX as usize;

    /// The start of `input`.
    #[inline(always)]
    pub fn new(input: &'input str) -> Self {
        Self { input, start: 0, branch: Self::UNKNOWN, last_end: 0, failures: None }
    }

    /// Goes on at `at`, after skipped text.
    #[inline(always)]
    pub fn skip_to(&mut self, at: usize, branches: &Branches) {
        let byte = self.input.as_bytes().get(at);
        self.start = at;
        self.branch = byte.map_or(Self::UNKNOWN, |&byte| branches.first[usize::from(byte)].into());
    }

    /// Goes on after a token that ends at `end`.
    #[inline(always)]
    pub fn pass(&mut self, end: usize, branches: &Branches) {
        self.last_end = end;
        match chunk_at(self.input.as_bytes(), end) {
            Some([first, second]) if branches.skips_space => {
                let byte = core::hint::select_unpredictable(first == b' ', second, first);
                self.start = end + usize::from(first == b' ');
                self.branch = branches.first[usize::from(byte)].into();
            }
            _ => self.skip_to(end, branches),
        }
    }

    /// Reads the next token by `tables` alone.
    #[inline(always)]
    pub fn read(&mut self, tables: &Tables<'_>) -> Lexeme {
        if self.start == self.input.len() {
            return Lexeme { kind: END, start: self.last_end, end: self.last_end };
        }
        // Passing values, not `self`, lets the cursor stay in registers.
        let (lexeme, failures) = tables.read(self.input, self.last_end, self.failures.take());
        (self.last_end, self.branch, self.failures) = (lexeme.end, Self::UNKNOWN, failures);
        self.start = if lexeme.kind == END { self.input.len() } else { lexeme.end };
        lexeme
    }

    /// Goes on by the tables after a token that something else has read, up to `end`.
    #[inline(always)]
    pub fn resume_at(&mut self, end: usize, tables: &Tables<'_>) {
        if let Some(failures) = &mut self.failures {
            tables.pass_over(&self.input[self.last_end..end], failures);
        }
        (self.last_end, self.start, self.branch) = (end, end, Self::UNKNOWN);
    }

    /// Hands back from the tables to the code, unless a failure is remembered.
    #[inline(always)]
    pub fn hand_back(&mut self, branches: &Branches) {
        if self.failures.is_none() {
            self.skip_to(self.start, branches);
        }
    }

    /// Reads one token by the tables, and hands back.
    #[inline(always)]
    pub fn detour(&mut self, tables: &Tables<'_>, branches: &Branches) -> Lexeme {
        let lexeme = self.read(tables);
        self.hand_back(branches);
        lexeme
    }
}

const ONES: u64 = u64::MAX / 0xff;
const HIGH_BITS: u64 = ONES * 0x80;

/// Eight bytes. Each test answers in the high bit of each byte, and the other bits mean nothing.
/// All but [`Word::ascii`] ignore a byte's own high bit.
#[derive(Clone, Copy, Debug)]
pub struct Word(pub u64);

impl Word {
    /// The bytes below 128.
    #[inline(always)]
    pub fn ascii(self) -> u64 {
        !self.0
    }

    /// The bytes that equal `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> u64 {
        !(((self.0 & !HIGH_BITS) ^ (ONES * byte as u64)) + !HIGH_BITS)
    }

    /// The bytes below `bound`.
    #[inline(always)]
    pub fn below(self, bound: u8) -> u64 {
        !((self.0 & !HIGH_BITS) + ONES * (0x80 - bound as u64))
    }

    /// The bytes from `low` to `high`, both included.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> u64 {
        !self.below(low) & self.below(high + 1)
    }

    /// The letters from `low` to `high`, which are small, in either case.
    #[inline(always)]
    pub fn letters(self, low: u8, high: u8) -> u64 {
        Self(self.0 | (ONES * 0x20)).within(low, high)
    }

    /// The bytes themselves, with small letters for ASCII capitals.
    #[inline(always)]
    pub fn to_lowercase(self) -> u64 {
        self.0 | ((self.within(b'A', b'Z') & self.ascii() & HIGH_BITS) >> 2)
    }
}

/// The eight bytes at `at`, if there are so many.
#[inline(always)]
pub fn word_at(bytes: &[u8], at: usize) -> Option<u64> {
    chunk_at(bytes, at).map(u64::from_le_bytes)
}

#[inline(always)]
fn chunk_at<const LENGTH: usize>(bytes: &[u8], at: usize) -> Option<[u8; LENGTH]> {
    // This changes no place in a text, but tells the compiler that the sum cannot overflow.
    let at = at & isize::MAX as usize;
    bytes.get(at..at + LENGTH)?.first_chunk().copied()
}

/// Whether `text` stands at `at`.
#[inline(always)]
pub fn has<const LENGTH: usize>(bytes: &[u8], at: usize, text: &[u8; LENGTH]) -> bool {
    bytes.get(at..at + LENGTH) == Some(text.as_slice())
}

/// The place of the first byte from `at` on that fails `test`, or the end.
#[inline(always)]
pub fn skip_while(bytes: &[u8], mut at: usize, test: impl Fn(Word) -> u64) -> usize {
    while let Some(word) = word_at(bytes, at) {
        let stops = !test(Word(word)) & HIGH_BITS;
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while at < bytes.len() && test(Word(bytes[at].into())) & 0x80 != 0 {
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    /// Checks `test` on every byte, in every lane, between the neighbours most likely to carry.
    fn assert_selects(test: impl Fn(Word) -> u64, expected: impl Fn(u8) -> bool) {
        for byte in 0..=u8::MAX {
            for (lane, neighbour) in (0..8).flat_map(|lane| [(lane, 0), (lane, 0xff)]) {
                let mut bytes = [neighbour; 8];
                bytes[lane] = byte;
                let word = Word(u64::from_le_bytes(bytes));
                assert_eq!((test(word) & word.ascii()).to_le_bytes()[lane] >= 0x80, expected(byte));
            }
        }
    }

    #[test]
    fn word_tests_agree_with_byte_tests() {
        for low in [0, 1, b'0', 0x7e, 0x7f] {
            assert_selects(|word| word.is(low), |byte| byte == low);
            assert_selects(|word| word.below(low), |byte| byte < low);
            for high in [low, low.max(b'9'), 0x7f] {
                assert_selects(|word| word.within(low, high), |byte| (low..=high).contains(&byte));
            }
        }
        assert_selects(|word| word.letters(b'a', b'z'), |byte| byte.is_ascii_alphabetic());
    }

    #[test]
    fn a_run_ends_at_its_first_other_byte_or_with_the_text() {
        for length in 0..20 {
            for stop in 0..=length {
                let bytes: Vec<u8> = (0..length).map(|at| if at == stop { b'"' } else { 0xa2 }).collect();
                for from in 0..=stop {
                    assert_eq!(skip_while(&bytes, from, |word| !(word.is(b'"') & word.ascii())), stop);
                }
            }
        }
    }
}
