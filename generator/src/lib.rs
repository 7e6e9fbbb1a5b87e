//! A parser generator: text in, text out.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod bnf;
#[doc(hidden)]
pub mod diagnostics;
mod emit;
mod explain;
#[doc(hidden)]
pub mod grammar;
mod hashing;
#[doc(hidden)]
pub mod ids;
#[doc(hidden)]
pub mod interpreter;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod notation;
mod options;
mod pipeline;
#[doc(hidden)]
pub mod rewrite;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod steps;
mod tree_tables;
#[doc(hidden)]
pub mod vocabulary;

pub use diagnostics::{Diagnostic, Diagnostics, Severity};
pub use options::{Limits, Options};
#[doc(hidden)]
pub use pipeline::{Compiled, Refusal, compile};
pub use pipeline::{Generated, generate};
#[doc(hidden)]
pub use rewrite::{Stage, StageKind};
pub use source::Source;
