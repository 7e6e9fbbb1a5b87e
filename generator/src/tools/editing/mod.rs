//! What the formatter and the language server do, as plain functions of a text.
//!
//! `renaming` the `T` of `E → E + T | T`, for example, gives an [`Edit`] for each mention. Like `formatting`, it reads
//! the edited text again, and refuses if the meaning has changed. `descriptions` are what a hover shows.

pub(crate) mod descriptions;
pub(crate) mod formatting;
pub(crate) mod renaming;

use std::io;
use std::path::Path;

use crate::base::source::SourceFile;
use crate::{Edit, Options, Source, Span, with_imports};

/// `source` and the files that it imports, after `edits`, which are in order.
pub fn edited(source: &Source, edits: &[Edit], options: &Options) -> Source {
    let text_of = |file: SourceFile<'_>| {
        let (mut text, mut copied) = (String::new(), file.start);
        for edit in edits.iter().filter(|edit| (file.start..=file.end()).contains(&edit.span.start)) {
            text.extend([source.slice(Span::new(copied, edit.span.start)), &edit.text]);
            copied = edit.span.end;
        }
        text + source.slice(Span::new(copied, file.end()))
    };
    with_imports(Source::new(source.name(), &text_of(source.file(0))), options, |path| {
        let file = source.files().find(|file| Path::new(file.source.name()) == path);
        Ok(text_of(file.ok_or(io::ErrorKind::NotFound)?).into())
    })
}
