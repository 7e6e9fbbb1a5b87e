//! `%left`, `%right` and `%nonassoc`.

use std::collections::BTreeMap;

use crate::grammar::Grammar;
use crate::ids::{ProductionId, TokenId};
use crate::{Diagnostics, Limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// One line of operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// Counted from the loosest.
    pub rank: usize,
    pub associativity: Associativity,
}

#[derive(Clone, Debug, Default)]
pub struct Precedence {
    pub of_tokens: BTreeMap<TokenId, Level>,
    /// Those given by `%prec`.
    pub of_productions: BTreeMap<ProductionId, Level>,
}

pub fn apply(grammar: Grammar, _: &Precedence, _: &Limits, _: &mut Diagnostics) -> Option<Grammar> {
    Some(grammar)
}
