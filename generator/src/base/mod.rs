//! The small types that every pass shares. Nothing here knows what a grammar is.

pub(crate) mod graph;
pub(crate) mod ids;
pub(crate) mod numbering;
pub(crate) mod options;
pub(crate) mod rust_names;
pub(crate) mod sorted;
pub(crate) mod source;
mod token_set;

pub(crate) use token_set::TokenSet;
