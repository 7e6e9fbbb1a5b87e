//! The textbook's predictive parser, with a stack of symbols. It builds trees.
//!
//! A tree has a node for each rule that is predicted, so fused steps would save it little.

use core::ops::Range;

use super::alloc::collections::VecDeque;
use super::alloc::vec::Vec;
use super::lexeme::{END, Lexeme};
use super::memo::{Memo, Question};
use super::tree::Tree;
use super::tree_builder::{Height, Shape, Slot, TreeBuilder};

/// A symbol of the rewritten grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// A token of this kind.
    Read(u32),
    /// A token whose leaf waits for a `Release`.
    Hold(u32),
    /// A rule as the user wrote it.
    Call(u32),
    /// Any other rule that the next token predicts.
    Expand(u32),
    /// A rule that the last exit predicts.
    Resume(u32),
    /// Make the node of this shape.
    Reduce(u32),
    /// Note which alternative of an inline rule was read.
    Choose(u32),
    /// Add the oldest held token to the tree.
    Release,
    /// Return from a joint rule.
    Exit(u32),
}

/// A grammar's tables. `R` is its enum of rules.
#[derive(Clone, Copy, Debug)]
pub struct Program<'table, R> {
    /// Where each rule's cells begin, and where the last one's end.
    pub rows: &'table [u32],
    /// A kind of token or an exit, in order within a row, and the alternative that it predicts.
    pub cells: &'table [[u32; 2]],
    /// Where each alternative's ops begin, and where the last one's end.
    pub alternatives: &'table [u32],
    /// The symbols of all the alternatives.
    pub ops: &'table [Op],
    /// How productions make nodes.
    pub shapes: &'table [Shape<R>],
    /// The symbols of all the shapes.
    pub slots: &'table [Slot],
    /// Each kind of token, as `expected` lists spell it.
    pub names: &'table [&'table str],
    /// The first field of a `Token` of each kind.
    pub numbers: &'table [u32],
}

impl<'table, R> Program<'table, R> {
    fn predict(&self, rule: u32, key: u32) -> Option<u32> {
        let row = &self.cells[self.rows[rule as usize] as usize..self.rows[rule as usize + 1] as usize];
        row.binary_search_by_key(&key, |cell| cell[0]).ok().map(|position| row[position][1])
    }

    fn body(&self, alternative: u32) -> &'table [Op] {
        let bounds = &self.alternatives[alternative as usize..];
        &self.ops[bounds[0] as usize..bounds[1] as usize]
    }
}

/// What stands on the parser's stack.
#[derive(Clone, Copy, Debug)]
pub enum Pending {
    /// A symbol to be read.
    Op(Op),
    /// The end of a written rule that began at this height. An error can skip to here.
    EndOfRule(Height),
}

/// A move of the parser, for a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The rule on top is replaced by this alternative.
    Predict(u32),
    /// The token on top is read.
    Match,
    /// The input is a sentence.
    Accept,
    /// The next token cannot come here.
    Fail,
    /// A token is passed over.
    Skip,
    /// A rule is given up.
    Abandon,
}

/// The parser between two tokens.
pub struct Predictive<'input, 'table, R> {
    program: Program<'table, R>,
    stack: Vec<Pending>,
    /// For each entry of the stack, a number that no other ever has.
    serials: Vec<u64>,
    pushed: u64,
    exit: u32,
    builder: TreeBuilder<'input, 'table, R>,
    /// Each held token, after those that were skipped before it.
    held: VecDeque<(Vec<Range<usize>>, Range<usize>)>,
    /// The tokens that have been passed over since the last one read.
    pub skipped: Vec<Range<usize>>,
    accepted: Memo,
    recoverable: Memo,
}

impl<'input, 'table, R: Copy> Predictive<'input, 'table, R> {
    /// A parser that is about to read the rule `start`.
    pub fn new(program: Program<'table, R>, start: u32, input: &'input str) -> Self {
        Self {
            program,
            stack: Vec::from([Pending::Op(Op::Read(END as u32)), Pending::Op(Op::Call(start))]),
            serials: Vec::from([0, 1]),
            pushed: 1,
            exit: 0,
            builder: TreeBuilder::new(input, program.shapes, program.slots),
            held: VecDeque::new(),
            skipped: Vec::new(),
            accepted: Memo::default(),
            recoverable: Memo::default(),
        }
    }

    /// The stack, bottom first.
    pub fn stack(&self) -> &[Pending] {
        &self.stack
    }

    /// The tree, once the end of the input has been read.
    pub fn finish(self) -> Tree<'input, R> {
        self.builder.finish(&self.skipped)
    }

    fn push(&mut self, pending: Pending) {
        self.pushed += 1;
        self.stack.push(pending);
        self.serials.push(self.pushed);
    }

    fn truncate(&mut self, depth: usize) {
        self.stack.truncate(depth);
        self.serials.truncate(depth);
    }

    /// Predicts until `lexeme` is read. If it cannot be, the parser is of no further use.
    pub fn read(&mut self, lexeme: Lexeme, trace: &mut impl FnMut(&[Pending], Lexeme, Action)) -> bool {
        let kind = lexeme.kind as u32;
        while let Some(&top) = self.stack.last() {
            let predicted = match top {
                Pending::Op(Op::Read(wanted) | Op::Hold(wanted)) if wanted != kind => return false,
                Pending::Op(Op::Read(_) | Op::Hold(_)) => {
                    trace(
                        &self.stack,
                        lexeme,
                        if lexeme.kind == END { Action::Accept } else { Action::Match },
                    );
                    None
                }
                Pending::Op(op @ (Op::Call(rule) | Op::Expand(rule) | Op::Resume(rule))) => {
                    let key = if op == Op::Resume(rule) { self.exit } else { kind };
                    let Some(alternative) = self.program.predict(rule, key) else { return false };
                    trace(&self.stack, lexeme, Action::Predict(alternative));
                    Some(alternative)
                }
                _ => None,
            };
            self.truncate(self.stack.len() - 1);
            if let Pending::Op(op) = top {
                self.perform(op, lexeme);
                if matches!(op, Op::Read(_) | Op::Hold(_)) {
                    return true;
                }
            }
            for &op in predicted.map_or(&[][..], |alternative| self.program.body(alternative)).iter().rev() {
                self.push(Pending::Op(op));
            }
        }
        false
    }

    fn perform(&mut self, op: Op, lexeme: Lexeme) {
        match op {
            Op::Read(_) if lexeme.kind == END => {}
            Op::Read(_) => self.builder.token(&core::mem::take(&mut self.skipped), lexeme.start..lexeme.end),
            Op::Hold(_) => {
                self.held.push_back((core::mem::take(&mut self.skipped), lexeme.start..lexeme.end))
            }
            Op::Release => {
                if let Some((skipped, span)) = self.held.pop_front() {
                    self.builder.token(&skipped, span);
                }
            }
            Op::Call(_) => self.push(Pending::EndOfRule(self.builder.height())),
            Op::Reduce(shape) => self.builder.reduce(shape),
            Op::Choose(alternative) => self.builder.choose(alternative),
            Op::Exit(exit) => self.exit = exit,
            Op::Expand(_) | Op::Resume(_) => {}
        }
    }

    /// Whether a token of this kind can be read now.
    pub fn accepts(&mut self, kind: usize) -> bool {
        self.accepts_from(self.stack.len(), kind)
    }

    /// Whether it could be read if the stack were only `depth` deep.
    fn accepts_from(&mut self, mut depth: usize, kind: usize) -> bool {
        let (mut predicted, mut exit) = (Vec::new(), None);
        let accepted = loop {
            let op = if let Some(op) = predicted.pop() {
                op
            } else {
                depth -= 1;
                let known = self.accepted.recall(depth, Question { entry: self.serials[depth], exit, kind });
                match (known, self.stack[depth]) {
                    (Some(accepted), _) => break accepted,
                    (None, Pending::Op(op)) => op,
                    (None, Pending::EndOfRule(_)) => continue,
                }
            };
            let alternative = match op {
                Op::Read(wanted) | Op::Hold(wanted) => break wanted as usize == kind,
                Op::Call(rule) | Op::Expand(rule) => self.program.predict(rule, kind as u32),
                Op::Resume(rule) => exit.take().and_then(|exit| self.program.predict(rule, exit)),
                Op::Exit(taken) => {
                    exit = Some(taken);
                    continue;
                }
                Op::Reduce(_) | Op::Choose(_) | Op::Release => continue,
            };
            let Some(alternative) = alternative else { break false };
            predicted.extend(self.program.body(alternative).iter().rev());
        };
        self.accepted.settle(accepted)
    }

    /// Gives up the innermost rule that a token of this kind can follow, if there is one, and
    /// puts an error node in its place.
    pub fn abandon_rule_before(&mut self, kind: usize) -> bool {
        for depth in (0..self.stack.len()).rev() {
            if self
                .recoverable
                .recall(depth, Question { entry: self.serials[depth], exit: None, kind })
                .is_some()
            {
                break;
            }
            let height = match self.stack[depth] {
                Pending::EndOfRule(height) => height,
                Pending::Op(Op::Call(_)) if depth + 1 == self.stack.len() => self.builder.height(),
                Pending::Op(_) => continue,
            };
            if self.accepts_from(depth, kind) {
                let held = self.held.drain(..).flat_map(|(skipped, span)| skipped.into_iter().chain([span]));
                self.builder.abandon(height, held.chain(self.skipped.drain(..)));
                self.truncate(depth);
                self.recoverable.abandon();
                return true;
            }
        }
        self.recoverable.settle(false)
    }
}
