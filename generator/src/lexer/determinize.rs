//! The subset construction.

use rustc_hash::{FxHashMap, FxHashSet};

use super::PatternId;
use super::alphabet::{Alphabet, Interval};
use super::budget::{Budget, Exhausted};
use super::dfa::{Dfa, Outcome, State, StateId};
use super::nfa::{Nfa, Node, NodeId, Phase};
use crate::base::ids::{Id, IdVec, TokenId};

/// An automaton that still knows which patterns end in each state.
pub(crate) struct Subsets {
    pub dfa: Dfa,
    /// The patterns that end in each state, the winner first.
    pub matches: IdVec<StateId, Vec<PatternId>>,
}

/// What the patterns are made into, apart from the automata.
#[derive(Clone, Debug)]
pub(crate) struct Parts {
    pub nfa: Nfa,
    pub alphabet: Alphabet,
    pub priorities: IdVec<PatternId, Priority>,
    /// What each pattern gives. For a delimited token, that is the kind of its opener.
    pub outcomes: IdVec<PatternId, Outcome>,
}

/// Of two patterns that match the same text, the one with the greater priority wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Priority {
    pub has_opener: bool,
    pub is_anchored: bool,
    pub rank: i32,
    pub is_literal: bool,
}

/// How far an automaton reads a token with a lazy tail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    Opener,
}

/// The automaton that begins at all of `entries`.
pub(crate) fn determinize(
    parts: &Parts,
    entries: &[NodeId],
    extent: Extent,
    budget: &mut Budget,
) -> Result<Subsets, Exhausted> {
    let Parts { nfa, alphabet, priorities, outcomes } = parts;
    let mut builder = Builder {
        nfa,
        alphabet,
        priorities,
        extent,
        budget,
        subsets: IdVec::new(),
        ids: FxHashMap::default(),
        last_visit: vec![0; nfa.nodes.len()],
        visit: 0,
    };
    let start = builder.closure(entries.iter().map(|entry| entry.index() as u32).collect())?;
    builder.subsets.push(start);
    let mut result = Subsets { dfa: Dfa::new(), matches: IdVec::new() };
    while result.dfa.len() < builder.subsets.len() {
        let id = result.dfa.next_id();
        let mut state = builder.edges_of(id).map_err(|_| Exhausted(builder.most_varied_pattern()))?;
        let (mut matches, mut is_open, mut is_closed) = (Vec::new(), false, false);
        for &node in &builder.subsets[id] {
            let node = NodeId::new(node as usize);
            match nfa.nodes[node] {
                Node::Accept(pattern) | Node::Open(pattern, _) if id != StateId::START => {
                    matches.push(pattern);
                    is_closed |= nfa.phases[node] == Phase::Closer;
                }
                _ => is_open |= nfa.has_openers && nfa.phases[node] == Phase::Middle,
            }
        }
        matches.sort_by_key(|&pattern| std::cmp::Reverse(priorities[pattern]));
        state.outcome = match is_open && !is_closed {
            // A token that is not closed is invalid as far as it goes, so nothing is read twice.
            true => Some(Outcome::Token(TokenId::INVALID)),
            false => matches.first().map(|&winner| outcomes[winner]),
        };
        result.dfa.push(state);
        result.matches.push(matches);
    }
    Ok(result)
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    priorities: &'a IdVec<PatternId, Priority>,
    extent: Extent,
    budget: &'a mut Budget,
    /// The NFA nodes of each state, without forks: in order, and then those of a lazy tail by preference. As
    /// plain numbers they compare several times quicker in an unoptimised build.
    subsets: IdVec<StateId, Vec<u32>>,
    ids: FxHashMap<Vec<u32>, StateId>,
    last_visit: Vec<usize>,
    visit: usize,
}

impl Builder<'_> {
    fn closure(&mut self, nodes: Vec<u32>) -> Result<Vec<u32>, Exhausted> {
        let (nfa, mut reached) = (self.nfa, self.reach(nodes)?);
        if !nfa.has_openers {
            reached.sort();
            return Ok(reached);
        }
        let node = |&node: &u32| &nfa.nodes[NodeId::new(node as usize)];
        let phase = |&node: &u32| nfa.phases[NodeId::new(node as usize)];
        let (mut tail, mut heads): (Vec<_>, Vec<_>) =
            reached.iter().partition(|at| matches!(phase(at), Phase::Middle | Phase::Closer));
        heads.sort();
        let opened = heads.iter().rev().filter_map(|at| match *node(at) {
            Node::Open(pattern, lazy) => Some((self.priorities[pattern], lazy)),
            _ => None,
        });
        // Past an opener only a longer opener or fixed text can win. Patterns that end here stay, so that
        // `overlaps` can report that they lose.
        if let Some((_, lazy)) = opened.max_by_key(|&(priority, _)| priority) {
            heads.retain(|at| {
                matches!(phase(at), Phase::Opener | Phase::Fixed) || matches!(node(at), Node::Accept(_))
            });
            let start = lazy.filter(|_| self.extent == Extent::Whole).map(|lazy| lazy.index() as u32);
            tail = self.reach(Vec::from_iter(start))?;
        } else if heads.iter().any(|at| phase(at) == Phase::Fixed && matches!(node(at), Node::Accept(_))) {
            tail.clear();
        }
        if let Some(closed) = tail.iter().position(|at| matches!(node(at), Node::Accept(_))) {
            tail.truncate(closed + 1);
        }
        heads.append(&mut tail);
        Ok(heads)
    }

    /// The nodes that `pending` lead to without reading, by preference.
    fn reach(&mut self, mut pending: Vec<u32>) -> Result<Vec<u32>, Exhausted> {
        self.visit += 1;
        pending.reverse();
        let (mut reached, mut steps) = (Vec::new(), 40);
        while let Some(node) = pending.pop() {
            steps += 8;
            if std::mem::replace(&mut self.last_visit[node as usize], self.visit) != self.visit {
                match &self.nfa.nodes[NodeId::new(node as usize)] {
                    Node::Fork(targets) => {
                        pending.extend(targets.iter().rev().map(|next| next.index() as u32))
                    }
                    _ => reached.push(node),
                }
            }
        }
        self.budget.spend(steps)?;
        Ok(reached)
    }

    fn state_for(&mut self, nodes: Vec<u32>) -> Result<StateId, Exhausted> {
        let subset = self.closure(nodes)?;
        let id = *self.ids.entry(subset).or_insert_with_key(|subset| self.subsets.push(subset.clone()));
        self.budget.allow_states(self.subsets.len())?;
        Ok(id)
    }

    fn edges_of(&mut self, id: StateId) -> Result<State, Exhausted> {
        let (mut reads, mut cuts) = (Vec::new(), Vec::new());
        for &node in &self.subsets[id] {
            if let Node::Read(set, next) = self.nfa.nodes[NodeId::new(node as usize)] {
                let intervals = &self.alphabet.classes_of[set];
                self.budget.spend(10 * intervals.len())?;
                for &classes in intervals {
                    reads.push((classes, next.index() as u32));
                    cuts.push(classes.start);
                    cuts.push(classes.end);
                }
            }
        }
        cuts.sort();
        cuts.dedup();
        let mut moves = vec![Vec::new(); cuts.len()];
        for (classes, next) in reads {
            let first = cuts.partition_point(|&cut| cut < classes.start);
            let mut piece = first;
            while cuts[piece] < classes.end {
                moves[piece].push(next);
                piece += 1;
            }
            self.budget.spend(piece - first)?;
        }
        let mut state = State::default();
        // Most classes of a state within a keyword lead to the same place: the rest of a name.
        let mut known = FxHashMap::default();
        for (piece, nodes) in moves.into_iter().enumerate().filter(|(_, nodes)| !nodes.is_empty()) {
            let target = match known.get(&nodes) {
                Some(&target) => target,
                None => *known.entry(nodes.clone()).or_insert(self.state_for(nodes)?),
            };
            state.add_edge(Interval { start: cuts[piece], end: cuts[piece + 1] }, target);
        }
        Ok(state)
    }

    /// The pattern to blame for too many states: the one with the most different sets of nodes in the latest
    /// states.
    fn most_varied_pattern(&self) -> PatternId {
        let owner = |node: u32| self.nfa.owners[NodeId::new(node as usize)];
        let mut forms = FxHashSet::default();
        for subset in self.subsets.iter().rev().take(200) {
            forms.extend(subset.chunk_by(|&one, &other| owner(one) == owner(other)));
        }
        let mut weights = self.nfa.entries.map(|_| 0);
        forms.into_iter().for_each(|form| weights[owner(form[0])] += form.len());
        weights.ids().max_by_key(|&pattern| weights[pattern]).unwrap_or(self.budget.culprit())
    }
}
