//! What a parser says of the slips that people make, and what its repairs do to the text.
//!
//! The grammars are in the crate's `tests/slips/`. `snapshots` has typical slips, and `mutations` makes slips at every
//! place of a correct program.

mod mutations;
mod snapshots;

use std::fs;
use std::path::{Path, PathBuf};

use unleft_templates::lexer::token::Token;
use unleft_templates::messages::mistake::Mistake;

use super::with_compiled;
use crate::pipeline::Compiled;
use crate::tools::interpreter::Interpreter;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/slips")
}

struct Language(Compiled);

/// What is made of one input.
struct Outcome<'a> {
    input: &'a str,
    mistakes: Vec<Mistake<usize, Token<'a>, &'static str>>,
}

impl Language {
    fn named(name: &str) -> Self {
        let path = match name {
            "lua" => folder().join("../../../example-lua/src/lua.ebnf"),
            _ => folder().join(name).with_extension("ebnf"),
        };
        Self(with_compiled(&fs::read_to_string(path).unwrap(), |_, compiled, _| compiled.unwrap()))
    }

    fn check<'a>(&'a self, input: &'a str) -> Outcome<'a> {
        Outcome { input, mistakes: Interpreter::new(&self.0).parse_recovering(0, input).mistakes().to_vec() }
    }

    /// The tree of a correct input.
    fn tree(&self, input: &str) -> Option<String> {
        Interpreter::new(&self.0).parse(0, input).ok().map(|tree| {
            format!("{:?}", Vec::from_iter(tree.root().descendants().map(|node| node.production())))
        })
    }
}

impl Outcome<'_> {
    fn is_certain(&self) -> bool {
        self.mistakes.iter().all(|mistake| mistake.repair.as_ref().is_some_and(|repair| repair.is_certain()))
    }

    /// The input with every repair made, if every error has one.
    fn repaired(&self) -> Option<String> {
        self.mistakes.iter().rev().try_fold(self.input.to_owned(), |mut text, mistake| {
            let repair = mistake.repair.as_ref()?;
            text.replace_range(repair.span.clone(), &repair.text());
            Some(text)
        })
    }

    fn said(&self) -> String {
        self.mistakes.iter().map(|mistake| mistake.explain(self.input) + "\n").collect()
    }
}
