//! Looks a name up among the keywords.

use super::fast_path::{Word, word_at};

/// Tokens that are first read as a name, and then looked up.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    /// Whether the case of ASCII letters is ignored. If so, the keywords are in small letters.
    pub ignore_case: bool,
    /// Chosen with `displacements` so that no two short keywords share a slot.
    pub multiplier: u64,
    /// The displacement of each bucket. Their number is a power of two.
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
            key = Word(key).to_lowercase();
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
