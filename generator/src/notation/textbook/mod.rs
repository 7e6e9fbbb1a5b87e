//! Textbook notation: `E → E + T | T`.
//!
//! How a line splits into symbols depends on the rules and directives of the whole file. So
//! `outline` first finds those, `symbols` splits the lines, `syntax` collects them into
//! alternatives and declarations, and `lower` makes a [`Grammar`] of that.

mod lints;
mod lower;
mod outline;
mod phrases;
pub mod spelling;
mod symbols;
mod syntax;

pub use phrases::Phrases;

use super::Notation;
use crate::grammar::Grammar;
use crate::{Diagnostics, Options, Source};

/// It takes whatever no other notation claims.
pub const NOTATION: Notation = Notation { claims: |_| true, comment_start: outline::comment_start, read };

fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let outline = outline::Outline::of(source.text());
    let file = syntax::File::parse(&outline, &options.limits, diagnostics)?;
    lints::check(&file, &outline.vocabulary, diagnostics);
    Some(lower::lower(&file, diagnostics))
}
