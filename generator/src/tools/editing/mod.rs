//! What the formatter and the language server do, as plain functions of a text.
//!
//! `renaming` the `T` of `E → E + T | T`, for example, gives an [`Edit`] for each mention. Like `formatting`, it reads
//! the edited text again, and refuses if the meaning has changed. `descriptions` are what a hover shows.

pub(crate) mod descriptions;
pub(crate) mod formatting;
pub(crate) mod renaming;

use crate::{Edit, Source};

/// `source` after `edits`, which are in order.
pub fn edited(source: &Source, edits: &[Edit]) -> Source {
    let (mut text, mut copied) = (String::new(), 0);
    for edit in edits {
        text.extend([&source.text()[copied..edit.span.start], &edit.text]);
        copied = edit.span.end;
    }
    Source::new(source.name(), &(text + &source.text()[copied..]))
}
