//! Files in yacc's notation.

use crate::run::{assert_language, assert_warned_language, case};

/// Most of what bison allows around the rules, and braces wherever they can hide.
const DRESSED: &str = r#"%{
#include <stdio.h>
/* %} in a comment */ static const char *closer = "%}";
%}
%require "3.2"
%define api.pure full
%define api.value.type {struct { int n; }}
%code requires { struct point { int x; }; }
%union value { int number; char *text; }
%parse-param {void *scanner} {int *result}
%token <number> NUM 300 "number"
%token LE "<=" IF _("if")
%type <std::map<int, int>> exp
%destructor { free($$); } <text> <*>
%left '+' '-'
%nonassoc "<="
%precedence NEG
%start input
%%
input: %empty | input line;
line: ';'
    | exp[value] { puts("}"); /* } */ } ';' { putchar('}'); // }
    }
    | error ';' { yyerrok; }
exp[result]
    : NUM
    | exp[l] '+' exp[r] { $result = $l + $r; }
    | exp '-' exp { if (1) { $$ = '\''; } }
    | exp LE exp
    | '-' <int>{ $$ = 1; } exp %prec NEG
    | IF exp '\\'
    ;
%%
int main(void) { return yyparse(); /* %% */ }
"#;

#[test]
fn declarations_and_code_are_passed_over() {
    let grammar = case(DRESSED);
    assert_eq!(grammar.run("check --json").json()["verdict"], "ll1");
    assert_eq!(
        grammar.tree("- number + NUM <= NUM ;").unwrap(),
        r#"(input (input) (line (exp (exp "-" (exp "number")) "+" (exp (exp "NUM") "<=" (exp "NUM"))) ";"))"#
    );
    assert_eq!(grammar.tree("NUM <= NUM LE NUM ;"), None);
}

#[test]
fn every_command_reads_it() {
    let grammar = case(DRESSED);
    for command in ["check", "generate", "transform", "sets", "table", "sample --seed 1", "report -o -"] {
        assert!(grammar.run(command).quiet().len() > 20, "{command}");
    }
}

#[test]
fn its_conversion_gives_the_same_trees() {
    // In yacc the last terminal gives the level even if it has none, so `%expect` settles this one.
    let last_has_no_level = "%token n\n%left '?'\n%expect 1\n%%\ne: e '?' e ':' e | n;";
    for original in [DRESSED, last_has_no_level].map(case) {
        let converted = case(original.run("transform --method none").quiet());
        let sentences = original.run("sample -n 30 --seed 1").fine();
        // The conversion knows a token by its alias alone.
        let sentences = sentences.replace("NUM", "number").replace("LE", "<=").replace("IF", "if");
        let trees = Vec::from_iter(sentences.lines().filter_map(|line| Some((line, original.tree(line)?))));
        assert!(trees.len() > 15, "{sentences}");
        for (sentence, tree) in trees {
            assert_eq!(converted.tree(sentence), Some(tree));
        }
    }
}

#[test]
fn a_conflict_that_is_not_expected_is_an_error() {
    let rules = "%%\ns: 'i' s | 'i' s 'e' s | 'x';";
    assert_eq!(case(rules).verdict(), "ambiguous");
    assert_eq!(case(format!("%glr-parser\n%expect 1\n{rules}")).verdict(), "ambiguous");
    let tree = case(format!("%expect 1\n{rules}")).tree("i i x e x");
    assert_eq!(tree.unwrap(), r#"(s "i" (s "i" (s "x") "e" (s "x")))"#);
}

#[test]
fn mistakes_are_placed() {
    for (text, code, place) in [
        ("%token A\nstray ?\n%%\ns: A;", "U602", "2:7"),
        ("%%\ns: 'a' { if (x) { ;\n", "U603", "2:8"),
        ("%{\nint x;\n%%\ns: 'a';", "U603", "1:1"),
        ("%%\ns: 'a' /* b;", "U603", "2:8"),
        ("%token NUMBER\n%%\ns: NUMBR;", "U604", "3:4"),
    ] {
        let output = case(text).run("check");
        assert!(output.stderr.contains(&format!("case.grammar:{place}\n")), "{}", output.stderr);
        output.fails(1, code);
    }
    case("%tokn A\n%%\ns: 'a';").run("check").fails(0, "U605");
}

#[test]
fn a_textbook_rule_may_go_on_with_two_percent_signs() {
    assert_eq!(case("S → a\n  %% b").tree("a %% b").unwrap(), r#"(S "a" "%%" "b")"#);
}

#[test]
fn bisons_own_tokens_mean_what_they_mean_there() {
    let numbered = "%token NUM\n%token END 0 \"end of file\"\n%%\ntop: unit | '!' unit \"end of file\";\nunit: list END;\nlist: NUM | list NUM;";
    assert_language(numbered, &["NUM NUM", "! NUM"], &["NUM END"]);
    assert_language("%%\ns: 'a' YYEOF | YYUNDEF 'a';", &["a", "? a", "YYUNDEF a"], &["a YYEOF", "a a"]);
    assert_warned_language("%%\ns: %empty | s 'a' end;\nend: ';' | YYEOF;", &["U606"], &["a ; a YYEOF"], &[]);
    // A character after a name is a token of its own.
    assert_language("%token PLUS '+'\n%%\ns: PLUS '+';", &["PLUS +"], &["+ +", "PLUS PLUS"]);
    assert_warned_language("%token PLUS '+'\n%%\ns: PLUS;", &["U606"], &["PLUS"], &["+"]);
}

#[test]
fn the_last_word_on_default_precedence_holds() {
    let rules = "%left '-'\n%%\ne: e '-' e | 'n';";
    assert_eq!(case(format!("%no-default-prec\n%default-prec\n{rules}")).verdict(), "ll1");
    assert_eq!(case(format!("%default-prec\n%no-default-prec\n{rules}")).verdict(), "ambiguous");
}

#[test]
fn a_ported_file_has_no_keyword_error_and_spells_a_token_in_one_line() {
    let original = case("%token ABORT_P NAME\n%%\ns: ABORT_P NAME '[' ']' | error ';';");
    let ported = original.run("transform --method none").quiet();
    let ported = format!("%token ABORT_P \"abort\"\n%token NAME r\"[a-z]+\"\n{ported}");
    assert_language(&ported, &["abort error [ ]", "abort aborts [ ]"], &["error ;", "ABORT_P x [ ]"]);
    case("%token NAME \"[a-z]+\"\ns → NAME").run("check").fails(1, "U209");
}
