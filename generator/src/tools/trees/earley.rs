//! Every tree of an input, in any grammar.

use std::collections::HashSet;

use crate::Source;
use crate::base::TokenSet;
use crate::base::ids::{Id, RuleId, TokenId};
use crate::base::source::Span;
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::messages::vocabulary::Words;
use crate::tools::interpreter::TreeError;
use unleft_templates::lexer::lexeme::{Lexeme, Scan};
use unleft_templates::lexer::token::Token;
use unleft_templates::messages::explain::{explain, point_at};

use super::chart::{Chart, Child, Link, Rejection};
use super::{Event, InputError, Tree};

/// The trees in which no rule derives just itself. A cyclic grammar has no end of others.
pub(crate) struct Forest<'g> {
    grammar: &'g Grammar,
    chart: Chart,
    leaves: Vec<Event>,
    /// The choices that make the next tree, counted up like an odometer. `None` after the last.
    choices: Option<Vec<Choice>>,
    budget: usize,
    /// Whether a tree was passed over for going round a cycle.
    pub has_cycles: bool,
    /// Whether the budget ran out before the last tree.
    pub is_cut_short: bool,
}

#[derive(Clone, Copy)]
struct Choice {
    taken: usize,
    among: usize,
}

enum Task {
    Child(Child),
    /// The symbols before an item's dot.
    Item(usize),
    Leave {
        node: usize,
        opening: Option<Event>,
    },
}

impl<'g> Forest<'g> {
    pub(crate) fn parse(
        grammar: &'g Grammar,
        lexer: &Lexer,
        start: RuleId,
        input: &Source,
        budget: usize,
    ) -> Result<Self, InputError> {
        let scanners = lexer.scanners();
        let (mut scanner, mut leaves) = (scanners.of(input.text()), Vec::new());
        let mut last = Lexeme { kind: 0, start: 0, end: 0 };
        let read = |expected: &TokenSet| {
            last = scanner.next_for(|kind| expected.contains(TokenId::new(kind)));
            leaves.push(Event::Leaf(TokenId::new(last.kind), Span::new(last.start, last.end)));
            TokenId::new(last.kind)
        };
        let chart = Chart::build(grammar, start, read, budget).map_err(|rejection| {
            let explained = match rejection {
                Rejection::Unexpected(expected) => {
                    let found = if scanner.is_at_end() { Lexeme { kind: TokenId::END.index(), ..last } } else { last };
                    let error = unexpected(grammar, found, &expected);
                    Words::of(grammar, lexer).with(|vocabulary| explain(&error, input.text(), vocabulary))
                }
                Rejection::TooLarge => {
                    let message = format!("finding every tree takes more than {budget} steps; `--limit rewrite_size=N` allows more");
                    point_at(input.text(), last.start..last.end, &message)
                }
            };
            InputError::new(input, &explained)
        })?;
        Ok(Self {
            grammar,
            chart,
            leaves,
            choices: Some(Vec::new()),
            budget,
            has_cycles: false,
            is_cut_short: false,
        })
    }

    /// Follows `choices`, and takes the first option beyond them. Links lead leftwards, so the
    /// tree comes out backwards.
    fn build(&mut self, choices: &mut Vec<Choice>) -> Option<Tree> {
        let mut made = 0;
        let mut choose = |among: usize| {
            if among == 1 {
                return 0;
            } else if made == choices.len() {
                choices.push(Choice { taken: 0, among });
            }
            made += 1;
            choices[made - 1].taken
        };
        let (mut events, mut open) = (Vec::new(), HashSet::new());
        let mut tasks = vec![Task::Child(Child::Node(self.chart.root))];
        while let Some(task) = tasks.pop() {
            self.budget = self.budget.checked_sub(1)?;
            match task {
                Task::Child(Child::Token(position)) => events.push(self.leaves[position]),
                Task::Child(Child::Node(node)) => {
                    if !open.insert(node) {
                        self.has_cycles = true;
                        return None;
                    }
                    let item = self.chart.nodes[node][choose(self.chart.nodes[node].len())];
                    let production = self.chart.items[item].dotted.production;
                    let opening = self.grammar.node_of(production).map(|_| Event::Open(production));
                    events.extend(opening.map(|_| Event::Close));
                    tasks.extend([Task::Leave { node, opening }, Task::Item(item)]);
                }
                Task::Item(item) => {
                    let links = &self.chart.items[item].links;
                    if !links.is_empty() {
                        let Link { earlier, child } = links[choose(links.len())];
                        tasks.extend([Task::Item(earlier), Task::Child(child)]);
                    }
                }
                Task::Leave { node, opening } => {
                    open.remove(&node);
                    events.extend(opening);
                }
            }
        }
        events.reverse();
        Some(Tree(events).without_transparent_nodes(self.grammar))
    }
}

impl Iterator for Forest<'_> {
    type Item = Tree;

    fn next(&mut self) -> Option<Tree> {
        loop {
            let mut choices = self.choices.take()?;
            let tree = self.build(&mut choices);
            if tree.is_none() && self.budget == 0 {
                self.is_cut_short = true;
                return None;
            }
            if let Some(last) = choices.iter().rposition(|choice| choice.taken + 1 < choice.among) {
                choices.truncate(last + 1);
                choices[last].taken += 1;
                self.choices = Some(choices);
            }
            if tree.is_some() {
                return tree;
            }
        }
    }
}

/// The error that a generated parser would give.
fn unexpected(grammar: &Grammar, found: Lexeme, expected: &TokenSet) -> TreeError<'static> {
    let written = expected.iter().filter(|token| token.is_written());
    let expected = written.map(|token| grammar.terminals[token].display.clone()).collect();
    match TokenId::new(found.kind) {
        TokenId::END => TreeError::UnrecognizedEof { location: found.start, expected },
        TokenId::INVALID => TreeError::InvalidToken { location: found.start },
        _ => {
            TreeError::UnrecognizedToken { token: (found.start, Token(found.kind, ""), found.end), expected }
        }
    }
}
