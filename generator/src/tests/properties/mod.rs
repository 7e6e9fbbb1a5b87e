//! Seeded tests on random grammars, against definitions that share no code with what they check.
//!
//! `transformations`, for example, lists every short sentence of a grammar before and after Paull's algorithm.

mod ebnf;
mod language;
mod losses;
mod token_rules;
mod transformations;
mod trees;
mod views;
mod yacc;

use crate::grammar::Grammar;
use crate::{Diagnostics, Options, Source};

fn read(text: &str) -> Grammar {
    let (source, mut diagnostics) = (Source::new("random", text), Diagnostics::default());
    let grammar = crate::pipeline::read(&source, &Options::default(), &mut diagnostics);
    grammar.unwrap_or_else(|| panic!("{text}\n{}", diagnostics.render(&source)))
}
