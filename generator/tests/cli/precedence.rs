//! `%left`, `%right`, `%nonassoc`, `%precedence`, `%prec` and `%expect`.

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

/// The trees are bison's.
#[test]
fn precedence_decides_wherever_it_does_in_yacc() {
    for (grammar, input, tree) in [
        ("%right =\n%left >\nE → E > E | E > = E | id = E | a", "a > = a", "(a > = a)"),
        ("%nonassoc CAT\n%nonassoc a\nE → E E %prec CAT | a", "a a a", "(a (a a))"),
        ("%left -\nTop → B | E ;\nE → B | a\nB → E - E", "a - a - a", "(Top (B ((B a - a)) - a))"),
        (
            "%left +\n%nonassoc try\nE → E + E | T | @ T\nT → a | try E",
            "try a + a",
            "(((T try ((T a)))) + ((T a)))",
        ),
        ("%nonassoc y\n%left -\nE → E - E | - E | y | y E | a", "y - y", "(y (- (y)))"),
        ("%nonassoc u\n%nonassoc p\nB → u p | E p\nE → u | a", "u p", "(B u p)"),
        (
            "%left op\n%left at\n%right NEG\nS → E | E at x\nE → a | + E %prec NEG | op E | E at l",
            "+ op a at l",
            "(S (+ (op (a at l))))",
        ),
        ("%left *\n%left !\nS → E * end\nE → E * E | ! E | a", "! a * a * end", "(S ((! a) * a) * end)"),
    ] {
        assert_eq!(grouped(&case(grammar), input), tree, "{grammar}");
    }
}

#[test]
fn nonassoc_also_bars_a_chain_in_a_prefix_operand() {
    let grammar = case("%right not\n%nonassoc <\n%left +\nE → E < E | E + E | not E | a");
    assert_eq!(grouped(&grammar, "a + not a < a"), "(a + (not (a < a)))");
    assert_eq!(grammar.tree("a + not a < a < a"), None);
}

#[test]
fn a_level_without_associativity_settles_nothing_within_itself() {
    let unary = case("%left +\n%precedence -\nE → E + E | - E | a");
    assert_eq!(grouped(&unary, "- a + a"), "((- a) + a)");
    assert_eq!(case("%precedence +\nE → E + E | a").verdict(), "ambiguous");
}

#[test]
fn expect_reads_on_or_else_takes_the_earlier_alternative() {
    assert_eq!(grouped(&case("%expect 1\nE → E + E | a"), "a + a + a"), "(a + (a + a))");
    assert_eq!(grouped(&case("%expect 1\nS → A | B\nA → x\nB → x"), "x"), "(S (A x))");
}

#[test]
fn a_loop_that_precedence_leaves_no_way_out_of_is_warned_of() {
    let grammar = case(
        "%nonassoc n d\n%right b\n%expect 1\nA → B D b C %prec d | a\nB → a | a | c\nC → C b %prec n | B\nD → b a c C | B D %prec n",
    );
    assert_eq!(grammar.tree("a").as_deref(), Some("(A \"a\")"));
    assert_eq!(grammar.tree("c b a c a b a"), None);
    grammar.run("check").fails(0, "U406");
}

#[test]
fn strict_takes_levels_that_may_differ_from_yacc_with_a_warning() {
    let grammar = case("%right =\n%left >\nE → E > E | E > = E | id = E | a");
    grammar.run("check").quiet();
    grammar.run("check --strict").fails(0, "U408");
}

#[test]
fn the_advice_for_an_operator_in_a_macro_groups_it_to_the_left() {
    let grammar = |head: &str, operator: &str| {
        case(format!(
            "grammar;\n{head};\npub E: () = {{\n#[precedence(level=\"0\")] \"a\" => (),\n\
             #[precedence(level=\"1\")] #[assoc(side=\"left\")] {operator} => (),\n}};"
        ))
    };
    let advised = r#"Bin<E, "-", E>"#;
    grammar("Bin<O> = E O E", r#"Bin<"-">"#).run("check").fails(1, advised);
    let tree = grammar("Bin<L, O, R> = L O R", advised).tree("a - a - a").unwrap();
    assert!(tree.ends_with(r#""a"))) "-" (E "a")))"#), "{tree}");
}
