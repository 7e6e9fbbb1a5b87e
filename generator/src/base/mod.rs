//! The small types that every pass shares. Nothing here knows what a grammar is.

pub mod graph;
pub mod hashing;
pub mod ids;
pub mod options;
pub mod sorted;
pub mod sorting;
pub mod source;
mod token_set;

pub use token_set::TokenSet;
