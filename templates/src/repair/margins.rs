//! Lines that are indented wrongly, in a grammar whose blocks come from indentation.
//!
//! An edit here changes only a margin. Reading the text again shows which tokens of layout that adds and removes.

use super::aids::{Spot, Suggestion};
use super::edits::{Edit, Patch};
use super::token_list::{TokenList, margin_width};
use crate::alloc::format;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::INVALID;

/// How many tokens are looked at on either side of the error.
const FURTHEST: usize = 2000;

/// A line that does not continue the one before.
#[derive(Clone, Copy)]
struct Line<'a> {
    /// The position of its first token.
    first: usize,
    margin: &'a str,
}

/// The suggestions for an error, likeliest first.
pub fn find(&Spot { tokens, noticed, can_reread, .. }: &Spot<'_>) -> Vec<Suggestion> {
    let mut after = (noticed..tokens.end).skip_while(|&at| tokens.is_blank(at)).take(FURTHEST);
    let is_line_end = tokens.vocabulary.layout.is_some_and(|layout| layout.newline == tokens.kind(noticed));
    let Some(own) = after.next().and_then(|at| line(tokens, at)).filter(|_| can_reread && !is_line_end)
    else {
        return Vec::new();
    };
    let below: Vec<_> = after.filter_map(|at| line(tokens, at)).collect();
    let above: Vec<_> = (0..own.first).rev().take(FURTHEST).filter_map(|at| line(tokens, at)).collect();
    let previous = above.first().map_or("", |line| line.margin);
    let next = below.first().map(|line| line.margin);
    let is_misaligned = tokens.kind(noticed) == INVALID && noticed < own.first;
    let moved = |line: Line<'_>, margin: &str, is_sure| indent(tokens, &[line], margin, is_sure);

    if !is_misaligned && margin_width(own.margin) <= margin_width(previous) {
        // The line before may open a block. Its body may be missing, unless the next line is in it.
        let deeper = next.filter(|next| next.len() > previous.len());
        let step = if previous.ends_with('\t') { "\t" } else { "    " };
        return Vec::from([moved(own, deeper.unwrap_or(&format!("{previous}{step}")), deeper.is_some())]);
    }
    let targets = enclosing(&above, own.margin);
    let mut found: Vec<_> = targets.iter().map(|margin| moved(own, margin, true)).collect();
    if let [last, before_last, ..] = above[..] {
        // The line above is the wrong one if those around it agree. The first of a block may be.
        let (is_between, is_first) =
            (before_last.margin == own.margin, before_last.margin.len() < last.margin.len());
        found.extend((is_between || is_first).then(|| moved(last, own.margin, is_between || is_misaligned)));
    }
    if next == Some(own.margin) {
        // Several lines that agree may have lost the line that opens their block.
        let inside = below.iter().take_while(|line| line.margin.starts_with(own.margin));
        let run: Vec<_> = core::iter::once(&own).chain(inside).copied().collect();
        found.extend(targets.iter().map(|margin| indent(tokens, &run, margin, false)));
    }
    found
}

fn line<'a>(tokens: &TokenList<'a>, first: usize) -> Option<Line<'a>> {
    let margin = (first == 0 || tokens.is_blank(first - 1)).then(|| tokens.margin(first))??;
    Some(Line { first, margin: &tokens.text[margin] })
}

/// The margins of the open blocks on either side of `own`, the nearer first. One that is much nearer comes alone.
fn enclosing<'a>(above: &[Line<'a>], own: &str) -> Vec<&'a str> {
    let width = margin_width(own);
    let (inner, outer) =
        above.split_at(above.iter().take_while(|line| margin_width(line.margin) >= width).count());
    let deeper = inner.iter().map(|line| line.margin).min_by_key(|margin| margin_width(margin));
    let shallower = outer.first().map_or("", |line| line.margin);
    let distance = |margin: &str| margin_width(margin).abs_diff(width);
    let mut margins: Vec<_> =
        core::iter::once(shallower).chain(deeper).filter(|&margin| margin != own).collect();
    margins.sort_by_key(|margin| distance(margin));
    if matches!(margins[..], [near, far] if 3 * distance(near) <= distance(far)) {
        margins.pop();
    }
    margins
}

/// Gives the first of `lines` this margin, and moves the others along.
fn indent(tokens: &TokenList<'_>, lines: &[Line<'_>], margin: &str, is_sure: bool) -> Suggestion {
    let Line { first, margin: written } = lines[0];
    let patch = |line: &Line<'_>| {
        let start = tokens.lexemes[line.first].start - line.margin.len();
        Patch { span: start..start + written.len(), text: margin.into() }
    };
    let wanted = match margin {
        "" => String::from("this line not to be indented"),
        _ => format!("this line to be indented by {}, not {}", in_words(margin), in_words(written)),
    };
    Suggestion {
        edit: Edit::new(first..first, &[]).rewriting(lines.iter().map(patch).collect(), wanted),
        is_sure,
    }
}

fn in_words(margin: &str) -> String {
    let tabs = margin.matches('\t').count();
    let counted = |count, unit| format!("{count} {unit}{}", if count == 1 { "" } else { "s" });
    match (tabs, margin.len() - tabs) {
        (0, spaces) => counted(spaces, "space"),
        (_, 0) => counted(tabs, "tab"),
        (_, spaces) => format!("{} and {}", counted(tabs, "tab"), counted(spaces, "space")),
    }
}
