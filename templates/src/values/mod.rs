//! What a parser that runs the grammar's actions keeps beside its frames.
//!
//! Each type of value has one of the [`stacks`]. For `<l:Sum> "+" <r:Term> => l + r`, generated code pops `r`
//! and `l`, and pushes what the action gives.
//!
//! `@L` and `@R` read a further stack of [`spans`], by LALRPOP's rules if [`lalrpop_spans`] is asked for. A grammar
//! with LALRPOP's error token `!` leaves [`checkpoints`], and runs on the [`checkpoint_driver`] in place of the
//! engine's. That recovery is written in the grammar, whereas the folder `repair` needs no help from it.
//!
//! A syntax tree has such stacks too, and beside them its [`ast_symbols`].

pub mod ast_symbols;
pub mod checkpoint_driver;
pub mod checkpoints;
pub mod lalrpop_spans;
pub mod spans;
pub mod stacks;
