//! What a user's own crate sees, with Cargo run on it in a temporary folder.

mod against_lalrpop;
mod lints;
mod messages;
mod packaging;
mod project;
mod random;
mod readme;
mod recipes;
mod reruns;
mod syntax_trees;
