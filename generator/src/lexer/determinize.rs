//! The subset construction.

use rustc_hash::{FxHashMap, FxHashSet};

use super::PatternId;
use super::alphabet::{Alphabet, Interval};
use super::budget::{Budget, Exhausted};
use super::dfa::{Dfa, Outcome, State, StateId};
use super::nfa::{Nfa, Node, NodeId};
use crate::base::ids::{Id, IdVec};
use crate::grammar::{Pattern, PatternText};

/// An automaton that still knows which patterns end in each state.
pub struct Subsets {
    pub dfa: Dfa,
    /// The winner comes first.
    pub matches: IdVec<StateId, Vec<PatternId>>,
}

/// Of two patterns that match the same text, the one with the greater priority wins.
pub fn priority(pattern: &Pattern) -> impl Ord + use<> {
    (pattern.rank, matches!(pattern.text, PatternText::Literal(_)))
}

pub fn outcome(pattern: &Pattern) -> Outcome {
    pattern.token.map_or(Outcome::Skip, Outcome::Token)
}

/// The automaton of the `chosen` patterns.
pub fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    patterns: &IdVec<PatternId, Pattern>,
    chosen: &[PatternId],
    budget: &mut Budget,
) -> Result<Subsets, Exhausted> {
    let mut builder = Builder {
        nfa,
        alphabet,
        budget,
        subsets: IdVec::new(),
        ids: FxHashMap::default(),
        last_visit: vec![0; nfa.nodes.len()],
        visit: 0,
    };
    let start =
        builder.closure(chosen.iter().map(|&pattern| nfa.entries[pattern].index() as u32).collect())?;
    builder.subsets.push(start);
    let mut result = Subsets { dfa: Dfa::new(), matches: IdVec::new() };
    while result.dfa.len() < builder.subsets.len() {
        let id = result.dfa.next_id();
        let mut state = builder.edges_of(id).map_err(|_| Exhausted(builder.most_varied_pattern()))?;
        let mut matches = Vec::new();
        for &node in &builder.subsets[id] {
            match nfa.nodes[NodeId::new(node as usize)] {
                Node::Accept(pattern) if id != StateId::START => matches.push(pattern),
                _ => {}
            }
        }
        matches.sort_by_key(|&pattern| std::cmp::Reverse(priority(&patterns[pattern])));
        state.outcome = matches.first().map(|&winner| outcome(&patterns[winner]));
        result.dfa.push(state);
        result.matches.push(matches);
    }
    Ok(result)
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    /// The nodes of each state, in order and without forks. As plain numbers they compare several
    /// times quicker in an unoptimised build.
    subsets: IdVec<StateId, Vec<u32>>,
    ids: FxHashMap<Vec<u32>, StateId>,
    last_visit: Vec<usize>,
    visit: usize,
}

impl Builder<'_> {
    fn closure(&mut self, mut pending: Vec<u32>) -> Result<Vec<u32>, Exhausted> {
        self.visit += 1;
        let (mut reached, mut steps) = (Vec::new(), 40);
        while let Some(node) = pending.pop() {
            steps += 8;
            if std::mem::replace(&mut self.last_visit[node as usize], self.visit) != self.visit {
                match &self.nfa.nodes[NodeId::new(node as usize)] {
                    Node::Fork(targets) => pending.extend(targets.iter().map(|next| next.index() as u32)),
                    _ => reached.push(node),
                }
            }
        }
        self.budget.spend(steps)?;
        reached.sort();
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

    /// The pattern that takes the most different forms in the latest states.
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
