//! `check`, `sets`, `table` and `sample`.

use serde_json::json;

use crate::run::{AMBIGUOUS, EXPRESSIONS, JOINT, case, finish, strings};

#[test]
fn recursion_is_classified() {
    for (grammar, kinds) in [
        ("A → a", &[][..]),
        ("A → A a | a", &["immediate left"]),
        ("A → B a | a\nB → A b", &["indirect left"]),
        ("A → N A a | a\nN → ε", &["hidden left"]),
        ("A → a A N | a\nN → ε", &["right"]),
        ("A → ( B | a\nB → A )", &["self-embedding"]),
        ("A → A + A | a", &["immediate left", "right", "self-embedding"]),
        ("A → B | a\nB → A", &["indirect left", "right", "cyclic"]),
        ("grammar; pub A: () = { (A) \"a\" => (), \"a\" => () };", &["indirect left"]),
    ] {
        assert_eq!(strings(&case(grammar).run("check --json").json()["recursion"]["A"]), kinds, "{grammar}");
    }
}

#[test]
fn joint_rules_are_named_and_strict_refuses_them() {
    let grammar = case(JOINT);
    assert_eq!(grammar.run("check --json").json()["read_together"], json!([["A", "B"]]));
    assert!(grammar.run("check").quiet().contains("read together: A and B"));
    assert!(grammar.run("table").quiet().contains("↓"));
    for command in ["check", "generate", "transform", "table", "parse"] {
        grammar.run(&format!("{command} --strict")).fails(1, "error");
    }
    assert_eq!(grammar.run("check --strict --json").json()["verdict"], "joint");
    case(EXPRESSIONS).run("check --strict").quiet();
}

#[test]
fn every_file_is_checked_and_the_gravest_failure_counts() {
    let folder = case(EXPRESSIONS);
    folder.write("bad.grammar", "E => a");
    let check = |files: &[&str]| finish(folder.command("").args(["check", "--json"]).args(files));
    let two = check(&["bad.grammar", "case.grammar"]);
    let lines: Vec<serde_json::Value> = two.stdout.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!((two.code, &lines[0]["verdict"], &lines[1]["verdict"]), (1, &json!("invalid"), &json!("ll1")));
    assert_eq!(lines[0]["diagnostics"][0]["code"], "U201");
    let three = check(&["absent.grammar", "bad.grammar", "case.grammar"]);
    assert_eq!((three.code, three.stdout), (2, two.stdout));
}

#[test]
fn features_and_limits_reach_the_passes() {
    let grammar = case("grammar; pub A: () = { \"a\" => (), #[cfg(feature = \"more\")] \"b\" => () };");
    assert_eq!(grammar.run_on("parse", "b").code, 1);
    grammar.run_on("parse --features other,more", "b").fine();
    case(EXPRESSIONS).run("check --limit productions=5").fails(1, "more than 5 productions");
    case(EXPRESSIONS.repeat(9)).run("check --limit file_bytes=10").fails(1, "larger than 10 bytes");
    case(EXPRESSIONS).run("check --limit size=5").fails(2, "rewrite_size");
}

#[test]
fn the_table_has_its_cells_and_clashes() {
    let table = case(EXPRESSIONS).run("table --json").json();
    assert_eq!(table["table"]["E'"], json!({"+": ["+ T E'"], ")": ["ε"], "$": ["ε"]}));
    let clash = &case("S → A a\nA → a | ε").run("table --as-written --json").json()["clashes"];
    assert_eq!(
        *clash,
        json!([{"rule": "A", "token": "a", "kind": "FIRST/FOLLOW", "alternatives": ["a", "ε"]}])
    );
    case(AMBIGUOUS).run("table").fails(1, "--as-written");
}

#[test]
fn a_dollar_terminal_is_not_the_end_of_the_input() {
    let sets = case("S → A $ | A\nA → a").run("sets --as-written --json").json();
    assert_eq!(sets["follow"]["A"], json!(["\"$\"", "$"]));
}

#[test]
fn columns_line_up_under_wide_characters() {
    let sets = case("式 → 数 b\n数 → a").run("sets").quiet();
    assert_eq!(sets, "rule  nullable  FIRST  FOLLOW\n式    no        a      $\n数    no        a      b\n");
}

#[test]
fn a_wide_table_becomes_a_list() {
    let words: Vec<_> = (0..40).map(|number| format!("word{number}")).collect();
    let table = case(format!("S → {}", words.join(" | "))).run("table").quiet();
    assert!(table.lines().count() == 41 && table.lines().all(|line| line.len() < 40), "{table}");
}

#[test]
fn samples_are_sentences_and_follow_their_seed() {
    let grammar = case(
        "%token id r\"[a-c]\\w?\"\n%token text r#\"\"[^\"]*\"\"#\n%nonassoc <\nE → E < E | ( E ) | id | text | a E a",
    );
    let samples = grammar.run("sample -n 30 --seed 1").quiet();
    assert_eq!(samples.lines().count(), 30);
    samples.lines().for_each(|sample| assert!(grammar.tree(sample).is_some(), "{sample}"));
    assert!(samples.lines().any(|sample| sample.split(' ').count() > 10));
    assert_eq!(grammar.run("sample -n 30 --seed 1").quiet(), samples);
    assert_ne!(grammar.run("sample -n 30 --seed 2").quiet(), samples);
}

#[test]
fn sampling_always_ends() {
    assert_eq!(case("S → S S S | S | ε").run("sample -n 3").fine(), "\n\n\n");
    let doubling: String = (0..70).map(|rule| format!("A{rule} → A{0} A{0}\n", rule + 1)).collect();
    assert_eq!(case(format!("{doubling}A70 → ε")).run("sample -n 1").fine(), "\n");
    case(format!("{doubling}A70 → a")).run("sample").fails(1, "more than 1000000 tokens");
}
