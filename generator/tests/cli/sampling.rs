//! `sample --cover` and `--near-misses`.

use crate::run::case;

const STATEMENTS: &str =
    "S → if E then S end | id = E | { L }\nL → L S ; | ε\nE → E + T | T\nT → id | ( E ) | - - T\n";

#[test]
fn a_cover_uses_every_alternative() {
    let grammar = case(
        "%actions\nS → a A {1} | b {2} | c Never {0}\nA → B B {3} | {4}\nB → x {5} | y S ; {6}\nNever → z Never",
    );
    for seed in 0..10 {
        let sentences = grammar.run(&format!("sample --cover --seed {seed}")).fine();
        let labels =
            String::from_iter(sentences.lines().map(|line| grammar.run_on("parse --actions", line).fine()));
        assert!(('1'..='6').all(|label| labels.contains(label)), "{sentences}");
    }
}

#[test]
fn near_misses_are_refused_and_repeatable() {
    let grammar = case(STATEMENTS);
    for flags in ["sample --near-misses --seed 3 -n 5", "sample --near-misses --seed 3 --cover"] {
        let misses = grammar.run(flags).quiet();
        assert!(misses.lines().count() >= 8, "{misses}");
        misses.lines().for_each(|miss| assert_eq!(grammar.tree(miss), None, "{miss}"));
        assert_eq!(grammar.run(flags).quiet(), misses);
    }
}

#[test]
fn no_sentence_is_one_that_precedence_bars() {
    let grammar = case("%right not\n%nonassoc <\n%left +\nE → E < E | E + E | not E | a");
    let sentences = grammar.run("sample -n 40 --seed 1").quiet();
    assert_eq!(sentences.lines().filter(|sentence| grammar.tree(sentence).is_some()).count(), 40);
}
