//! `unleft table`

use crate::Options;
use crate::tools::json;
use crate::tools::prediction::Prediction;
use crate::tools::print::JOINT_LEGEND;

use crate::command::arguments::Analyse;
use crate::command::columns::{Cell, Columns};
use crate::command::console::{ASIDE, BAD, Console, HEADING};
use crate::command::failure::Outcome;

/// A wider grid would wrap, so the table is printed as a list instead.
const WIDEST_GRID: usize = 140;

pub(crate) fn run(arguments: &Analyse, options: &Options, console: &mut Console) -> Outcome {
    super::analyse(arguments, options, console, if arguments.json { print_json } else { print })
}

fn print(prediction: &Prediction<'_>, console: &mut Console) -> Outcome {
    let Prediction { printer, bnf, .. } = prediction;
    let (clashes, exits) = (prediction.analysis.table.clashes(), printer.exits(bnf));
    let grid = exits.is_empty().then(|| grid(prediction)).flatten();
    grid.unwrap_or_else(|| list(prediction)).print(console)?;
    if !clashes.is_empty() {
        console.line("")?;
    }
    for clash in &clashes {
        let (kind, cause) = prediction.explain(clash);
        let place =
            format!("! {kind} clash in {} on {}", printer.rule(clash.rule), printer.token(clash.token));
        console.line(format_args!("{}: {cause}", console.paint(&place, BAD)))?;
    }
    if !exits.is_empty() {
        console.line(format_args!("\n{JOINT_LEGEND}"))?;
    }
    exits.iter().try_for_each(|(exit, meaning)| console.line(format_args!("{exit}  {meaning}")))
}

/// A row for each rule and a column for each token, if that fits.
fn grid(prediction: &Prediction<'_>) -> Option<Columns> {
    let (printer, tokens, mut columns) = (&prediction.printer, prediction.columns(), Columns::default());
    columns.push(
        [Cell::default()]
            .into_iter()
            .chain(tokens.iter().map(|&token| Cell::styled(printer.token(token), HEADING))),
    );
    for &rule in &prediction.rules {
        if columns.width() > WIDEST_GRID {
            return None;
        }
        let cells: Vec<_> = tokens.iter().map(|&token| prediction.cell(rule, token)).collect();
        for line in 0..cells.iter().map(Vec::len).fold(1, usize::max) {
            let name = if line == 0 { Cell::styled(printer.rule(rule), HEADING) } else { Cell::default() };
            let row = cells.iter().map(|cell| match cell.get(line) {
                Some(alternative) if cell.len() > 1 => Cell::styled(format!("!→ {alternative}"), BAD),
                Some(alternative) => Cell::plain(format!("→ {alternative}")),
                None if line == 0 => Cell::styled("·", ASIDE),
                None => Cell::default(),
            });
            columns.push([name].into_iter().chain(row));
        }
    }
    Some(columns).filter(|columns| columns.width() <= WIDEST_GRID)
}

/// A row for each alternative, with the tokens on which it is taken.
fn list(prediction: &Prediction<'_>) -> Columns {
    let Prediction { printer, bnf, analysis, .. } = prediction;
    let clashing = prediction.clashing_tokens();
    let mut columns = Columns::default();
    columns.push(["rule", "alternative", "taken on"].map(|title| Cell::styled(title, HEADING)));
    for &rule in &prediction.rules {
        let mut name = Cell::styled(printer.rule(rule), HEADING);
        if let Some(remark) = printer.remark(bnf, rule) {
            columns.push([std::mem::take(&mut name), Cell::styled(remark, ASIDE)]);
        }
        for (position, tokens) in analysis.table.rows[rule].iter().enumerate() {
            let text = format!("→ {}", printer.alternative(bnf, rule, position));
            columns.push([
                std::mem::take(&mut name),
                if tokens.overlaps(&clashing[rule]) {
                    Cell::styled(format!("!{text}"), BAD)
                } else {
                    Cell::plain(text)
                },
                if prediction.resumes(rule) {
                    Cell::styled("(that exit)", ASIDE)
                } else {
                    Cell::plain(printer.tokens(tokens.iter()))
                },
            ]);
        }
    }
    columns
}

fn print_json(prediction: &Prediction<'_>, console: &mut Console) -> Outcome {
    console.line(json::table(prediction))
}
