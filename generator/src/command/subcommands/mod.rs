//! A file for each subcommand. `unleft table`, for example, is `table::run`.
//!
//! Each `run` takes its own struct of `arguments`, and returns a `Failure` for the exit status. A new one also needs
//! a variant of `arguments::Command`, and an arm in `command::run`.

pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod fmt;
pub(crate) mod generate;
pub(crate) mod parse;
pub(crate) mod report;
pub(crate) mod sample;
pub(crate) mod sets;
pub(crate) mod table;
mod trace;
pub(crate) mod transform;
pub(crate) mod types;

use crate::Options;
use crate::tools::prediction::Prediction;

use crate::command::arguments::Analyse;
use crate::command::console::Console;
use crate::command::failure::Outcome;
use crate::command::subject::Subject;

/// Analyses the grammar that `sets` or `table` is asked about, and lets `show` print the result.
fn analyse(
    arguments: &Analyse,
    options: &Options,
    console: &mut Console,
    show: fn(&Prediction<'_>, &mut Console) -> Outcome,
) -> Outcome {
    let mut subject = Subject::open(&arguments.file, options)?;
    if arguments.as_written {
        show(&Prediction::as_written(&subject.written(console)?), console)
    } else {
        let grammar = subject.written(console)?;
        show(&Prediction::rewritten(&subject.compile_or_suggest(&grammar, "--as-written", console)?), console)
    }
}

/// `options` with trees turned on, for a command that parses: it cannot run a grammar's actions.
fn with_trees(options: &Options) -> Options {
    let mut options = options.clone();
    options.trees = true;
    options
}
