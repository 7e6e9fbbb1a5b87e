//! Token patterns to a minimal automaton, and that to Rust.

use unleft_templates::lexeme::{Lexeme, Scan};

use crate::grammar::Grammar;
use crate::{Diagnostics, Limits, Source};

#[derive(Clone, Debug)]
pub struct Lexer {}

impl Lexer {
    /// For a grammar with an external lexer, each terminal matches its own name and white space
    /// is skipped, so that the command line can parse with it.
    pub fn build(
        _grammar: &Grammar,
        _source: &Source,
        _limits: &Limits,
        _diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        Some(Self {})
    }

    /// Scans with no compile step, exactly as the emitted code would.
    pub fn scanner<'a>(&'a self, _input: &'a str) -> impl Scan + 'a {
        struct Scanner;
        impl Scan for Scanner {
            fn next_lexeme(&mut self) -> Lexeme {
                todo!()
            }
        }
        Scanner
    }

    /// The body of a module beside the templates. It defines `pub struct Lexer<'input>`, with
    /// `Lexer::new(&'input str)` and `impl Scan`.
    pub fn emit(&self) -> String {
        todo!()
    }
}
