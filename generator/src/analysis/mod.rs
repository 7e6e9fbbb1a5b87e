//! The textbook's analyses. They read a grammar, and never change one.
//!
//! ```text
//!                      nullable   FIRST   FOLLOW        predict
//! E  → T E'            no         id      $             id
//! E' → + T E' | ε      yes        +       $             + | $
//! T  → id              no         id      + $           id
//! ```
//!
//! `first`, `follow` and `predict` make up an [`Analysis`]. `follow_last` is a further set that factoring needs.
//! `derivable` says which rules derive anything, and `examples` finds shortest sentences for diagnostics.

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
