//! The rewrite and the parsers' tables, against references that share none of their code.
//!
//! For a `random` grammar such as `A → A a | b`, the `reference` lists every short sentence with its derivations, and
//! the parser must run its markers in just that order. `lalr` and `canonical` are LR parsers by the definitions.

mod canonical;
mod cases;
mod lalr;
mod limits;
mod precedence;
mod properties;
mod random;
mod reference;
mod stepping;

use crate::explain::Refusal;
use crate::grammar::Grammar;
use crate::pipeline::{Compiled, compile, read};
use crate::{Diagnostics, Options, Source};

/// Reads and compiles `text`, and hands the outcome and the diagnostics to `check`.
fn with_compiled<T>(
    text: &str,
    check: impl FnOnce(&Grammar, Result<Compiled, Refusal>, &Diagnostics) -> T,
) -> T {
    let (source, mut options, mut diagnostics) =
        (Source::new("test.grammar", text), Options::default(), Diagnostics::default());
    options.trees = true;
    let grammar = read(&source, &options, &mut diagnostics);
    let grammar = grammar.unwrap_or_else(|| panic!("{}", diagnostics.render(&source)));
    let outcome = compile(&grammar, &source, &options, &mut diagnostics);
    check(&grammar, outcome, &diagnostics)
}
