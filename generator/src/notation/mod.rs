//! Text to [`Grammar`], in either notation.

pub mod lalrpop;
pub mod textbook;

use crate::diagnostics::general::{Limit, limit_passed};
use crate::grammar::Grammar;
use crate::source::Span;
use crate::{Diagnostics, Options, Source};

/// Reads and lowers a file. `None` means that `diagnostics` has gained an error.
pub fn read(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    if source.text().len() > options.limits.file_bytes {
        diagnostics.push(limit_passed(Limit::FileBytes, options.limits.file_bytes, Span::default()));
        None
    } else if lalrpop::declares_grammar(source.text()) {
        lalrpop::read(source, options, diagnostics)
    } else {
        textbook::read(source, options, diagnostics)
    }
}
