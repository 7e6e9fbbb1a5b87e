//! A pattern's text to a regular expression over sets of characters.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{self, Hir, HirKind};

use super::alphabet::{CharacterSets, SetId};
use super::budget::{Budget, Exhausted};
use super::survey::{Place, survey};
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::lexer as report;
use crate::grammar::{Pattern, PatternText};
use crate::{Diagnostic, Diagnostics, Limits, Source};

#[derive(Debug)]
pub enum Regex {
    Set(SetId),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat { body: Box<Regex>, least: u32, most: Option<u32> },
}

impl Regex {
    pub fn matches_empty(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::matches_empty),
            Self::Choice(options) => options.iter().any(Self::matches_empty),
            Self::Repeat { body, least, .. } => *least == 0 || body.matches_empty(),
        }
    }
}

/// What regex-syntax takes, in the budget's steps.
const STEPS_PER_BYTE: usize = 100;

/// `None` if the pattern has a mistake, which is then reported.
pub fn read(
    pattern: &Pattern,
    source: &Source,
    limits: &Limits,
    sets: &mut CharacterSets,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Regex>, Exhausted> {
    let (PatternText::Literal(text) | PatternText::Regex(text)) = &pattern.text;
    budget.spend(text.len() * STEPS_PER_BYTE)?;
    if let PatternText::Literal(_) = pattern.text {
        return Ok(Some(literal(text, sets, budget)));
    }
    let place = Place::new(pattern.span, text, source);
    let mistakes = match parse(text, place, limits) {
        Err(mistake) => vec![mistake],
        Ok(syntax) => {
            let mut mistakes = survey(&syntax, text, place, budget)?;
            match Translator::new().translate(text, &syntax) {
                Ok(hir) if mistakes.is_empty() => return Ok(Some(convert(&hir, sets, budget))),
                Ok(_) => {}
                Err(error) => mistakes.push(report::bad_regex_meaning(error.kind(), place.of(error.span()))),
            }
            mistakes
        }
    };
    mistakes.into_iter().for_each(|mistake| diagnostics.push(mistake));
    Ok(None)
}

fn parse(text: &str, place: Place, limits: &Limits) -> Result<Ast, Diagnostic> {
    // One written level is up to four of regex-syntax's: repetition, group, choice and sequence.
    let depth = u32::try_from(limits.nesting).unwrap_or(u32::MAX).saturating_add(1).saturating_mul(4);
    ast::parse::ParserBuilder::new().nest_limit(depth).build().parse(text).map_err(|error| {
        let span = place.of(error.span());
        match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => limit_passed(Limit::Nesting, limits.nesting, span),
            ast::ErrorKind::UnsupportedLookAround => report::look_around(span),
            kind => report::bad_regex(kind, span),
        }
    })
}

fn literal(text: &str, sets: &mut CharacterSets, budget: &Budget) -> Regex {
    let each = |character| Regex::Set(sets.intern([(character, character)].into_iter(), budget.culprit()));
    Regex::Sequence(text.chars().map(each).collect())
}

fn convert(hir: &Hir, sets: &mut CharacterSets, budget: &Budget) -> Regex {
    match hir.kind() {
        HirKind::Empty => Regex::Sequence(Vec::new()),
        HirKind::Look(_) => unreachable!("anchors have been refused"),
        HirKind::Literal(bytes) => literal(&String::from_utf8_lossy(&bytes.0), sets, budget),
        HirKind::Class(hir::Class::Unicode(class)) => {
            Regex::Set(sets.intern(class.iter().map(|range| (range.start(), range.end())), budget.culprit()))
        }
        // Translating refuses any byte that is not ASCII.
        HirKind::Class(hir::Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Regex::Set(sets.intern(ranges, budget.culprit()))
        }
        HirKind::Capture(group) => convert(&group.sub, sets, budget),
        HirKind::Concat(parts) => {
            Regex::Sequence(parts.iter().map(|part| convert(part, sets, budget)).collect())
        }
        HirKind::Alternation(options) => {
            Regex::Choice(options.iter().map(|option| convert(option, sets, budget)).collect())
        }
        HirKind::Repetition(repetition) => Regex::Repeat {
            body: Box::new(convert(&repetition.sub, sets, budget)),
            least: repetition.min,
            most: repetition.max,
        },
    }
}
