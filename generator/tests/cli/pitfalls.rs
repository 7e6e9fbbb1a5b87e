//! Faults that parser generators are known to have.

use crate::run::{Case, case, sorted};

#[track_caller]
fn decides(grammar: &Case, accepted: &[&str], refused: &[&str]) {
    accepted.iter().for_each(|input| assert!(grammar.tree(input).is_some(), "{input}"));
    refused.iter().for_each(|input| assert_eq!(grammar.tree(input), None, "{input}"));
}

#[test]
fn first_of_a_nullable_left_recursive_rule() {
    let grammar = case("Post → title Tags stop\nTags → Tags tag | ε");
    let sets = grammar.run("sets --as-written --json").json();
    assert_eq!(sorted(&sets["first"]["Tags"]), ["tag", "ε"]);
    assert_eq!(sorted(&sets["follow"]["Tags"]), ["stop", "tag"]);
    decides(&grammar, &["title stop", "title tag tag stop"], &["title tag"]);
}

#[test]
fn epsilon_is_carried_exactly_as_far_as_it_goes() {
    let grammar = case(
        "Price → Sign amount Unit Extra\nSign → minus | ε\nUnit → euro | ε\nExtra → Note\nNote → star | ε",
    );
    let sets = grammar.run("sets --json").json();
    assert_eq!(sorted(&sets["first"]["Price"]), ["amount", "minus"]);
    assert_eq!(sorted(&sets["first"]["Extra"]), ["star", "ε"]);
    assert_eq!(sorted(&sets["follow"]["Unit"]), ["$", "star"]);
    decides(&grammar, &["amount", "amount star"], &["", "amount star euro"]);
}

#[test]
fn hidden_left_recursion() {
    let cells = case("Cell → Pad Cell mark | core\nPad → pad | ε");
    let said = cells.run("check --json").json();
    assert_eq!(said["example"], "pad core mark mark");
    assert_eq!(sorted(&said["recursion"]["Cell"]), ["hidden left", "self-embedding"]);
    let trees = |input| cells.run_on("parse --all", input).stdout.lines().count();
    assert_eq!(["core mark", "pad core mark", "pad core", "pad core mark mark"].map(trees), [1, 1, 0, 2]);

    let route = case("Route → Here Route slash stop | stop\nHere → ε").tree("stop slash stop slash stop");
    assert_eq!(
        route.unwrap(),
        r#"(Route (Here) (Route (Here) (Route "stop") "slash" "stop") "slash" "stop")"#
    );
}

#[test]
fn left_recursion_with_no_way_out() {
    let grammar = case("Trail → Trail left | Trail right");
    assert_eq!(grammar.verdict(), "empty");
    for command in ["check", "transform", "transform --method paull", "sample"] {
        grammar.run(command).fails(1, "`Trail` derives no sentence");
    }
}

#[test]
fn a_common_prefix_behind_another_rule() {
    let grammar = case("Order → tea | Combo | water\nCombo → tea cake");
    assert_eq!(grammar.tree("tea cake").unwrap(), r#"(Order (Combo "tea" "cake"))"#);
    decides(&grammar, &["tea"], &["water cake"]);
}

#[test]
fn dangling_else() {
    let rules = "Step → when flag Step | when flag Step otherwise Step | go";
    let sentence = "when flag when flag go otherwise go";
    assert_eq!(case(rules).run("check --json").json()["example"], sentence);
    for settled in ["%greedy otherwise", "%nonassoc flag\n%nonassoc otherwise", "%right flag otherwise"] {
        let inner = r#"(Step "when" "flag" (Step "when" "flag" (Step "go") "otherwise" (Step "go")))"#;
        assert_eq!(case(format!("{settled}\n{rules}")).tree(sentence).unwrap(), inner);
    }
}

#[test]
fn ambiguous_operators_get_an_example_and_advice() {
    let grammar = case("Mix → Mix over Mix | Mix beside Mix | tile");
    grammar.run("check").fails(1, "%left");
    assert_eq!(grammar.run_on("parse --all", "tile over tile beside tile").fine().lines().count(), 2);
}

#[test]
fn the_same_alternative_twice() {
    let said = case("Turn → turn left\n  | turn left").run("check");
    assert!(
        said.code == 1 && said.stderr.contains("1 | Turn") && said.stderr.contains("2 |   |"),
        "{said:#?}"
    );
}

#[test]
fn keyword_against_identifier() {
    let grammar = case("%token name r\"[a-z]+\"\nGreeting → hello name");
    assert_eq!(grammar.tree("hello helloween").unwrap(), r#"(Greeting "hello" "helloween")"#);
    grammar.run_on("parse", "hello hello").fails(1, "<stdin>:1:7");
    grammar.run_on("parse", "hello hello").fails(1, "keyword");
}

#[test]
fn overlapping_patterns() {
    let paint = "%token hex r\"[0-9a-f]+\"\n%token name r\"[a-z]+\"\nPaint → rgb hex | named name";
    assert_eq!(case(paint).verdict(), "invalid");
    decides(&case(format!("%prefer hex\n{paint}")), &["rgb ace", "named red"], &["named ace"]);
}

#[test]
fn block_comments() {
    let grammar = case("%skip r\"/\\*([^*]|\\*+[^*/])*\\*+/\"\nS → x y");
    assert_eq!(grammar.tree("/* a */ x /** b **/ y /***/").unwrap(), r#"(S "x" "y")"#);
}

#[test]
fn bom_and_crlf_move_no_position() {
    let plain = "Lamp → on | off\nRoom → Lamp Lamp\n";
    let (clean, saved) =
        (case(plain).run("check"), case(format!("\u{feff}{}", plain.replace('\n', "\r\n"))).run("check"));
    assert!(clean.stderr.contains("case.grammar:2:1"), "Room is unreachable: {clean:#?}");
    assert_eq!((saved.stdout, saved.stderr), (clean.stdout, clean.stderr));
}

#[test]
fn only_tokens_that_can_follow_are_expected() {
    let grammar =
        case("Script → say Name ; | pick Name from Name done\nName → word Title\nTitle → junior | ε");
    for command in ["parse", "parse --all"] {
        for input in ["say word", "say word done"] {
            grammar.run_on(command, input).fails(1, "expected `;` or `junior`\n");
        }
    }
}
