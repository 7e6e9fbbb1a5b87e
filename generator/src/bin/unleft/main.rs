//! The `unleft` command. It reads arguments and files, calls `unleft::tools`, and prints.

#![forbid(unsafe_code)]

mod arguments;
mod columns;
mod commands;
mod console;
mod failure;
mod files;
mod input;
mod lsp;
mod saving;
mod subject;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use console::Console;

fn main() -> ExitCode {
    let Arguments { command, settings } = Arguments::parse();
    let (options, console) = (&settings.options(), &mut Console::new());
    let outcome = match &command {
        Command::Check(arguments) => commands::check::run(arguments, options, console),
        Command::Generate(arguments) => commands::generate::run(arguments, options, console),
        Command::Transform(arguments) => commands::transform::run(arguments, options, console),
        Command::Sets(arguments) => commands::sets::run(arguments, options, console),
        Command::Table(arguments) => commands::table::run(arguments, options, console),
        Command::Parse(arguments) => commands::parse::run(arguments, options, console),
        Command::Sample(arguments) => commands::sample::run(arguments, options, console),
        Command::Report(arguments) => commands::report::run(arguments, options, console),
        Command::Fmt(arguments) => commands::fmt::run(arguments, options, console),
        Command::Lsp(_) => lsp::run(options),
        Command::Completions(arguments) => commands::completions::run(arguments, console),
    };
    match outcome.and(console.flush()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console.report(&failure);
            failure.exit_code().into()
        }
    }
}
