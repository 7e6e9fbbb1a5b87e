//! A survey: the shift-reduce and reduce-reduce conflicts of a grammar's LR states, in terms of its
//! productions.

use crate::base::ids::{ProductionId, TokenId};
use crate::grammar::Outcome;

/// The conflicts, settled or not. Only a rewrite that chooses [as yacc does](super::Choosing::AsYacc) fills
/// this in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    pub crossroads: Vec<Crossroads>,
    pub unsettled: Vec<Unsettled>,
    /// Whether the survey has every conflict of the grammar. It does not if a limit was passed.
    pub is_complete: bool,
}

/// An LR item: a production, and how many of its symbols have been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub production: ProductionId,
    pub position: usize,
}

/// An LR state in which several productions are being read at once, or a declaration has decided.
#[derive(Clone, Debug)]
pub(crate) struct Crossroads {
    pub places: Vec<Place>,
    pub decisions: Vec<Decision>,
}

/// A settled shift-reduce conflict: a token could be read where a production could end, and a declaration
/// said which.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decision {
    pub ending: ProductionId,
    pub token: TokenId,
    pub outcome: Outcome,
    /// Whether the token is greedy, and so is read whatever the outcome.
    pub is_overridden: bool,
}

/// A conflict that no declaration settles.
#[derive(Clone, Debug)]
pub(crate) struct Unsettled {
    /// The lookahead, or `None` for whatever follows the rule.
    pub token: Option<TokenId>,
    pub endings: Vec<ProductionId>,
    /// Whether the token could be read too.
    pub can_read: bool,
    /// Whether a production that would read it has read just one symbol, as an operator has its left operand.
    pub follows_operand: bool,
    /// Whether the token after the lookahead makes the choice, so that the conflict is no mistake.
    pub is_held: bool,
}
