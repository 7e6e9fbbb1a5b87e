//! A parser generator: text in, text out.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod bnf;
#[doc(hidden)]
pub mod diagnostics;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod ids;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod notation;
mod hashing;
mod options;
#[doc(hidden)]
pub mod rewrite;
mod pipeline;
#[doc(hidden)]
pub mod source;

pub use diagnostics::{Diagnostic, Diagnostics, Severity};
pub use options::{Limits, Options};
#[doc(hidden)]
pub use pipeline::{Compiled, Refusal, Stage, StageKind, compile};
pub use pipeline::{Generated, generate};
pub use source::Source;
