//! Parses with no compile step, by the code and the tables of a generated tree parser.

use unleft_templates::lexeme::Lexeme;
use unleft_templates::message;
use unleft_templates::predictive::{Action, Op, Pending};
pub use unleft_templates::tree::{Event, Kind, Node, Tree};
pub use unleft_templates::tree_parser::{Recovered, TreeError};
use unleft_templates::tree_parser::{parse, parse_recovering};

use crate::Compiled;
use crate::base::ids::{ExitId, Id, RuleId, TokenId};
use crate::bnf::{Item, Marker};
use crate::lexer::vocabulary::Words;
use crate::tree_tables::TreeTables;

/// A tree's rules are those of the grammar, and `Node::production` is the index of a `ProductionId`.
pub struct Interpreter<'a> {
    compiled: &'a Compiled<'a>,
    tables: TreeTables<'a>,
    words: Words,
    /// Every alternative of the rewritten grammar, in order.
    predictions: Vec<Move>,
}

/// One line of a trace.
#[derive(Clone, Debug)]
pub struct TraceStep {
    /// Symbols and exits of the rewritten grammar, top first.
    pub stack: Vec<Item>,
    pub next: Lexeme,
    pub action: Move,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// A rule of the rewritten grammar is replaced by its alternative at this position.
    Predict {
        rule: RuleId,
        alternative: usize,
    },
    Match,
    Accept,
    /// An error is reported.
    Fail,
    /// The next token is passed over.
    Skip,
    /// A rule that the next token can follow has been given up. The stack is what that left.
    Abandon,
}

impl<'a> Interpreter<'a> {
    pub fn new(compiled: &'a Compiled<'a>) -> Self {
        let predictions = compiled.rewritten.rules.entries().flat_map(|(rule, definition)| {
            (0..definition.alternatives.len()).map(move |alternative| Move::Predict { rule, alternative })
        });
        Self {
            compiled,
            tables: compiled.tree_tables(),
            words: Words::of(compiled.grammar, &compiled.lexer),
            predictions: predictions.collect(),
        }
    }

    /// `start` is a position among the grammar's start rules.
    pub fn parse<'input>(
        &self,
        start: usize,
        input: &'input str,
    ) -> Result<Tree<'input, RuleId>, TreeError<'input>> {
        parse(self.tables.program(), self.start(start), input, || self.compiled.lexer.scanner(input))
    }

    pub fn parse_recovering<'input>(&self, start: usize, input: &'input str) -> Recovered<'input, RuleId> {
        let scanner = self.compiled.lexer.scanner(input);
        parse_recovering(self.tables.program(), self.start(start), input, scanner, |_, _, _| ())
    }

    /// As [`parse_recovering`](Self::parse_recovering). `watch` sees each move, with at most
    /// `shown` symbols of the stack.
    pub fn trace<'input>(
        &self,
        start: usize,
        input: &'input str,
        shown: usize,
        mut watch: impl FnMut(TraceStep),
    ) -> Recovered<'input, RuleId> {
        let scanner = self.compiled.lexer.scanner(input);
        parse_recovering(self.tables.program(), self.start(start), input, scanner, |stack, next, action| {
            let action = match action {
                Action::Predict(alternative) => self.predictions[alternative as usize],
                Action::Match => Move::Match,
                Action::Accept => Move::Accept,
                Action::Fail => Move::Fail,
                Action::Skip => Move::Skip,
                Action::Abandon => Move::Abandon,
            };
            // Markers can lie a million deep with no symbol among them.
            let near_top = stack.iter().rev().take(shown.saturating_mul(16));
            watch(TraceStep { stack: near_top.filter_map(item_of).take(shown).collect(), next, action });
        })
    }

    /// What a generated parser's `explain` would say.
    pub fn explain(&self, error: &TreeError<'_>, input: &str) -> String {
        self.words.with(|vocabulary| message::explain(error, input, vocabulary))
    }

    fn start(&self, start: usize) -> u32 {
        self.compiled.rewritten.starts[start].index() as u32
    }
}

fn item_of(pending: &Pending) -> Option<Item> {
    let Pending::Op(op) = *pending else { return None };
    match op {
        Op::Read(token) => Some(Item::Token(TokenId::new(token as usize))),
        Op::Hold(token) => Some(Item::Held(TokenId::new(token as usize))),
        Op::Call(rule) | Op::Expand(rule) | Op::Resume(rule) => Some(Item::Rule(RuleId::new(rule as usize))),
        Op::Exit(exit) => Some(Item::Marker(Marker::Exit(ExitId::new(exit as usize)))),
        Op::Reduce(_) | Op::Choose(_) | Op::Release => None,
    }
}
