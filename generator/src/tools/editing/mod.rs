//! What the formatter and the language server do, as plain functions of a text.

pub(crate) mod descriptions;
pub(crate) mod formatting;
pub(crate) mod renaming;

use crate::{Edit, Source};

/// `edits` are in order.
pub fn edited(source: &Source, edits: &[Edit]) -> Source {
    let (mut text, mut copied) = (String::new(), 0);
    for edit in edits {
        text.extend([&source.text()[copied..edit.span.start], &edit.text]);
        copied = edit.span.end;
    }
    Source::new(source.name(), &(text + &source.text()[copied..]))
}
