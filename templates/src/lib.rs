//! The fixed parts of a generated module, as Rust that is compiled and tested here.
//!
//! The generator pastes the text of these files side by side into one module, so a file reaches
//! its siblings and `alloc` through `super::` alone, and builds in editions 2021 and 2024.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod lexeme;
pub mod scan;
pub mod text;
