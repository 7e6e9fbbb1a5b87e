//! Sets of bytes, and the Rust that tests for them.

use crate::lexer::alphabet::{Interval, intervals_of};

/// Some ASCII bytes, and either all the other bytes or none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ByteSet {
    ascii: u128,
    has_others: bool,
}

/// The most tests of a word. With more, eight bytes at a time are no quicker than one.
const MOST_WORD_TESTS: usize = 6;

impl ByteSet {
    /// Adds a byte. Any byte that is not ASCII stands for them all.
    pub(crate) fn insert(&mut self, byte: u8) {
        match 1u128.checked_shl(byte.into()) {
            Some(bit) => self.ascii |= bit,
            None => self.has_others = true,
        }
    }

    pub(crate) fn contains(self, byte: u8) -> bool {
        self.ascii.checked_shr(byte.into()).map_or(self.has_others, |bits| bits & 1 == 1)
    }

    pub(crate) fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub(crate) fn only_byte(self) -> Option<u8> {
        (self.ascii.is_power_of_two() && !self.has_others).then(|| self.ascii.trailing_zeros() as u8)
    }

    /// The set as a Rust pattern, such as `b'0'..=b'9' | b'_'`.
    pub(crate) fn pattern(self) -> String {
        let ranges = ranges(self.ascii).map(|(low, high)| {
            if low == high { literal(low) } else { format!("{}..={}", literal(low), literal(high)) }
        });
        ranges.chain(self.has_others.then(|| "0x80..".into())).collect::<Vec<_>>().join(" | ")
    }

    /// An expression that tests each byte of `word`, if there is a short one.
    pub(crate) fn word_test(self) -> Option<String> {
        let (inside, outside) = (word_tests(self.ascii), word_tests(!self.ascii));
        // A test with two bounds takes two additions.
        let cost = |tests: &[String]| tests.len() + tests.iter().filter(|test| test.contains(", ")).count();
        let lists_inside = cost(&inside) <= cost(&outside);
        let tests = if lists_inside { inside } else { outside };
        let listed = match tests.as_slice() {
            [] => "0".into(),
            [test] => test.clone(),
            _ if tests.len() > MOST_WORD_TESTS => return None,
            _ => format!("({})", tests.join(" | ")),
        };
        let not = if lists_inside { "" } else { "!" };
        let others = if self.has_others { "| !word.ascii()" } else { "& word.ascii()" };
        Some(format!("{not}{listed} {others}"))
    }
}

fn word_tests(mut ascii: u128) -> Vec<String> {
    const CASE: u32 = (b'a' - b'A') as u32;
    const SMALL_LETTERS: u128 = ((1 << 26) - 1) << b'a';
    let call = |name: &str, (low, high)| format!("word.{name}({}, {})", literal(low), literal(high));
    let plain = |ascii| {
        ranges(ascii).map(|(low, high)| match low {
            _ if low == high => format!("word.is({})", literal(low)),
            0 => format!("word.below({})", high + 1),
            _ => call("within", (low, high)),
        })
    };
    let unfolded: Vec<_> = plain(ascii).collect();
    let in_both_cases = ascii & (ascii << CASE) & SMALL_LETTERS;
    ascii &= !(in_both_cases | (in_both_cases >> CASE));
    let folded: Vec<_> =
        ranges(in_both_cases).map(|range| call("letters", range)).chain(plain(ascii)).collect();
    if folded.len() < unfolded.len() { folded } else { unfolded }
}

fn ranges(ascii: u128) -> impl Iterator<Item = (u8, u8)> {
    let intervals = intervals_of((0..128).filter(|byte| ascii >> byte & 1 == 1).collect());
    intervals.into_iter().map(|Interval { start, end }| (start as u8, (end - 1) as u8))
}

fn literal(byte: u8) -> String {
    if byte == b'"' { "b'\"'".into() } else { format!("b'{}'", byte.escape_ascii()) }
}
