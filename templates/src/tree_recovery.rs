//! Parses a text to a tree whatever its mistakes, and finds them all.

use core::convert::TryFrom;

use super::Index;
use super::alloc::collections::VecDeque;
use super::alloc::vec::Vec;
use super::input::{Input, expected};
use super::lexeme::{END, INVALID, Lexeme, Scan};
use super::linked::{Control, LinkedStack};
use super::memo::{Memo, Question};
use super::tables::{LAST_STATE, Move};
use super::text_input::TextInput;
use super::tree::{Tree, tree_of};
use super::tree_builder::{Height, Op, TreeBuilder};
use super::tree_parser::{Program, TOO_LARGE, TreeError};

/// A tree with an error node wherever the input was wrong, and what was wrong.
#[derive(Clone)]
pub struct Recovered<'input, R> {
    /// It holds every token of the input.
    pub tree: Tree<'input, R>,
    /// In the order of the input. Empty if that is a sentence.
    pub errors: Vec<TreeError<'input>>,
}

/// What the parser does about a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// It is read.
    Read,
    /// It is reported as an error.
    Report,
    /// It is passed over.
    Skip,
    /// A rule that it can follow is given up, which leaves so many unfinished.
    GiveUp(usize),
}

/// Parses `text` from the state `start`. After an error it skips to a token that can come next, or
/// that can follow an unfinished rule, and goes on from there. `watch` sees each decision.
pub fn parse_recovering<'input, R: Copy>(
    program: &Program<'_, 'input, R>,
    start: Index,
    text: &'input str,
    scanner: impl Scan,
    mut watch: impl FnMut(Lexeme, Treatment),
) -> Recovered<'input, R> {
    let mut parser = Parser::new(program, start, text.len());
    let mut input = TextInput::new(text, scanner, program.numbers);
    let mut errors = Vec::new();
    // Giving up a rule is a guess. An error within this many more tokens is taken for its echo.
    let mut unproven = 0usize;
    let mut invalid_until = None;
    while u32::try_from(text.len()).is_ok() && !parser.builder.is_too_large() {
        let kind = input.advance();
        let token = input.current();
        if !parser.accepts(kind) {
            let is_new = if kind == INVALID {
                invalid_until.replace(token.end) != Some(token.start)
            } else {
                parser.skipped.is_empty() && unproven == 0
            };
            if is_new {
                watch(token, Treatment::Report);
                errors.push(input.refuse(expected(program.tables.names, |kind| parser.accepts(kind))));
            }
            if !parser.give_up_rule_before(kind) {
                watch(token, Treatment::Skip);
                parser.skipped.push(token);
                continue;
            }
            watch(token, Treatment::GiveUp(parser.unfinished.len()));
            unproven = 2;
        }
        watch(token, Treatment::Read);
        parser.read(token);
        unproven = unproven.saturating_sub(1);
        if kind == END {
            let records = parser.builder.finish(&parser.skipped);
            return Recovered { tree: tree_of(text, program.rules, records), errors };
        }
    }
    let mut nothing = TreeBuilder::default();
    nothing.abandon(nothing.height(), &[]);
    let tree = tree_of(text, program.rules, nothing.finish(&[]));
    Recovered { tree, errors: Vec::from([TOO_LARGE]) }
}

/// The parser between two tokens.
struct Parser<'t, R> {
    program: &'t Program<'t, 't, R>,
    stack: LinkedStack,
    builder: TreeBuilder,
    /// Where each unfinished written rule began, outermost first.
    unfinished: Vec<Height>,
    /// What the last step does after its token. It waits for the next one to be right, since
    /// nothing is finished by a wrong one.
    waiting: &'t [Op],
    /// Each held token, after those that were skipped before it.
    held: VecDeque<(Vec<Lexeme>, Lexeme)>,
    /// The tokens that have been passed over since the last one read.
    skipped: Vec<Lexeme>,
    recoverable: Memo,
}

impl<'t, R> Parser<'t, R> {
    fn new(program: &'t Program<'t, 't, R>, start: Index, input_length: usize) -> Self {
        let mut stack = LinkedStack::default();
        stack.control.state = start;
        Self {
            program,
            stack,
            builder: TreeBuilder::new(input_length),
            unfinished: Vec::new(),
            waiting: &[],
            held: VecDeque::new(),
            skipped: Vec::new(),
            recoverable: Memo::default(),
        }
    }

    fn accepts(&mut self, kind: usize) -> bool {
        self.stack.accepts(&self.program.tables, self.stack.control, kind)
    }

    /// Takes steps until `token`, which is accepted, has been read.
    fn read(&mut self, token: Lexeme) {
        let tables = &self.program.tables;
        let mut ops = self.waiting;
        loop {
            ops.iter().for_each(|&op| self.run(op, token));
            let step = tables.step(self.stack.control.state, token.kind);
            let made = tables.moves[step.opcode as usize];
            ops = self.program.bracketed.of(step.opcode);
            self.stack.make(tables, step, made, usize::MAX);
            if !matches!(made, Move::Go | Move::Return | Move::Exit | Move::Call) {
                break;
            }
        }
        let taken =
            ops.iter().position(|op| matches!(op, Op::Leaf | Op::Hold)).map_or(ops.len(), |at| at + 1);
        ops[..taken].iter().for_each(|&op| self.run(op, token));
        self.waiting = &ops[taken..];
    }

    fn run(&mut self, op: Op, token: Lexeme) {
        match op {
            Op::Leaf => self.builder.token_after(&core::mem::take(&mut self.skipped), token),
            Op::Hold => self.held.push_back((core::mem::take(&mut self.skipped), token)),
            Op::Release => {
                if let Some((skipped, held)) = self.held.pop_front() {
                    self.builder.token_after(&skipped, held);
                }
            }
            Op::Enter(count) => {
                self.unfinished.resize(self.unfinished.len() + count as usize, self.builder.height())
            }
            Op::Leave(count) => self.unfinished.truncate(self.unfinished.len() - count as usize),
            _ => self.builder.run(op, token, &self.program.shapes),
        }
    }

    /// Gives up the innermost rule that a token of this kind can follow, if there is one, and puts
    /// an error node in its place.
    fn give_up_rule_before(&mut self, kind: usize) -> bool {
        let Some((control, unfinished)) = self.way_out(kind) else { return self.recoverable.settle(false) };
        self.recoverable.abandon();
        let height = self.unfinished.get(unfinished).copied().unwrap_or_else(|| self.builder.height());
        let held = self.held.drain(..).flat_map(|(skipped, token)| skipped.into_iter().chain([token]));
        self.builder.abandon(height, &held.chain(self.skipped.drain(..)).collect::<Vec<_>>());
        self.unfinished.truncate(unfinished);
        (self.stack.control, self.waiting) = (control, &[]);
        true
    }

    /// Where to go on, and how many rules stay unfinished there.
    fn way_out(&mut self, kind: usize) -> Option<(Control, usize)> {
        let Program { tables, ways_out, .. } = self.program;
        let ended = self.waiting.iter().map(|op| if let Op::Leave(count) = op { *count as usize } else { 0 });
        let (mut control, mut unfinished) =
            (self.stack.control, self.unfinished.len() - ended.sum::<usize>());
        let past_missing = Control { state: ways_out[control.state as usize][0], ..control };
        if self.waiting.is_empty()
            && past_missing.state != LAST_STATE
            && self.stack.accepts(tables, past_missing, kind)
        {
            return Some((past_missing, unfinished));
        }
        loop {
            // A call site is past the last state, and no written rule ends there.
            control.state = ways_out.get(control.state as usize).map_or(LAST_STATE, |ways| ways[1]);
            if control.state == LAST_STATE {
                let frame = self.stack.frame(control.top)?;
                if self
                    .recoverable
                    .recall(frame.depth, Question { entry: frame.serial, exit: None, kind })
                    .is_some()
                {
                    return None;
                }
                control = Control { state: frame.value, top: frame.below };
                continue;
            }
            unfinished -= 1;
            if self.stack.accepts(tables, control, kind) {
                return Some((control, unfinished));
            }
        }
    }
}
