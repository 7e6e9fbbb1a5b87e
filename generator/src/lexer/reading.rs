//! A pattern's text to its [`Form`].

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::Translator;

use super::alphabet::CharacterSets;
use super::budget::{Budget, Exhausted};
use super::form::{Form, Tail, stand_in};
use super::precheck::{Findings, Place, precheck};
use super::regex::Converter;
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::lexer::{self as report, Misshapen};
use crate::grammar::{Manner, Pattern, PatternText};
use crate::{Diagnostic, Diagnostics, Limits, Source};

/// What regex-syntax costs for each byte of a pattern, in the budget's steps.
const STEPS_PER_BYTE: usize = 100;
/// The most backreferences in a pattern. Each costs a parse of the whole regex.
const MOST_REFERENCES: usize = 9;

/// `None` if the pattern has a mistake, which is then reported.
pub(crate) fn read(
    pattern: &Pattern,
    source: &Source,
    limits: &Limits,
    sets: &mut CharacterSets,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Form>, Exhausted> {
    let (PatternText::Literal(text) | PatternText::Regex(text)) = &pattern.text;
    budget.spend(text.len() * STEPS_PER_BYTE)?;
    let converter = &mut Converter { sets, pattern: budget.culprit() };
    if let PatternText::Literal(_) = pattern.text {
        let Manner { ignores_case, ref closer, .. } = pattern.manner;
        let head = if ignores_case { converter.literal_in_any_case(text) } else { converter.literal(text) };
        let tail = closer.clone().map(|closer| {
            let has_letters = [text, &closer].iter().any(|end| end.contains(char::is_alphabetic));
            Tail::Nested { opener: text.clone(), closer, ignores_case: ignores_case && has_letters }
        });
        return Ok(Some(Form { tail, ..Form::plain(head) }));
    }
    let place = Place::new(pattern.span, text, source);
    let (mut text, mut references) = (text.clone(), Vec::new());
    let syntax = parse(&mut text, &mut references, place, limits);
    budget.spend(references.len() * text.len() * STEPS_PER_BYTE)?;
    let mistakes = match syntax {
        Err(mistake) => vec![mistake],
        Ok(syntax) => {
            let Findings { mut mistakes, lazy, anchor } = precheck(&syntax, &text, place, budget)?;
            match Translator::new().translate(&text, &syntax) {
                Ok(hir) if mistakes.is_empty() => match Form::of(&hir, references.len(), converter) {
                    Ok(form) => return Ok(Some(form)),
                    Err(how) => {
                        let part = match how {
                            Misshapen::LateAnchor => anchor,
                            Misshapen::NoOpener | Misshapen::NoCloser => lazy,
                            _ => references.first().copied(),
                        };
                        mistakes.push(report::misshapen(how, part.unwrap_or(pattern.span)));
                    }
                },
                Ok(_) => {}
                Err(error) => mistakes.push(report::bad_regex_meaning(error.kind(), place.of(error.span()))),
            }
            mistakes
        }
    };
    mistakes.into_iter().for_each(|mistake| diagnostics.push(mistake));
    Ok(None)
}

/// Puts a stand-in for each backreference in `text`, and notes its place.
fn parse(
    text: &mut String,
    references: &mut Vec<Span>,
    place: Place,
    limits: &Limits,
) -> Result<Ast, Diagnostic> {
    // One written level is up to four of regex-syntax's: repetition, group, choice and sequence.
    let depth = u32::try_from(limits.nesting).unwrap_or(u32::MAX).saturating_add(1).saturating_mul(4);
    loop {
        let error = match ast::parse::ParserBuilder::new().nest_limit(depth).build().parse(text) {
            Ok(syntax) => return Ok(syntax),
            Err(error) => error,
        };
        let (span, range) = (place.of(error.span()), error.span().start.offset..error.span().end.offset);
        match (error.kind(), text.as_bytes().get(range.clone())) {
            (ast::ErrorKind::UnsupportedBackreference, Some(&[b'\\', digit @ b'1'..=b'9']))
                if references.len() < MOST_REFERENCES =>
            {
                text.replace_range(range, &stand_in(digit - b'0').to_string());
                references.push(span);
            }
            (ast::ErrorKind::NestLimitExceeded(_), _) => {
                return Err(limit_passed(Limit::Nesting, limits.nesting, span));
            }
            (ast::ErrorKind::UnsupportedLookAround, _) => return Err(report::look_around(span)),
            (kind, _) => return Err(report::bad_regex(kind, span)),
        }
    }
}
