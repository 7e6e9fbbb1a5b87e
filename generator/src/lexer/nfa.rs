//! Thompson's construction.

use super::PatternId;
use super::alphabet::{CharacterSets, SetId};
use super::budget::{Budget, Exhausted};
use super::form::{Form, Tail};
use super::regex::Regex;
use crate::base::ids::{IdVec, ids};

ids! {
    /// A state of the nondeterministic automaton.
    pub(crate) NodeId;
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Read(SetId, NodeId),
    /// Goes on to all of these without reading. Where a match is lazy, it prefers the earlier.
    Fork(Vec<NodeId>),
    /// An opener ends here. With a lazy tail, this is where that begins.
    Open(PatternId, Option<NodeId>),
    Accept(PatternId),
}

/// The part of its pattern in which a node lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    /// The pattern has no opener.
    #[default]
    Plain,
    /// The pattern is one fixed text, which wins over an opener if it is longer.
    Fixed,
    Opener,
    /// Within a lazy repetition.
    Middle,
    /// Elsewhere after the opener.
    Closer,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Nfa {
    /// The nodes of one pattern are consecutive.
    pub nodes: IdVec<NodeId, Node>,
    pub owners: IdVec<NodeId, PatternId>,
    pub phases: IdVec<NodeId, Phase>,
    pub entries: IdVec<PatternId, NodeId>,
    pub has_openers: bool,
    /// The phase of the nodes that are being added.
    phase: Phase,
}

impl Nfa {
    /// The automaton of all patterns. One without a form matches nothing.
    pub(crate) fn new(
        forms: &IdVec<PatternId, Option<Form>>,
        sets: &CharacterSets,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let has_openers = forms.iter().flatten().any(|form| form.tail.is_some());
        let mut nfa = Self { has_openers, ..Self::default() };
        for (pattern, form) in forms.entries() {
            budget.blame(pattern);
            let entry = match form {
                Some(form) if has_openers && form.is_fixed(sets) => {
                    nfa.add_regex(&form.head, Phase::Fixed, budget)?
                }
                Some(Form { head, tail: None, .. }) => nfa.add_regex(head, Phase::Plain, budget)?,
                Some(Form { head, tail: Some(tail), .. }) => {
                    let lazy = match tail {
                        Tail::Lazy(lazy) => Some(nfa.add_regex(lazy, Phase::Closer, budget)?),
                        _ => None,
                    };
                    nfa.phase = Phase::Opener;
                    let open = nfa.add(Node::Open(pattern, lazy), budget);
                    nfa.before(open, head, budget)?
                }
                None => nfa.add(Node::Fork(Vec::new()), budget),
            };
            nfa.entries.push(entry);
        }
        Ok(nfa)
    }

    /// The node that reads `regex`, and then accepts the pattern that `budget` blames.
    pub(crate) fn add_regex(
        &mut self,
        regex: &Regex,
        phase: Phase,
        budget: &mut Budget,
    ) -> Result<NodeId, Exhausted> {
        self.phase = phase;
        let accept = self.add(Node::Accept(budget.culprit()), budget);
        self.before(accept, regex, budget)
    }

    fn add(&mut self, node: Node, budget: &Budget) -> NodeId {
        self.owners.push(budget.culprit());
        self.phases.push(self.phase);
        self.nodes.push(node)
    }

    /// The node that reads `regex` and goes on to `next`.
    fn before(&mut self, mut next: NodeId, regex: &Regex, budget: &mut Budget) -> Result<NodeId, Exhausted> {
        budget.spend(20)?;
        match regex {
            Regex::Set(set) => next = self.add(Node::Read(*set, next), budget),
            Regex::Sequence(parts) => {
                for part in parts.iter().rev() {
                    next = self.before(next, part, budget)?;
                }
            }
            Regex::Choice(options) => {
                let entries = options.iter().map(|option| self.before(next, option, budget));
                let fork = Node::Fork(entries.collect::<Result<_, _>>()?);
                next = self.add(fork, budget);
            }
            Regex::Repeat { body, least, most, is_lazy } => {
                let (exit, mut required, outer) = (next, *least, self.phase);
                let fork = |once| Node::Fork(if *is_lazy { vec![exit, once] } else { vec![once, exit] });
                self.phase = if *is_lazy { Phase::Middle } else { outer };
                if let Some(most) = *most {
                    for _ in *least..most {
                        let once = self.before(next, body, budget)?;
                        next = self.add(fork(once), budget);
                    }
                } else {
                    // The loop serves as the last required copy, or nested `+` would double each time.
                    let again = self.add(Node::Fork(Vec::new()), budget);
                    let once = self.before(again, body, budget)?;
                    self.nodes[again] = fork(once);
                    next = if required == 0 { again } else { once };
                    required = required.saturating_sub(1);
                }
                for _ in 0..required {
                    next = self.before(next, body, budget)?;
                }
                self.phase = outer;
            }
        }
        Ok(next)
    }
}
