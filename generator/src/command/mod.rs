//! The `unleft` command. It alone reads arguments and files and prints; `tools` works everything out.
//!
//! `unleft sets expr.grammar`, for example, is parsed by `arguments` and run by `subcommands/sets.rs`. That opens
//! the file as a `subject`, asks `tools::prediction` for the sets, and prints them in `columns` on the `console`.

mod arguments;
mod columns;
mod console;
mod failure;
mod files;
mod input;
mod lsp;
mod saving;
mod subcommands;
mod subject;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use console::Console;

/// Does what the process's arguments ask.
pub fn run() -> ExitCode {
    let Arguments { command, settings } = Arguments::parse();
    let (options, console) = (&settings.options(), &mut Console::new());
    let outcome = match &command {
        Command::Check(arguments) => subcommands::check::run(arguments, options, console),
        Command::Generate(arguments) => subcommands::generate::run(arguments, options, console),
        Command::Types(arguments) => subcommands::types::run(arguments, options, console),
        Command::Transform(arguments) => subcommands::transform::run(arguments, options, console),
        Command::Sets(arguments) => subcommands::sets::run(arguments, options, console),
        Command::Table(arguments) => subcommands::table::run(arguments, options, console),
        Command::Parse(arguments) => subcommands::parse::run(arguments, options, console),
        Command::Sample(arguments) => subcommands::sample::run(arguments, options, console),
        Command::Report(arguments) => subcommands::report::run(arguments, options, console),
        Command::Fmt(arguments) => subcommands::fmt::run(arguments, options, console),
        Command::Lsp(_) => lsp::run(options),
        Command::Completions(arguments) => subcommands::completions::run(arguments, console),
    };
    match outcome.and(console.flush()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console.report(&failure);
            failure.exit_code().into()
        }
    }
}
