//! `unleft parse --trace`: the stack, the input and the move at each step of a predictive parse.

use crate::Source;
use crate::base::ids::{Id, TokenId};
use crate::bnf::{Item, Role};
use crate::pipeline::Compiled;
use crate::tools::interpreter::Interpreter;
use crate::tools::print::Printer;
use crate::tools::trees::trace::{TraceMove, TraceStep, trace};

use crate::command::columns::{Cell, Columns};
use crate::command::console::{BAD, Console, GOOD, HEADING};
use crate::command::failure::Outcome;

/// How many symbols of the stack and of the input a row shows. Showing all would take quadratic space.
const SYMBOLS_SHOWN: usize = 12;
const LONGEST_TOKEN: usize = 16;

/// Columns are aligned a page at a time, so that a long trace is not held in memory.
const ROWS_OF_A_PAGE: usize = 2000;

pub(crate) fn print(compiled: &Compiled, start: usize, input: &Source, console: &mut Console) -> Outcome {
    let printer = Printer::new(&compiled.grammar, &compiled.rewritten);
    let lexemes = Interpreter::new(compiled).lexemes(start, input.text());
    let words = lexemes.iter().map(|lexeme| match TokenId::new(lexeme.kind) {
        TokenId::END => "$".into(),
        token if compiled.grammar.indentation.is_some_and(|layout| layout.tokens().contains(&token)) => {
            printer.token(token).into()
        }
        _ => legible(&input.text()[lexeme.start..lexeme.end]),
    });
    let words: Vec<String> = words.collect();
    let (mut page, mut rows, mut outcome) = (Columns::default(), 0, Ok(()));
    page.push(["stack", "input", "move"].map(|title| Cell::styled(title, HEADING)));
    trace(compiled, start, input.text(), SYMBOLS_SHOWN + 1, |step| {
        if outcome.is_err() {
            return;
        }
        let rest = &words[step.position..];
        let stack = step.stack.iter().filter_map(|&item| printer.item(item));
        page.push([clipped(stack), clipped(rest.iter().cloned()), told(&step, &rest[0], compiled, &printer)]);
        rows += 1;
        if rows % ROWS_OF_A_PAGE == 0 {
            outcome = std::mem::take(&mut page).print(console);
        }
    });
    outcome?;
    page.print(console)?;
    console.line("")
}

fn legible(token: &str) -> String {
    let shown = token.chars().take(LONGEST_TOKEN).chain(token.chars().nth(LONGEST_TOKEN).map(|_| '…'));
    shown
        .map(
            |character| {
                if character.is_control() { character.escape_default().to_string() } else { character.into() }
            },
        )
        .collect()
}

fn clipped(mut words: impl Iterator<Item = String>) -> Cell {
    let mut shown: Vec<_> = words.by_ref().take(SYMBOLS_SHOWN).collect();
    shown.extend(words.next().map(|_| "…".into()));
    Cell::plain(shown.join(" "))
}

fn told(step: &TraceStep, next: &str, compiled: &Compiled, printer: &Printer<'_>) -> Cell {
    let bnf = &compiled.rewritten;
    match step.action {
        TraceMove::Predict { rule, alternative } => {
            let remark = match &bnf.rules[rule].role {
                Role::Resume(exits) => Some(printer.meaning(bnf.exits[exits[alternative]])),
                _ => printer.remark(bnf, rule),
            };
            let remark = remark.map(|remark| format!("   ({remark})")).unwrap_or_default();
            Cell::plain(printer.production(bnf, rule, alternative) + &remark)
        }
        TraceMove::Match if matches!(step.stack.first(), Some(Item::Held(_))) => {
            Cell::plain(format!("match {next}   (held until what comes before it is known)"))
        }
        TraceMove::Match => Cell::plain(format!("match {next}")),
        TraceMove::Accept => Cell::styled("accept", GOOD),
        TraceMove::Fail => Cell::styled("error", BAD),
        TraceMove::Skip => Cell::styled(format!("skip {next}"), BAD),
        TraceMove::Invent(token) => {
            Cell::styled(format!("insert {}", legible(&compiled.grammar.terminals[token].name)), BAD)
        }
        TraceMove::Abandon => Cell::styled(format!("give up a rule that {next} can follow"), BAD),
    }
}
