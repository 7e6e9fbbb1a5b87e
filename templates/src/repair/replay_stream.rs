//! Repairs the tokens of an external lexer.

use core::marker::PhantomData;
use core::ops::Range;

use lalrpop_util::ParseError;

use super::aids::Aids;
use super::replay::{Plan, Repaired, Replay, Replayed, plan};
use super::respellings;
use super::token_list::TokenList;
use crate::Index;
use crate::alloc::vec::Vec;
use crate::engine::recognizer::{Kinds, is_sentence};
use crate::engine::step_table::Tables;
use crate::lexer::lexeme::{END, INVALID, Lexeme};
use crate::messages::mistake::Mistake;
use crate::messages::vocabulary::Vocabulary;

/// A lexer that fails this often in a row may never get past its error, so its input counts as ended.
const MOST_FAILURES: usize = 100;

/// A token's pattern, read as an expression. It gives a token only if it has the type `T` of one.
pub struct Candidate<C, T>(pub C, pub PhantomData<T>);

impl<T> Candidate<T, T> {
    /// The token.
    pub fn token(self) -> Option<T> {
        Some(self.0)
    }
}

/// What a method call falls back on, where the types differ.
pub trait NoToken<T>: Sized {
    /// No token.
    fn token(self) -> Option<T> {
        None
    }
}

impl<C, T> NoToken<T> for Candidate<C, T> {}

/// Reads all of `stream`. `invent` makes a token of a kind, if it has no payload.
pub fn repair_stream<L: Clone + Default, T: Clone, E>(
    tables: &Tables<'_>,
    vocabulary: Vocabulary<'_>,
    start: Index,
    stream: impl Iterator<Item = Result<(L, T, L), E>>,
    kind_of: impl Fn(&T) -> usize,
    invent: impl Fn(usize) -> Option<T>,
) -> Repaired<L, T, E> {
    let Stream { tokens, mut failures } = Stream::read(stream, kind_of);
    let kinds = tokens.iter().map(|&(kind, _)| kind);
    if failures.is_empty() && is_sentence(tables, start, Kinds(kinds)) {
        return (Some(Replay::new(tokens)), Vec::new());
    }

    // A failure has no place of its own, and stands at the end of the token before it.
    let (mut items, mut next_failure) = (Vec::with_capacity(tokens.len() + failures.len()), 0);
    for (position, token) in tokens.iter().map(Some).chain([None]).enumerate() {
        while failures.get(next_failure).is_some_and(|failure| failure.0 == position) {
            items.push(Item::Failure(next_failure, position));
            next_failure += 1;
        }
        items.push(token.map_or(Item::End, |_| Item::Token(position)));
    }
    let after = |count: usize| count.checked_sub(1).map(|last| tokens[last].1.2.clone()).unwrap_or_default();
    let span_of = |position: usize| -> Range<L> {
        match items[position] {
            Item::Token(at) => tokens[at].1.0.clone()..tokens[at].1.2.clone(),
            Item::Failure(_, count) => after(count)..after(count),
            Item::End => after(tokens.len())..after(tokens.len()),
        }
    };
    let kinds = items.iter().map(|item| match *item {
        Item::Token(at) => tokens[at].0,
        Item::Failure(..) => INVALID,
        Item::End => END,
    });
    let lexemes: Vec<_> = kinds.map(|kind| Lexeme { kind, start: 0, end: 0 }).collect();
    let can_invent = (0..tables.names.len()).map(|kind| invent(kind).is_some()).collect();
    let mut list = TokenList { end: lexemes.len() - 1, lexemes, text: "", lex: None, vocabulary, can_invent };
    let Plan { reports, repaired } =
        plan(tables, start, &mut list, Aids { finders: &[respellings::find], reread: None });

    let mistakes = reports.into_iter().filter_map(|report| {
        let (repair, expected) = (report.remedy.map(|remedy| remedy.repair(span_of)), report.expected);
        let error = match items[report.noticed] {
            Item::Token(at) => ParseError::UnrecognizedToken { token: tokens[at].1.clone(), expected },
            Item::Failure(number, _) => ParseError::User { error: failures[number].1.take()? },
            Item::End => ParseError::UnrecognizedEof { location: after(tokens.len()), expected },
        };
        Some(Mistake { error, repair, message: report.message })
    });
    let errors: Vec<_> = mistakes.collect();
    let token = |replayed| match replayed {
        Replayed::Real(position) => items[position].token().map(|at| tokens[at].clone()),
        Replayed::Invented { kind, report } => {
            let place = &errors[report].repair.as_ref()?.span.start;
            Some((kind, (place.clone(), invent(kind)?, place.clone())))
        }
    };
    (repaired.and_then(|replayed| replayed.into_iter().map(token).collect()).map(Replay::new), errors)
}

#[derive(Clone, Copy)]
enum Item {
    Token(usize),
    /// An error of the lexer: its number, and how many tokens come before it.
    Failure(usize, usize),
    End,
}

impl Item {
    fn token(self) -> Option<usize> {
        if let Self::Token(at) = self { Some(at) } else { None }
    }
}

struct Stream<L, T, E> {
    /// The tokens, each after its kind.
    tokens: Vec<(usize, (L, T, L))>,
    /// The first of each run of the lexer's errors, after the number of tokens before it.
    failures: Vec<(usize, Option<E>)>,
}

impl<L, T, E> Stream<L, T, E> {
    #[inline(always)]
    fn read(stream: impl Iterator<Item = Result<(L, T, L), E>>, kind_of: impl Fn(&T) -> usize) -> Self {
        let (mut tokens, mut failures, mut in_a_row) = (Vec::new(), Vec::new(), 0);
        for item in stream {
            in_a_row = if item.is_ok() { 0 } else { in_a_row + 1 };
            match item {
                Ok(triple) => tokens.push((kind_of(&triple.1), triple)),
                Err(error) if in_a_row == 1 => failures.push((tokens.len(), Some(error))),
                Err(_) if in_a_row == MOST_FAILURES => break,
                Err(_) => {}
            }
        }
        Self { tokens, failures }
    }
}
