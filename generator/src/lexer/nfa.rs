//! Thompson's construction.

use super::PatternId;
use super::alphabet::SetId;
use super::budget::{Budget, Exhausted};
use super::regex::Regex;
use crate::base::ids::{IdVec, ids};

ids! {
    /// A state of the nondeterministic automaton.
    pub NodeId;
}

#[derive(Clone, Debug)]
pub enum Node {
    Read(SetId, NodeId),
    /// Goes on to all of these without reading.
    Fork(Vec<NodeId>),
    Accept(PatternId),
}

#[derive(Clone, Debug, Default)]
pub struct Nfa {
    /// The nodes of one pattern are consecutive, and its `Accept` comes first.
    pub nodes: IdVec<NodeId, Node>,
    pub owners: IdVec<NodeId, PatternId>,
    pub entries: IdVec<PatternId, NodeId>,
}

impl Nfa {
    /// A pattern without a regex matches nothing.
    pub fn new(regexes: &IdVec<PatternId, Option<Regex>>, budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut nfa = Self::default();
        for (pattern, regex) in regexes.entries() {
            budget.blame(pattern);
            let accept = nfa.add(Node::Accept(pattern), budget);
            let entry = match regex {
                Some(regex) => nfa.before(accept, regex, budget)?,
                None => nfa.add(Node::Fork(Vec::new()), budget),
            };
            nfa.entries.push(entry);
        }
        Ok(nfa)
    }

    fn add(&mut self, node: Node, budget: &Budget) -> NodeId {
        self.owners.push(budget.culprit());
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
            Regex::Repeat { body, least, most } => {
                let (exit, mut required) = (next, *least);
                if let Some(most) = *most {
                    for _ in *least..most {
                        let once = self.before(next, body, budget)?;
                        next = self.add(Node::Fork(vec![once, exit]), budget);
                    }
                } else {
                    // The loop serves as the last required copy, or nested `+` would double each time.
                    let again = self.add(Node::Fork(Vec::new()), budget);
                    let once = self.before(again, body, budget)?;
                    self.nodes[again] = Node::Fork(vec![once, exit]);
                    next = if required == 0 { again } else { once };
                    required = required.saturating_sub(1);
                }
                for _ in 0..required {
                    next = self.before(next, body, budget)?;
                }
            }
        }
        Ok(next)
    }
}
