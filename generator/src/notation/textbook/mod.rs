//! Textbook notation: `E → E + T | T`.
//!
//! How a line splits into symbols depends on the rules and directives of the whole file. So
//! `outline` first finds those, `symbols` splits the lines, `syntax` collects them into
//! alternatives and declarations, and `lower` makes a [`Grammar`] of that.

mod lints;
mod lower;
mod outline;
pub mod spelling;
mod symbols;
mod syntax;

use super::Notation;
use crate::grammar::{Grammar, Phrasebook, Settling};
use crate::{Diagnostics, Limits, Options, Source};

/// It takes whatever no other notation claims.
pub const NOTATION: Notation = Notation { claims: |_| true, comment_start: outline::comment_start, read };

pub const PHRASES: Phrasebook = Phrasebook {
    rank_patterns: "name the winner in a line `%prefer name`",
    settling: Settling::Directives { has_greedy: true },
};

/// Whether every line of `text` has a meaning in this notation.
pub(super) fn can_read(text: &str) -> bool {
    syntax::File::parse(&outline::Outline::of(text), &Limits::default(), &mut Diagnostics::default())
        .is_some()
}

fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let outline = outline::Outline::of(source.text());
    let file = syntax::File::parse(&outline, &options.limits, diagnostics)?;
    lints::check(&file, &outline.vocabulary, diagnostics);
    Some(lower::lower(&file, diagnostics))
}
