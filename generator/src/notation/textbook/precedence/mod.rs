//! `%left`, `%right` and `%nonassoc`, lowered to rules that give the trees that yacc gives.
//!
//! ```text
//! %left +                       E  → E + E₁ | E₁
//! %left *                 ⇒     E₁ → E₁ * E₂ | E₂
//! E → E + E | E * E | a         E₂ → a
//! ```

mod dangling;
mod levels;
mod operators;

use crate::base::ids::{ProductionId, TokenId};
use crate::base::sorted::SortedMap;
use crate::grammar::{Grammar, Occurrence, Symbol};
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

/// How tightly one side of an operator binds. An operand that stands between two operators goes
/// to the second if its [`Level::pull`] is at least the first one's [`Level::hold`].
type Power = usize;

/// The power of a side that has no operand.
const CLOSED: Power = Power::MAX;

impl Level {
    /// On the operand to its left.
    fn pull(self) -> Power {
        2 * self.rank
    }

    /// On the operand to its right.
    fn hold(self) -> Power {
        self.pull() + Power::from(self.associativity != Associativity::Right)
    }

    /// The least hold of an operator at the top of its left operand.
    fn least_hold_on_left(self) -> Power {
        self.pull() + 1 + Power::from(self.associativity == Associativity::None)
    }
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

    fn of_symbol(&self, occurrence: &Occurrence) -> Option<Level> {
        match occurrence.symbol {
            Symbol::Token(token) => self.of_tokens.get(&token).copied(),
            Symbol::Rule(_) => None,
        }
    }

    /// Its `%prec`, or else the level of its last terminal that has one.
    fn of_production(&self, grammar: &Grammar, id: ProductionId) -> Option<Level> {
        let last = || grammar.productions[id].symbols.iter().rev().find_map(|symbol| self.of_symbol(symbol));
        self.of_productions.get(&id).copied().or_else(last)
    }
}

pub fn apply(
    mut grammar: Grammar,
    precedence: &Precedence,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    if precedence.is_empty() {
        return Some(grammar);
    }
    let extensions = dangling::settle(&mut grammar, precedence);
    let families = operators::families(&grammar, precedence);
    operators::settle_loose_operands(&mut grammar, &families, diagnostics);
    levels::stratify(grammar, &families, &extensions, limits).map_err(|error| diagnostics.push(error)).ok()
}
