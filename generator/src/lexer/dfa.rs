//! A deterministic automaton over classes of characters.

use super::alphabet::Interval;
use crate::base::ids::{IdVec, TokenId, ids};

ids! {
    /// A state of a deterministic automaton.
    pub(crate) StateId;
}

impl StateId {
    /// The start state. It accepts nothing, so no token is empty, and no edge leads back to it.
    pub(crate) const START: Self = Self(0);
}

/// What becomes of the text that a pattern matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    Token(TokenId),
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub classes: Interval,
    pub target: StateId,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    pub outcome: Option<Outcome>,
    /// The edges, in the order of their classes, and as few as can be.
    pub edges: Vec<Edge>,
}

impl State {
    /// Adds an edge for classes above all those so far.
    pub(crate) fn add_edge(&mut self, classes: Interval, target: StateId) {
        match self.edges.last_mut() {
            Some(last) if last.target == target && last.classes.end == classes.start => {
                last.classes.end = classes.end;
            }
            _ => self.edges.push(Edge { classes, target }),
        }
    }

    pub(crate) fn target(&self, class: u32) -> Option<StateId> {
        let edge = self.edges.get(self.edges.partition_point(|edge| edge.classes.end <= class))?;
        (edge.classes.start <= class).then_some(edge.target)
    }
}

/// An automaton, with its states in breadth-first order.
pub(crate) type Dfa = IdVec<StateId, State>;
