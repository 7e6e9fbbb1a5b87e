//! Sets of tokens as bit vectors.

use crate::base::ids::{Id, TokenId};

/// A set of tokens. Its methods use index loops and not iterators, because build scripts run unoptimised.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TokenSet {
    /// The bits. The last word is never zero, so equal sets are equal vectors.
    words: Vec<u64>,
}

impl TokenSet {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The bits, from that of the first token up.
    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    pub(crate) fn contains(&self, token: TokenId) -> bool {
        let word = token.index() / 64;
        word < self.words.len() && self.words.as_slice()[word] >> (token.index() % 64) & 1 == 1
    }

    pub(crate) fn insert(&mut self, token: TokenId) {
        let word = token.index() / 64;
        if self.words.len() <= word {
            self.words.resize(word + 1, 0);
        }
        self.words.as_mut_slice()[word] |= 1 << (token.index() % 64);
    }

    /// Adds all of `other`, and says whether the set grew.
    pub(crate) fn add(&mut self, other: &Self) -> bool {
        let theirs = other.words.as_slice();
        if self.words.len() < theirs.len() {
            self.words.resize(theirs.len(), 0);
        }
        let (ours, mut gained, mut at) = (self.words.as_mut_slice(), 0, 0);
        while at < theirs.len() {
            gained |= theirs[at] & !ours[at];
            ours[at] |= theirs[at];
            at += 1;
        }
        gained != 0
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        let (ours, theirs, mut at) = (self.words.as_slice(), other.words.as_slice(), 0);
        while at < ours.len() && at < theirs.len() {
            if ours[at] & theirs[at] != 0 {
                return true;
            }
            at += 1;
        }
        false
    }

    pub(crate) fn is_within(&self, other: &Self) -> bool {
        let (ours, theirs, mut at) = (self.words.as_slice(), other.words.as_slice(), 0);
        while at < ours.len() && at < theirs.len() && ours[at] & !theirs[at] == 0 {
            at += 1;
        }
        at == ours.len()
    }

    /// Whether the two have a token in common that is also in `among`.
    pub(crate) fn overlaps_among(&self, other: &Self, among: &Self) -> bool {
        let mut words = self.words.iter().zip(&other.words).zip(&among.words);
        words.any(|((ours, theirs), among)| ours & theirs & among != 0)
    }

    pub(crate) fn remove(&mut self, token: TokenId) {
        if self.contains(token) {
            *self = self.without(&Self::from_iter([token]));
        }
    }

    /// The tokens that are in more than one of `sets`.
    pub(crate) fn in_several<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        let (mut once, mut twice) = (Self::new(), Self::new());
        for set in sets {
            if once.overlaps(set) {
                twice.add(&once.intersection(set));
            }
            once.add(set);
        }
        twice
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.combined(other, |ours, theirs| ours & theirs)
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        self.combined(other, |ours, theirs| ours & !theirs)
    }

    fn combined(&self, other: &Self, combine: fn(u64, u64) -> u64) -> Self {
        let mut words = self.words.clone();
        let (ours, theirs, mut at) = (words.as_mut_slice(), other.words.as_slice(), 0);
        while at < ours.len() {
            ours[at] = combine(ours[at], if at < theirs.len() { theirs[at] } else { 0 });
            at += 1;
        }
        while words.last() == Some(&0) {
            words.pop();
        }
        Self { words }
    }

    /// The tokens, in the order of their ids.
    pub(crate) fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        let (words, mut next_word, mut bits) = (self.words.as_slice(), 0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                bits = *words.get(next_word)?;
                next_word += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(TokenId::new((next_word - 1) * 64 + bit))
        })
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<Tokens: IntoIterator<Item = TokenId>>(tokens: Tokens) -> Self {
        let mut set = Self::new();
        tokens.into_iter().for_each(|token| set.insert(token));
        set
    }
}
