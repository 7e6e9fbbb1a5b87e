//! A parser generator that takes left-recursive grammars as they are written.
//!
//! [`generate`] turns a grammar's text, a [`Source`], into the text of a Rust module, or into
//! [`Diagnostics`]. It touches no files and prints nothing: build scripts call it through the
//! `unleft-build` crate.
//!
//! ```
//! use unleft::{Options, Source, generate};
//!
//! let source = Source::new("sum.grammar", "E → E + T | T \n T → ( E ) | id");
//! let module = generate(&source, &Options::default()).unwrap();
//! assert!(module.code.contains("pub struct EParser"));
//!
//! let source = Source::new("sum.grammar", "E → E + E | id");
//! let refusal = generate(&source, &Options::default()).unwrap_err();
//! assert!(refusal.render(&source).contains("`id + id + id` has two trees"));
//! ```
//!
//! # How it works
//!
//! | Module | From | To |
//! |---|---|---|
//! | `notation` | text, in LALRPOP's notation or a textbook's | a `Grammar` of plain productions |
//! | `lexer` | its token patterns | a minimal automaton |
//! | `rewrite` | its productions | a `Bnf` in which one token makes every choice |
//! | `analysis` | any `Bnf` | FIRST, FOLLOW and the predict table |
//! | `explain` | a rewrite that failed | a sentence with two trees |
//! | `steps` | the predict table | one step for each state and token |
//! | `emit` | all of these | Rust |
//!
//! A *rule* is a nonterminal, a *production* one of its alternatives as the user wrote it, and a
//! *token* a terminal. A *marker* stands in a rewritten rule where a production's action runs.
//!
//! Those modules serve the `unleft` command, and are no part of this crate's interface.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod base;
#[doc(hidden)]
pub mod bnf;
#[doc(hidden)]
pub mod diagnostics;
mod emit;
mod explain;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod interpreter;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod notation;
mod pipeline;
#[doc(hidden)]
pub mod rewrite;
#[doc(hidden)]
pub mod steps;
mod tree_tables;

pub use base::options::{Limits, Options};
pub use base::source::{Source, Span};
pub use diagnostics::{Diagnostic, Diagnostics, Severity};
#[doc(hidden)]
pub use pipeline::{Compiled, Refusal, compile};
pub use pipeline::{Generated, generate};
#[doc(hidden)]
pub use rewrite::{Stage, StageKind};
