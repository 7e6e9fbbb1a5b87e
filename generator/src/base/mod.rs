//! The small types that every pass shares. Nothing here knows what a grammar is.
//!
//! Each part of a grammar has its own index type in `ids`, so `grammar.rules[rule]` compiles and
//! `grammar.rules[token]` does not. A [`TokenSet`] is a bit vector of such ids, and `graph` finds cycles among them.
//! `source` has the grammar's text, and `options` what a caller can choose.

pub(crate) mod graph;
pub(crate) mod ids;
pub(crate) mod numbering;
pub(crate) mod options;
pub(crate) mod ordering;
pub(crate) mod rust_names;
pub(crate) mod sorted;
pub(crate) mod source;
mod token_set;

pub(crate) use token_set::TokenSet;
