//! `%left`, `%right`, `%nonassoc` and `%prec`.

use crate::run::{Case, case};

/// The tree with its rule names and quotes left out, and no brackets around a single token.
#[track_caller]
fn grouped(grammar: &Case, input: &str) -> String {
    let tree = grammar.tree(input).unwrap_or_else(|| panic!("{input} is refused"));
    tree.replace("(E \"a\")", "a").replace("(E ", "(").replace('"', "")
}

#[test]
fn a_loose_prefix_operator_can_follow_a_tighter_one() {
    let grammar = case("%left + -\n%left *\nE → E + E | E - E | E * E | - E | a");
    assert_eq!(grouped(&grammar, "- a * a + a"), "((- (a * a)) + a)");
    assert_eq!(grouped(&grammar, "a * - a * a - a"), "((a * (- (a * a))) - a)");
}

#[test]
fn prec_gives_unary_minus_its_own_level() {
    let grammar =
        case("%left -\n%left *\n%right NEG\n%right ^\nE → E - E | E * E | E ^ E | - E %prec NEG | a");
    assert_eq!(grouped(&grammar, "- a * a"), "((- a) * a)");
    assert_eq!(grouped(&grammar, "- a ^ - a ^ a"), "(- (a ^ (- (a ^ a))))");
    assert!(!grammar.run("table --json").quiet().contains("NEG"));
}

#[test]
fn a_loose_postfix_operator_can_precede_a_tighter_one() {
    let grammar = case("%left =\n%left !\n%left +\nE → E = E | E ! | E + E | a");
    assert_eq!(grouped(&grammar, "a = a + a ! + a"), "(a = (((a + a) !) + a))");
}

#[test]
fn mixfix_operators_and_juxtaposition() {
    let grammar = case("%right ? :\n%left +\n%left [\nE → E ? E : E | E + E | E [ E ] | a");
    assert_eq!(grouped(&grammar, "a ? a + a : a ? a : a"), "(a ? (a + a) : (a ? a : a))");
    assert_eq!(grouped(&grammar, "a + a [ a + a ]"), "(a + (a [ (a + a) ]))");

    let lambda = case("%right .\n%left APP\nE → fun x . E | E E %prec APP | ( E ) | a");
    assert_eq!(grouped(&lambda, "a a fun x . a a"), "((a a) (fun x . (a a)))");
}

#[test]
fn operators_can_have_a_rule_of_their_own() {
    let grammar = case("%left +\n%left *\nE → Binary | a\nBinary → E + E | E * E");
    grammar.run("check").quiet();
    assert_eq!(grouped(&grammar, "a * a + a"), "((Binary ((Binary a * a)) + a))");
}

#[test]
fn else_is_settled_beside_a_sequence_operator() {
    let grammar =
        case("%left ;\n%nonassoc then\n%nonassoc else\nE → E ; E | if c then E | if c then E else E | a");
    assert_eq!(
        grouped(&grammar, "if c then if c then a else a ; a"),
        "((if c then (if c then a else a)) ; a)"
    );
}

#[test]
fn an_operator_with_no_level_is_not_settled_silently() {
    assert_eq!(case("%left +\nE → E + E | E * E | a").verdict(), "ambiguous");
    assert_eq!(case("%left +\nE → E + E | E ! | a").verdict(), "ambiguous");
}

#[test]
fn views_of_the_grammar_as_written_show_no_level() {
    let grammar = case("%left +\n%left *\nE → E + E | E * E | a");
    for command in ["check", "sets --as-written", "table --as-written", "transform --method paull"] {
        assert!(!grammar.run(command).fine().contains('₁'), "{command}");
    }
    assert_eq!(grammar.run_on("parse --all", "a + a * a").fine().lines().count(), 2);
}
