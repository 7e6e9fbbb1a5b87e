//! `unleft check`

use crate::Options;
use crate::tools::verdict::Finding;
use crate::tools::{json, recursion};

use crate::command::arguments::Check;
use crate::command::columns::{Cell, Columns};
use crate::command::console::{BAD, Console, GOOD, HEADING};
use crate::command::failure::{Failure, Outcome};
use crate::command::subject::Subject;

/// Every file is checked, and the gravest failure counts.
pub(crate) fn run(arguments: &Check, options: &Options, console: &mut Console) -> Outcome {
    let mut gravest = Ok(());
    for path in &arguments.files {
        let mut subject = match Subject::open(path, options) {
            Ok(subject) => subject,
            Err(unreadable) => {
                console.report(&unreadable);
                gravest = Err(Failure::Incomplete);
                continue;
            }
        };
        let written = subject.written(console);
        let finding = written
            .map(|written| {
                let compiled = subject.compile(&written, console);
                subject.pass(console, |_, options, diagnostics| {
                    crate::pipeline::warn_of_rust_names(&written, options, diagnostics)
                });
                Finding::of(&written, &compiled)
            })
            .unwrap_or_default();
        if !finding.verdict.is_accepted {
            gravest = gravest.and(Err(Failure::Refused));
        }
        let printed = match arguments.json {
            true => console.line(json::check(&finding, &subject.said, &subject.source)),
            false => print(&finding, subject.source.name(), console),
        };
        if printed.is_err() {
            return gravest.and(printed);
        }
    }
    gravest
}

fn print(Finding { verdict, recursion }: &Finding, file: &str, console: &mut Console) -> Outcome {
    let word = console.paint(verdict.word(), if verdict.is_accepted { GOOD } else { BAD });
    console.line(format_args!("{file}: {word} ({})", verdict.explanation()))?;
    if recursion.is_empty() {
        return Ok(());
    }
    let mut columns = Columns::default();
    columns.push([Cell::default(), Cell::styled("rule", HEADING), Cell::styled("recursion", HEADING)]);
    for (rule, kinds) in recursion {
        columns.push([Cell::default(), Cell::plain(rule), Cell::plain(recursion::described(kinds))]);
    }
    columns.print(console)
}
