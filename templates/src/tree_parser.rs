//! Parses a text to a tree, stopping at the first error or finding them all.

use lalrpop_util::ParseError;

use super::alloc::vec::Vec;
use super::input::{Input, expected};
use super::lexeme::{END, INVALID, Lexeme, Scan};
use super::predictive::{Action, Pending, Predictive, Program};
use super::text_input::TextInput;
use super::token::Token;
use super::tree::Tree;

/// The error of a parser that builds trees.
pub type TreeError<'input> = ParseError<usize, Token<'input>, &'static str>;

/// A tree with an error node wherever the input was wrong, and what was wrong.
#[derive(Clone)]
pub struct Recovered<'input, R> {
    /// It holds every token of the input.
    pub tree: Tree<'input, R>,
    /// In the order of the input. Empty if that is a sentence.
    pub errors: Vec<TreeError<'input>>,
}

/// Parses `text` as the rule `start`. `scanner` makes a lexer that is at its beginning.
///
/// # Errors
///
/// The first token that cannot come where it does.
pub fn parse<'input, R: Copy, S: Scan>(
    program: Program<'_, R>,
    start: u32,
    text: &'input str,
    scanner: impl Fn() -> S,
) -> Result<Tree<'input, R>, TreeError<'input>> {
    let (mut parser, mut lexer, mut read) = (Predictive::new(program, start, text), scanner(), 0);
    loop {
        let lexeme = lexer.next_lexeme();
        if !parser.read(lexeme, &mut |_, _, _| ()) {
            break;
        }
        if lexeme.kind == END {
            return Ok(parser.finish());
        }
        read += 1;
    }
    // The failed token has had its predictions. What else could have come shows only before them.
    let (mut parser, mut input) =
        (Predictive::new(program, start, text), TextInput::new(text, scanner(), program.numbers));
    for _ in 0..read {
        input.advance();
        parser.read(input.current(), &mut |_, _, _| ());
    }
    input.advance();
    Err(input.refuse(expected(program.names, |kind| parser.accepts(kind))))
}

/// As [`parse`], but after an error it skips to a token that can come next, or that can follow
/// an unfinished rule, and goes on from there. `trace` sees each move before it is made.
pub fn parse_recovering<'input, R: Copy>(
    program: Program<'_, R>,
    start: u32,
    text: &'input str,
    scanner: impl Scan,
    mut trace: impl FnMut(&[Pending], Lexeme, Action),
) -> Recovered<'input, R> {
    let mut parser = Predictive::new(program, start, text);
    let mut input = TextInput::new(text, scanner, program.numbers);
    let mut errors = Vec::new();
    // Giving up a rule is a guess. An error within this many more tokens is taken for its echo.
    let mut unproven = 0usize;
    let mut invalid_until = None;
    loop {
        let kind = input.advance();
        let lexeme = input.current();
        if !parser.accepts(kind) {
            let is_new = if kind == INVALID {
                invalid_until.replace(lexeme.end) != Some(lexeme.start)
            } else {
                parser.skipped.is_empty() && unproven == 0
            };
            if is_new {
                trace(parser.stack(), lexeme, Action::Fail);
                errors.push(input.refuse(expected(program.names, |kind| parser.accepts(kind))));
            }
            if !parser.abandon_rule_before(kind) {
                trace(parser.stack(), lexeme, Action::Skip);
                parser.skipped.push(lexeme.start..lexeme.end);
                continue;
            }
            trace(parser.stack(), lexeme, Action::Abandon);
            unproven = 2;
        }
        parser.read(lexeme, &mut trace);
        unproven = unproven.saturating_sub(1);
        if kind == END {
            return Recovered { tree: parser.finish(), errors };
        }
    }
}
