//! The fixed parts of a generated lexer.
//!
//! A lexer has two tiers. Its generated code reads ordinary tokens with [`skip_while`] and
//! [`Keywords`], and never backs up. Whatever that code cannot finish, [`Cursor::read`] reads again
//! from the [`Tables`], which hold the whole automaton.

use super::alloc::boxed::Box;
use super::alloc::vec::Vec;
use super::lexeme::{END, INVALID, Lexeme};

/// A deterministic automaton over classes of characters.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    /// The class of each ASCII character.
    pub ascii_classes: &'t [u8; 128],
    /// The first code point of each run of other characters that share a class, from 128 up.
    pub run_starts: &'t [u32],
    /// The class of each of those runs.
    pub run_classes: &'t [u16],
    /// What each state accepts, where its row starts in `rows`, and where its `exceptions` end.
    pub states: &'t [[u32; 3]],
    /// A target for each class. States that are nearly alike share a row.
    pub rows: &'t [u32],
    /// A class and its target, wherever a state differs from its row.
    pub exceptions: &'t [[u32; 2]],
    /// A match that fails after more characters than this is remembered, and never tried again.
    pub patience: usize,
}

impl Tables<'_> {
    /// The state that leads nowhere.
    pub const DEAD: u32 = 0;
    /// The state in which each token begins.
    pub const START: u32 = 1;
    /// What a state accepts if no pattern ends there.
    pub const NOTHING: u32 = INVALID as u32;
    /// What a state accepts if the text is to be skipped.
    pub const SKIP: u32 = END as u32;

    fn class(&self, character: char) -> u32 {
        match self.ascii_classes.get(character as usize) {
            Some(&class) => class.into(),
            None => {
                let run = self.run_starts.partition_point(|&start| start <= character as u32);
                self.run_classes[run - 1].into()
            }
        }
    }

    fn step(&self, state: u32, class: u32) -> u32 {
        let [_, row, end] = self.states[state as usize];
        let start = self.states[state as usize - 1][2];
        let exception = self.exceptions[start as usize..end as usize].iter().find(|pair| pair[0] == class);
        exception.map_or_else(|| self.rows[(row + class) as usize], |pair| pair[1])
    }

    /// Moves each of `states` on by one character, and drops those that die or meet another.
    fn step_all(&self, states: &mut Vec<u32>, class: u32) {
        let mut kept = 0;
        for index in 0..states.len() {
            let next = self.step(states[index], class);
            if next != Self::DEAD && !states[..kept].contains(&next) {
                states[kept] = next;
                kept += 1;
            }
        }
        states.truncate(kept);
    }

    /// What the longest match at the front of `text` accepts, and its length: one character if
    /// there is no match. Moves `failures` to its end.
    fn longest_match(&self, text: &str, failures: &mut Failures) -> (u32, usize) {
        let Failures { doomed, ahead, .. } = failures;
        ahead.clone_from(doomed);
        let (mut accepted, mut length, mut last_state) = (Self::NOTHING, 0, Self::DEAD);
        let (mut state, mut overshoot) = (Self::START, 0);
        for (offset, character) in text.char_indices() {
            let class = self.class(character);
            state = self.step(state, class);
            let accepts = self.states[state as usize][0];
            overshoot += 1;
            if accepts != Self::NOTHING || offset == 0 {
                (accepted, length, last_state, overshoot) =
                    (accepts, offset + character.len_utf8(), state, 0);
            }
            if state == Self::DEAD {
                break;
            }
            if !ahead.is_empty() {
                self.step_all(ahead, class);
                if ahead.contains(&state) {
                    break;
                }
            }
        }
        if !doomed.is_empty() {
            for character in text.char_indices().take_while(|&(offset, _)| offset < length) {
                self.step_all(doomed, self.class(character.1));
            }
        }
        if overshoot > self.patience {
            doomed.push(last_state);
        }
        (accepted, length)
    }

    #[cold]
    #[inline(never)]
    fn read(&self, input: &str, at: usize, kept: Option<Box<Failures>>) -> (Lexeme, Option<Box<Failures>>) {
        let mut kept = kept;
        let mut fresh = Failures { at, doomed: Vec::new(), ahead: Vec::new() };
        let failures = kept.as_deref_mut().unwrap_or(&mut fresh);
        let last_end = failures.at;
        while let Some(rest) = input.get(failures.at..).filter(|rest| !rest.is_empty()) {
            let start = failures.at;
            let (accepted, length) = self.longest_match(rest, failures);
            failures.at += length;
            if accepted != Self::SKIP {
                let lexeme = Lexeme { kind: accepted as usize, start, end: failures.at };
                let matters = !failures.doomed.is_empty();
                return (lexeme, matters.then(|| kept.unwrap_or_else(|| Box::new(fresh))));
            }
        }
        (Lexeme { kind: END, start: last_end, end: last_end }, None)
    }
}

/// Long matches that failed, such as a comment that is never closed.
///
/// They are run beside each new match, which stops as soon as it is in the same state as one of
/// them. So no state reads far from one place twice: time stays linear, in constant memory.
#[derive(Clone, Debug)]
struct Failures {
    at: usize,
    /// The states that accept nothing more, if they read on from `at`.
    doomed: Vec<u32>,
    /// The same, for the place that the current match has reached.
    ahead: Vec<u32>,
}

/// A place in a text.
#[derive(Clone, Debug)]
pub struct Cursor<'input> {
    /// The whole text.
    pub input: &'input str,
    /// Where the last token ended. While failures are remembered this is past the end of any
    /// text, so the bounds check that generated code makes anyway sends it to [`Cursor::read`].
    pub at: usize,
    failures: Option<Box<Failures>>,
}

impl<'input> Cursor<'input> {
    /// The start of `input`.
    #[inline(always)]
    pub fn new(input: &'input str) -> Self {
        Self { input, at: 0, failures: None }
    }

    /// Moves past a token that generated code has found.
    #[inline(always)]
    pub fn accept(&mut self, kind: usize, start: usize, end: usize) -> Lexeme {
        self.at = end;
        Lexeme { kind, start, end }
    }

    /// Reads the next token by `tables` alone.
    #[inline(always)]
    pub fn read(&mut self, tables: &Tables<'_>) -> Lexeme {
        // Passing values, not `self`, lets the cursor stay in registers.
        let (lexeme, failures) = tables.read(self.input, self.at, self.failures.take());
        self.at = if failures.is_some() { usize::MAX } else { lexeme.end };
        self.failures = failures;
        lexeme
    }
}

const ONES: u64 = u64::MAX / 0xff;
const HIGH_BITS: u64 = ONES * 0x80;

/// Eight bytes. Each test answers in the high bit of each byte, and the other bits mean nothing.
/// All but [`Word::ascii`] ignore a byte's own high bit.
#[derive(Clone, Copy, Debug)]
pub struct Word(u64);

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

    /// The bytes from `low` to `high`, both included.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> u64 {
        let bytes = self.0 & !HIGH_BITS;
        (bytes + ONES * (0x80 - low as u64)) & !(bytes + ONES * (0x7f - high as u64))
    }

    /// The letters from `low` to `high`, which are small, in either case.
    #[inline(always)]
    pub fn letters(self, low: u8, high: u8) -> u64 {
        Self(self.0 | (ONES * 0x20)).within(low, high)
    }
}

#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(at..at + 8)?.first_chunk()?))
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

/// Tokens that are first read as a name, and then looked up.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    /// Whether the case of ASCII letters is ignored. If so, the keywords are in small letters.
    pub ignore_case: bool,
    /// Chosen with `displacements` so that no two short keywords share a slot.
    pub multiplier: u64,
    /// A power of two of them.
    pub displacements: &'t [u16],
    /// The [`Keywords::key`] and kind of each keyword of up to eight bytes, in a power of two of
    /// slots. A free slot holds the key of no bytes.
    pub short: &'t [(u64, u32)],
    /// The other keywords with their kinds, by length and then by text.
    pub long: &'t [(&'t str, u32)],
}

impl Keywords<'_> {
    /// Up to eight bytes as a number, filled up with 0xFF, which no text holds.
    #[inline]
    pub fn key(text: &[u8]) -> u64 {
        text.iter().rev().fold(u64::MAX, |key, &byte| (key << 8) | u64::from(byte))
    }

    /// The two numbers that choose a key's displacement and, with that, its slot.
    #[inline(always)]
    pub fn hash(key: u64, multiplier: u64) -> (usize, usize) {
        let product = u128::from(key) * u128::from(multiplier);
        let mixed = product as u64 ^ (product >> 64) as u64;
        ((mixed >> 16) as usize, (mixed >> 40) as usize)
    }

    /// The kind of the keyword `bytes[start..end]`, which is not empty, or else `otherwise`.
    #[inline(always)]
    pub fn kind(&self, bytes: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        let length = end - start;
        if length > 8 && self.long.last().is_some_and(|(longest, _)| length <= longest.len()) {
            return self.long_kind(&bytes[start..end]).unwrap_or(otherwise);
        }
        let mut key = match word_at(bytes, start) {
            Some(word) => word | ((u64::MAX << 8) << ((length - 1) % 8 * 8)),
            None => Self::key(&bytes[start..end]),
        };
        if self.ignore_case {
            key |= (Word(key).within(b'A', b'Z') & Word(key).ascii() & HIGH_BITS) >> 2;
        }
        let (bucket, slot) = Self::hash(key, self.multiplier);
        let displacement = usize::from(self.displacements[bucket % self.displacements.len()]);
        let (found, kind) = self.short[(slot ^ displacement) % self.short.len()];
        if (found == key) & (length <= 8) { kind as usize } else { otherwise }
    }

    #[inline(never)]
    fn long_kind(&self, text: &[u8]) -> Option<usize> {
        let folded = text.iter().map(|&byte| if self.ignore_case { byte.to_ascii_lowercase() } else { byte });
        let found = self.long.binary_search_by(|(keyword, _)| {
            keyword.len().cmp(&text.len()).then_with(|| keyword.bytes().cmp(folded.clone()))
        });
        Some(self.long[found.ok()?].1 as usize)
    }
}

#[cfg(test)]
mod tests {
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
