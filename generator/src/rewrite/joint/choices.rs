//! What each state does on each token.
//!
//! Where two moves want the same token, the token is read and held, and the one after it picks
//! the move. That settles a right-recursive list before an optional separator:
//!
//! ```text
//! S → [ L ] | [ L , ]       After `x ,` the list goes on if `x` comes,
//! L → x | x , L             and ends, with the comma held, if `]` does.
//! ```

use rustc_hash::FxHashSet;

use super::automaton::{Automaton, Edge, EdgeKind, LrStateId};
use super::closure::{Pending, Provenance};
use crate::analysis::examples::Examples;
use crate::base::TokenSet;
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::base::sorted::{SortedMap, SortedSet};
use crate::bnf::{Item, reductions_in};
use crate::grammar::Symbol;
use crate::rewrite::failure::{Conflict, Failure};
use crate::rewrite::knowledge::Workspace;
use crate::rewrite::survey::Unsettled;

/// A shift or a reduction, as a position among a state's edges or endings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LrMove {
    Edge(usize),
    Ending(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub action: LrMove,
    pub on: TokenSet,
}

/// A rule that ends, as the caller of a joint rule hears of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Ended {
    pub rule: Option<RuleId>,
    pub depth: u32,
}

pub(crate) struct Choices {
    /// The choices of each state, or none if it is out of use. A held token is in more than one choice.
    pub of_state: IdVec<LrStateId, Vec<Choice>>,
    /// For each token that a state holds, its moves by the token after that.
    pub holds: IdVec<LrStateId, SortedMap<TokenId, Vec<Choice>>>,
    /// What each state can hear from the joint rules that it calls, while a token is held.
    pub held_exits: IdVec<LrStateId, SortedSet<(Ended, TokenId)>>,
    /// Held tokens that a called rule begins with.
    pub to_hold: TokenSet,
    /// Each token that two moves want. When choosing as yacc does, a conflict does not end the round, since
    /// what the round learns may remove it. `conflict` then has the first real one.
    pub unsettled: Vec<Unsettled>,
    pub conflict: Option<Failure>,
}

/// The states that may be waiting for each state to exit. `None` stands for a goal's caller.
type Callers = IdVec<LrStateId, SortedSet<Option<LrStateId>>>;

/// Where the parser can be while it holds a token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    In { state: LrStateId, caller: Option<LrStateId> },
    Resuming { state: LrStateId, ended: Ended },
}

/// What comes of a move that is made while a token is held.
#[derive(Default)]
struct Outlook {
    next_tokens: TokenSet,
    may_refuse_token: bool,
    calls_a_rule: bool,
}

impl Choices {
    pub(crate) fn of(automaton: &Automaton, work: &mut Workspace) -> Result<Self, Failure> {
        let reachable = automaton.reachable();
        let mut of_state = automaton.states.map(|_| Vec::new());
        let mut contested = Vec::new();
        for &(state, _) in &reachable {
            of_state[state] = choices_of(automaton, state, work);
            contested.extend(overlap(&of_state[state]).iter().map(|token| (state, token)));
        }
        let mut choices = Self {
            holds: of_state.map(|_| SortedMap::new()),
            held_exits: of_state.map(|_| SortedSet::new()),
            to_hold: TokenSet::new(),
            unsettled: Vec::new(),
            conflict: None,
            of_state,
        };
        if !contested.is_empty() {
            let callers = callers(automaton, work)?;
            for (state, token) in contested {
                let moves = choices.moves_on(state, token);
                let is_held = choices.hold(automaton, &callers, state, token, &moves, work)?;
                if !is_held && choices.conflict.is_none() {
                    choices.conflict = Some(conflict(automaton, state, token, &moves, work));
                }
                if work.known.decisive.is_some() {
                    choices.unsettled.push(unsettled(automaton, state, token, &moves, is_held, work));
                } else if let Some(conflict) = choices.conflict {
                    return Err(conflict);
                }
            }
        }
        Ok(choices)
    }

    pub(crate) fn moves_on(&self, state: LrStateId, token: TokenId) -> Vec<LrMove> {
        self.of_state[state]
            .iter()
            .filter(|choice| choice.on.contains(token))
            .map(|choice| choice.action)
            .collect()
    }

    /// Says whether the token after `token` can choose among `moves`.
    fn hold(
        &mut self,
        automaton: &Automaton,
        callers: &Callers,
        state: LrStateId,
        token: TokenId,
        moves: &[LrMove],
        work: &mut Workspace,
    ) -> Result<bool, Failure> {
        if token >= automaton.goal_ends || !token.is_written() {
            return Ok(false);
        }
        let mut outlooks = Vec::new();
        for &action in moves {
            outlooks.push(self.outlook(automaton, callers, state, action, token, work)?);
        }
        if outlooks.iter().any(|outlook| outlook.calls_a_rule) {
            // A rule cannot be called with its first token already read: the next round opens it.
            self.to_hold.insert(token);
        }
        // A token that turned out to be wrong after it was read would be blamed on the next one.
        let surely_fits = moves.iter().any(|action| matches!(action, LrMove::Edge(_)))
            || outlooks.iter().any(|outlook| !outlook.may_refuse_token);
        let by_next: Vec<_> = moves
            .iter()
            .zip(outlooks)
            .map(|(&action, outlook)| Choice { action, on: outlook.next_tokens })
            .collect();
        if !surely_fits || !overlap(&by_next).is_empty() {
            return Ok(false);
        }
        self.holds[state].insert(token, by_next);
        Ok(true)
    }

    /// Follows `action` through every caller that there may be, until `token` is read.
    fn outlook(
        &mut self,
        automaton: &Automaton,
        callers: &Callers,
        state: LrStateId,
        action: LrMove,
        token: TokenId,
        work: &mut Workspace,
    ) -> Result<Outlook, Failure> {
        let enter = |from: LrStateId, edge: &Edge, caller: Option<LrStateId>| Place::In {
            state: edge.target,
            caller: if edge.comes_back { Some(from) } else { caller },
        };
        let (mut outlook, mut seen) = (Outlook::default(), FxHashSet::default());
        let mut moves: Vec<_> = callers[state].iter().map(|&caller| (state, caller, action)).collect();
        let mut places = Vec::new();
        loop {
            for (state, caller, action) in moves.drain(..) {
                let here = &automaton.states[state];
                match action {
                    LrMove::Edge(at) if here.edges[at].kind != EdgeKind::Read => outlook.calls_a_rule = true,
                    LrMove::Edge(at) => {
                        self.of_state[here.edges[at].target]
                            .iter()
                            .for_each(|next| _ = outlook.next_tokens.add(&next.on));
                    }
                    LrMove::Ending(at) => places.extend(match here.endings[at].provenance {
                        Provenance::Opened(rule) => {
                            here.resumption(rule).map(|edge| enter(state, edge, caller))
                        }
                        Provenance::Kernel(at) => {
                            let pending = here.kernel.pending[at];
                            caller.map(|state| Place::Resuming {
                                state,
                                ended: Ended { rule: pending.rule, depth: pending.depth },
                            })
                        }
                    }),
                }
            }
            let Some(place) = places.pop() else { return Ok(outlook) };
            work.budget.spend(2, work.known.marked.rules[automaton.states[state].goal].origin)?;
            match place {
                _ if !seen.insert(place) => {}
                Place::In { state, caller } => {
                    moves.extend(
                        self.moves_on(state, token).into_iter().map(|action| (state, caller, action)),
                    );
                    outlook.may_refuse_token |= moves.is_empty();
                }
                Place::Resuming { state, ended } => {
                    self.held_exits[state].insert((ended, token));
                    let edge = ended.rule.and_then(|rule| automaton.states[state].resumption(rule));
                    places.extend(callers[state].iter().filter_map(
                        |&caller| match ended.depth.checked_sub(1) {
                            Some(depth) => {
                                Some(Place::Resuming { state: caller?, ended: Ended { depth, ..ended } })
                            }
                            None => Some(enter(state, edge?, caller)),
                        },
                    ));
                }
            }
        }
    }
}

fn choices_of(automaton: &Automaton, state: LrStateId, work: &Workspace) -> Vec<Choice> {
    let state = &automaton.states[state];
    let (mut choices, mut greedy) = (Vec::new(), TokenSet::new());
    for (position, edge) in state.edges.iter().enumerate().filter(|(_, edge)| edge.kind != EdgeKind::Resume) {
        let on = work.sequences.first_of_symbol(edge.symbol).clone();
        if edge.greedy {
            greedy.add(&on);
        }
        choices.push(Choice { action: LrMove::Edge(position), on });
    }
    let endings = state.endings.iter().enumerate();
    choices.extend(
        endings
            .map(|(at, ending)| Choice { action: LrMove::Ending(at), on: ending.lookahead.without(&greedy) }),
    );
    choices
}

/// The tokens that more than one choice wants.
fn overlap(choices: &[Choice]) -> TokenSet {
    TokenSet::in_several(choices.iter().map(|choice| &choice.on))
}

fn callers(automaton: &Automaton, work: &mut Workspace) -> Result<Callers, Failure> {
    let mut callers: Callers = automaton.states.map(|_| SortedSet::new());
    let mut pending: Vec<_> = automaton.goals.iter().map(|&(_, start)| (start, None)).collect();
    while let Some((state, caller)) = pending.pop() {
        let is_first = callers[state].is_empty();
        if callers[state].insert(caller) {
            let here = &automaton.states[state];
            work.budget.spend(1 + here.edges.len() / 8, work.known.marked.rules[here.goal].origin)?;
            let edges = here.edges.iter().filter(|edge| is_first || !edge.comes_back);
            pending
                .extend(edges.map(|edge| (edge.target, if edge.comes_back { Some(state) } else { caller })));
        }
    }
    Ok(callers)
}

fn unsettled(
    automaton: &Automaton,
    state: LrStateId,
    token: TokenId,
    moves: &[LrMove],
    is_held: bool,
    work: &Workspace,
) -> Unsettled {
    let endings = moves.iter().filter_map(|&action| match action {
        LrMove::Ending(at) => automaton.states[state].endings[at].production(),
        LrMove::Edge(_) => None,
    });
    let can_read = moves.iter().any(|action| matches!(action, LrMove::Edge(_)));
    let follows_operand = |pending: &Pending| {
        work.sequences.first(pending.sequence).contains(token)
            && pending.place(work).is_some_and(|place| place.position == 1)
    };
    Unsettled {
        token: (token < automaton.goal_ends).then_some(token),
        endings: endings.collect(),
        can_read,
        follows_operand: can_read && automaton.states[state].kernel.pending.iter().any(follows_operand),
        is_held,
    }
}

fn conflict(
    automaton: &Automaton,
    state: LrStateId,
    token: TokenId,
    moves: &[LrMove],
    work: &Workspace,
) -> Failure {
    let here = &automaton.states[state];
    let mut productions = Vec::new();
    for &action in moves {
        match action {
            LrMove::Ending(at) => productions.extend(reductions_in(&here.endings[at].markers)),
            LrMove::Edge(at) => {
                let pending = &automaton.states[here.edges[at].target].kernel.pending;
                pending
                    .iter()
                    .for_each(|each| productions.extend(reductions_in(&work.sequences.items(each.sequence))));
            }
        }
    }
    let mut ways = automaton.states.map(|_| None);
    automaton.reachable().into_iter().for_each(|(state, way)| ways[state] = way);
    let (mut read, mut at): (Vec<Symbol>, _) = (Vec::new(), state);
    while let Some((before, symbol)) = ways[at] {
        read.push(symbol);
        at = before;
    }
    let goal = automaton.goals.iter().find(|&&(_, start)| start == at).map_or(here.goal, |&(goal, _)| goal);
    let examples = Examples::of(work.known.marked);
    let (mut items, _) = examples.context(goal);
    items.extend(read.into_iter().rev().map(Item::from));
    let token = (token < automaton.goal_ends).then_some(token);
    Failure::Conflict(Conflict { productions, input: examples.sentence(&items), token })
}
