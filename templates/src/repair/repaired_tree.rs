//! Parses a text to a tree whatever its mistakes, and finds them all.

use core::convert::TryFrom;

use super::aids::Aids;
use super::pass::{Follower, follow};
use super::report::Report;
use super::text_mistakes::mistake;
use super::token_list::{Lex, TokenList};
use crate::Index;
use crate::alloc::collections::VecDeque;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::engine::linked_frames::{Control, LinkedStack};
use crate::engine::memo::{Memo, Question};
use crate::engine::step_table::LAST_STATE;
use crate::lexer::lexeme::{INVALID, Lexeme};
use crate::lexer::token::Token;
use crate::messages::mistake::Mistake;
use crate::messages::vocabulary::Vocabulary;
use crate::tree::builder::{Height, Op, TreeBuilder, is_invented};
use crate::tree::nodes::{Tree, tree_of};
use crate::tree::parser::{Program, TOO_LARGE, TreeError};

/// A tree with an error node wherever the input was wrong, and what was wrong.
#[derive(Clone)]
pub struct Recovered<'input, R> {
    /// The tree, which holds every token of the input.
    pub tree: Tree<'input, R>,
    /// The errors, in the order of the input. Empty if that is a sentence.
    pub errors: Vec<TreeError<'input>>,
}

impl<'input, R> Recovered<'input, R> {
    /// Each of the errors, with its repair.
    #[must_use]
    pub fn mistakes(&self) -> &[Mistake<usize, Token<'input>, &'static str>] {
        &self.tree.mistakes
    }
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
    /// A token of this kind is read before it, though the input has none.
    Invent(usize),
    /// A rule that it can follow is given up, which leaves so many unfinished.
    GiveUp(usize),
}

/// Parses `text` from the state `start`, and repairs each error. Where no small repair helps, it skips to
/// a token that can come next, or that can follow an unfinished rule. `watch` sees each decision.
pub fn parse_recovering<'input, R: Copy>(
    program: &Program<'_, 'input, R>,
    vocabulary: Vocabulary<'_>,
    start: Index,
    text: &'input str,
    lex: &Lex<'_>,
    aids: Aids<'_>,
    watch: &mut dyn FnMut(Lexeme, Treatment),
) -> Recovered<'input, R> {
    let recovered = |records, mistakes: Vec<Mistake<_, _, _>>| {
        let errors = mistakes.iter().map(|mistake| mistake.error.clone()).collect();
        Recovered { tree: tree_of(text, program.rules, records, mistakes), errors }
    };
    if u32::try_from(text.len()).is_ok() {
        let mut tokens = TokenList::of_text(text, lex, vocabulary);
        let mut parser = Parser::new(program, text, watch);
        follow(&program.tables, start, &mut tokens, aids, &mut parser);
        if !parser.builder.is_too_large() {
            let mistakes =
                parser.reports.into_iter().map(|report| mistake(report, &tokens, text, program.numbers));
            return recovered(parser.builder.finish(&parser.skipped), mistakes.collect());
        }
    }
    let mut nothing = TreeBuilder::default();
    nothing.abandon(nothing.height(), &[]);
    recovered(
        nothing.finish(&[]),
        Vec::from([Mistake { error: TOO_LARGE, repair: None, message: String::new() }]),
    )
}

/// The parser between two tokens.
struct Parser<'t, R> {
    program: &'t Program<'t, 't, R>,
    watch: &'t mut dyn FnMut(Lexeme, Treatment),
    reports: Vec<Report>,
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

impl<R> Follower for Parser<'_, R> {
    fn report(&mut self, tokens: &TokenList<'_>, position: usize, report: Report) {
        (self.watch)(tokens.lexemes[position], Treatment::Report);
        self.reports.push(report);
    }

    fn read(&mut self, tokens: &TokenList<'_>, position: usize, stack: &mut LinkedStack) {
        (self.watch)(tokens.lexemes[position], Treatment::Read);
        self.take(stack, tokens.lexemes[position]);
    }

    fn invent(&mut self, tokens: &TokenList<'_>, position: usize, stack: &mut LinkedStack, kind: usize) {
        (self.watch)(tokens.lexemes[position], Treatment::Invent(kind));
        self.take(stack, Lexeme { kind, start: 0, end: 0 });
    }

    fn skip(&mut self, tokens: &TokenList<'_>, position: usize) {
        let (token, text) = (tokens.lexemes[position], tokens.text_of(position));
        (self.watch)(token, Treatment::Skip);
        if token.kind == INVALID && !tokens.is_one_mistake(position) {
            let leaf = |(at, character): (usize, char)| Lexeme {
                kind: INVALID,
                start: token.start + at,
                end: token.start + at + character.len_utf8(),
            };
            self.skipped.extend(text.char_indices().map(leaf));
        } else {
            self.skipped.push(token);
        }
    }

    /// Gives up the innermost rule that the token can follow, and puts an error node in its place.
    fn give_up_before(&mut self, tokens: &TokenList<'_>, position: usize, stack: &mut LinkedStack) -> bool {
        let Some((control, unfinished)) = self.way_out(stack, tokens.kind(position)) else {
            return self.recoverable.settle(false);
        };
        self.recoverable.abandon();
        let height = self.unfinished.get(unfinished).copied().unwrap_or_else(|| self.builder.height());
        let held = self.held.drain(..).flat_map(|(skipped, token)| skipped.into_iter().chain([token]));
        let real = held.chain(self.skipped.drain(..)).filter(|token| !is_invented(*token));
        self.builder.abandon(height, &real.collect::<Vec<_>>());
        self.unfinished.truncate(unfinished);
        (stack.control, self.waiting) = (control, &[]);
        (self.watch)(tokens.lexemes[position], Treatment::GiveUp(unfinished));
        true
    }
}

impl<'t, R> Parser<'t, R> {
    fn new(program: &'t Program<'t, 't, R>, text: &str, watch: &'t mut dyn FnMut(Lexeme, Treatment)) -> Self {
        Self {
            program,
            watch,
            reports: Vec::new(),
            builder: TreeBuilder::new(text.len()),
            unfinished: Vec::new(),
            waiting: &[],
            held: VecDeque::new(),
            skipped: Vec::new(),
            recoverable: Memo::default(),
        }
    }

    /// Takes steps until `token`, which can come next, has been read.
    fn take(&mut self, stack: &mut LinkedStack, token: Lexeme) {
        let tables = &self.program.tables;
        let mut ops = self.waiting;
        loop {
            ops.iter().for_each(|&op| self.run(op, token));
            let step = tables.step(stack.control.state, token.kind);
            let made = tables.moves[step.opcode as usize];
            ops = self.program.bracketed.of(step.opcode);
            stack.make(tables, step, made, usize::MAX);
            if made.reads() {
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

    /// Where to go on, and how many rules stay unfinished there.
    fn way_out(&mut self, stack: &mut LinkedStack, kind: usize) -> Option<(Control, usize)> {
        let Program { tables, ways_out, .. } = self.program;
        let ended = self.waiting.iter().map(|op| if let Op::Leave(count) = op { *count as usize } else { 0 });
        let (mut control, mut unfinished) = (stack.control, self.unfinished.len() - ended.sum::<usize>());
        let past_missing = Control { state: ways_out[control.state as usize][0], ..control };
        if self.waiting.is_empty()
            && past_missing.state != LAST_STATE
            && stack.accepts(tables, past_missing, kind)
        {
            return Some((past_missing, unfinished));
        }
        loop {
            // A call site is past the last state, and no written rule ends there.
            control.state = ways_out.get(control.state as usize).map_or(LAST_STATE, |ways| ways[1]);
            if control.state == LAST_STATE {
                let frame = stack.frame(control.top)?;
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
            if stack.accepts(tables, control, kind) {
                return Some((control, unfinished));
            }
        }
    }
}
