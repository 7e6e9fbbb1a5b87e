//! Generates [`unleft`] parsers from a build script.
//!
//! With this in the `main` of build.rs, `src/calc.grammar` becomes `calc.rs` in Cargo's `OUT_DIR`,
//! and the crate takes it in with `lalrpop_util::lalrpop_mod!(calc);`.
//!
//! ```no_run
//! unleft_build::process_src().unwrap();
//! ```
//!
//! [`Configuration`] chooses other folders and options. Names and signatures are LALRPOP's, so a
//! build script written for it changes the crate's name, and adds `.extension("lalrpop")` unless the
//! grammars are renamed.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod cache;
mod cargo;
mod configuration;
mod error;
mod naming;
mod output;
mod paths;
mod run;
mod search;
mod settings;
mod sources;
mod staged;

pub use configuration::Configuration;
pub use unleft::Limits;

/// Generates a parser for each `.grammar` file under `src`.
///
/// # Errors
///
/// As [`Configuration::process`].
pub fn process_src() -> Result<(), Box<dyn std::error::Error>> {
    Configuration::new().set_in_dir("src").process()
}

/// Generates a parser for each `.grammar` file of the package.
///
/// # Errors
///
/// As [`Configuration::process`].
pub fn process_root() -> Result<(), Box<dyn std::error::Error>> {
    Configuration::new().process_current_dir()
}
