//! Declarations that cut a language, and advice that would.

use crate::run::{assert_language, assert_warned_language, case};

const ARROWS: &str = "%token id r\"[a-z]+\"\nexpr = assign { ',' assign } .\nassign = primary | params '=>' assign .\n\
                      params = id | '(' [ id { ',' id } ] ')' .\nprimary = id | '(' expr ')' .\n";

#[test]
fn advice_that_loses_a_sentence_names_it_and_is_no_edit() {
    let said = case(ARROWS).run("check --json").json();
    let fix = &said["diagnostics"][0]["fixes"][0];
    assert!(fix["text"].as_str().unwrap().contains("refuses `( id , id )`"), "{fix}");
    assert_eq!(fix["edits"], serde_json::json!([]));
}

#[test]
fn a_lost_sentence_draws_a_warning_unless_that_is_allowed() {
    for (grammar, lost) in [
        (&*format!("%greedy ','\n{ARROWS}"), "`%greedy \",\"` makes the parser refuse `( id , id )`"),
        (
            "%greedy [\ndecl = 'type' [ '[' 'P' ']' ] type .\ntype = 'int' | '[' ']' type .",
            "refuse `type [ ] int`",
        ),
        ("%start a b\n%expect 1\na = 'a' .\nb = [ 'x' b 'x' ] .", "`%expect` makes the parser refuse `x x`"),
        (
            "grammar;\npub S = { A \"a\" };\nA: () = { #[greedy] \"a\" A => (), => () };",
            "`#[greedy]` makes the parser refuse `a`",
        ),
    ] {
        let said = case(grammar).run("check");
        assert!(said.code == 0 && said.stderr.contains(lost), "{grammar}\n{said:#?}");
    }
    assert_language(&format!("%allow U409\n%greedy ','\n{ARROWS}"), &["(a, b) => a"], &["(a, b)"]);
}

#[test]
fn what_loses_nothing_or_is_barred_by_precedence_stays_quiet() {
    let statements =
        "%nonassoc <\n%left +\nS → if E then S | if E then S else S | go\nE → E < E | E + E | n\n";
    for settling in ["%greedy else", "%expect 1"] {
        assert_warned_language(
            &format!("{settling}\n{statements}"),
            &[],
            &["if n then if n then go else go"],
            &["if n < n < n then go"],
        );
    }
}

#[test]
fn a_limit_is_not_taken_for_an_ambiguity() {
    let settled = case("%expect 1\nm = 'w'? 'n'* 'x'? 'n'* 'w'? .");
    settled.run("check").fine();
    settled.run("check --limit rewrite_size=300").fails(1, "error[U001]");
}

#[test]
fn a_cycle_that_the_parser_would_never_leave_is_named() {
    for rules in ["s: %empty | 'd' | s s;", "s: s | s s | 'a' 'b';"] {
        case(format!("%expect 1\n%%\n{rules}")).run("check").fails(1, "go round a cycle in `s` for ever");
    }
    // Here `%expect` chooses the way out, or no input leads in.
    case("%expect 1\nS → ε | A A\nA → ε | S | A").run("parse").fine();
    case("%expect 1\n%%\ntop: s;\ns: s | 'd';").run_on("parse", "d").fine();
}
