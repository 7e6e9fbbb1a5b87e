//! What the grammars of `grammars/features/` use.

pub mod settings;

use std::fmt::Debug;

use lalrpop_util::ErrorRecovery;

use crate::Outcome;

/// The value of a `!`, in a form that both generators share.
#[derive(Debug, PartialEq, Eq)]
pub struct Recovery {
    pub error: Outcome,
    /// Where each dropped token starts.
    pub dropped: Vec<usize>,
}

impl Recovery {
    pub fn of<Token: Debug>(recovery: ErrorRecovery<usize, Token, &str>) -> Self {
        let dropped = recovery.dropped_tokens.iter().map(|&(start, ..)| start).collect();
        Self { error: Outcome::of(&Err::<(), _>(recovery.error)), dropped }
    }
}

/// A token that owns a value, and comes without a location.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stroke {
    Lift,
    Move(i8, i8),
    Ink {
        colour: String,
        width: u8,
    },
    /// No terminal stands for this.
    Smudge,
}

/// Gives a grammar its location, error and value types.
pub trait Dialect {
    type Place: Clone + Default + Debug;
    type Error;
    type Atom;

    fn atom(&self, letter: char) -> Result<Self::Atom, Self::Error>;
}

pub type Tally<'a, T> = &'a mut Vec<T>;

#[derive(Debug)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

/// Runs the parsers that cannot be named outside this crate.
pub fn parse_restricted() -> [Option<u8>; 2] {
    [
        crate::agree!(features::attributes::InCrateParser, "crate").ok(),
        crate::agree!(features::attributes::InPathParser, "path").ok(),
    ]
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    Open,
    Close,
    Digit(u8),
    Other,
}

/// A token that is not `Clone`.
#[derive(Debug, PartialEq, Eq)]
pub struct Unique<'a>(pub &'a Mark);
