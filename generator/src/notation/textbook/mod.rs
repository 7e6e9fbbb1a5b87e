//! Textbook notation: a rule on each line, and no sign but the arrow and the bar.
//!
//! ```text
//! E → E + T | T
//! T → ( E ) | id
//! ```
//!
//! `lines` collects such lines into a `File`, and the folder `common` does the rest.

#[cfg(feature = "cli")]
mod atoms;
mod lines;
mod look_alike;

use super::common::directives;
use super::common::outline::{self, DefinedNames, FileText, Outline};
use super::common::syntax::File;
use super::loading::Import;
use super::{Family, Notation, common};
use crate::grammar::Grammar;
use crate::{Diagnostics, Limits, Options, Source};

/// Takes whatever no other notation claims.
pub(crate) const NOTATION: Notation = Notation {
    claims: |_, _| true,
    comment_start: outline::comment_start,
    family: Family::Textbook,
    imports,
    read,
    #[cfg(feature = "cli")]
    editor: Some(super::editor::Editor {
        mark_up: |source, _, shared| {
            common::editing::mark_up(&atoms::atoms(Outline::of_file(FileText::among(source.text(), shared))))
        },
        format: |source, options, shared, diagnostics| {
            let (outline, found) =
                (Outline::of_file(FileText::among(source.text(), shared)), &mut Diagnostics::default());
            let file = lines::parse(&outline, true, &options.limits, found);
            common::editing::format(Some(file), found, || atoms::atoms(outline), diagnostics)
        },
    }),
};

/// Whether every line of `text` has a meaning in this notation.
pub(super) fn can_read(text: &str) -> bool {
    lines::parse(&Outline::of(text), false, &Limits::default(), &mut Diagnostics::default()).is_whole
}

fn imports(source: &Source, _: &Limits) -> Vec<Import> {
    let paths = Outline::of(source.text())
        .lines
        .into_iter()
        .filter_map(|line| directives::import(source.text(), &line));
    paths.map(|path| Import { path: path.text, span: path.span }).collect()
}

pub(super) fn parse(
    text: FileText<'_>,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> (File, DefinedNames) {
    let outline = Outline::of_file(text);
    let file = lines::parse(&outline, text.shared.is_some(), limits, diagnostics);
    look_alike::check(&file, &outline, diagnostics);
    (file, outline.defined)
}

fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let found = &mut Diagnostics::default();
    let parsed = parse(FileText::whole(source.text()), &options.limits, found);
    let file = common::resolve(source.text(), Some(parsed), found, &options.limits, diagnostics)?;
    Some(common::lower(&file, diagnostics))
}
