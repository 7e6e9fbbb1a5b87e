//! Splits a rule's operators into a rule for each level.
//!
//! ```text
//! %left +                       E  → E + E₁ | E₁
//! %left *                 ⇒     E₁ → E₁ * E₂ | E₂
//! E → E + E | E * E | a         E₂ → a
//! ```
//!
//! `operators` sorts a rule's alternatives into *forms*, `levels` makes the rules, and `dangling` settles the
//! dangling `else`. `faithfulness` says whether the result means what yacc would.

mod dangling;
mod faithfulness;
mod levels;
mod operators;

use self::dangling::Extension;
use self::operators::{Family, Form};
use crate::base::ids::{IdVec, ProductionId};
use crate::grammar::{Associativity, Grammar, Level, Outcome};
use crate::rewrite::survey::Survey;
use crate::{Diagnostic, Limits};

/// How tightly one side of an operator binds. An operand that stands between two operators goes
/// to the second if its [`Level::pull`] is at least the first one's [`Level::hold`].
type Power = usize;

/// The power of a side that has no operand.
const CLOSED: Power = Power::MAX;

impl Level {
    /// The operator's power on the operand to its left.
    fn pull(self) -> Power {
        2 * self.rank
    }

    /// The operator's power on the operand to its right.
    fn hold(self) -> Power {
        self.pull() + Power::from(self.associativity != Associativity::Right)
    }

    /// The least hold of an operator at the top of its left operand.
    fn least_hold_on_left(self) -> Power {
        self.pull() + 1 + Power::from(self.associativity == Associativity::None)
    }
}

/// How a grammar splits.
pub(crate) struct Split<'g> {
    written: &'g Grammar,
    /// The written grammar, with the greed that the levels need.
    greedy: Grammar,
    families: Vec<Family>,
    /// For each production that is part of a family, the position of that family and the production's form.
    forms: IdVec<ProductionId, Option<(usize, Form)>>,
    extensions: IdVec<ProductionId, Vec<Extension>>,
}

impl<'g> Split<'g> {
    pub(crate) fn of(written: &'g Grammar) -> Self {
        let mut greedy = written.clone();
        let extensions = dangling::settle(&mut greedy);
        let families = operators::families(&greedy);
        operators::settle_loose_operands(&mut greedy, &families);
        let mut forms = written.productions.map(|_| None);
        for (position, family) in families.iter().enumerate() {
            family.forms.iter().for_each(|&form| forms[form.production] = Some((position, form)));
        }
        Self { written, greedy, families, forms, extensions }
    }

    /// The grammar with a rule for each level. Written rules and terminals keep their ids.
    pub(crate) fn grammar(&self, survey: &Survey, limits: &Limits) -> Result<Grammar, Diagnostic> {
        let mut grammar = self.greedy.clone();
        // An operator in the operand of a looser prefix operator could follow it all the same.
        for decision in survey.crossroads.iter().flat_map(|crossroads| &crossroads.decisions) {
            if decision.outcome == Outcome::Refuse
                && !decision.is_overridden
                && self.open_form(decision.ending).is_some()
            {
                grammar.productions[decision.ending].barred.insert(decision.token);
            }
        }
        levels::stratify(grammar, &self.families, &self.extensions, limits)
    }

    /// The family and form of `production`, if it ends with an operand.
    fn open_form(&self, production: ProductionId) -> Option<(usize, Form)> {
        self.forms[production].filter(|(_, form)| form.hold != CLOSED)
    }
}
