//! The fixed parts of a generated module, as Rust that is compiled and tested here.
//!
//! Each file in a folder is a *template*. The generator pastes the text of those that a grammar needs into
//! its module, which therefore needs no runtime crate of unleft's. The command runs the same code.
//!
//! Each folder uses only those above it.
//!
//! | Folder | Job | Which modules get it |
//! |---|---|---|
//! | [`lexer`] | Text to tokens | Those with a built-in lexer, and only the layers that their tokens need. Every module gets the types of tokens. |
//! | [`engine`] | The step table, the stack and the parser's loop | All. |
//! | [`messages`] | An error in words, and an error with its repair as data | All. |
//! | [`tree`] | The tree, and the built-in actions that make it | Those whose parsers return trees. |
//! | [`values`] | Stacks of values, spans, and recovery by `!` | Those whose parsers run actions or make a syntax tree. Spans need `@L`, `@R` or `!`. |
//! | [`repair`] | `parse_recovering`: finds the smallest edit that lets a parse go on | All, with the one follower that fits their parsers and the aids that fit their lexer. |
//!
//! # Writing a template
//!
//! - Add the file, and its `pub mod` line. It is pasted only if the generator's `emit/` calls `use_template` for it,
//!   or another pasted template imports it, as [`source`] works out. So a file that only adds methods to a type
//!   needs such a call of its own, as `tree::navigation` has.
//! - Import a template as `use super::name::…` or `use crate::folder::name::…`, one to a line.
//! - Take `alloc` from `crate::alloc`, and write Rust that builds in editions 2018 to 2024.
//! - Keep code out of a folder's `mod.rs`, which is not pasted.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(not(feature = "parsers"), allow(dead_code))]

extern crate alloc;

pub mod engine;
pub mod lexer;
pub mod messages;
#[cfg(feature = "parsers")]
pub mod repair;
pub mod source;
pub mod tree;
#[cfg(feature = "parsers")]
pub mod values;

/// The type of the numbers in a step table. A generated module picks the narrowest that fits.
pub type Index = u32;
