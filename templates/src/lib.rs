//! The fixed parts of a generated module, as Rust that is compiled and tested here.
//!
//! The generator pastes the text of these files side by side into one module, so a file reaches
//! its siblings and `alloc` through `super::` alone, and builds in editions 2018 to 2024.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(not(feature = "parsers"), allow(dead_code))]

extern crate alloc;

pub mod accessors;
pub mod ancestry;
pub mod automaton;
#[cfg(feature = "parsers")]
pub mod brackets;
#[cfg(feature = "parsers")]
pub mod checkpoints;
pub mod comments;
pub mod contextual;
#[cfg(feature = "parsers")]
pub mod driver;
#[cfg(feature = "parsers")]
pub mod edits;
pub mod fences;
#[cfg(feature = "parsers")]
pub mod frames;
#[cfg(feature = "parsers")]
pub mod guide;
pub mod indentation;
#[cfg(feature = "parsers")]
pub mod input;
pub mod keywords;
#[cfg(feature = "parsers")]
pub mod lalrpop_spans;
pub mod layers;
pub mod lexeme;
#[cfg(feature = "parsers")]
pub mod limit;
pub mod line_ends;
#[cfg(feature = "parsers")]
pub mod linked;
#[cfg(feature = "parsers")]
pub mod memo;
pub mod message;
#[cfg(feature = "parsers")]
pub mod navigation;
#[cfg(feature = "parsers")]
pub mod pieces;
#[cfg(feature = "parsers")]
pub mod positions;
pub mod records;
#[cfg(feature = "parsers")]
pub mod recovery;
pub mod repair;
#[cfg(feature = "parsers")]
pub mod repairing;
pub mod scan;
#[cfg(feature = "parsers")]
pub mod scout;
#[cfg(feature = "parsers")]
pub mod search;
#[cfg(feature = "parsers")]
pub mod spans;
#[cfg(feature = "parsers")]
pub mod stream_input;
#[cfg(feature = "parsers")]
pub mod stream_repair;
pub mod tables;
pub mod text;
#[cfg(feature = "parsers")]
pub mod text_errors;
#[cfg(feature = "parsers")]
pub mod text_input;
#[cfg(feature = "parsers")]
pub mod text_repair;
pub mod token;
#[cfg(feature = "parsers")]
pub mod token_list;
pub mod tree;
pub mod tree_builder;
#[cfg(feature = "parsers")]
pub mod tree_parser;
#[cfg(feature = "parsers")]
pub mod tree_recovery;
#[cfg(feature = "parsers")]
pub mod validation;
#[cfg(feature = "parsers")]
pub mod value_recovery;
#[cfg(feature = "parsers")]
pub mod values;
#[cfg(feature = "parsers")]
pub mod wording;

/// The type of the numbers in a step table. A generated module picks the narrowest that fits.
pub type Index = u32;
