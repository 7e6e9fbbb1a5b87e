//! What [`crate::Limits::lexer_states`] allows.

use super::PatternId;
use crate::base::ids::Id;

/// The limit was passed, most likely because of this pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exhausted(pub PatternId);

/// The states and the work that are left. Few states can still take long to find, so work is bounded too.
#[derive(Debug)]
pub(crate) struct Budget {
    most_states: usize,
    steps_left: usize,
    culprit: PatternId,
}

impl Budget {
    /// A step is about a tenth of a microsecond in an unoptimised build.
    const STEPS_PER_STATE: usize = 1000;
    /// The least work that is allowed, so that a low limit on states does not forbid `\w`.
    const FEWEST_STEPS: usize = 1_000_000;

    pub(crate) fn new(most_states: usize) -> Self {
        let steps_left = most_states.saturating_mul(Self::STEPS_PER_STATE).max(Self::FEWEST_STEPS);
        Self { most_states, steps_left, culprit: PatternId::new(0) }
    }

    /// Names the pattern that the work from now on is for.
    pub(crate) fn blame(&mut self, pattern: PatternId) {
        self.culprit = pattern;
    }

    pub(crate) fn culprit(&self) -> PatternId {
        self.culprit
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.require(steps <= self.steps_left)?;
        self.steps_left -= steps;
        Ok(())
    }

    pub(crate) fn allow_states(&self, count: usize) -> Result<(), Exhausted> {
        self.require(count <= self.most_states)
    }

    pub(crate) fn require(&self, fits: bool) -> Result<(), Exhausted> {
        if fits { Ok(()) } else { Err(Exhausted(self.culprit)) }
    }
}
