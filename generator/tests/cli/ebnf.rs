//! EBNF: when a file is read so, its rarer spellings, and each command on it.

use crate::run::{assert_language, case, finish};

const LIST: &str = "list ::= item { ',' item }\nitem ::= 'a'\n";

#[test]
fn a_line_a_flag_or_a_name_makes_a_file_ebnf() {
    let (plain, tree) = (case(LIST), "(list (item \"a\") \",\" (item \"a\"))\n");
    plain.write("list.ebnf", LIST);
    assert_eq!(plain.run_on("parse --ebnf", "a, a").quiet(), tree);
    assert_eq!(finish(plain.command("a, a").args(["parse", "list.ebnf"])).quiet(), tree);
    assert_eq!(case(format!("{LIST}%ebnf")).run_on("parse", "a, a").quiet(), tree);
    assert!(plain.tree("a { , a }").is_some());
}

#[test]
fn what_looks_like_ebnf_draws_a_warning_before_any_error() {
    for grammar in [
        LIST,
        "block -> \"{\" stmt* \"}\"\nstmt -> \"go\" \";\"?",
        "list → item { , item }\nitem → a",
        "E → E E | T ( + | - ) T\nT → n",
        "(* a remark *)\nS ::= a",
        "S ::= 'a' |\n  T\nand so on\nT ::= 'b' [ 'c' ]",
        "S → 'a' T ;\nT → 'b' ;",
    ] {
        let said = case(grammar).run("check").stderr;
        assert!(said.starts_with("warning[U258]") && said.contains("`%ebnf`"), "{grammar}\n{said}");
    }
    for grammar in [
        "Block → { Items }\nItems → Items x | ε",
        "R → R* | a",
        "E → E*T | T\nT → a [ E ] | a",
        "S → ( | )",
        "Type → Type* | int",
        "Type → \"int\" | Type [ ] | Type [ \"size\" = N ]\nN → \"one\"",
    ] {
        case(grammar).run("check").quiet();
    }
}

#[test]
fn a_file_that_had_a_meaning_keeps_it() {
    assert_language("S ::= a\n  1. x → y", &["a 1 . x → y"], &["a"]);
    assert_language("S → a\n  x = y", &["a x = y"], &["a"]);
    case("Grammar:\nS → a").run("check").fails(1, "U201");
}

#[test]
fn another_notation_gets_one_message() {
    for (grammar, name) in [
        ("; it's a pair\npair = key \":\" 1*DIGIT / %x2D\nkey = 1*ALPHA", "ABNF"),
        ("list = item *(\",\" item)", "ABNF"),
        ("sign = \"+\" / \"-\"", "ABNF"),
        ("/* pairs */ grammar Pairs;\npair : ID '=' ID EOF ;\nWS : [ \\t]+ -> skip ;", "ANTLR"),
        ("word = (!\" \" .)+ / \"x\"", "PEG"),
        ("Sum <- Value ('+' Value)* / &'-' Neg\nValue <- [0-9]+", "PEG"),
        ("line = { !\"#\" ~ ANY* }", "PEG"),
        ("pair : ID ;\nfragment ID : ~[ ]+ ;", "ANTLR"),
    ] {
        let said = case(grammar).run("check").stderr;
        assert!(said.contains(name) && said.matches("error[").count() == 1, "{said}");
    }
}

#[test]
fn square_brackets_hold_a_class_or_an_option() {
    assert_language(
        "%token x\ns = 'a' [else-part] [x] [']'] .\nelse-part = 'e' .",
        &["a", "a e x ]"],
        &["a l"],
    );
    let w3c = "%ebnf\n%token n q\ns ::= n | q\nn ::= [0-9]+ ([eE] [+-]? [0-9]+)? [ WFC: Small ]\nq ::= '\"' ([^\"\\] - #xA | '\\' [\"'n])* '\"'";
    assert_language(w3c, &["1E-2", "1e2", r#""a \" '""#], &["1eE2", "\"\n\"", r#""\a""#]);
}

#[test]
fn iso_has_counts_exceptions_and_names_with_blanks() {
    let grammar = "%whitespace none\nplate = 2 * letter, {digit but zero}-, ['!'];\nletter = 'a' | ... | 'z';\n\
                   digit but zero = digit - '0'; digit = '0' | '1' | '2';";
    let said = case(grammar).run("check").stderr;
    assert!(said.is_empty() || said.contains("`digit` is unreachable"), "{said}");
    let grammar = case(grammar);
    assert!(grammar.tree("ab12!").unwrap().contains("(digit but zero \"1\")"));
    assert_eq!([grammar.tree("a1"), grammar.tree("ab"), grammar.tree("ab0")], [None, None, None]);
}

#[test]
fn classes_that_overlap_each_match_all_their_characters() {
    assert_language(
        "%ebnf\n%whitespace none\nn ::= '0' | [1-9] [0-9]* ('.' [^.5])?",
        &["0", "105", "1.0", "5.é"],
        &["05", "1.5", "1 0"],
    );
}

#[test]
fn quotes_and_rules_have_the_spellings_of_manuals() {
    assert_language("s = \"\"\" `\\` \"\\\" \"\\\"\" t'x' . t = ε .", &["\" \\ \\ \" x"], &["\" \\ \" x"]);
    assert_language(
        "list\n  : item\n  | list ',' last:item // more\n  ;\nitem : 'a'",
        &["a, a"],
        &["a last:a"],
    );
    assert_language("%ebnf\n%compact\nS → aS?b", &["ab", "aabb"], &["aab"]);
    assert_language(
        "%ebnf\n%token number\n<sum> ::= <number> { '+' <number> }\n<number> ::= ('0' | '1')+",
        &["10 + 1"],
        &["1 0"],
    );
}

#[test]
fn a_pattern_can_stand_for_a_rule_or_be_part_of_one() {
    let grammar = "%end EOF\n%token string word\n%token word r\"[a-z]+\"\n%token character r#\"[^\"]\"#\n%skip comment\n\
                   file = { string | word } EOF .\nstring = '\"' { character } '\"' .\nword = <some letters> .\ncomment = '!' { 'a' … 'z' } .";
    assert_language(grammar, &["ab \"c ?\" !d e", ""], &["?", "EOF"]);
}

#[test]
fn operators_get_their_levels_wherever_they_stand() {
    let grammar = case(
        "%token if then else n\n%left + -\n%left *\n%right sign\n%right ^\n%precedence then\n%precedence else\n\
         s = e | if e then s [ else s ] .\ne = e op e | e ( '^' | '*' ) e | sign e | n .\nop = '+' | '-' .\nsign = '-' | '!' .",
    );
    grammar.run("check").quiet();
    let shape = |input| grammar.tree(input).unwrap().replace("(e \"n\")", "n").replace('"', "");
    assert_eq!(shape("- n ^ n * n - n + n"), "(s (e (e (e (e (sign -) (e n ^ n)) * n) (op -) n) (op +) n))");
    assert_eq!(shape("if n then if n then n else n"), "(s if n then (s if n then (s n) else (s n)))");

    let calls = case("%left ( name\nuse = name [ '(' { n } ')' ] .\nname = n { '.' n | '(' n ')' } .");
    assert_eq!(calls.tree("n ( n )").unwrap(), r#"(use (name "n") "(" "n" ")")"#);
}

#[test]
fn every_command_reads_it() {
    let grammar = case(format!("%ebnf\n{LIST}"));
    for command in [
        "sets",
        "table",
        "table --as-written",
        "generate",
        "sample",
        "transform --steps",
        "transform --method paull",
    ] {
        assert_ne!(grammar.run(command).quiet(), "", "{command}");
    }
    assert!(grammar.run_on("parse --trace", "a, a").quiet().contains("accept"));
    assert_eq!(grammar.run_on("parse --all", "a, a").fine(), grammar.run_on("parse", "a, a").quiet());
    assert_language(&grammar.run("transform").quiet(), &["a", "a, a, a"], &["a,"]);
    let page = grammar.run("report -o -").quiet();
    assert_eq!(
        (page.matches("class=\"railroad\"").count(), page.matches("class=\"repeat\"").count()),
        (2, 1)
    );
    let labelled = case("%actions\nsum = 'n' {n} ( '+' 'n' {n} {plus} )* {done} .");
    assert_eq!(labelled.run_on("parse --actions", "n + n + n").quiet(), "n n plus n plus done\n");
}
