//! `unleft sets`

use serde_json::{Value, json};
use unleft::Options;

use crate::arguments::Analyse;
use crate::console::{Console, HEADING};
use crate::failure::Outcome;
use crate::prediction::Prediction;
use crate::print::columns::{Cell, Columns};

pub fn run(arguments: &Analyse, options: &Options, console: &mut Console) -> Outcome {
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
    console.line(json(prediction))
}

pub fn json(prediction: &Prediction<'_>) -> Value {
    let printer = &prediction.printer;
    let name = |token| printer.names.plain_tokens[token].as_str();
    let rules = || prediction.rules_with_sets();
    let nullable = rules().filter(|&rule| prediction.analysis.first.nullable[rule]);
    json!({
        "nullable": Value::from_iter(nullable.map(|rule| printer.rule(rule))),
        "first": Value::from_iter(rules().map(|rule| (printer.rule(rule), prediction.first(rule, name)))),
        "follow": Value::from_iter(rules().map(|rule| (printer.rule(rule), prediction.follow(rule, name)))),
    })
}
