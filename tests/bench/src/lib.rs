//! The parsers, inputs and clocks of the benchmarks. docs/performance.md has the results.

pub mod growth;
pub mod languages;
pub mod large;
pub mod lua;
pub mod measure;
mod text;
pub mod trees;
