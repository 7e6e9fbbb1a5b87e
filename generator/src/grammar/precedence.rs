//! What `%left` and its kin declare.

use super::{Grammar, Occurrence, Symbol};
use crate::base::ids::{ProductionId, TokenId};
use crate::base::sorted::SortedMap;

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
    pub of_tokens: SortedMap<TokenId, Level>,
    /// Those given by `%prec`.
    pub of_productions: SortedMap<ProductionId, Level>,
}

impl Precedence {
    pub fn is_empty(&self) -> bool {
        self.of_tokens.is_empty() && self.of_productions.is_empty()
    }

    pub fn of_symbol(&self, occurrence: &Occurrence) -> Option<Level> {
        match occurrence.symbol {
            Symbol::Token(token) => self.of_tokens.get(&token).copied(),
            Symbol::Rule(_) => None,
        }
    }

    /// Its `%prec`, or else the level of its last terminal that has one.
    pub fn of_production(&self, grammar: &Grammar, id: ProductionId) -> Option<Level> {
        let last = || grammar.productions[id].symbols.iter().rev().find_map(|symbol| self.of_symbol(symbol));
        self.of_productions.get(&id).copied().or_else(last)
    }
}
