//! The ways in which a near miss differs from a sentence.

use fastrand::Rng;

use crate::base::ids::TokenId;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Slip {
    Drop,
    Add,
    /// A token gives way to another.
    Replace,
    /// A token changes places with its neighbour.
    Swap,
}

impl Slip {
    pub(crate) const ALL: [Self; 4] = [Self::Drop, Self::Add, Self::Replace, Self::Swap];

    /// `None` if the sentence is too short for it, or there are no `others` to choose from.
    pub(crate) fn made_in(
        self,
        sentence: &[TokenId],
        others: &[TokenId],
        random: &mut Rng,
    ) -> Option<Vec<TokenId>> {
        let (mut tokens, length) = (sentence.to_vec(), sentence.len());
        match self {
            Self::Drop => _ = tokens.remove(random.choice(0..length)?),
            Self::Add => tokens.insert(random.usize(..=length), *random.choice(others)?),
            Self::Replace => tokens[random.choice(0..length)?] = *random.choice(others)?,
            Self::Swap => {
                let second = random.choice(1..length)?;
                tokens.swap(second - 1, second);
            }
        }
        Some(tokens)
    }
}
