//! A lexer's patterns once they have been read, before it has any automaton.

use super::PatternId;
use super::alphabet::CharacterSets;
use super::determinize::Parts;
use super::dfa::Outcome;
use super::form::Form;
use crate::base::ids::IdVec;
use crate::grammar::Pattern;

pub(crate) struct Draft<'a> {
    pub patterns: &'a IdVec<PatternId, Pattern>,
    pub forms: &'a IdVec<PatternId, Option<Form>>,
    pub sets: &'a CharacterSets,
    pub parts: Parts,
    /// Whether contextual tokens are tried before the ordinary one is read.
    pub asks_first: bool,
    /// What becomes of a leading byte-order mark that no pattern matches.
    pub byte_order_mark: Outcome,
}
