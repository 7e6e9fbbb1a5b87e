//! The parsers of `grammars/`, from both generators, and what their actions and tests share.

pub mod features;
mod log;
mod outcome;
pub mod shadows;
pub mod values;

pub use log::{Entry, Log};
pub use outcome::Outcome;

/// unleft's modules, laid out as their grammars are.
pub mod ours {
    include!(concat!(env!("OUT_DIR"), "/ours.rs"));
}

/// LALRPOP's modules, for the grammars not marked `unleft-only`.
#[allow(warnings, clippy::all)]
pub mod reference {
    include!(concat!(env!("OUT_DIR"), "/reference.rs"));
}
