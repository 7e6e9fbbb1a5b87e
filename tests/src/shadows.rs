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

pub mod unleft {
    pub const SEVEN: u8 = 7;
}

#[allow(non_camel_case_types)]
#[derive(PartialEq)]
pub enum Keyword {
    limit,
    start,
    state,
    tokens,
    values,
    step,
    token,
}

#[derive(Debug, PartialEq)]
pub struct Fields {
    pub a: u8,
    pub b: u8,
    pub c: u8,
}

pub struct Fixed<const N: usize>;
pub struct Signed<const N: i8>;
pub struct Lettered<const C: char>;

/// A type that only a macro spells.
#[macro_export]
macro_rules! byte_array {
    ($one:literal, $other:literal) => {
        [u8; $one + $other]
    };
}

/// Stands in for the macros that generated code might call.
#[macro_export]
macro_rules! refuse {
    ($($anything:tt)*) => {
        compile_error!("generated code called a macro of the user's")
    };
}

pub use crate::{byte_array, refuse as format, refuse as matches, refuse as vec, refuse as write};

/// A user's own items, under names that the generated API has too.
pub mod later {
    #[derive(Debug, PartialEq)]
    pub struct SyntaxError;
    #[derive(Debug, PartialEq)]
    pub struct Expected(pub usize);
    pub struct Progress(pub usize);

    pub mod ast {
        use super::{Expected, Progress, SyntaxError};

        pub fn checked(offset: usize, limit: &Progress) -> Result<Expected, SyntaxError> {
            if offset < limit.0 { Ok(Expected(offset)) } else { Err(SyntaxError) }
        }
    }
}
