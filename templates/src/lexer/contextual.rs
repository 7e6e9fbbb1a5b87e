//! Tokens that exist only where the parser can take them.

use core::ops::Range;

use super::automaton::{Failures, Tables};
use super::layers::{InnerLayer, Layer};
use super::lexeme::Lexeme;
use crate::alloc::boxed::Box;
use crate::alloc::vec::Vec;

/// The most characters of a token that is out of place. The bound keeps a text of stray characters linear.
const LONGEST_MISPLACED: usize = 100;

/// One pattern of a contextual token.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// The kind of the token.
    pub kind: usize,
    /// Where the pattern's own automaton begins.
    pub start: u32,
    /// A bit for each byte that it can begin with.
    pub first_bytes: [u64; 4],
    /// Whether it matches only at the start of the input.
    pub is_anchored: bool,
}

impl Candidate {
    #[inline(always)]
    fn may_begin(&self, tables: &Tables<'_>, input: &str, at: usize) -> bool {
        let has = |&byte: &u8| (self.first_bytes[usize::from(byte / 64)] >> (byte % 64)) & 1 == 1;
        input.as_bytes().get(at).is_some_and(has) && (!self.is_anchored || tables.is_at_start(input, at))
    }
}

/// A grammar's contextual tokens.
#[derive(Clone, Copy, Debug)]
pub struct Candidates<'t> {
    /// The patterns. Of two that match the same text, the earlier wins.
    pub all: &'t [Candidate],
    /// Where the automaton of the other tokens begins. It has no skipped text, and of a token with
    /// an opener only that, so it never reads far through text that a contextual token then takes.
    ///
    /// `None` if no contextual token begins as skipped text or an opener does. The ordinary token is then read first.
    pub rivals: Option<u32>,
}

/// The layer that tries the contextual tokens at each lexeme of `inner`.
pub struct Contextual<'t, L> {
    inner: L,
    candidates: Candidates<'t>,
    at: usize,
    input: &'t str,
    /// The matcher is lent to functions that are not inlined. The box keeps them from pinning the whole lexer
    /// in memory.
    matcher: Box<Matcher<'t>>,
}

struct Matcher<'t> {
    input: &'t str,
    tables: Tables<'t>,
    /// For each candidate and then for the rivals: where its last match ended, and what fails from there.
    failures: Vec<(usize, Failures)>,
}

impl Matcher<'_> {
    fn longest(&mut self, automaton: usize, state: u32, start: usize) -> Option<Lexeme> {
        if self.failures.len() <= automaton {
            self.failures.resize_with(automaton + 1, Default::default);
        }
        let (end, failures) = &mut self.failures[automaton];
        match self.input.get(*end..start) {
            Some(between) => self.tables.pass_over(between, failures),
            None => *failures = Failures::default(),
        }
        let (kind, length) = self.tables.longest_match(state, &self.input[start..], failures);
        *end = start + length;
        kind.map(|kind| Lexeme { kind, start, end: start + length })
    }

    /// The kind and the end of the longest candidate at a `stray` character. It stops at white space, so that a
    /// token such as the text of a string does not take the rest of the input.
    #[cold]
    fn misplaced(&self, candidates: &[Candidate], stray: Range<usize>) -> Option<(usize, usize)> {
        let rest = &self.input[stray.start..];
        let word = rest.chars().take(LONGEST_MISPLACED).take_while(|next| !next.is_whitespace());
        let word = &rest[..word.map(char::len_utf8).sum()];
        let is_one_character = word.chars().next()?.len_utf8() == stray.len();
        let possible = candidates
            .iter()
            .filter(|each| is_one_character && each.may_begin(&self.tables, self.input, stray.start));
        let matches =
            possible.filter_map(|each| Some((each.kind, self.tables.match_length(each.start, word)?)));
        matches.rev().max_by_key(|&(_, length)| length).map(|(kind, length)| (kind, stray.start + length))
    }
}

impl<'t, L: InnerLayer> Contextual<'t, L> {
    /// `inner` is at the start of `input`.
    #[inline(always)]
    pub fn new(inner: L, input: &'t str, tables: Tables<'t>, candidates: Candidates<'t>) -> Self {
        Self {
            inner,
            candidates,
            at: 0,
            input,
            matcher: Box::new(Matcher { input, tables, failures: Vec::new() }),
        }
    }

    /// The longest match at `start` among those that the parser can take.
    #[inline(always)]
    fn best(&mut self, start: usize, takes: &mut impl FnMut(usize) -> bool) -> Option<Lexeme> {
        let mut best: Option<Lexeme> = None;
        for (number, candidate) in self.candidates.all.iter().enumerate() {
            if candidate.may_begin(&self.matcher.tables, self.input, start) && takes(candidate.kind) {
                let found = self.matcher.longest(number, candidate.start, start);
                best = found.filter(|found| best.is_none_or(|best| found.end > best.end)).or(best);
            }
        }
        best
    }
}

impl<L: InnerLayer> Layer for Contextual<'_, L> {
    #[inline(always)]
    fn read(&mut self, takes: &mut impl FnMut(usize) -> bool) -> Lexeme {
        let Some(rivals) = self.candidates.rivals else {
            let ordinary = self.inner.read(takes);
            let best = self.best(ordinary.start, takes).filter(|best| best.end >= ordinary.end);
            return best.inspect(|best| self.inner.resume_at(best.end)).unwrap_or(ordinary);
        };
        if let Some(best) = self.best(self.at, takes) {
            let rival = self.matcher.longest(self.candidates.all.len(), rivals, self.at);
            if rival.is_none_or(|rival| rival.end <= best.end) {
                self.resume_at(best.end);
                return best;
            }
        }
        let lexeme = self.inner.read(takes);
        self.at = lexeme.end;
        lexeme
    }

    #[inline(always)]
    fn identify(&mut self, invalid: Lexeme) -> Lexeme {
        let Some((kind, end)) = self.matcher.misplaced(self.candidates.all, invalid.start..invalid.end)
        else {
            return invalid;
        };
        self.resume_at(end);
        Lexeme { kind, end, ..invalid }
    }
}

impl<L: InnerLayer> InnerLayer for Contextual<'_, L> {
    #[inline(always)]
    fn resume_at(&mut self, end: usize) {
        self.at = end;
        self.inner.resume_at(end);
    }

    #[inline(always)]
    fn read_again(&mut self, last: Lexeme, takes: &mut impl FnMut(usize) -> bool) -> Lexeme {
        let lexeme = self.best(last.start, takes).filter(|best| best.end >= last.end).unwrap_or(last);
        self.resume_at(lexeme.end);
        lexeme
    }
}
