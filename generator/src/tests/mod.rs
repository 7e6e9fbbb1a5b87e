//! Tests that look inside the generator, mostly on random grammars and patterns.
//!
//! Those have an oracle that shares no code with what it checks. The lexer, for example, is compared with a
//! matcher that tries every pattern by itself. Tests that need only the interface are in the crate's `tests/`.

mod lexer;
mod properties;
mod rewrite;
mod slips;
mod walkthrough;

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

/// `UNLEFT_ROUNDS=20` has a random test try twenty times as many cases.
fn rounds() -> u64 {
    std::env::var("UNLEFT_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}
