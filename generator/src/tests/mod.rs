//! Tests that look inside the generator, mostly on random grammars and patterns.
//!
//! Those have an oracle that shares no code with what it checks. The lexer, for example, is compared with a
//! matcher that tries every pattern by itself. Tests that need only the interface are in the crate's `tests/`.

mod lexer;
mod properties;
mod rewrite;
mod walkthrough;
