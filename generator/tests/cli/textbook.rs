//! The exercises of `textbook.json`, each with its answers.

use serde_json::Value;

use crate::run::{Case, case, productions, sorted, strings};

fn exercises() -> impl Iterator<Item = (Value, Case)> {
    let all: Vec<Value> = serde_json::from_str(include_str!("textbook.json")).unwrap();
    all.into_iter().map(|exercise| {
        let grammar = case(strings(&exercise["grammar"]).join("\n"));
        (exercise, grammar)
    })
}

#[test]
fn verdicts_and_shortest_ambiguous_sentences() {
    for (exercise, grammar) in exercises() {
        let said = grammar.run("check --json").json();
        assert_eq!(said["verdict"], exercise["verdict"], "{}", exercise["name"]);
        if let Some(shortest) = exercise["shortest_ambiguous"].as_str() {
            let example = said["example"].as_str().unwrap();
            assert_eq!(example.split(' ').count(), shortest.split(' ').count(), "{example}");
            assert!(grammar.run_on("parse --all", example).fine().lines().count() > 1, "{example}");
        }
    }
}

#[test]
fn trees_are_those_of_the_grammar_as_written() {
    for (exercise, grammar) in exercises() {
        for (input, tree) in exercise["trees"].as_object().into_iter().flatten() {
            assert_eq!(grammar.tree(input).as_deref(), tree.as_str(), "{}", exercise["name"]);
            assert!(grammar.run_on("parse --all", input).fine().lines().any(|line| tree == line));
        }
        for input in strings(&exercise["rejects"]) {
            assert_eq!(grammar.tree(input), None, "{}: {input}", exercise["name"]);
        }
    }
}

#[test]
fn rewritten_grammars_read_back_with_the_same_sentences() {
    for (exercise, grammar) in exercises().filter(|(exercise, _)| exercise["trees"].is_object()) {
        let printed = grammar.run("transform --steps").fine();
        let rewritten = case(&printed);
        for input in exercise["trees"].as_object().unwrap().keys() {
            assert!(rewritten.tree(input).is_some(), "{input} in\n{printed}");
        }
        for input in strings(&exercise["rejects"]) {
            assert_eq!(rewritten.tree(input), None, "{input} in\n{printed}");
        }
        if exercise["verdict"] == "ll1" && !printed.contains("%greedy") {
            assert_eq!(rewritten.run("table --as-written --json").json()["clashes"], serde_json::json!([]));
        }
    }
}

#[test]
fn paulls_algorithm_gives_the_books_answers() {
    for (exercise, grammar) in exercises() {
        for answer in exercise["paull"].as_array().into_iter().flatten() {
            let words = [vec!["transform --method paull"], strings(&answer["flags"])].concat().join(" ");
            let wanted = productions(&strings(&answer["result"]).join("\n"));
            assert_eq!(productions(&grammar.run(&words).fine()), wanted, "{}: {words}", exercise["name"]);
        }
    }
}

#[test]
fn first_and_follow() {
    for (exercise, grammar) in exercises().filter(|(exercise, _)| exercise["sets"].is_object()) {
        let said = grammar.run("sets --json").json();
        for (kind, sets) in exercise["sets"].as_object().unwrap() {
            let sets = sets.as_object().unwrap();
            assert!(said[kind].as_object().unwrap().keys().eq(sets.keys()));
            sets.iter()
                .for_each(|(rule, set)| assert_eq!(sorted(&said[kind][rule]), sorted(set), "{kind} {rule}"));
        }
    }
}
