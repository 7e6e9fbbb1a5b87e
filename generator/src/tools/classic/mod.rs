//! The transformations that textbooks teach, for `unleft transform`.
//!
//! Each keeps the language of any grammar, though the result need not be LL(1). A [`Recipe`] picks among them, and
//! they run on a `workbench`, which records each step for `--steps`:
//!
//! ```text
//! A → A a | b      `paull`: A → b A'    A' → a A' | ε      `epsilon`: A → b A' | b    A' → a A' | a
//! ```

mod cycles;
mod epsilon;
pub(crate) mod left_corner;
pub(crate) mod left_factoring;
mod paull;
mod workbench;

pub(crate) use workbench::{Change, Step};

use crate::analysis::derivable::{left_corners, nullable};
use crate::base::graph::Components;
use crate::base::ids::RuleId;
use crate::bnf::Bnf;
use crate::tools::recursion::{Recursion, classify};

use workbench::Workbench;

/// How to remove left recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Method {
    /// Paull's algorithm: substitute earlier rules, then remove immediate recursion
    Paull,
    /// The left-corner transform, which never grows exponentially
    LeftCorner,
    /// Only remove immediate recursion
    Immediate,
    /// Leave left recursion alone
    None,
}

pub(crate) struct Recipe {
    pub method: Method,
    /// The order of the rules, for the literal form of Paull's algorithm. The rules that it leaves out come
    /// last.
    pub order: Option<Vec<RuleId>>,
    pub factor: bool,
    pub no_epsilon: bool,
    /// The most symbols that may be written.
    pub budget: usize,
}

pub(crate) struct Transformed {
    /// The result. A rule that is gone has no alternatives.
    pub bnf: Bnf,
    pub steps: Vec<Step>,
}

/// Why a transformation stopped, and at which rule of the grammar as written.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    NoSentence(RuleId),
    TooLarge(RuleId),
    /// A label would have to fire an unknown number of times before any token is read.
    LabelInRecursion(RuleId),
}

pub(crate) fn transform(bnf: Bnf, recipe: &Recipe) -> Result<Transformed, Obstacle> {
    let mut bench = Workbench::new(bnf, recipe.budget);
    bench.drop_unproductive()?;
    match recipe.method {
        Method::Paull => {
            expose_recursion(&mut bench)?;
            paull::remove_all(&mut bench, recipe.order.as_deref())?;
        }
        Method::LeftCorner => {
            expose_recursion(&mut bench)?;
            left_corner::remove_all(&mut bench)?;
        }
        Method::Immediate => {
            bench.bnf.rules.ids().try_for_each(|rule| paull::remove_immediate(&mut bench, rule))?
        }
        Method::None => {}
    }
    if recipe.factor {
        left_factoring::factor_all(&mut bench);
    }
    // ε-productions are removed last, because each of the other steps makes them.
    if recipe.no_epsilon {
        epsilon::remove(&mut bench)?;
        cycles::remove(&mut bench)?;
    }
    Ok(Transformed { bnf: bench.bnf, steps: bench.steps })
}

/// The cycles of left recursion.
pub(crate) fn left_cycles(bnf: &Bnf) -> Components {
    Components::of(&left_corners(bnf, &nullable(bnf)))
}

/// Makes all left recursion plain. Both general methods see only the first symbol of an alternative, and need
/// each round of a recursion to read something. Most grammars are fit for that as they are, ε-productions and
/// all.
fn expose_recursion(bench: &mut Workbench) -> Result<(), Obstacle> {
    let unfit = |bnf: &Bnf| {
        let kinds = classify(bnf);
        let is_unfit = |kind: &Recursion| matches!(kind, Recursion::HiddenLeft | Recursion::Cyclic);
        bnf.rules.ids().find(|&rule| kinds[rule].iter().any(is_unfit))
    };
    if unfit(&bench.bnf).is_some() {
        cycles::remove(bench)?;
    }
    if unfit(&bench.bnf).is_some() {
        epsilon::remove(bench)?;
        cycles::remove(bench)?;
    }
    unfit(&bench.bnf).map_or(Ok(()), |rule| Err(Obstacle::LabelInRecursion(bench.bnf.rules[rule].origin)))
}
