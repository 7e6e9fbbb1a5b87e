//! Random grammars, compiled and run. This reaches what the interpreter does not use: fused steps,
//! typed stacks and spans.

mod grammar;

use fastrand::Rng;
use unleft::internal::Interpreted;
use unleft::{Diagnostics, Options, Source};

use self::grammar::{Grammar, TOKENS};
use crate::project::Project;

const SENTENCES: usize = 40;

/// Prints each input's log, or its error.
const RUN: &str = r#"
macro_rules! run { ($module:ident, $inputs:expr) => {
    lalrpop_util::lalrpop_mod!($module);
    for input in $inputs {
        let mut log = Vec::new();
        match $module::R0Parser::new().parse(&mut log, input) {
            Ok(_) => println!("{log:?}"),
            Err(error) => println!("{error:?}"),
        }
    }
} }
"#;

enum Wanted {
    Line(String),
    AnyLog,
    /// Recovery may or may not succeed, but it must end.
    Anything,
}

/// Inputs for `grammar`, unless it has no parser.
fn cases(grammar: &Grammar, random: &mut Rng) -> Option<Vec<(String, Wanted)>> {
    let (source, mut options, mut diagnostics) =
        (Source::new("", &grammar.text()), Options::default(), Diagnostics::default());
    options.limits.rewrite_size = 20_000;
    options.trees = true;
    let interpreter = Interpreted::new(&source, &options, &mut diagnostics).ok()?;

    let mut cases = Vec::new();
    for _ in 0..SENTENCES {
        let (sentence, log) = grammar.derive(random);
        let (before, after) = sentence.split_at(random.usize(..=sentence.len()));
        let mutant =
            format!("{before}{}{}", random.choice(TOKENS)?, &after[random.usize(..=after.len().min(4))..]);
        let wanted = match interpreter.parse(&mutant) {
            Ok(()) => Wanted::AnyLog,
            Err(_) if grammar.recovers() => Wanted::Anything,
            Err(error) => Wanted::Line(format!("{error:?}")),
        };
        cases.extend([(sentence, Wanted::Line(format!("{log:?}"))), (mutant, wanted)]);
    }
    // A grammar with few sentences would show little.
    cases.iter().any(|(input, _)| input.len() > 16).then_some(cases)
}

fn check(name: &'static str, seed: u64, count: usize) {
    let mut random = Rng::with_seed(seed);
    let candidates = std::iter::repeat_with(|| {
        let grammar = Grammar::random(&mut random);
        Some((grammar.text(), cases(&grammar, &mut random)?))
    });
    let grammars: Vec<_> = candidates.take(100 * count).flatten().take(count).collect();
    assert_eq!(grammars.len(), count, "too few grammars were accepted");

    let project = Project::new(name, "2024");
    let mut calls = String::new();
    for (index, (text, cases)) in grammars.iter().enumerate() {
        project.write(&format!("src/g{index}.grammar"), text);
        calls +=
            &format!("run!(g{index}, {:?});\n", cases.iter().map(|(input, _)| input).collect::<Vec<_>>());
    }
    project.write("src/main.rs", &format!("{RUN}fn main() {{\n{calls}}}"));

    let output = project.cargo("run").succeeds().stdout;
    let mut lines = output.lines();
    for (text, cases) in &grammars {
        for (input, wanted) in cases {
            let line = lines.next().unwrap();
            match wanted {
                Wanted::Line(wanted) => assert_eq!(line, wanted, "on {input:?} with\n{text}"),
                Wanted::AnyLog => assert!(line.starts_with('['), "{line} on {input:?} with\n{text}"),
                Wanted::Anything => {}
            }
        }
    }
}

#[test]
fn actions_run_as_the_derivation_says() {
    check("random-grammars", 1, 25);
}

#[test]
#[ignore = "slow"]
fn actions_run_as_the_derivation_says_for_many_more_grammars() {
    check("more-random-grammars", 2, 300);
}
