//! Textbook notation: `E → E + T | T`.
//!
//! How a line splits into symbols depends on the rules and directives of the whole file. So
//! `outline` first finds those, `symbols` splits the lines, `syntax` collects them into
//! alternatives and declarations, and `lower` makes a [`Grammar`] of that.

mod lints;
mod lower;
mod outline;
mod precedence;
pub mod spelling;
mod symbols;
mod syntax;

pub(super) use outline::comment_start;
pub use precedence::{Associativity, Level, Precedence};

use crate::grammar::Grammar;
use crate::{Diagnostics, Limits, Options, Source};

/// A grammar with exactly the user's rules, and the declarations that settle its operators.
#[derive(Clone, Debug)]
pub struct Written {
    pub grammar: Grammar,
    pub precedence: Precedence,
}

impl From<Grammar> for Written {
    fn from(grammar: Grammar) -> Self {
        Self { grammar, precedence: Precedence::default() }
    }
}

impl Written {
    /// The grammar with a rule for each precedence level. Written rules and terminals keep their ids.
    pub fn stratified(self, limits: &Limits, diagnostics: &mut Diagnostics) -> Option<Grammar> {
        precedence::apply(self.grammar, &self.precedence, limits, diagnostics)
    }
}

pub fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Written> {
    let outline = outline::Outline::of(source.text());
    let file = syntax::File::parse(&outline, &options.limits, diagnostics)?;
    lints::check(&file, &outline.vocabulary, diagnostics);
    let written = lower::lower(&file, diagnostics);
    (!diagnostics.has_errors()).then_some(written)
}
