//! The textbook's predictive parser, with its stack of symbols, for showing a parse.
//!
//! It decides nothing: the real parser says what becomes of each token, and this spells out the
//! predictions that its steps have fused.

use unleft_templates::lexer::lexeme::END;

use crate::base::ids::{ExitId, Id, RuleId, TokenId};
use crate::bnf::{Item, Marker};
use crate::pipeline::Compiled;
use crate::tools::interpreter::{Interpreter, Treatment};

/// One line of a trace.
#[derive(Clone, Debug)]
pub(crate) struct TraceStep {
    /// Symbols and exits of the rewritten grammar, top first.
    pub stack: Vec<Item>,
    /// The position of the next token.
    pub position: usize,
    pub action: TraceMove,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TraceMove {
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
    /// A token that the input lacks is matched.
    Invent(TokenId),
    /// A rule that the next token can follow has been given up. The stack is what that left.
    Abandon,
}

const END_OF_RULE: Item = Item::Marker(Marker::Leave);

struct Tracer<'a, W> {
    compiled: &'a Compiled,
    stack: Vec<Item>,
    /// Where each unfinished written rule ends on the stack.
    ends: Vec<usize>,
    shown: usize,
    position: usize,
    watch: W,
}

/// `watch` sees each move, with at most `shown` symbols of the stack.
pub(crate) fn trace(
    compiled: &Compiled,
    start: usize,
    input: &str,
    shown: usize,
    watch: impl FnMut(TraceStep),
) {
    let stack = vec![Item::Token(TokenId::END), Item::Rule(compiled.rewritten.starts[start])];
    let mut tracer = Tracer { compiled, stack, ends: Vec::new(), shown, position: 0, watch };
    Interpreter::new(compiled).watch(start, input, |next, treatment| {
        match treatment {
            Treatment::Read if next.kind == END => tracer.read(TokenId::END, TraceMove::Accept),
            Treatment::Read => tracer.read(TokenId::new(next.kind), TraceMove::Match),
            Treatment::Invent(kind) => tracer.read(TokenId::new(kind), TraceMove::Invent(TokenId::new(kind))),
            Treatment::Report => tracer.show(TraceMove::Fail),
            Treatment::Skip => tracer.show(TraceMove::Skip),
            Treatment::GiveUp(unfinished) => {
                tracer.give_up(unfinished);
                tracer.show(TraceMove::Abandon);
            }
        }
        tracer.position += usize::from(matches!(treatment, Treatment::Read | Treatment::Skip));
    });
}

impl<W: FnMut(TraceStep)> Tracer<'_, W> {
    fn show(&mut self, action: TraceMove) {
        // The ends of rules can lie a million deep with no symbol among them.
        let near_top = self.stack.iter().rev().take(self.shown.saturating_mul(16));
        let stack = near_top.copied().filter(|&item| item != END_OF_RULE).take(self.shown).collect();
        (self.watch)(TraceStep { stack, position: self.position, action });
    }

    fn read(&mut self, token: TokenId, last: TraceMove) {
        let mut exit = None;
        while let Some(&top) = self.stack.last() {
            match top {
                Item::Token(_) | Item::Held(_) => {
                    self.show(last);
                    self.stack.pop();
                    return;
                }
                Item::Rule(rule) => {
                    let Some(alternative) = self.choice(rule, token, exit) else { return };
                    self.show(TraceMove::Predict { rule, alternative });
                    self.expand(rule, alternative);
                }
                Item::Marker(marker) => {
                    self.stack.pop();
                    match marker {
                        Marker::Exit(taken) => exit = Some(taken),
                        _ => _ = self.ends.pop(),
                    }
                }
            }
        }
    }

    fn choice(&self, rule: RuleId, token: TokenId, exit: Option<ExitId>) -> Option<usize> {
        self.compiled.analysis.table.choice(&self.compiled.rewritten, rule, token, exit)
    }

    fn expand(&mut self, rule: RuleId, alternative: usize) {
        let definition = &self.compiled.rewritten.rules[rule];
        self.stack.pop();
        if definition.is_written(&self.compiled.grammar) {
            self.ends.push(self.stack.len());
            self.stack.push(END_OF_RULE);
        }
        let shows = |item: &&Item| item.symbol().is_some() || matches!(item, Item::Marker(Marker::Exit(_)));
        self.stack.extend(definition.alternatives[alternative].iter().rev().filter(shows));
    }

    /// Gives up rules until `unfinished` are left. If no more than that are open, the rule on top of the
    /// stack is the one that is missing.
    fn give_up(&mut self, unfinished: usize) {
        self.stack.truncate(self.ends.get(unfinished).copied().unwrap_or(self.stack.len() - 1));
        self.ends.truncate(unfinished);
    }
}
