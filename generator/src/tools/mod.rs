//! What the commands are made of. It prints nothing and touches no files, and no build script
//! compiles it.

pub mod classic;
pub mod editing;
pub mod interpreter;
pub mod json;
pub mod mistakes;
pub mod narration;
pub mod prediction;
pub mod print;
#[cfg(test)]
mod properties;
pub mod recursion;
pub mod report;
pub mod transformed;
pub mod trees;
pub mod verdict;
