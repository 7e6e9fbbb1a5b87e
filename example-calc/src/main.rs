//! Evaluates the expression that is its argument, or else each line of standard input.

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};

mod arithmetic;
lalrpop_mod!(calc);

const USAGE: &str = "\
Usage: example-calc [EXPRESSION]

Evaluates whole numbers with + - * / and brackets, such as \"100 - 20 - 3 * (8 / 4 / 2)\".
Without an argument, it evaluates each line of standard input.";

fn main() -> ExitCode {
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let all_had_values = match arguments.join(" ").as_str() {
        "-h" | "--help" => writeln!(io::stdout(), "{USAGE}").map(|()| true),
        _ if arguments.is_empty() => answer_each_line(),
        expression => answer(expression, 0),
    };
    match all_had_values {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn answer_each_line() -> io::Result<bool> {
    let mut all_had_values = true;
    for (lines_before, line) in io::stdin().lock().split(b'\n').enumerate() {
        let line = String::from_utf8_lossy(&line?).into_owned();
        if !line.trim().is_empty() {
            all_had_values &= answer(&line, lines_before)?;
        }
    }
    Ok(all_had_values)
}

/// Prints the value of `expression` or what is wrong with it, and says whether it had a value.
fn answer(expression: &str, lines_before: usize) -> io::Result<bool> {
    let error = match calc::ExprParser::new().parse(expression) {
        Ok(value) => return writeln!(io::stdout(), "{value}").map(|()| true),
        Err(error) => error,
    };
    // A message counts lines in the text that it is given, so blank ones stand in for those before.
    let text = "\n".repeat(lines_before) + expression;
    let message = match error.map_location(|at| lines_before + at) {
        ParseError::User { error: fault } => {
            let at = lines_before + fault.at;
            calc::unleft::point_at(&text, at..at, &fault.to_string())
        }
        syntax_error => calc::unleft::explain(&syntax_error, &text),
    };
    eprintln!("error: {message}");
    Ok(false)
}
