//! The loop of a parser whose grammar has `!`.
//!
//! On an error it finishes the productions that `!` can follow, goes back to the latest
//! checkpoint from which the input can go on, dropping tokens until there is one, and reads `!`
//! in place of all that lay between.

use lalrpop_util::{ErrorRecovery, ParseError};

use super::checkpoints::Checkpoints;
use super::spans::Spans;
use crate::Index;
use crate::alloc::vec::Vec;
use crate::engine::depth_limit::{FailureOf, LimitedError};
use crate::engine::input::{ErrorOf, Input, expected};
use crate::engine::linked_frames::{Control, LinkedStack};
use crate::engine::step_table::{Move, Step, Tables};
use crate::lexer::lexeme::{END, INVALID, RECOVERY};

/// What recovery needs of a parser's values.
pub trait Recover<L, T, E> {
    /// The parser's stack, the spans of its symbols, and its noted choices.
    fn parts(&mut self) -> (&mut Checkpoints, &mut Spans<L>, &mut Vec<Index>);

    /// Drops the top value of the stack that a span names.
    fn discard(&mut self, stack: Index);

    /// Pushes the value and the span of `!`, and forgets any held token.
    fn recovered(&mut self, start: L, recovery: ErrorRecovery<L, T, E>, end: L);
}

enum Mode<E> {
    Parsing,
    /// Running the actions that `!` as the next token would, with the error in hand.
    Finishing(E),
    ReadingRecovery,
}

/// As the plain loop, but it goes on after an error wherever `!` allows.
///
/// # Errors
///
/// A syntax error that no `!` covers, an error of the lexer or of an action, or more than `limit`
/// frames.
#[inline(always)]
pub fn drive<I, V>(
    tables: &Tables<'_>,
    state: Index,
    limit: usize,
    input: &mut I,
    values: &mut V,
    mut run: impl FnMut(Step, &mut V, &mut I) -> Result<Move, ErrorOf<I>>,
) -> Result<(), FailureOf<I>>
where
    I: Input<Token: Clone>,
    V: Recover<I::Location, I::Token, I::Error>,
{
    let finishing_column = tables.names.len();
    let stack = &mut values.parts().0.stack;
    stack.control.state = state;
    let (mut before, mut mode) = (stack.control, Mode::Parsing);
    let mut kind = input.advance(|kind| stack.accepts(tables, before, kind));
    loop {
        let column = match mode {
            Mode::Parsing => kind,
            Mode::Finishing(_) => finishing_column,
            Mode::ReadingRecovery => RECOVERY,
        };
        let step = tables.step(values.parts().0.stack.control.state, column);
        let made = run(step, values, input).map_err(LimitedError::Parse)?;
        let stack = &mut values.parts().0.stack;
        if !stack.make(tables, step, made, limit) {
            return Err(LimitedError::TooDeep { location: input.position() });
        }
        match made {
            Move::Accept => return Ok(()),
            Move::Fail => {
                mode = match mode {
                    Mode::Finishing(error) => {
                        kind = recover(tables, kind, error, input, values).map_err(LimitedError::Parse)?;
                        Mode::ReadingRecovery
                    }
                    _ if kind == INVALID => {
                        return Err(LimitedError::Parse(refuse(tables, stack, before, input)));
                    }
                    _ => Mode::Finishing(refuse(tables, stack, before, input)),
                };
            }
            _ if !made.reads() => {}
            _ => {
                before = stack.control;
                if let Mode::Parsing = core::mem::replace(&mut mode, Mode::Parsing) {
                    kind = input.advance(|kind| stack.accepts(tables, before, kind));
                }
            }
        }
    }
}

/// The error for the token at hand, which stays at hand.
#[cold]
fn refuse<I: Input<Token: Clone>>(
    tables: &Tables<'_>,
    stack: &mut LinkedStack,
    before: Control,
    input: &mut I,
) -> ErrorOf<I> {
    let error = input.refuse(expected(tables.names, |kind| stack.accepts(tables, before, kind)));
    if let ParseError::UnrecognizedToken { token, .. } = &error {
        input.restore(token.clone());
    }
    error
}

/// Leaves the parser about to read `!`, and returns the kind of the token after it.
#[cold]
fn recover<I, V>(
    tables: &Tables<'_>,
    mut kind: usize,
    error: ErrorOf<I>,
    input: &mut I,
    values: &mut V,
) -> Result<usize, ErrorOf<I>>
where
    I: Input,
    V: Recover<I::Location, I::Token, I::Error>,
{
    let (checkpoints, spans, choices) = values.parts();
    checkpoints.save(checkpoints.stack.control.state, spans, choices.len());
    let mut dropped_tokens = Vec::new();
    let checkpoint = loop {
        match (checkpoints.go_back(tables, kind), kind) {
            (Some(checkpoint), _) => break checkpoint,
            (None, END) => return Err(error),
            (None, INVALID) => return Err(input.refuse(Vec::new())),
            (None, _) => dropped_tokens.push(input.take()),
        }
        kind = input.advance(|_| false);
    };
    choices.truncate(checkpoint.choices);
    let abandoned = spans.symbols.split_off(checkpoint.symbols);
    let start = (abandoned.first().map(|span| span.start.clone()))
        .or_else(|| dropped_tokens.first().map(|token| token.0.clone()))
        .or_else(|| spans.symbols.last().map(|span| span.end.clone()))
        .unwrap_or_default();
    let end = (dropped_tokens.last().map(|token| token.2.clone()))
        .or_else(|| abandoned.last().map(|span| span.end.clone()))
        .unwrap_or_else(|| input.position());
    abandoned.iter().rev().for_each(|span| values.discard(span.stack));
    values.recovered(start, ErrorRecovery { error, dropped_tokens }, end);
    Ok(kind)
}
