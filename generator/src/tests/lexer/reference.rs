//! Longest match by trying every pattern in every way.

use std::collections::BTreeSet;

use crate::base::ids::Id;
use crate::grammar::{Pattern, PatternText};
use regex_syntax::hir::{Class, Hir, HirKind};
use unleft_templates::lexer::lexeme::{END, INVALID, Lexeme};

pub(crate) struct Matcher<'a>(Vec<(&'a Pattern, Hir)>);

impl<'a> Matcher<'a> {
    pub(crate) fn new(patterns: &'a [Pattern]) -> Self {
        let parse = |pattern: &Pattern| match &pattern.text {
            PatternText::Literal(text) => Hir::literal(text.as_bytes()),
            PatternText::Regex(text) => regex_syntax::parse(text).unwrap(),
        };
        Self(patterns.iter().map(|pattern| (pattern, parse(pattern))).collect())
    }

    pub(crate) fn scan(&self, input: &str) -> Vec<Lexeme> {
        let (mut lexemes, mut start) = (Vec::new(), 0);
        while let Some(character) = input[start..].chars().next() {
            let matches = self.0.iter().filter_map(|(pattern, hir)| {
                let end = ends(hir, input, [start].into()).pop_last().filter(|&end| end > start)?;
                Some((end, pattern.rank, matches!(pattern.text, PatternText::Literal(_)), pattern.token))
            });
            let (end, kind) = match matches.max() {
                Some((end, .., token)) => (end, token.map(Id::index)),
                None => (start + character.len_utf8(), Some(INVALID)),
            };
            lexemes.extend(kind.map(|kind| Lexeme { kind, start, end }));
            start = end;
        }
        let end = lexemes.last().map_or(0, |last| last.end);
        lexemes.push(Lexeme { kind: END, start: end, end });
        lexemes
    }
}

/// Each place at which a match can end, if it begins at one of `starts`.
fn ends(hir: &Hir, input: &str, starts: BTreeSet<usize>) -> BTreeSet<usize> {
    if starts.is_empty() {
        return starts;
    }
    match hir.kind() {
        HirKind::Empty => starts,
        HirKind::Look(_) => unreachable!(),
        HirKind::Literal(text) => {
            let found = starts.into_iter().filter(|&at| input.as_bytes()[at..].starts_with(&text.0));
            found.map(|at| at + text.0.len()).collect()
        }
        HirKind::Class(class) => {
            let holds = |character: &char| match class {
                Class::Unicode(class) => {
                    let range =
                        class.ranges().get(class.ranges().partition_point(|range| range.end() < *character));
                    range.is_some_and(|range| range.start() <= *character)
                }
                Class::Bytes(class) => {
                    class.iter().any(|range| (range.start().into()..=range.end().into()).contains(character))
                }
            };
            starts
                .into_iter()
                .filter_map(|at| Some(at + input[at..].chars().next().filter(holds)?.len_utf8()))
                .collect()
        }
        HirKind::Capture(group) => ends(&group.sub, input, starts),
        HirKind::Concat(parts) => parts.iter().fold(starts, |starts, part| ends(part, input, starts)),
        HirKind::Alternation(options) => {
            options.iter().flat_map(|option| ends(option, input, starts.clone())).collect()
        }
        HirKind::Repetition(repetition) => {
            let mut latest =
                (0..repetition.min).fold(starts, |starts, _| ends(&repetition.sub, input, starts));
            let mut all = latest.clone();
            for _ in repetition.min..repetition.max.unwrap_or(u32::MAX) {
                latest = ends(&repetition.sub, input, latest);
                latest.retain(|&at| all.insert(at));
                if latest.is_empty() {
                    break;
                }
            }
            all
        }
    }
}
