//! Passes that read a grammar and make none.

pub mod derivable;
pub mod examples;
mod first;
mod follow;
pub mod follow_last;
mod predict;

pub use first::First;
pub use follow::Follow;
pub use predict::{Clash, PredictTable};

use crate::bnf::Bnf;

/// Nullable, FIRST, FOLLOW and the predict table of one grammar.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub first: First,
    pub follow: Follow,
    pub table: PredictTable,
}

impl Analysis {
    pub fn of(bnf: &Bnf) -> Self {
        let first = First::of(bnf);
        let follow = Follow::of(bnf, &first);
        let table = PredictTable::of(bnf, &first, &follow);
        Self { first, follow, table }
    }
}
