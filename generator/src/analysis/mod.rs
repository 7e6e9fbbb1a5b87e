//! Passes that read a grammar and make none.

pub(crate) mod derivable;
pub(crate) mod examples;
mod first;
mod follow;
pub(crate) mod follow_last;
mod predict;

pub(crate) use first::First;
pub(crate) use follow::Follow;
pub(crate) use predict::{Clash, PredictTable};

use crate::bnf::Bnf;

/// Nullable, FIRST, FOLLOW and the predict table of one grammar.
#[derive(Clone, Debug)]
pub(crate) struct Analysis {
    pub first: First,
    pub follow: Follow,
    pub table: PredictTable,
}

impl Analysis {
    pub(crate) fn of(bnf: &Bnf) -> Self {
        let first = First::of(bnf);
        let follow = Follow::of(bnf, &first);
        let table = PredictTable::of(bnf, &first, &follow);
        Self { first, follow, table }
    }
}
