//! A notation's formatting, checked, and applied to a file as it is saved.

use super::edited;
use crate::base::source::{Encoding, Span};
use crate::notation::common::spelling::is_blank;
use crate::notation::editing::Class;
use crate::notation::editor::{format, mark_up};
use crate::tools::mistakes::formatting_changes_meaning;
use crate::{Diagnostics, Edit, Options, Source};

/// The changes, in order.
///
/// # Errors
///
/// The file's syntax errors, or the place at which it would no longer be read as it is now.
pub fn edits(source: &Source, options: &Options) -> Result<Vec<Edit>, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    let Some(edits) = format(source, options, &mut diagnostics) else { return Err(diagnostics) };
    match first_difference(source, &edits, options) {
        None => Ok(edits),
        Some(place) => {
            diagnostics.push(formatting_changes_meaning(place));
            Err(diagnostics)
        }
    }
}

/// The first piece that `edits` would give another meaning. White space can decide what a piece is, and even
/// which notation a file is in.
fn first_difference(source: &Source, edits: &[Edit], options: &Options) -> Option<Span> {
    let pieces = |source: &Source| {
        let marks = mark_up(source, options).marks.into_iter();
        let kept = marks.filter(|mark| mark.class != Class::Sign || source.slice(mark.span) != ",");
        Vec::from_iter(kept.map(|mark| {
            (mark.span, (std::mem::discriminant(&mark.class), source.slice(mark.span).to_owned()))
        }))
    };
    let is_lost = |character| !is_blank(character);
    let lossy = edits.iter().find(|edit| source.slice(edit.span).contains(is_lost));
    let (before, after) = (pieces(source), pieces(&edited(source, edits, options)));
    let differing = before
        .iter()
        .enumerate()
        .find(|&(nth, (_, piece))| after.get(nth).is_none_or(|(_, other)| other != piece));
    let place = lossy.map(|edit| edit.span).or(differing.map(|(_, (span, _))| *span));
    place.or((after.len() > before.len()).then(Span::default))
}

/// The bytes that `source` was made from, with `edits` in their encoding and with their first line's end.
pub(crate) fn saved(bytes: &[u8], source: &Source, edits: &[Edit]) -> Vec<u8> {
    let encoding = Encoding::of(bytes);
    let first_break = source.text().find('\n').map(|at| source.saved_range(Span::new(at, at + 1)));
    let line_end = first_break.map_or_else(|| encoding.encode("\n"), |range| bytes[range].to_vec());
    let (mut saved, mut copied) = (Vec::new(), 0);
    for edit in edits {
        let gone = source.saved_range(edit.span);
        saved.extend(&bytes[copied..gone.start]);
        saved.extend(
            Vec::from_iter(edit.text.split('\n').map(|line| encoding.encode(line))).join(&line_end[..]),
        );
        copied = gone.end;
    }
    saved.extend(&bytes[copied..]);
    saved
}
