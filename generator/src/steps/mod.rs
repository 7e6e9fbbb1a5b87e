//! Fuses the predict table into steps.
//!
//! A state is a sequence of symbols that are still to be read. Its step on a token is the whole
//! chain of predictions up to reading that token, and the actions directly after it:
//!
//! ```text
//! E → T E'    E' → + T ⟨add⟩ E' | ε    T → F T'    T' → * F ⟨multiply⟩ T' | ε
//!
//! state  T' ⟨add⟩ E'    on +    run ⟨add⟩, read, go to  T ⟨add⟩ E'
//! ```
//!
//! A run of tails is one state, so the cost of a token does not grow with precedence levels.
//!
//! `prediction` runs the predict table, `fusing` makes the steps of it, and `cutting` says how long a state may be.
//! `packing` and `interleaving` turn the steps into arrays of numbers.

mod cutting;
mod fusing;
pub(crate) mod interleaving;
pub(crate) mod packing;
mod prediction;

use unleft_templates::engine::step_table::Move;

pub(crate) use self::cutting::Fusion;
use self::prediction::Predictor;
use crate::analysis::Analysis;
use crate::base::TokenSet;
use crate::base::ids::{ExitId, IdVec, ProductionId, ids};
use crate::bnf::{Bnf, BnfRule, Item, Marker};
use crate::rewrite::{Budget, Failure};

ids! {
    pub(crate) StateId;
}

/// What the steps need to know of the code that markers and tokens stand for.
pub(crate) trait Effects {
    /// What stands for `item` in an opcode, or `None` if it does nothing. Items that run the same code have the
    /// same stand-in, so that their steps can share an opcode.
    fn effect(&self, item: Item) -> Option<Item>;

    /// Whether a marker may run before the next token is known.
    fn can_run_early(&self, marker: Marker) -> bool;

    /// The tokens before which a production's action may run, if running it before a wrong token
    /// would change the outcome.
    fn guard(&self, production: ProductionId) -> Option<&TokenSet>;

    /// The number of kinds of token.
    fn token_count(&self) -> usize;

    /// Whether the grammar has `!`.
    fn recovers(&self) -> bool;

    /// Whether each opcode costs an arm of generated code, and not a few numbers.
    fn compiles_opcodes(&self) -> bool {
        true
    }

    /// Whether a rule's alternatives stand between `Enter` and `Leave`, so that it can be given up.
    fn brackets(&self, _rule: &BnfRule) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Instruction {
    /// Run a marker, or take the value of a token.
    Do(Item),
    /// Note that `!` could be read here, from this state.
    Checkpoint(StateId),
}

/// An arm of the parser's `match`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Opcode {
    pub instructions: Vec<Instruction>,
    pub then: Move,
}

/// What a rule returns to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Frame {
    State(StateId),
    /// A position in [`StepTable::call_sites`].
    CallSite(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Step {
    /// A position in [`StepTable::opcodes`].
    pub opcode: usize,
    pub next: Option<StateId>,
    pub exit: Option<ExitId>,
    /// The frames to push, in order.
    pub pushes: Vec<Frame>,
}

/// Where a call of a joint rule goes on after one of its exits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Resumption {
    pub exit: ExitId,
    pub state: StateId,
    /// Whether that state is another call from the same site.
    pub frame_stays: bool,
}

/// What is left of a state if error recovery gives up a written rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WaysOut {
    /// The rest of the state after the rule that it begins with.
    pub past_missing: Option<StateId>,
    /// The rest of the state after the innermost unfinished rule, if that ends within the state.
    pub past_unfinished: Option<StateId>,
}

#[derive(Clone, Debug)]
pub(crate) struct StepTable {
    /// Each state's steps, with the tokens that they are for. State 0 awaits the end of the input.
    /// With `!`, a column past the last token finishes the productions that `!` can follow.
    pub rows: IdVec<StateId, Vec<(TokenSet, Step)>>,
    pub ways_out: IdVec<StateId, WaysOut>,
    /// The opcodes. The first is that of failure.
    pub opcodes: Vec<Opcode>,
    pub call_sites: Vec<Vec<Resumption>>,
    /// The first state of each start rule.
    pub starts: Vec<StateId>,
}

/// Up to this many opcodes, each has its actions inlined and passes their values in locals. More
/// would cost rustc more than they save the parser.
pub(crate) const MOST_FUSED_OPCODES: usize = 250;

/// [`Fusion::CALLING`] gets this many times the usual budget. Its table is about as large as the rewritten grammar,
/// but each symbol costs several units of work. So any grammar that the rewrite could afford gets a parser.
const LAST_RESORT: usize = 8;

/// Fuses as much as a table of moderate size allows.
pub(crate) fn fuse(
    bnf: &Bnf,
    analysis: &Analysis,
    effects: &impl Effects,
    budget: Budget,
) -> Result<StepTable, Failure> {
    let predictor = Predictor::new(bnf, analysis, effects);
    let table = |fusion, size| fusing::table(&predictor, fusion, Budget::new(size));
    let bounded = Fusion::BOUNDED.into_iter().find_map(|fusion| table(fusion, budget.left() / 8).ok());
    bounded.map_or_else(|| table(Fusion::LEAST, budget.left()), Ok).or_else(|too_large| {
        // A checkpoint for `!` is placed by the whole chain of predictions, which a call cuts short.
        if effects.recovers() {
            Err(too_large)
        } else {
            table(Fusion::CALLING, budget.left().saturating_mul(LAST_RESORT))
        }
    })
}

/// The table at one fusion, so that tests can try each. Fails if it outgrows that or the budget.
#[cfg(test)]
pub(crate) fn fuse_to(
    bnf: &Bnf,
    analysis: &Analysis,
    effects: &impl Effects,
    fusion: Fusion,
    budget: Budget,
) -> Result<StepTable, Failure> {
    fusing::table(&Predictor::new(bnf, analysis, effects), fusion, budget)
}
