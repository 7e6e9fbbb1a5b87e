//! A file for each command.

pub mod check;
pub mod completions;
pub mod fmt;
pub mod generate;
pub mod parse;
pub mod report;
pub mod sample;
pub mod sets;
pub mod table;
mod trace;
pub mod transform;

use unleft::Options;
use unleft::tools::prediction::Prediction;

use crate::arguments::Analyse;
use crate::console::Console;
use crate::failure::Outcome;
use crate::subject::Subject;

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

/// For a command that parses, which cannot run a grammar's actions.
fn with_trees(options: &Options) -> Options {
    let mut options = options.clone();
    options.trees = true;
    options
}
