//! `unleft completions`

use clap::CommandFactory;

use crate::command::arguments::{Arguments, Completions};
use crate::command::console::Console;
use crate::command::failure::Outcome;

pub(crate) fn run(arguments: &Completions, console: &mut Console) -> Outcome {
    // `clap_complete` panics if it cannot write, so it gets a buffer and not the real output.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Arguments::command(), "unleft", &mut script);
    console.bytes(&script)
}
