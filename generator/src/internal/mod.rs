//! The one door to the private modules: for the `unleft` binary, `unleft-build`, and the project's own tests.
//!
//! It is no part of this crate's interface, and can change in any release. No private type passes through it, so
//! rustc can tell which of their items are dead. A test of a generated parser, for example, asks
//! [`Interpreted::parse_recovering`] for the tree that the command would print.

#[cfg(feature = "cli")]
mod editing;
#[cfg(feature = "cli")]
mod interpreted;

#[cfg(feature = "cli")]
pub use self::editing::{edited, format, marked_spans, meaning, rename};
#[cfg(feature = "cli")]
pub use self::interpreted::{Interpreted, Refused};
pub use crate::base::rust_names::is_keyword;
#[cfg(feature = "cli")]
pub use crate::command::run as run_command;
pub use crate::notation::lalrpop::declares_grammar;
