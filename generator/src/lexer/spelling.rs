//! Texts that a token's patterns match.

use std::ops::RangeInclusive;

use super::form::{Form, Repeating, Tail};
use super::regex::Regex;
use super::{Lexer, PatternId};
use crate::base::ids::{IdVec, TokenId};
use crate::grammar::Grammar;

/// Nested repetitions multiply. Past this many bytes a text is given up, unfinished.
const LONGEST: usize = 100_000;

/// Makes the choices that a pattern leaves open.
pub(crate) trait Chooser {
    /// Picks one of at least two characters.
    fn character(&mut self, ranges: &[RangeInclusive<char>]) -> Option<char>;
    /// Picks a number below `count`.
    fn option(&mut self, count: usize) -> usize;
    /// How many more times than it must a repetition repeats, once `written` bytes have been made.
    fn extra_repeats(&mut self, written: usize) -> u32;
}

pub(crate) struct Spellings<'a> {
    lexer: &'a Lexer,
    patterns: IdVec<TokenId, Vec<PatternId>>,
}

impl<'a> Spellings<'a> {
    pub(crate) fn new(grammar: &Grammar, lexer: &'a Lexer) -> Self {
        let mut patterns = grammar.terminals.map(|_| Vec::new());
        for (id, pattern) in lexer.patterns.entries() {
            pattern.token.into_iter().for_each(|token| patterns[token].push(id));
        }
        Self { lexer, patterns }
    }

    pub(crate) fn patterns_of(&self, token: TokenId) -> &[PatternId] {
        &self.patterns[token]
    }

    /// The text of a pattern that is a literal.
    pub(crate) fn literal(&self, pattern: PatternId) -> Option<&'a str> {
        self.lexer.patterns[pattern].literal()
    }

    /// A text that the pattern matches. The lexer may well read it as another token.
    pub(crate) fn text(&self, pattern: PatternId, chooser: &mut dyn Chooser) -> String {
        let mut writer = Writer { lexer: self.lexer, chooser, text: String::new() };
        match (self.literal(pattern), &self.lexer.forms[pattern]) {
            (Some(literal), _) => writer.text += literal,
            (None, form) => form.iter().for_each(|form| writer.form(form)),
        }
        writer.text
    }
}

struct Writer<'a> {
    lexer: &'a Lexer,
    chooser: &'a mut dyn Chooser,
    text: String,
}

impl Writer<'_> {
    fn form(&mut self, form: &Form) {
        match &form.tail {
            None => self.regex(&form.head),
            Some(Tail::Lazy(tail)) => [&form.head, tail].into_iter().for_each(|part| self.regex(part)),
            Some(Tail::Nested { opener, closer, .. }) => {
                let depth = 1 + self.chooser.extra_repeats(0) as usize;
                self.text += &[opener, closer].map(|end| vec![end.as_str(); depth].join(" ")).join(" ");
            }
            Some(Tail::Repeating(Repeating { parts, middle, closer, holes, .. })) => {
                let places = Vec::from_iter(parts.iter().map(|part| {
                    let start = self.text.len();
                    self.regex(part);
                    start..self.text.len()
                }));
                self.regex(middle);
                let mut closer = closer.clone();
                for &[at, part] in holes.iter().rev() {
                    closer.insert_str(at as usize, &self.text[places[part as usize].clone()]);
                }
                self.text += &closer;
            }
        }
    }

    /// This recurses no deeper than a pattern may nest.
    fn regex(&mut self, regex: &Regex) {
        match regex {
            Regex::Set(set) => match &self.lexer.sets.ranges(*set)[..] {
                [only] if only.start() == only.end() => self.text.push(*only.start()),
                ranges => self.text.extend(self.chooser.character(ranges)),
            },
            Regex::Sequence(parts) => parts.iter().for_each(|part| self.regex(part)),
            Regex::Choice(options) => {
                let chosen = self.chooser.option(options.len());
                self.regex(&options[chosen]);
            }
            Regex::Repeat { body, least, most, .. } => {
                let extra = self.chooser.extra_repeats(self.text.len());
                for _ in 0..least.saturating_add(extra).min(most.unwrap_or(u32::MAX)) {
                    if self.text.len() <= LONGEST {
                        self.regex(body);
                    }
                }
            }
        }
    }
}
