//! What an editor needs of a notation: the meaning of each piece of a text, and its layout.

mod markup;
mod page;

pub(crate) use markup::{Class, Mark, Markup};
pub(crate) use page::{Gap, Page};

use crate::{Diagnostics, Edit, Options, Source};

/// A notation's part in that.
pub(crate) struct Editor {
    /// It makes what it can of a text with errors.
    pub mark_up: fn(&Source, &Options) -> Markup,
    /// `None` means that `diagnostics` has gained an error.
    pub format: fn(&Source, &Options, &mut Diagnostics) -> Option<Vec<Edit>>,
}

/// Empty for a text that is too large to be read, or in a notation that is not read.
pub(crate) fn mark_up(source: &Source, options: &Options) -> Markup {
    let editor = super::of(source, options).ok().and_then(|notation| notation.editor.as_ref());
    editor.map(|editor| (editor.mark_up)(source, options)).unwrap_or_default()
}

/// The changes that give a text its layout, in order.
pub(crate) fn format(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Vec<Edit>> {
    match super::of(source, options).ok().and_then(|notation| notation.editor.as_ref()) {
        Some(editor) => (editor.format)(source, options, diagnostics),
        // Reading says why there is none.
        None => super::read(source, options, diagnostics).and(None),
    }
}
