//! The way from a text to the markup and the formatter of its notation.

use super::common::outline::DefinedNames;
use super::editing::Markup;
use crate::{Diagnostics, Edit, Options, Source};

/// The functions that a notation gives to editors. Each takes one file, and the names that its grammar's files share.
pub(crate) struct Editor {
    /// Marks up as much as it can, even in a text with errors.
    pub mark_up: fn(&Source, &Options, &DefinedNames) -> Markup,
    /// `None` means that `diagnostics` has gained an error.
    pub format: fn(&Source, &Options, &DefinedNames, &mut Diagnostics) -> Option<Vec<Edit>>,
}

fn editor(source: &Source, options: &Options) -> Option<&'static Editor> {
    super::of(source, options).ok()?.editor.as_ref()
}

/// The markup of a text and of those that it imports. There is none for one that is too large to be read, or in a
/// notation that is not read.
pub(crate) fn mark_up(source: &Source, options: &Options) -> Markup {
    let shared = super::shared_names(source, options);
    let each = source.files().map(|file| {
        let markup =
            editor(file.source, options).map(|editor| (editor.mark_up)(file.source, options, &shared));
        markup.unwrap_or_default().placed_in(file)
    });
    each.reduce(Markup::joined).unwrap_or_default()
}

/// The edits that format a text, in order. Its imports stay as they are.
pub(crate) fn format(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Vec<Edit>> {
    // How a line splits depends on the names that are imported.
    super::of_each_file(source, options, diagnostics)?;
    match editor(source, options) {
        Some(editor) => (editor.format)(source, options, &super::shared_names(source, options), diagnostics),
        // Reading the text reports why it has no formatter.
        None => super::read(source, options, diagnostics).and(None),
    }
}
