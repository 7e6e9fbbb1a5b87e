//! `transform`. The unit tests of the binary try its methods on random grammars.

use crate::run::{AMBIGUOUS, EXPRESSIONS, JOINT, case};

#[test]
fn labels_are_carried_through() {
    let grammar = case("%actions\nE → E + T {plus} | E - T {minus} | T\nT → id");
    for command in ["transform", "transform --method paull", "transform --method left-corner"] {
        let wanted = "%actions\nE → T E'\nE' → + T {plus} E' | - T {minus} E' | ε\nT → id\n";
        assert_eq!(grammar.run(command).quiet(), wanted);
    }
}

#[test]
fn the_labels_of_an_empty_rule_stay_where_it_is_left_out() {
    let printed = case("%actions\nS → a Sign b\nSign → - | {plus}").run("transform --no-epsilon").quiet();
    assert_eq!(printed, "%actions\nS → a Sign b | a {plus} b\nSign → -\n");
}

#[test]
fn a_label_before_the_recursion_is_not_moved_silently() {
    let grammar = case("%actions\nE → {plus} E + a | a");
    grammar.run("transform --method paull").fails(1, "action label");
    assert!(grammar.run("transform").stderr.contains("later than it is written"));
}

#[test]
fn helpers_avoid_names_that_are_taken() {
    let printed = case("A → A x | A' | \"A''\"\nA' → y").run("transform --method paull").quiet();
    assert_eq!(printed, "A → A' A''' | \"A''\" A'''\nA''' → x A''' | ε\nA' → y\n");
}

#[test]
fn the_start_rule_is_printed_first() {
    assert_eq!(case("%start B\nA → a\nB → A").run("transform").quiet(), "B → A\nA → a\n");
    assert_eq!(case("S → a S b | ε").run("transform --no-epsilon").quiet(), "S' → S | ε\nS → a S b | a b\n");
}

#[test]
fn factoring_works_on_an_ambiguous_grammar() {
    let printed = case("S → if e S | if e S else S | x").run("transform --method none --factor").quiet();
    assert_eq!(printed, "S → if e S S' | x\nS' → ε | else S\n");
}

#[test]
fn immediate_elimination_says_what_it_leaves() {
    let said = case("S → A b\nA → A a | S c | d").run("transform --method immediate");
    assert!(said.stderr.contains("`S` is still left-recursive"), "{said:#?}");
    assert_eq!(said.fine(), "S → A b\nA → S c A' | d A'\nA' → a A' | ε\n");
}

#[test]
fn paulls_algorithm_stops_at_a_limit_and_points_to_left_corner() {
    let doubling: String = (1..40).map(|rule| format!("A{rule} → A{0} a | A{0} b\n", rule - 1)).collect();
    let grammar = case(format!("A0 → A39 c | d\n{doubling}"));
    grammar.run("transform --method paull").fails(1, "--method left-corner");
    assert_eq!(grammar.run("transform --method left-corner").quiet().lines().count(), 41);
}

#[test]
fn many_empty_rules_in_a_row_do_not_multiply() {
    let printed = case(format!("S → {}x\nN → n | ε", "N ".repeat(60))).run("transform --no-epsilon").quiet();
    assert!(!printed.contains('ε') && printed.len() < 5000, "{printed}");
}

#[test]
fn a_long_chain_of_rules_overflows_nothing() {
    let chain: String = (0..8000).map(|rule| format!("A{rule} → A{}\n", rule + 1)).collect();
    let grammar = case(format!("{chain}A8000 → A0 x | ε"));
    for command in ["transform --method paull --no-epsilon", "transform --method left-corner", "sample -n 1"]
    {
        grammar.run(command).fine();
    }
}

#[test]
fn a_wrong_order_is_a_usage_error() {
    case(EXPRESSIONS).run("transform --order T,G").fails(2, "no rule `G`");
    case(EXPRESSIONS).run("transform --method left-corner --order T").fails(2, "--method paull");
}

#[test]
fn a_grammar_with_no_parser_is_pointed_to_the_classic_methods() {
    case(AMBIGUOUS).run("transform").fails(1, "--method paull");
}

#[test]
fn joint_rules_are_shown_in_comments() {
    let printed = case(JOINT).run("transform").quiet();
    let mut joint = printed.lines().filter(|line| line.contains(['↑', '↓'])).peekable();
    assert!(joint.peek().is_some() && joint.all(|line| line.starts_with('#')), "{printed}");
}

#[test]
fn a_grammar_in_lalrpops_notation_reads_back_with_its_lexer() {
    let grammar = case(
        r##"grammar;
        match { r"(?i)nil" => "NIL", "+" => PLUS } else { r"\s*" => { }, r"//[^\n]*" => { }, _ }
        pub List: () = { "[" Comma<Item> "]" => () };
        Comma<T>: () = (T ",")* T? => ();
        Item: () = { r"[a-z]+" => (), r#""[^"]*""# => (), "NIL" => (), PLUS ("->" Item)+ "." => (), List };"##,
    );
    for command in ["transform", "transform --method paull", "transform --method left-corner --factor"] {
        let printed = case(grammar.run(command).quiet());
        printed.run_on("parse --all", "[a, \"b c\", // d\n nil, + -> [] -> Nil ., ]").quiet();
        printed.run_on("parse --all", "[,]").fails(1, "unexpected `,`");
    }
    case(grammar.run("transform").quiet()).run("check").quiet();
}
