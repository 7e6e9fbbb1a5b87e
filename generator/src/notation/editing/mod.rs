//! What an editor needs of a notation: the meaning of each piece of a text, and the text formatted.
//!
//! A notation gives the first as `markup`, from which come highlighting, navigation and renaming:
//!
//! ```text
//! Sum → Sum "+" num      ⇒      rule Sum (defined here), sign, rule Sum, literal, token num
//! ```
//!
//! For the second it tells a `page` what goes between the pieces, and the page works out the edits.

mod markup;
mod page;

pub(crate) use markup::{Class, Mark, Markup};
pub(crate) use page::{Gap, Page};

use crate::{Diagnostics, Edit, Options, Source};

/// The functions that a notation gives to editors.
pub(crate) struct Editor {
    /// Marks up as much as it can, even in a text with errors.
    pub mark_up: fn(&Source, &Options) -> Markup,
    /// `None` means that `diagnostics` has gained an error.
    pub format: fn(&Source, &Options, &mut Diagnostics) -> Option<Vec<Edit>>,
}

/// Empty for a text that is too large to be read, or in a notation that is not read.
pub(crate) fn mark_up(source: &Source, options: &Options) -> Markup {
    let editor = super::of(source, options).ok().and_then(|notation| notation.editor.as_ref());
    editor.map(|editor| (editor.mark_up)(source, options)).unwrap_or_default()
}

/// The edits that format a text, in order.
pub(crate) fn format(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Vec<Edit>> {
    match super::of(source, options).ok().and_then(|notation| notation.editor.as_ref()) {
        Some(editor) => (editor.format)(source, options, diagnostics),
        // Reading the text reports why it has no formatter.
        None => super::read(source, options, diagnostics).and(None),
    }
}
