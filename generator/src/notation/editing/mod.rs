//! What an editor needs of a notation: the meaning of each piece of a text, and its layout.

mod page;
mod survey;

pub use page::{Gap, Page};
pub use survey::{Class, Mark, Survey};

use crate::{Diagnostics, Edit, Options, Source};

/// A notation's part in that.
pub struct Editor {
    /// It makes what it can of a text with errors.
    pub survey: fn(&Source, &Options) -> Survey,
    /// `None` means that `diagnostics` has gained an error.
    pub lay_out: fn(&Source, &Options, &mut Diagnostics) -> Option<Vec<Edit>>,
}

/// Empty for a text that is too large to be read, or in a notation that is not read.
pub fn survey(source: &Source, options: &Options) -> Survey {
    let editor = super::of(source, options).ok().and_then(|notation| notation.editor.as_ref());
    editor.map(|editor| (editor.survey)(source, options)).unwrap_or_default()
}

/// The changes that give a text its layout, in order.
pub fn lay_out(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Vec<Edit>> {
    match super::of(source, options).ok().and_then(|notation| notation.editor.as_ref()) {
        Some(editor) => (editor.lay_out)(source, options, diagnostics),
        // Reading says why there is none.
        None => super::read(source, options, diagnostics).and(None),
    }
}
