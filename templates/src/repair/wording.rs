//! An error and its repair in words.

use core::ops::Range;

use super::edits::Edit;
use super::respellings::is_near;
use super::spacing::leads;
use super::token_list::{Category, LONGEST_LINE, TokenList};
use crate::alloc::format;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::{END, INVALID};
use crate::messages::expected::in_words;
use crate::messages::explain::{clipped, describe, why_invalid};
use crate::messages::mistake::{DID_YOU_MEAN, EXPECTED, REMOVE};

/// The signs around the token at `noticed` that its writer would call one, as `+=` is where only `+` and `=` exist.
pub fn glued_signs(tokens: &TokenList<'_>, noticed: usize) -> Range<usize> {
    let is_sign = |at: usize| {
        let is_stray = tokens.kind(at) == INVALID && !tokens.is_one_mistake(at);
        (is_stray || tokens.category_at(at) == Category::Operator)
            && tokens.text_of(at).bytes().all(|byte| byte.is_ascii_punctuation())
    };
    // The `-` of `x=-1` belongs to the operand.
    let is_prefix = |at: usize| {
        matches!(tokens.text_of(at), "-" | "+" | "!" | "~" | "#")
            && tokens.is_glued(at + 1)
            && !tokens.is_doubled(at)
    };
    let joins = |&at: &usize| tokens.is_glued(at) && is_sign(at - 1) && is_sign(at) && !is_prefix(at);
    let before = (0..=noticed).rev().take(LONGEST_LINE).take_while(joins).count();
    let after = (noticed + 1..tokens.end).take(LONGEST_LINE).take_while(joins).count();
    noticed - before..noticed + 1 + after
}

/// What was found at the positions `wrong`, and what could stand there.
pub fn found_and_expected(tokens: &TokenList<'_>, wrong: Range<usize>, expected: &[String]) -> String {
    let (kind, vocabulary) = (tokens.found(wrong.start), &tokens.vocabulary);
    let found = match vocabulary.layout {
        Some(_) if kind == INVALID && tokens.is_blank(wrong.start) => return why_invalid(" ", vocabulary),
        _ if kind == END || tokens.is_one_mistake(wrong.start) => None,
        Some(layout) if kind == layout.newline => Some(String::from("end of line")),
        Some(layout) if kind == layout.dedent => Some(String::from("end of block")),
        _ if kind == INVALID || wrong.len() > 1 || tokens.lex.is_none() => {
            Some(shown(tokens, wrong.start, wrong.end))
        }
        _ => None,
    };
    match found {
        Some(found) => format!("unexpected {found}; expected {}", in_words(expected, vocabulary)),
        None => describe(kind, tokens.text_of(wrong.start), expected, vocabulary),
    }
}

/// A certain repair. `opener` is the position of the opener that `edit` closes.
pub fn advice(tokens: &TokenList<'_>, edit: &Edit, opener: Option<usize>) -> String {
    let (&Edit { from, to, .. }, inserted) = (edit, names_of(tokens, &edit.inserted));
    let is_misspelt = matches!(edit.inserted[..], [kind] if tokens.category(kind) == Category::Keyword
        && is_near(tokens.text_of(from), tokens.spelling(kind)));
    let message = match (&edit.rewrite, to - from) {
        (Some(rewrite), _) => return format!("{EXPECTED}{}", rewrite.wanted),
        (_, 0) if !leads(tokens, edit) => {
            format!("{EXPECTED}{inserted} after {}", shown(tokens, from - 1, from))
        }
        (_, 0) if tokens.is_blank(from) => format!("{EXPECTED}{inserted}"),
        (_, 0) => format!("{EXPECTED}{inserted} before {}", shown(tokens, from, from + 1)),
        (_, 1) if is_misspelt => return format!("{DID_YOU_MEAN}{inserted}?"),
        _ if inserted.is_empty() => format!("{REMOVE}this {}", shown(tokens, from, to)),
        _ => format!("{EXPECTED}{inserted} in place of {}", shown(tokens, from, to)),
    };
    match opener {
        Some(opener) => format!("{message}, to close {}", shown(tokens, opener, opener + 1)),
        None => message,
    }
}

fn names_of(tokens: &TokenList<'_>, kinds: &[usize]) -> String {
    let visible =
        kinds.iter().map(|&kind| tokens.spelling(kind)).filter(|spelling| !spelling.trim().is_empty());
    match kinds {
        [] => String::new(),
        &[kind] => name(tokens, kind).into(),
        _ => format!("`{}`", visible.collect::<Vec<_>>().join(" ")),
    }
}

fn name<'a>(TokenList { vocabulary, .. }: &TokenList<'a>, kind: usize) -> &'a str {
    if kind == INVALID { "input" } else { vocabulary.alias(vocabulary.names[kind]) }
}

/// The tokens from `from` up to `to`, by their text if they have any.
fn shown(tokens: &TokenList<'_>, from: usize, to: usize) -> String {
    match &tokens.text[tokens.span(from, to)] {
        text if text.is_empty() || tokens.vocabulary.layout_token(text).is_some() => {
            (from..to).map(|at| name(tokens, tokens.kind(at))).collect::<Vec<_>>().join(" ")
        }
        text if tokens.kind(from) == INVALID && !text.contains(['"', '\'', '\\']) => {
            format!(
                "`{}`",
                clipped(&text.chars().take(LONGEST_LINE).flat_map(char::escape_debug).collect::<String>())
            )
        }
        text => format!("`{}`", clipped(text)),
    }
}
