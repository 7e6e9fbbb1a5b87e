//! PEG is not read, but it is recognised, so that one message can say so.

use super::outline::{LineKind, Outline};
use super::spelling::{closing_quote, hyphenated_ends, is_blank, is_in_word};
use crate::base::source::Span;

/// What shows that a text which could not be read is a PEG: a predicate, `!x` or `&x`, beside a `/` or a `~`, or
/// any of those in a file that has the arrow `<-`.
pub(crate) fn sign(outline: &Outline<'_>) -> Option<Span> {
    let (mut predicate, mut operator, mut has_arrow, mut has_quotes) = (None, None, false, false);
    for line in outline.lines.iter().filter(|line| !matches!(line.kind, LineKind::Directive(_))) {
        let text = &outline.text[line.span.range()];
        let after_name = text[hyphenated_ends(text).last().unwrap_or(0)..].trim_start_matches(is_blank);
        has_arrow |=
            after_name.len() < text.len() && (after_name.starts_with("<-") || after_name.starts_with('←'));
        let mut characters = text.char_indices();
        while let Some((at, character)) = characters.next() {
            let (span, after) =
                (Span::new(line.span.start + at, line.span.start + at + 1), characters.as_str());
            let begins_operand = || after.starts_with(|next| is_in_word(next) || "\"'([.".contains(next));
            match (character, closing_quote(character).or((character == '[').then_some(']'))) {
                (_, Some(closer)) if after.contains(closer) => {
                    has_quotes = true;
                    characters.find(|&(_, next)| next == closer);
                }
                // The search for a closer would be made again at each further quote.
                (_, Some(_)) => break,
                ('!' | '&', _) if begins_operand() => predicate = predicate.or(Some(span)),
                ('/' | '~', _) if after.starts_with(is_blank) => operator = operator.or(Some(span)),
                _ => {}
            }
        }
    }
    let has_bars = outline.text.contains('|');
    match has_arrow {
        true => predicate.or(operator).filter(|_| has_quotes || !has_bars),
        false => predicate.filter(|_| has_quotes && (operator.is_some() || !has_bars)),
    }
}
