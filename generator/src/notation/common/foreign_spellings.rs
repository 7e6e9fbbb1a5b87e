//! Warns of terminals that are spelt as in Rust or C, where this notation takes the text as it stands.

use super::escapes::{control, numeric};
use super::outline::DefinedNames;
use super::symbols::{Kind, Piece, escape};
use super::syntax::File;
use crate::Diagnostics;
use crate::base::source::Span;
use crate::diagnostics::textbook::{escape_taken_as_text, pattern_taken_as_text};

pub(crate) fn check(text: &str, file: &mut File, defined: &DefinedNames, diagnostics: &mut Diagnostics) {
    let mut doubted = Vec::new();
    for pieces in file.alternatives.iter().map(|alternative| &alternative.pieces) {
        for (at, piece) in pieces.iter().enumerate().filter(|(_, piece)| piece.kind == Kind::Quoted) {
            let written = &text[piece.span.range()];
            let is_prefix = |before: &&Piece| {
                (before.kind, before.text.as_str(), before.span.end) == (Kind::Bare, "r", piece.span.start)
                    && !defined.compact
                    && !defined.declares("r")
            };
            if let Some(prefix) = pieces[..at].last().filter(is_prefix).filter(|_| written.starts_with('"')) {
                diagnostics.push(pattern_taken_as_text(prefix.span.to(piece.span), &format!("r{written}")));
                doubted.push(prefix.span);
            } else if let Some((place, meant)) = foreign_escape(written) {
                let span = Span::new(piece.span.start + place.start, piece.span.start + place.end);
                diagnostics.push(escape_taken_as_text(span, &text[span.range()], meant));
            }
        }
    }
    file.doubted.extend(doubted);
}

/// The first escape in a quoted terminal that only other notations have, with the character that it is there.
fn foreign_escape(written: &str) -> Option<(Span, char)> {
    let mut rest = Some(written).filter(|written| !written.starts_with('`'))?;
    loop {
        let (before, after) = rest.split_once('\\')?;
        let start = written.len() - rest.len() + before.len();
        // `"\f"` is a form feed, but `"\frac"` is a word.
        let is_alone =
            |&(_, closer): &(_, &str)| written[..start].chars().count() == 1 && closer.chars().count() == 1;
        match (escape(after), numeric(after).or_else(|| control(after).filter(is_alone))) {
            (Some((_, later)), _) => rest = later,
            (None, Some((code, later))) => {
                return Some((Span::new(start, written.len() - later.len()), char::from_u32(code)?));
            }
            (None, None) => rest = after,
        }
    }
}
