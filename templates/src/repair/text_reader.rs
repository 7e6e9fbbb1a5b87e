//! What a parser of text can say of an input without running an action: its error in full, and what could come next.

use core::fmt::{self, Display};
use core::ops::Range;

use lalrpop_util::ParseError;

use super::aids::Aids;
use super::pass::{first_report, follow_to};
use super::text_mistakes::repair;
use super::token_list::{Lexed, TokenList};
use crate::Index;
use crate::alloc::vec::Vec;
use crate::engine::step_table::Tables;
use crate::lexer::automaton::{self, Failures};
use crate::lexer::lexeme::{INVALID, RECOVERY};
use crate::lexer::line_ends::boundary;
use crate::messages::explain::place_and_message;
use crate::messages::syntax_error::{SyntaxError, syntax_error};
use crate::messages::vocabulary::Vocabulary;

/// How many tokens before an error may be the start of an unclosed one, as `/` and `*` are of a comment.
const MOST_MISREAD: usize = 64;

/// A token that could come at some place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Expected {
    name: &'static str,
    literal: Option<&'static str>,
}

impl Expected {
    /// Its name, as an `expected` list spells it: `"while"` with its quotes, or `Name`.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its text, if it is a keyword or a sign.
    #[must_use]
    pub fn literal(&self) -> Option<&'static str> {
        self.literal
    }
}

impl Display for Expected {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name)
    }
}

/// How much of the input a parser was to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// All of it.
    Whole,
    /// Its beginning. No repair is sought then, since the rest may be any text.
    Prefix,
}

/// A grammar's tables and lexer.
#[derive(Clone, Copy)]
pub struct TextReader {
    /// The steps.
    pub tables: Tables<'static>,
    /// The lexer's automata.
    pub automata: &'static automaton::Tables<'static>,
    /// The state in which the automaton of each contextual token begins.
    pub contextual_states: &'static [u32],
    /// The grammar's words.
    pub vocabulary: Vocabulary<'static>,
    /// The lexer, for a parser that begins in some state.
    pub lex: fn(Index, &str) -> Lexed,
    /// The aids to repairs.
    pub aids: Aids<'static>,
}

impl TextReader {
    /// `error` in full, which a parser gave that began in the state `start`. If it is an action's, it goes at `action`.
    pub fn explain<T, E: Display>(
        &self,
        start: Index,
        input: &str,
        reach: Reach,
        error: &ParseError<usize, T, E>,
        action: Range<usize>,
    ) -> SyntaxError {
        let (place, message) = place_and_message(error, input, &self.vocabulary);
        let Some(mut span) = place else { return syntax_error(input, action, message, None, false) };
        let is_invalid = matches!(error, ParseError::InvalidToken { .. });
        if is_invalid && span.is_empty() {
            span.end += input[span.start..].chars().next().map_or(0, char::len_utf8);
        }
        let lex = |text: &str| (self.lex)(start, text);
        let read = if reach == Reach::Whole { input } else { &input[..span.end] };
        let mut tokens = TokenList::of_text(read, &lex, self.vocabulary);
        let is_incomplete = matches!(error, ParseError::UnrecognizedEof { .. })
            || self.begins_unclosed_token(input, span.start, is_invalid)
            || self.follows_unclosed_token(input, span.start, &tokens);
        let report =
            (reach == Reach::Whole).then(|| first_report(&self.tables, start, &mut tokens, self.aids));
        // A `!` can hide the first error.
        let remedy = report
            .flatten()
            .filter(|report| report.wrong.start == span.start)
            .and_then(|report| report.remedy);
        syntax_error(input, span, message, remedy.map(|remedy| repair(remedy, &tokens)), is_incomplete)
    }

    /// Whether a token of any sort begins at `at`, and the input ends within it.
    fn begins_unclosed_token(&self, input: &str, at: usize, is_invalid: bool) -> bool {
        // The kinds after the grammar's own are openers, whose closer a layer searches for.
        let lacks_closer = |state| {
            let (kind, _) = self.automata.longest_match(state, &input[at..], &mut Failures::default());
            is_invalid && kind.is_some_and(|kind| kind >= self.tables.names.len())
        };
        let mut states = self.contextual_states.iter().copied().chain([self.automata.state_at(input, at)]);
        states.any(|state| self.ends_within_token(state, &input[at..]) || lacks_closer(state))
    }

    /// Whether one of the `tokens` just before `at` is only the beginning of a longer one, within which the input ends.
    fn follows_unclosed_token(&self, input: &str, at: usize, tokens: &TokenList<'_>) -> bool {
        let earlier = tokens.lexemes.iter().rev().map(|lexeme| lexeme.start).filter(|&start| start < at);
        earlier
            .take(MOST_MISREAD)
            .any(|start| self.ends_within_token(self.automata.state_at(input, start), &input[start..]))
    }

    /// Whether an automaton reads all of `text` from `state`, and then has no whole token.
    fn ends_within_token(&self, state: u32, text: &str) -> bool {
        let after = |state, character| {
            Some(self.automata.after(state, character)).filter(|&next| next != automaton::Tables::DEAD)
        };
        let last = text.chars().try_fold(state, after).filter(|_| !text.is_empty());
        last.is_some_and(|state| self.automata.accepts(state).is_none_or(|kind| kind == INVALID))
    }

    /// The tokens that could come at `offset`, or at the start of the token that it lies within.
    pub fn expected_at(&self, start: Index, input: &str, offset: usize) -> Vec<Expected> {
        let lex = |text: &str| (self.lex)(start, text);
        let (offset, Vocabulary { names, spellings, layout, .. }) =
            (boundary(input, offset), self.vocabulary);
        let around = lex(input).lexemes.into_iter().find(|lexeme| {
            lexeme.start < offset && offset < lexeme.end && !self.vocabulary.is_layout(lexeme.kind)
        });
        let offset = around.map_or(offset, |lexeme| lexeme.start);
        // A margin makes its tokens only before another token, for which the null character stands.
        let before = [&input[..offset], if layout.is_some() { "\0" } else { "" }].concat();
        let stop = |tokens: &TokenList<'_>| {
            tokens.lexemes[..tokens.end].partition_point(|lexeme| lexeme.end <= offset)
        };
        let mut tokens = TokenList::of_text(&before, &lex, self.vocabulary);
        let Some(mut stack) = follow_to(&self.tables, start, &mut tokens, self.aids, &stop) else {
            return Vec::new();
        };
        let control = stack.control;
        let expected = |kind: usize| {
            let (text, is_fixed) = spellings[kind];
            Expected {
                name: names[kind],
                literal: (is_fixed && !self.vocabulary.is_layout(kind)).then_some(text),
            }
        };
        (RECOVERY + 1..names.len())
            .filter(|&kind| stack.accepts(&self.tables, control, kind))
            .map(expected)
            .collect()
    }
}
