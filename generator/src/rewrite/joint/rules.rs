//! Writes the automaton's states as rules.
//!
//! A state becomes a joint rule with an alternative for each move. If it begins productions of its
//! own, it also gets a resume rule, which follows each call and has an alternative for each exit.

use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Edge, EdgeKind, LrStateId};
use super::choices::{Choice, Choices, Ended, LrMove};
use super::closure::Provenance;
use crate::base::TokenSet;
use crate::base::ids::{ExitId, Id, ProductionId, RuleId, TokenId};
use crate::base::numbering::Numbering;
use crate::base::sorted::SortedSet;
use crate::bnf::{Bnf, Exit, Item, Joint, Marker, Role, reductions_in};
use crate::rewrite::failure::Failure;
use crate::rewrite::knowledge::Workspace;

/// A rule to be written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Joint { state: LrStateId, held: Option<TokenId> },
    Resume(LrStateId),
}

struct Writer<'a, 's> {
    automaton: &'a Automaton,
    choices: &'a Choices,
    result: &'a mut Bnf,
    work: &'a mut Workspace<'s>,
    rules: FxHashMap<Node, RuleId>,
    unwritten: Vec<(RuleId, Node)>,
    exits: Numbering<Exit>,
    runs_late: Vec<ProductionId>,
}

/// Writes the rules into `result`, and returns the productions that end while a token is held.
pub(crate) fn write(
    automaton: &Automaton,
    choices: &Choices,
    result: &mut Bnf,
    work: &mut Workspace,
) -> Result<Vec<ProductionId>, Failure> {
    let unwritten =
        automaton.goals.iter().map(|&(goal, state)| (goal, Node::Joint { state, held: None })).collect();
    let mut writer = Writer {
        automaton,
        choices,
        result,
        work,
        rules: FxHashMap::default(),
        unwritten,
        exits: Numbering::default(),
        runs_late: Vec::new(),
    };
    while let Some((rule, node)) = writer.unwritten.pop() {
        match node {
            Node::Joint { state, held } => writer.write_joint(rule, state, held),
            Node::Resume(state) => writer.write_resume(rule, state),
        }
        let written = &writer.result.rules[rule];
        writer.work.budget.spend(4 * written.alternatives.len(), written.origin)?;
    }
    // A greedy copy of a rule has exits of its own, but shows as that rule.
    let shown = |exit: &Exit| Exit {
        rule: exit.rule.map(|rule| writer.work.known.marked.rules[rule].origin),
        ..*exit
    };
    writer.result.exits = writer.exits.values().iter().map(shown).collect();
    Ok(writer.runs_late)
}

impl Writer<'_, '_> {
    fn write_joint(&mut self, rule: RuleId, state: LrStateId, held: Option<TokenId>) {
        let mut alternatives = Vec::new();
        let mut guards = Vec::new();
        let choices = match held {
            Some(token) => self.choices_while_holding(state, token),
            None => {
                let held_here: TokenSet = self.choices.holds[state].keys().copied().collect();
                for token in held_here.iter() {
                    alternatives
                        .push(vec![Item::Held(token), self.rule(Node::Joint { state, held: Some(token) })]);
                    guards.push(self.automaton.guard(&TokenSet::from_iter([token])));
                }
                let unheld = |choice: &Choice| Choice { on: choice.on.without(&held_here), ..*choice };
                self.choices.of_state[state].iter().map(unheld).collect()
            }
        };
        for choice in choices.iter().filter(|choice| !choice.on.is_empty()) {
            alternatives.push(self.make_move(state, choice.action, held));
            guards.push(self.automaton.guard(&choice.on));
        }
        let whole = self.result.rules[rule].role == Role::Original;
        let here = &self.automaton.states[state];
        let reads = here.kernel.pending.iter().map(|pending| pending.rule.unwrap_or(here.goal));
        let reads: SortedSet<_> = reads.map(|rule| self.work.known.marked.rules[rule].origin).collect();
        self.result.rules[rule].role =
            Role::Joint(Joint { whole, reads: reads.to_vec(), guards, barred: here.verdicts.barred.clone() });
        self.result.rules[rule].alternatives = alternatives;
    }

    fn choices_while_holding(&self, state: LrStateId, token: TokenId) -> Vec<Choice> {
        self.choices.holds[state].get(&token).cloned().unwrap_or_else(|| {
            let any_token: TokenSet = (0..self.automaton.goal_ends.index()).map(TokenId::new).collect();
            let on = any_token.without(&TokenSet::from_iter([TokenId::INVALID]));
            self.choices
                .moves_on(state, token)
                .into_iter()
                .map(|action| Choice { action, on: on.clone() })
                .collect()
        })
    }

    fn make_move(&mut self, state: LrStateId, action: LrMove, held: Option<TokenId>) -> Vec<Item> {
        let here = &self.automaton.states[state];
        let mut items = Vec::new();
        match action {
            LrMove::Edge(at) => {
                let edge = &here.edges[at];
                if let (EdgeKind::Call(after), Item::Rule(callee)) = (&edge.kind, edge.symbol.into()) {
                    self.result.joint_calls.push((callee, self.automaton.guard(after)));
                }
                items.extend((edge.greedy && held.is_none()).then_some(Item::Marker(Marker::Greedy)));
                items.push(held.map_or(edge.symbol.into(), |token| Item::Marker(Marker::Release(token))));
                self.follow_edge(state, edge, None, &mut items);
            }
            LrMove::Ending(at) => {
                let ending = &here.endings[at];
                items.extend(&ending.markers);
                self.runs_late.extend(reductions_in(&ending.markers).filter(|_| held.is_some()));
                match ending.provenance {
                    Provenance::Opened(rule) => self.resume(state, rule, held, &mut items),
                    Provenance::Kernel(at) => {
                        let pending = here.kernel.pending[at];
                        items.extend(self.leave(Ended { rule: pending.rule, depth: pending.depth }, held));
                    }
                }
            }
        }
        items
    }

    fn write_resume(&mut self, rule: RuleId, state: LrStateId) {
        let callees = self.automaton.states[state].edges.iter().filter(|edge| edge.comes_back);
        let pending = callees.flat_map(|edge| &self.automaton.states[edge.target].kernel.pending);
        let while_holding = self.choices.held_exits[state].iter().map(|&(ended, token)| (ended, Some(token)));
        let heard =
            pending.map(|each| (Ended { rule: each.rule, depth: each.depth }, None)).chain(while_holding);
        let mut exits = Vec::new();
        for &(ended, held) in SortedSet::from_iter(heard).iter() {
            let mut items = Vec::new();
            match (ended.depth.checked_sub(1), ended.rule) {
                (Some(depth), _) => items.extend(self.leave(Ended { depth, ..ended }, held)),
                (None, Some(opened)) => self.resume(state, opened, held, &mut items),
                (None, None) => {}
            }
            exits.push(self.exit(ended, held));
            self.result.rules[rule].alternatives.push(items);
        }
        self.result.rules[rule].role = Role::Resume(exits);
    }

    fn resume(&mut self, state: LrStateId, opened: RuleId, held: Option<TokenId>, items: &mut Vec<Item>) {
        if let Some(edge) = self.automaton.states[state].resumption(opened) {
            self.follow_edge(state, edge, held, items);
        }
    }

    fn follow_edge(&mut self, state: LrStateId, edge: &Edge, held: Option<TokenId>, items: &mut Vec<Item>) {
        items.extend(&edge.markers);
        items.push(self.rule(Node::Joint { state: edge.target, held }));
        if edge.comes_back {
            items.push(self.rule(Node::Resume(state)));
        }
    }

    /// The marker by which a joint rule returns. The goal itself needs none: it returns to an ordinary
    /// caller.
    fn leave(&mut self, ended: Ended, held: Option<TokenId>) -> Option<Item> {
        (ended != Ended { rule: None, depth: 0 }).then(|| Item::Marker(Marker::Exit(self.exit(ended, held))))
    }

    fn exit(&mut self, ended: Ended, held: Option<TokenId>) -> ExitId {
        ExitId::new(self.exits.number(&Exit { rule: ended.rule, depth: ended.depth, held }))
    }

    fn rule(&mut self, node: Node) -> Item {
        let (Node::Joint { state, .. } | Node::Resume(state)) = node;
        Item::Rule(*self.rules.entry(node).or_insert_with(|| {
            let rule = self.result.add_helper(self.automaton.states[state].goal);
            self.unwritten.push((rule, node));
            rule
        }))
    }
}
