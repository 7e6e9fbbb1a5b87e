//! A line for each pattern, and then a text for the lexer that is made of them.

#![no_main]

use std::fmt::Write;

use unleft::tools::trees::predictive;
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
    let grammar = unleft::read(&source, &options, diagnostics);
    let Some(compiled) = grammar.and_then(|grammar| unleft::compile(&grammar, &source, &options, diagnostics).ok()) else { return };
    let input = Source::new("input", input);
    predictive::parse(&compiled, 0, &input).0.line(&compiled.grammar, input.text());
    drop(Sampler::new(&source, &options).map(|sampler| sampler.covering(1)));
});
