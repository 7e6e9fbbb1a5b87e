//! `unleft sets`

use crate::Options;
use crate::tools::json;
use crate::tools::prediction::Prediction;

use crate::command::arguments::Analyse;
use crate::command::columns::{Cell, Columns};
use crate::command::console::{Console, HEADING};
use crate::command::failure::Outcome;

pub(crate) fn run(arguments: &Analyse, options: &Options, console: &mut Console) -> Outcome {
    super::analyse(arguments, options, console, if arguments.json { print_json } else { print })
}

fn print(prediction: &Prediction<'_>, console: &mut Console) -> Outcome {
    let printer = &prediction.printer;
    let mut columns = Columns::default();
    columns.push(["rule", "nullable", "FIRST", "FOLLOW"].map(|title| Cell::styled(title, HEADING)));
    for rule in prediction.rules_with_sets() {
        columns.push([
            Cell::plain(printer.rule(rule)),
            Cell::plain(if prediction.analysis.first.nullable[rule] { "yes" } else { "no" }),
            Cell::plain(prediction.first(rule, |token| printer.token(token)).join(" ")),
            Cell::plain(prediction.follow(rule, |token| printer.token(token)).join(" ")),
        ]);
    }
    columns.print(console)
}

fn print_json(prediction: &Prediction<'_>, console: &mut Console) -> Outcome {
    console.line(json::sets(prediction))
}
