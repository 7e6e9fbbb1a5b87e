//! LALRPOP's notation.

use crate::grammar::Grammar;
use crate::{Diagnostics, Options, Source};

/// Whether the text has a `grammar …;` declaration.
pub fn declares_grammar(_text: &str) -> bool {
    false
}

pub fn read(_source: &Source, _options: &Options, _diagnostics: &mut Diagnostics) -> Option<Grammar> {
    todo!()
}
