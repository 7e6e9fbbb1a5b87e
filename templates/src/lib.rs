//! The fixed parts of a generated module, as Rust that is compiled and tested here.
//!
//! The generator pastes the text of these files side by side into one module, so a file reaches
//! its siblings and `alloc` through `super::` alone, and builds in editions 2018 to 2024.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod accessors;
pub mod ancestry;
pub mod automaton;
pub mod brackets;
pub mod checkpoints;
pub mod comments;
pub mod contextual;
pub mod driver;
pub mod edits;
pub mod fences;
pub mod frames;
pub mod guide;
pub mod indentation;
pub mod input;
pub mod keywords;
pub mod lalrpop_spans;
pub mod layers;
pub mod lexeme;
pub mod limit;
pub mod linked;
pub mod memo;
pub mod message;
pub mod navigation;
pub mod pieces;
pub mod positions;
pub mod records;
pub mod recovery;
pub mod repair;
pub mod repairing;
pub mod scan;
pub mod scout;
pub mod search;
pub mod spans;
pub mod stream_input;
pub mod stream_repair;
pub mod tables;
pub mod text;
pub mod text_errors;
pub mod text_input;
pub mod text_repair;
pub mod token;
pub mod token_list;
pub mod tree;
pub mod tree_builder;
pub mod tree_parser;
pub mod tree_recovery;
pub mod validation;
pub mod value_recovery;
pub mod values;
pub mod wording;

/// The type of the numbers in a step table. A generated module picks the narrowest that fits.
pub type Index = u32;
