//! The part of an automaton that can read bytes, without decoding characters.

use super::byte_set::ByteSet;
use crate::base::ids::{Id, IdVec};
use crate::lexer::alphabet::Alphabet;
use crate::lexer::dfa::{Outcome, State, StateId};
use crate::lexer::keywords::Split;

/// The most states that become code. The rest, which are the furthest from the start, are left to the tables.
const MOST_STATES: usize = 2000;

/// Where a byte leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    State(StateId),
    /// The token is read again, by the tables.
    Tables,
}

#[derive(Debug)]
pub(crate) struct ByteState {
    pub outcome: Option<Outcome>,
    pub may_be_keyword: bool,
    /// The bytes that lead back to this state.
    pub repeats: ByteSet,
    /// Where other bytes lead. At a byte that is not listed, the token ends if the state has an outcome, and
    /// otherwise goes to the tables.
    pub exits: Vec<(ByteSet, Target)>,
}

impl ByteState {
    /// Whether nothing more can be read.
    pub(crate) fn is_last(&self) -> bool {
        self.repeats.is_empty() && self.exits.is_empty()
    }

    /// The kind of the token that ends here, unless it has to be looked up.
    pub(crate) fn plain_kind(&self) -> Option<usize> {
        match self.outcome {
            Some(Outcome::Token(token)) if !self.may_be_keyword => Some(token.index()),
            _ => None,
        }
    }

    pub(crate) fn next_states(&self) -> impl Iterator<Item = StateId> {
        self.exits.iter().filter_map(|&(_, target)| match target {
            Target::State(next) => Some(next),
            Target::Tables => None,
        })
    }
}

pub(crate) struct ByteStates {
    pub states: IdVec<StateId, ByteState>,
    /// Whether a space before a token can be passed over by itself.
    pub skips_space: bool,
}

impl ByteStates {
    pub(crate) fn new(split: &Split, alphabet: &Alphabet) -> Self {
        let dfa = &split.dfa;
        let mut other_classes = Vec::from_iter(alphabet.run_classes.iter().map(|&class| u32::from(class)));
        other_classes.sort();
        other_classes.dedup();
        let coded = |id: StateId| if id.index() < MOST_STATES { Target::State(id) } else { Target::Tables };
        // Where all the characters beyond ASCII lead, if that is one place.
        let common_target = |id: StateId| {
            let mut targets = other_classes.iter().map(|&class| dfa[id].target(class));
            let first = targets.next()?;
            (!split.unsure[id] && targets.all(|target| target == first)).then_some(first)
        };
        let mut skips_space = false;
        let mut states = IdVec::new();
        for (id, state) in dfa.entries().take(MOST_STATES) {
            let is_blank = is_blank(id, state, &dfa[StateId::START]);
            let others = match common_target(id) {
                Some(None) => None,
                // The next state loops on every byte beyond ASCII, so it reads the rest of the character.
                Some(Some(next)) if common_target(next) == Some(Some(next)) => Some(coded(next)),
                _ => (!is_blank).then_some(Target::Tables),
            };
            let ascii = (0..128).map(|byte| (byte, state.target(alphabet.class_of_ascii(byte)).map(coded)));
            let mut result = ByteState {
                outcome: state.outcome,
                may_be_keyword: split.ends[id],
                repeats: ByteSet::default(),
                exits: Vec::new(),
            };
            for (byte, target) in ascii.chain([(128, others)]) {
                match target {
                    None => {}
                    Some(Target::Tables) if state.outcome.is_none() => {}
                    Some(Target::State(next)) if next == id => result.repeats.insert(byte),
                    Some(target) => {
                        let known = result.exits.iter().position(|exit| exit.1 == target);
                        let exit = known.unwrap_or_else(|| {
                            result.exits.push((ByteSet::default(), target));
                            result.exits.len() - 1
                        });
                        result.exits[exit].0.insert(byte);
                    }
                }
            }
            skips_space |= is_blank && result.repeats.contains(b' ');
            states.push(result);
        }
        Self { states, skips_space }
    }
}

/// Whether the state skips a run that can be cut anywhere, as its rest would be skipped alike.
fn is_blank(id: StateId, state: &State, start: &State) -> bool {
    state.outcome == Some(Outcome::Skip)
        && state.edges.iter().all(|edge| edge.target == id && start.edges.contains(edge))
}
