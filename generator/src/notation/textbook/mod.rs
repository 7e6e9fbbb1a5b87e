//! Textbook notation.

use crate::grammar::Grammar;
use crate::{Diagnostics, Options, Source};

pub fn read(_source: &Source, _options: &Options, _diagnostics: &mut Diagnostics) -> Option<Grammar> {
    todo!()
}
