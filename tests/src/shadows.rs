//! Items of a user's own, named like those of the prelude or like parts of a parser.

macro_rules! unit_structs {
    ($($name:ident)*) => { $(#[derive(Debug, PartialEq)] pub struct $name;)* };
}

unit_structs! {
    Option Some None Result Ok Err Vec String Box Default Clone Copy Debug Iterator IntoIterator From Into
    Send Sync Sized Fn Drop ToString ToOwned PartialEq Display Error ParseError ErrorRecovery
    Token Lexer Lexeme Parser State Step Stacks Values Tree Node LimitedError STEPS
}

pub mod core {}
pub mod alloc {}
pub mod std {}

/// Stands in for the macros that generated code might call.
#[macro_export]
macro_rules! refuse {
    ($($anything:tt)*) => {
        compile_error!("generated code called a macro of the user's")
    };
}

pub use crate::{refuse as format, refuse as matches, refuse as vec, refuse as write};
