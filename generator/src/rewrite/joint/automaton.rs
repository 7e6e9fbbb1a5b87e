//! Every set of pending productions that the goals lead to.
//!
//! Two sets with the same productions are merged when their lookaheads are weakly compatible
//! (Pager, 1977), which never makes a conflict and leaves about as many sets as LALR has states.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::closure::{Closure, Head, Kernel, Openings, Pending, Source};
use crate::base::TokenSet;
use crate::base::ids::{Id, IdVec, RuleId, TokenId, ids};
use crate::bnf::{Item, Lookahead};
use crate::grammar::Symbol;
use crate::rewrite::failure::Failure;
use crate::rewrite::knowledge::Workspace;
use crate::rewrite::sequences::{Sequence, shared_markers};

ids! {
    pub SetId;
}

pub struct Set {
    pub kernel: Kernel,
    /// The goal from which it was first reached.
    pub goal: RuleId,
    pub edges: Vec<Edge>,
    pub endings: Vec<Ending>,
    queued: bool,
}

/// The members of a set that go on with one symbol.
pub struct Edge {
    pub symbol: Symbol,
    pub kind: EdgeKind,
    pub greedy: bool,
    /// Markers that all of them have waiting.
    pub markers: Vec<Item>,
    /// Whether some were begun in this set, which must then be told how they end.
    pub comes_back: bool,
    pub target: SetId,
}

#[derive(PartialEq, Eq)]
pub enum EdgeKind {
    Read,
    /// With the tokens that can come after the rule.
    Call(TokenSet),
    /// Taken once a production of an opened rule has ended.
    Resume,
}

/// A member that has only markers left.
pub struct Ending {
    pub markers: Vec<Item>,
    pub source: Source,
    pub lookahead: TokenSet,
}

pub struct Automaton {
    pub sets: IdVec<SetId, Set>,
    /// Each rule that is read jointly, with its first set.
    pub goals: Vec<(RuleId, SetId)>,
    /// Rules that have been called since this was last emptied.
    pub callees: Vec<RuleId>,
    /// In a lookahead, this number means "the goal has ended", and the one `n + 1` higher says
    /// that it is goal `n`. A goal does not know its callers, so it ends when nothing else fits.
    pub goal_ends: TokenId,
    by_pending: FxHashMap<Vec<Pending>, Vec<SetId>>,
    queue: VecDeque<SetId>,
    openings: Openings,
}

impl Automaton {
    pub fn new(token_count: usize) -> Self {
        Self {
            sets: IdVec::new(),
            goals: Vec::new(),
            callees: Vec::new(),
            goal_ends: TokenId::new(token_count),
            by_pending: FxHashMap::default(),
            queue: VecDeque::new(),
            openings: Openings::default(),
        }
    }

    pub fn add_goal(&mut self, goal: RuleId, work: &mut Workspace) {
        let sequence = work.sequences.join(&[Item::Rule(goal)], Sequence::EMPTY);
        let this_goal_ends = TokenId::new(self.goal_ends.index() + 1 + self.goals.len());
        let kernel = Kernel {
            pending: vec![Pending { sequence, rule: None, depth: 0 }],
            lookaheads: vec![TokenSet::from_iter([self.goal_ends, this_goal_ends])],
        };
        let start = self.merge(kernel, None, goal);
        self.goals.push((goal, start));
    }

    /// Splits a lookahead into real tokens and the goals that may end.
    pub fn guard(&self, lookahead: &TokenSet) -> Lookahead {
        let goals = lookahead.iter().filter(|&token| token > self.goal_ends);
        Lookahead {
            tokens: lookahead.iter().filter(|&token| token < self.goal_ends).collect(),
            after: goals.map(|token| self.goals[token.index() - self.goal_ends.index() - 1].0).collect(),
        }
    }

    /// Works until no set has gained a lookahead since it was last looked at.
    pub fn complete(&mut self, work: &mut Workspace) -> Result<(), Failure> {
        while let Some(id) = self.queue.pop_front() {
            self.sets[id].queued = false;
            let (kernel, goal) = (self.sets[id].kernel.clone(), self.sets[id].goal);
            let closure = Closure::of(&kernel, &mut self.openings, work)?;
            let earlier = std::mem::take(&mut self.sets[id].edges);
            let mut edges = Vec::new();
            for &(symbol, ref head) in closure.heads.iter() {
                work.budget.spend(3 * head.members.len(), work.known.marked.rules[goal].origin)?;
                let kind = match symbol {
                    Symbol::Token(_) => EdgeKind::Read,
                    Symbol::Rule(_) if head.opened => EdgeKind::Resume,
                    Symbol::Rule(callee) => {
                        self.callees.push(callee);
                        EdgeKind::Call(head.after.clone())
                    }
                };
                let comes_back = head.members.iter().any(|member| matches!(member.source, Source::Opened(_)));
                let agreed =
                    shared_markers(head.members.iter().map(|member| member.opening.markers.as_slice()));
                let markers = head.members[0].opening.markers[..agreed].to_vec();
                let next = advance(&kernel, &closure, head, agreed, u32::from(comes_back), work);
                let before = earlier
                    .binary_search_by_key(&symbol, |edge| edge.symbol)
                    .ok()
                    .map(|at| earlier[at].target);
                let target = self.merge(next, before, goal);
                edges.push(Edge { symbol, kind, greedy: head.greedy, markers, comes_back, target });
            }
            let endings = closure.finished.iter().map(|member| Ending {
                markers: member.opening.markers.clone(),
                source: member.source,
                lookahead: closure.lookahead(member.source).clone(),
            });
            (self.sets[id].edges, self.sets[id].endings) = (edges, endings.collect());
        }
        Ok(())
    }

    /// Finds or makes a set for `kernel`, trying `preferred` first.
    fn merge(&mut self, kernel: Kernel, preferred: Option<SetId>, goal: RuleId) -> SetId {
        let fits = |&id: &SetId| compatible(&self.sets[id].kernel.lookaheads, &kernel.lookaheads);
        let found = preferred
            .filter(|&id| self.sets[id].kernel.pending == kernel.pending && fits(&id))
            .or_else(|| self.by_pending.get(&kernel.pending)?.iter().copied().find(fits));
        let Some(id) = found else {
            let id = self.sets.next_id();
            self.by_pending.entry(kernel.pending.clone()).or_default().push(id);
            self.queue.push_back(id);
            return self.sets.push(Set {
                kernel,
                goal,
                edges: Vec::new(),
                endings: Vec::new(),
                queued: true,
            });
        };
        let set = &mut self.sets[id];
        for (ours, theirs) in set.kernel.lookaheads.iter_mut().zip(&kernel.lookaheads) {
            if ours.add(theirs) && !std::mem::replace(&mut set.queued, true) {
                self.queue.push_back(id);
            }
        }
        id
    }

    /// The sets in use, nearest first, each with the set and edge that lead to it. A set is left
    /// behind when a wider lookahead makes its predecessor open a rule that it had called.
    pub fn reachable(&self) -> Vec<(SetId, Option<(SetId, Symbol)>)> {
        let mut seen = self.sets.map(|_| false);
        let mut found: Vec<_> = self.goals.iter().map(|&(_, start)| (start, None)).collect();
        found.iter().for_each(|&(start, _)| seen[start] = true);
        let mut next = 0;
        while let Some(&(id, _)) = found.get(next) {
            for edge in &self.sets[id].edges {
                if !std::mem::replace(&mut seen[edge.target], true) {
                    found.push((edge.target, Some((id, edge.symbol))));
                }
            }
            next += 1;
        }
        found
    }
}

impl Set {
    /// The edge that is taken once the opened `rule` has been read.
    pub fn resumption(&self, rule: RuleId) -> Option<&Edge> {
        let position = self.edges.binary_search_by_key(&Symbol::Rule(rule), |edge| edge.symbol).ok()?;
        Some(&self.edges[position])
    }
}

/// The members of `head`, past their symbol and the `agreed` markers, `calls` joint calls deeper.
fn advance(
    kernel: &Kernel,
    closure: &Closure,
    head: &Head,
    agreed: usize,
    calls: u32,
    work: &mut Workspace,
) -> Kernel {
    let mut advanced = Vec::with_capacity(head.members.len());
    for member in &head.members {
        let sequence = work.sequences.join(&member.opening.markers[agreed..], member.opening.rest);
        let pending = match member.source {
            Source::Kernel(at) => {
                Pending { sequence, depth: kernel.pending[at].depth + calls, ..kernel.pending[at] }
            }
            Source::Opened(rule) => Pending { sequence, rule: Some(rule), depth: 0 },
        };
        advanced.push((pending, closure.lookahead(member.source).clone()));
    }
    advanced.sort_by_key(|&(pending, _)| pending);
    let (pending, lookaheads) = advanced.into_iter().unzip();
    Kernel { pending, lookaheads }
}

/// Merging is safe unless it gives two productions a common lookahead that they had in neither.
fn compatible(ours: &[TokenSet], theirs: &[TokenSet]) -> bool {
    ours.len() == 1
        || ours.iter().zip(theirs).all(|(ours, theirs)| theirs.without(ours).is_empty())
        || (0..ours.len()).all(|i| {
            (0..i).all(|j| {
                ours[i].overlaps(&ours[j])
                    || theirs[i].overlaps(&theirs[j])
                    || !(ours[i].overlaps(&theirs[j]) || theirs[i].overlaps(&ours[j]))
            })
        })
}
