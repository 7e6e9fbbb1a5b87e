//! A line for each pattern, and then a text for the lexer that is made of them.

#![no_main]

use std::fmt::Write;

use unleft::internal::Interpreted;
use unleft::{Diagnostics, Sampler, Source};

libfuzzer_sys::fuzz_target!(|data: &str| {
    let (patterns, input) = data.split_once("\n\n").unwrap_or((data, ""));
    let mut text = String::from("S → S T | ε\n");
    for (number, line) in patterns.lines().take(5).enumerate() {
        let (role, pattern) = line.split_at(line.chars().next().map_or(0, char::len_utf8));
        match role {
            "s" => writeln!(text, "%skip r###\"{pattern}\"###"),
            "n" => writeln!(text, "%nested {pattern}"),
            "l" => writeln!(text, "%layout I D N\nT → N | I S D | ( S )"),
            "c" => writeln!(text, "%token t{number} r###\"{pattern}\"###\n%contextual t{number}\nT → ! t{number}"),
            _ => writeln!(text, "%token t{number} r###\"{pattern}\"###\nT → t{number}"),
        }
        .unwrap();
    }
    let (source, options, diagnostics) = (Source::new("fuzz", &text), unleft_fuzz::options(), &mut Diagnostics::default());
    let Ok(parser) = Interpreted::new(&source, &options, diagnostics) else { return };
    parser.parse_recovering(&Source::new("input", input));
    drop(Sampler::new(&source, &options).map(|sampler| sampler.covering(1)));
});
