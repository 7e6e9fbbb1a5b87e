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

use crate::grammar::{Associativity, Grammar, Level};
use crate::{Diagnostics, Limits};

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

/// The grammar with a rule for each level, and no declarations left. Written rules and terminals
/// keep their ids.
pub fn split(written: &Grammar, limits: &Limits, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let mut grammar = written.clone();
    let precedence = &std::mem::take(&mut grammar.precedence);
    if precedence.is_empty() {
        return Some(grammar);
    }
    let extensions = dangling::settle(&mut grammar, precedence);
    let families = operators::families(&grammar, precedence);
    operators::settle_loose_operands(&mut grammar, &families, diagnostics);
    levels::stratify(grammar, &families, &extensions, limits).map_err(|error| diagnostics.push(error)).ok()
}
