//! A pattern's text to a regular expression over sets of characters.

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{self, Hir, HirKind};

use super::alphabet::{CharacterSets, SetId};
use super::budget::{Budget, Exhausted};
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::lexer as report;
use crate::grammar::{Pattern, PatternText};
use crate::source::Span;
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
const STEPS_PER_BYTE: usize = 40;
const STEPS_PER_NAMED_CLASS: usize = 5000;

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
            let survey = Survey { text, place, budget, ignores_case: false, mistakes: Vec::new() };
            let mut mistakes = ast::visit(&syntax, survey)?;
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

/// Where a regex stands in the source.
#[derive(Clone, Copy)]
struct Place {
    whole: Span,
    text_start: Option<usize>,
}

impl Place {
    fn new(whole: Span, text: &str, source: &Source) -> Self {
        let written = source.text().get(whole.range()).unwrap_or_default();
        let opening = written.find('"').map(|quote| quote + 1).filter(|&at| written[at..].starts_with(text));
        Self { whole, text_start: opening.map(|at| whole.start + at) }
    }

    fn of(self, part: &ast::Span) -> Span {
        self.text_start.map_or(self.whole, |at| Span::new(at + part.start.offset, at + part.end.offset))
    }
}

/// Finds what a lexer cannot honour, and pays ahead for the classes that translating will build.
struct Survey<'a> {
    text: &'a str,
    place: Place,
    budget: &'a mut Budget,
    /// Whether an `i` flag has been seen, in whatever scope.
    ignores_case: bool,
    mistakes: Vec<Diagnostic>,
}

impl Survey<'_> {
    fn flags(&mut self, flags: &ast::Flags) {
        self.ignores_case |= flags.flag_state(Flag::CaseInsensitive) == Some(true);
        if flags.flag_state(Flag::SwapGreed) == Some(true) {
            self.mistakes.push(report::lazy_repetition(self.place.of(&flags.span)));
        }
    }

    /// Ignoring case visits each character of a class.
    fn named_class(&mut self, class: impl FnOnce() -> Ast) -> Result<(), Exhausted> {
        self.budget.spend(STEPS_PER_NAMED_CLASS)?;
        if self.ignores_case
            && let Ok(hir) = Translator::new().translate(self.text, &class())
            && let HirKind::Class(hir::Class::Unicode(class)) = hir.kind()
        {
            self.budget.spend(class.iter().map(|range| range.len()).sum())?;
        }
        Ok(())
    }

    /// A negated class has its case folded before it is negated.
    fn unicode_class(&mut self, class: &ast::ClassUnicode) -> Result<(), Exhausted> {
        self.named_class(|| {
            Ast::class_unicode(ast::ClassUnicode {
                negated: class.negated != class.is_negated(),
                ..class.clone()
            })
        })
    }
}

impl ast::Visitor for Survey<'_> {
    type Output = Vec<Diagnostic>;
    type Err = Exhausted;

    fn finish(self) -> Result<Vec<Diagnostic>, Exhausted> {
        Ok(self.mistakes)
    }

    fn visit_pre(&mut self, syntax: &Ast) -> Result<(), Exhausted> {
        match syntax {
            Ast::Assertion(anchor) => self.mistakes.push(report::anchor(self.place.of(&anchor.span))),
            Ast::Repetition(repetition) if !repetition.greedy => {
                self.mistakes.push(report::lazy_repetition(self.place.of(&repetition.op.span)));
            }
            Ast::Flags(set) => self.flags(&set.flags),
            Ast::Group(group) => group.flags().into_iter().for_each(|flags| self.flags(flags)),
            Ast::ClassPerl(_) => self.budget.spend(STEPS_PER_NAMED_CLASS)?,
            Ast::ClassUnicode(class) => self.unicode_class(class)?,
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Exhausted> {
        match item {
            ClassSetItem::Perl(class) => self.named_class(|| Ast::class_perl(class.clone())),
            ClassSetItem::Unicode(class) => self.unicode_class(class),
            ClassSetItem::Range(range) if self.ignores_case => {
                self.budget.spend(range.end.c as usize - range.start.c as usize)
            }
            _ => Ok(()),
        }
    }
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
