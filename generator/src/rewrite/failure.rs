//! How a rewrite can fail, and the budget that makes sure it ends.

use crate::base::ids::{ProductionId, RuleId, TokenId};
use crate::bnf::Item;

#[derive(Clone, Debug)]
pub(crate) enum Failure {
    Conflict(Conflict),
    /// The budget ran out while this rule of the grammar was being rewritten.
    TooLarge(RuleId),
}

/// A choice that the next token does not make.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conflict {
    /// The productions to choose among.
    pub productions: Vec<ProductionId>,
    /// An input that leads to the choice, if a short one does.
    pub input: Option<Vec<TokenId>>,
    /// The token that comes next, if one is to blame.
    pub token: Option<TokenId>,
}

/// Sequences that factoring could not tell apart.
#[derive(Clone, Debug)]
pub(crate) struct Stuck {
    /// The rule in which they arose.
    pub rule: RuleId,
    /// What has been read of that rule.
    pub read: Vec<Item>,
    pub sequences: Vec<Vec<Item>>,
}

/// What is left of [`crate::Limits::rewrite_size`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    left: usize,
}

impl Budget {
    pub(crate) fn new(size: usize) -> Self {
        Self { left: size }
    }

    pub(crate) fn left(self) -> usize {
        self.left
    }

    /// Pays for work on the grammar's rule `origin`.
    pub(crate) fn spend(&mut self, work: usize, origin: RuleId) -> Result<(), Failure> {
        self.left = self.left.checked_sub(work).ok_or(Failure::TooLarge(origin))?;
        Ok(())
    }
}
