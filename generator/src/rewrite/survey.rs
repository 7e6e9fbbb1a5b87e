//! What the rewrite met where the parser has a choice, in terms of the productions.

use crate::base::ids::{ProductionId, TokenId};
use crate::grammar::Outcome;

/// Only [`super::Choosing::AsYacc`] fills it in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    pub crossroads: Vec<Crossroads>,
    pub unsettled: Vec<Unsettled>,
    /// Whether it has every choice of the grammar, which it lacks if a limit was passed.
    pub is_complete: bool,
}

/// A production with so many of its symbols read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub production: ProductionId,
    pub position: usize,
}

/// Productions that are being read at once.
#[derive(Clone, Debug)]
pub(crate) struct Crossroads {
    pub places: Vec<Place>,
    pub decisions: Vec<Decision>,
}

/// A token could be read where a production could end, and a declaration said which.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decision {
    pub ending: ProductionId,
    pub token: TokenId,
    pub outcome: Outcome,
    /// The token is greedy, and is read whatever the outcome.
    pub is_overridden: bool,
}

/// A choice that no declaration settles.
#[derive(Clone, Debug)]
pub(crate) struct Unsettled {
    /// `None` for whatever follows the rule.
    pub token: Option<TokenId>,
    pub endings: Vec<ProductionId>,
    /// Whether the token could be read too.
    pub can_read: bool,
    /// Whether a production that would read it has read just one symbol, as an operator has its left operand.
    pub follows_operand: bool,
    /// Whether the token after it makes the choice, so that it is no mistake.
    pub is_held: bool,
}
