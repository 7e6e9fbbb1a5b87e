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

use super::Notation;
use super::common;
use super::common::outline::{self, Outline};
use crate::grammar::Grammar;
use crate::{Diagnostics, Limits, Options, Source};

/// Takes whatever no other notation claims.
pub(crate) const NOTATION: Notation = Notation {
    claims: |_, _| true,
    comment_start: outline::comment_start,
    read,
    #[cfg(feature = "cli")]
    editor: Some(super::editing::Editor {
        mark_up: |source, _| common::editing::mark_up(&atoms::atoms(Outline::of(source.text()))),
        format: |source, options, diagnostics| {
            let (outline, found) = (Outline::of(source.text()), &mut Diagnostics::default());
            let file = lines::parse(&outline, &options.limits, found);
            common::editing::format(Some(file), found, || atoms::atoms(outline), diagnostics)
        },
    }),
};

/// Whether every line of `text` has a meaning in this notation.
pub(super) fn can_read(text: &str) -> bool {
    lines::parse(&Outline::of(text), &Limits::default(), &mut Diagnostics::default()).is_whole
}

fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let (outline, found) = (Outline::of(source.text()), &mut Diagnostics::default());
    let file = lines::parse(&outline, &options.limits, found);
    look_alike::check(&file, &outline, found);
    let file =
        common::resolve(source.text(), Some((file, outline.defined)), found, &options.limits, diagnostics)?;
    Some(common::lower(&file, diagnostics))
}
