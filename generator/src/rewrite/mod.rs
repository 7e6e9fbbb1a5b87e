//! Passes that make a grammar out of a grammar, until one token makes every choice.
//!
//! ```text
//! E → E + T | T              T → id | id ( E )                       as written
//! E → E + T ⟨1⟩ | T ⟨2⟩      T → id ⟨3⟩ | id ( E ) ⟨4⟩                `marking`
//! E → T ⟨2⟩ E'               E' → + T ⟨1⟩ E' | ε                     `left_recursion`
//! T → id T'                  T' → ⟨3⟩ | ( E ) ⟨4⟩                    `left_factoring`
//! ```
//!
//! Where a common beginning lies behind other rules, `rounds` factors `through_rules`, and makes `joint/` rules where
//! that would never end. [`rewrite`] lists the passes in order.

mod check;
mod decisive;
mod failure;
mod joint;
mod knowledge;
mod left_factoring;
mod left_recursion;
mod live;
mod marking;
mod rounds;
mod sequences;
pub(crate) mod survey;
mod through_rules;
mod tidying;

pub(crate) use check::{loser_to_greed, no_left_recursion};
pub(crate) use failure::{Budget, Failure, Stuck};
pub(crate) use left_factoring::factor_equal_prefixes;
pub(crate) use left_recursion::{CornerGoal, left_corner};
pub(crate) use live::{Child, LiveGrammar, Part};
pub(crate) use sequences::{Sequence, Sequences};
pub(crate) use tidying::tidy;

use self::survey::Survey;
use crate::Limits;
use crate::analysis::Analysis;
use crate::base::ids::{IdVec, ProductionId};
use crate::bnf::Bnf;
use crate::grammar::Grammar;

#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub kind: StageKind,
    pub bnf: Bnf,
}

#[derive(Clone, Debug)]
pub(crate) enum StageKind {
    /// Useless productions are gone, groups are inlined, and each production ends in its marker.
    Marked,
    LeftRecursionRemoved(Vec<CornerGoal>),
    PrefixesFactored,
}

/// What happens where the next token does not make a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choosing {
    /// Rules are factored until the next token chooses, and are read jointly only where that has no end.
    ByFactoring,
    /// Such rules are read jointly at once, and there precedence decides.
    AsYacc,
}

impl Choosing {
    /// The budget of a rewrite. Choosing as yacc does goes over the whole grammar again whenever it learns
    /// which LR states to keep apart.
    fn allowance(self, limits: &Limits) -> usize {
        limits.rewrite_size.saturating_mul(if self == Self::AsYacc { 4 } else { 1 })
    }
}

/// What a rewrite leaves behind, even if it fails.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    /// The grammar after each of the first three passes.
    pub stages: Vec<Stage>,
    pub survey: Survey,
}

/// A grammar in which one token makes every choice.
#[derive(Clone, Debug)]
pub(crate) struct Rewritten {
    pub bnf: Bnf,
    pub analysis: Analysis,
    /// Each place where factoring gave way to joint rules, in terms of the last stage.
    pub joints: Vec<Stuck>,
    /// The productions whose actions may run after the token that follows them has been read.
    pub runs_late: IdVec<ProductionId, bool>,
}

/// The passes, in order. The comment above each says what holds after it.
pub(crate) fn rewrite(
    grammar: &Grammar,
    live: &LiveGrammar,
    choosing: Choosing,
    limits: &Limits,
    Record { stages, survey }: &mut Record,
) -> Result<Rewritten, Failure> {
    let mut budget = Budget::new(choosing.allowance(limits));
    let mut record = |kind, bnf: &Bnf| stages.push(Stage { kind, bnf: bnf.clone() });

    // Each production ends in a marker, which is all that the later passes know of actions.
    let marked = marking::mark(grammar, live);
    record(StageKind::Marked, &marked);

    // No rule begins with itself, unless the grammar is ambiguous.
    let mut bnf = marked.clone();
    let goals = left_corner(&mut bnf, &mut budget)?;
    record(StageKind::LeftRecursionRemoved(goals), &bnf);

    // No two alternatives begin with the same symbol, so expansions add rather than multiply.
    factor_equal_prefixes(&mut bnf);
    record(StageKind::PrefixesFactored, &bnf);
    if choosing == Choosing::ByFactoring {
        check::no_left_recursion(&bnf)?;
    }

    // No two alternatives begin with the same token. Where that cannot be had, rules are joint.
    let rounds::Settled { mut result, joints, runs_late } =
        rounds::settle(grammar, &marked, &bnf, choosing, budget, survey)?;
    tidy(&mut result);

    // FIRST, FOLLOW and the table, from scratch, show that it is so.
    let analysis = check::deterministic(&mut result)?;
    Ok(Rewritten { bnf: result, analysis, joints, runs_late })
}
