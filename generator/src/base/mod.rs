//! The small types that every pass shares. Nothing here knows what a grammar is.

pub mod graph;
pub mod ids;
pub mod numbering;
pub mod options;
pub mod rust_names;
pub mod sorted;
pub mod source;
mod token_set;

pub use token_set::TokenSet;
