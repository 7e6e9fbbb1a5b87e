//! Every LR state that the *goals*, the rules that are read jointly, lead to.
//!
//! Two states with the same productions are merged when their lookaheads are weakly compatible (Pager, 1977),
//! which never makes a conflict and leaves about as many states as LALR has. Where precedence takes part,
//! `rewrite::decisive` keeps more of them apart.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::closure::{Closure, Ending, Head, Kernel, Openings, Pending, Provenance};
use super::deciding::Verdicts;
use crate::base::TokenSet;
use crate::base::ids::{Id, IdVec, RuleId, TokenId, ids};
use crate::bnf::{Item, Lookahead};
use crate::grammar::Symbol;
use crate::rewrite::failure::Failure;
use crate::rewrite::knowledge::Workspace;
use crate::rewrite::sequences::{Sequence, shared_markers};

ids! {
    pub(crate) LrStateId;
}

pub(crate) struct LrState {
    pub kernel: Kernel,
    /// The goal from which the state was first reached.
    pub goal: RuleId,
    pub edges: Vec<Edge>,
    pub endings: Vec<Ending>,
    pub verdicts: Verdicts,
    /// For each pending production, the lookaheads in which no other state may differ and be merged.
    decisive: Vec<TokenSet>,
    queued: bool,
}

/// The members of a state that go on with one symbol.
pub(crate) struct Edge {
    pub symbol: Symbol,
    pub kind: EdgeKind,
    pub greedy: bool,
    /// The markers that all those members have waiting.
    pub markers: Vec<Item>,
    /// Whether some members were begun in this state, which must then be told how they end.
    pub comes_back: bool,
    pub target: LrStateId,
}

#[derive(PartialEq, Eq)]
pub(crate) enum EdgeKind {
    Read,
    /// A call of the rule, with the tokens that can come after it.
    Call(TokenSet),
    /// LR's goto: the edge is taken once a production of an opened rule has ended.
    Resume,
}

pub(crate) struct Automaton {
    pub states: IdVec<LrStateId, LrState>,
    /// Each rule that is read jointly, with its first state.
    pub goals: Vec<(RuleId, LrStateId)>,
    /// The rules that have been called since the caller last emptied this list.
    pub callees: Vec<RuleId>,
    /// In a lookahead, this number means "the goal has ended", and the one `n + 1` higher says
    /// that it is goal `n`. A goal does not know its callers, so it ends when nothing else fits.
    pub goal_ends: TokenId,
    by_pending: FxHashMap<Vec<Pending>, Vec<LrStateId>>,
    queue: VecDeque<LrStateId>,
    openings: Openings,
}

impl Automaton {
    pub(crate) fn new(token_count: usize) -> Self {
        Self {
            states: IdVec::new(),
            goals: Vec::new(),
            callees: Vec::new(),
            goal_ends: TokenId::new(token_count),
            by_pending: FxHashMap::default(),
            queue: VecDeque::new(),
            openings: Openings::default(),
        }
    }

    pub(crate) fn add_goal(&mut self, goal: RuleId, work: &mut Workspace) {
        let sequence = work.sequences.join(&[Item::Rule(goal)], Sequence::EMPTY);
        let this_goal_ends = TokenId::new(self.goal_ends.index() + 1 + self.goals.len());
        let kernel = Kernel {
            pending: vec![Pending { sequence, rule: None, depth: 0 }],
            lookaheads: vec![TokenSet::from_iter([self.goal_ends, this_goal_ends])],
        };
        let start = self.merge(kernel, None, goal, work);
        self.goals.push((goal, start));
    }

    /// Splits a lookahead into real tokens and the goals that may end.
    pub(crate) fn guard(&self, lookahead: &TokenSet) -> Lookahead {
        let goals = lookahead.iter().filter(|&token| token > self.goal_ends);
        Lookahead {
            tokens: lookahead.iter().filter(|&token| token < self.goal_ends).collect(),
            after: goals.map(|token| self.goals[token.index() - self.goal_ends.index() - 1].0).collect(),
        }
    }

    /// Works until no state has gained a lookahead since it was last looked at.
    pub(crate) fn complete(&mut self, work: &mut Workspace) -> Result<(), Failure> {
        while let Some(id) = self.queue.pop_front() {
            self.states[id].queued = false;
            let (kernel, goal) = (self.states[id].kernel.clone(), self.states[id].goal);
            let closure = Closure::of(&kernel, &mut self.openings, work)?;
            let earlier = std::mem::take(&mut self.states[id].edges);
            let mut endings = Vec::from_iter(closure.finished.iter().map(|member| Ending {
                markers: member.opening.markers.clone(),
                provenance: member.provenance,
                lookahead: closure.lookahead(member.provenance).clone(),
            }));
            let verdicts = match work.known.decisive {
                Some(_) if !endings.is_empty() => {
                    let (readable, greedy) = closure.tokens_read();
                    Verdicts::of(work.known.grammar, &readable, &greedy, &mut endings)
                }
                _ => Verdicts::default(),
            };
            let mut edges = Vec::new();
            for &(symbol, ref head) in closure.heads.iter() {
                work.budget.spend(3 * head.members.len(), work.known.marked.rules[goal].origin)?;
                let kind = match symbol {
                    Symbol::Token(token) if verdicts.unread.contains(token) => continue,
                    Symbol::Token(_) => EdgeKind::Read,
                    Symbol::Rule(_) if head.opened => EdgeKind::Resume,
                    Symbol::Rule(callee) => {
                        self.callees.push(callee);
                        EdgeKind::Call(head.after.clone())
                    }
                };
                let comes_back =
                    head.members.iter().any(|member| matches!(member.provenance, Provenance::Opened(_)));
                let agreed =
                    shared_markers(head.members.iter().map(|member| member.opening.markers.as_slice()));
                let markers = head.members[0].opening.markers[..agreed].to_vec();
                let next = advance(&kernel, &closure, head, agreed, u32::from(comes_back), work);
                let before = earlier
                    .binary_search_by_key(&symbol, |edge| edge.symbol)
                    .ok()
                    .map(|at| earlier[at].target);
                let target = self.merge(next, before, goal, work);
                edges.push(Edge { symbol, kind, greedy: head.greedy, markers, comes_back, target });
            }
            let state = &mut self.states[id];
            (state.edges, state.endings, state.verdicts) = (edges, endings, verdicts);
        }
        Ok(())
    }

    /// Finds or makes a state for `kernel`, trying `preferred` first.
    fn merge(
        &mut self,
        kernel: Kernel,
        preferred: Option<LrStateId>,
        goal: RuleId,
        work: &Workspace,
    ) -> LrStateId {
        let fits = |&id: &LrStateId| self.states[id].is_compatible(&kernel.lookaheads, &work.known.unranked);
        let found = preferred
            .filter(|&id| self.states[id].kernel.pending == kernel.pending && fits(&id))
            .or_else(|| self.by_pending.get(&kernel.pending)?.iter().copied().find(fits));
        let Some(id) = found else {
            let id = self.states.next_id();
            self.by_pending.entry(kernel.pending.clone()).or_default().push(id);
            self.queue.push_back(id);
            let decisive = work.known.decisive.iter().flat_map(|decisive| {
                kernel
                    .pending
                    .iter()
                    .map(|pending| decisive.of(pending.rule, &work.sequences.items(pending.sequence)))
            });
            return self.states.push(LrState {
                decisive: decisive.collect(),
                verdicts: Verdicts::default(),
                kernel,
                goal,
                edges: Vec::new(),
                endings: Vec::new(),
                queued: true,
            });
        };
        let state = &mut self.states[id];
        for (ours, theirs) in state.kernel.lookaheads.iter_mut().zip(&kernel.lookaheads) {
            if ours.add(theirs) && !std::mem::replace(&mut state.queued, true) {
                self.queue.push_back(id);
            }
        }
        id
    }

    /// The states in use, nearest first, each with the state and edge that lead to it. A state is left
    /// behind when a wider lookahead makes its predecessor open a rule that it had called.
    pub(crate) fn reachable(&self) -> Vec<(LrStateId, Option<(LrStateId, Symbol)>)> {
        let mut seen = self.states.map(|_| false);
        let mut found: Vec<_> = self.goals.iter().map(|&(_, start)| (start, None)).collect();
        found.iter().for_each(|&(start, _)| seen[start] = true);
        let mut next = 0;
        while let Some(&(id, _)) = found.get(next) {
            for edge in &self.states[id].edges {
                if !std::mem::replace(&mut seen[edge.target], true) {
                    found.push((edge.target, Some((id, edge.symbol))));
                }
            }
            next += 1;
        }
        found
    }
}

impl LrState {
    /// Whether lookaheads can be merged into this state. That is safe unless it changes a decision, or gives
    /// two productions a common lookahead that they had in neither.
    fn is_compatible(&self, theirs: &[TokenSet], unranked: &Option<TokenSet>) -> bool {
        let ours = &self.kernel.lookaheads;
        let decides_alike = |(at, decisive): (usize, &TokenSet)| {
            decisive.is_empty() || ours[at].intersection(decisive) == theirs[at].intersection(decisive)
        };
        // A conflict on a lookahead that two productions share is there already, unless precedence can settle
        // it.
        let clash = |one: &TokenSet, other: &TokenSet| match unranked {
            Some(unranked) => one.overlaps_among(other, unranked),
            None => one.overlaps(other),
        };
        let gains = |i: usize, j: usize| {
            ours[i].overlaps(&theirs[j]) && ours[i].without(&ours[j]).overlaps(&theirs[j].without(&theirs[i]))
        };
        let is_safe = |i: usize, j: usize| {
            clash(&ours[i], &ours[j]) || clash(&theirs[i], &theirs[j]) || !(gains(i, j) || gains(j, i))
        };
        self.decisive.iter().enumerate().all(decides_alike)
            && (ours.iter().zip(theirs).all(|(ours, theirs)| theirs.is_within(ours))
                || (0..ours.len()).all(|i| (0..i).all(|j| is_safe(i, j))))
    }

    /// The edge that is taken once the opened `rule` has been read.
    pub(crate) fn resumption(&self, rule: RuleId) -> Option<&Edge> {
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
        let pending = match member.provenance {
            Provenance::Kernel(at) => {
                Pending { sequence, depth: kernel.pending[at].depth + calls, ..kernel.pending[at] }
            }
            Provenance::Opened(rule) => Pending { sequence, rule: Some(rule), depth: 0 },
        };
        advanced.push((pending, closure.lookahead(member.provenance).clone()));
    }
    advanced.sort_by_key(|&(pending, _)| pending);
    let (pending, lookaheads) = advanced.into_iter().unzip();
    Kernel { pending, lookaheads }
}
