//! The start of a rule: its number, its name, and its arrow, `=` or `:`.

use crate::base::source::Span;
use crate::notation::common::head::{Head, Making};
use crate::notation::common::outline::bracketed_names;
use crate::notation::common::spelling::{
    LONGEST_NAME, arrow_at, hyphenated_ends, is_blank, is_blank_in_line, normalised, number_length,
    run_length,
};

/// The most words of a rule's name. ISO's names may have blanks in them.
pub(crate) const MOST_WORDS: usize = 8;

/// The rule that is being read, if it has not been ended.
#[derive(Clone, Copy)]
pub(crate) struct OpenRule {
    pub indent: usize,
    pub sign: &'static str,
}

pub(crate) fn sign_at(text: &str) -> Option<&'static str> {
    arrow_at(text).or_else(|| {
        [":=", "=", ":"].into_iter().find(|sign| text.starts_with(sign) && !text.starts_with("=>"))
    })
}

/// Each run of words that `text` begins with, with single blanks, and its length.
pub(crate) fn word_runs(text: &str) -> impl Iterator<Item = (String, usize)> {
    let (mut name, mut end) = (String::new(), 0);
    let runs = std::iter::from_fn(move || {
        let start = end + run_length(&text[end..], is_blank_in_line);
        end = start + hyphenated_ends(&text[start..]).last()?;
        name += if name.is_empty() { "" } else { " " };
        name += &normalised(&text[start..end]);
        Some((name.clone(), end))
    });
    runs.take(MOST_WORDS)
}

/// The head at `start`, on a line with this `indent`, and where its sign ends.
pub(crate) fn head_at(
    text: &str,
    start: usize,
    indent: usize,
    open: Option<OpenRule>,
) -> Option<(Head, usize)> {
    let start = start + number_length(&text[start..]);
    let rest = &text[start..];
    let bracketed = rest.starts_with(['<', '⟨']);
    let (name, length) = match bracketed {
        true => bracketed_names(rest, LONGEST_NAME)
            .next()
            .filter(|(name, _)| !name.is_empty() && !name.contains('\n'))?,
        false => word_runs(rest).last()?,
    };
    let gap = &rest[length..length + run_length(&rest[length..], is_blank)];
    let after = &rest[length + gap.len()..];
    let sign = sign_at(after).filter(|&sign| sign == "=" || bracketed || !name.contains(' '))?;
    let is_head = open.is_none_or(|open| match sign {
        // The name before a colon may be a label, and no rule's head.
        ":" => {
            open.sign == ":" && (indent <= open.indent || !gap.is_empty() || after[1..].starts_with(is_blank))
        }
        // An arrow at the start of a line may begin an alternative.
        _ => !gap.contains('\n') || indent <= open.indent,
    });
    let head = Head {
        name,
        span: Span::new(start, start + length),
        bracketed,
        arrow: sign,
        making: Making::Written,
    };
    is_head.then_some((head, start + length + gap.len() + sign.len()))
}
