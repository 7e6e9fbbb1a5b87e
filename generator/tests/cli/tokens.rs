//! The token directives, where they meet each other.

use crate::run::{assert_language, assert_warned_language, case};

const LAYOUT: &str = "%layout INDENT DEDENT NEWLINE\n";
const BLOCKS: &str =
    "block = line { line } .\nline = 'go' NEWLINE | 'if' ':' NEWLINE INDENT block DEDENT .\n";

#[test]
fn a_contextual_token_sees_the_state_after_an_indent_and_a_dedent() {
    let make = case(format!(
        "{LAYOUT}%token id r\"[a-z]+\"\n%token command r\"[^\\r\\n]+\"\n%contextual command\n\
         file = {{ id ':' NEWLINE INDENT {{ command NEWLINE }} DEDENT }} ."
    ));
    let tokens = make.tokens("a:\n  x y\n   \n  - z\nb:\n  w\n");
    assert_eq!(
        tokens,
        ["a", ":", "\n", "  ", "x y", "\n", "- z", "\n", "", "b", ":", "\n", "  ", "w", "\n", ""]
    );

    let slashes = case(format!(
        "{LAYOUT}%token id r\"[a-z]+\"\n%token re r\"/[a-z ]+/\"\n%contextual re\n\
         file = {{ '/' id '/' NEWLINE | 'p' ':' NEWLINE INDENT {{ re NEWLINE }} DEDENT }} ."
    ));
    assert_eq!(slashes.tokens("p:\n /a/\n/c/")[4..], ["/a/", "\n", "", "/", "c", "/", ""]);
}

#[test]
fn every_kind_of_blank_is_part_of_a_margin() {
    assert_language(
        &format!("{LAYOUT}{BLOCKS}"),
        &["if:\n\u{a0}go\n\u{a0}go\ngo"],
        &["if:\n  go\n\u{a0}\u{a0}go\n", "go\n\u{3000}go\n"],
    );
}

#[test]
fn an_input_that_ends_within_a_line_or_a_block_ends_too_soon() {
    let grammar = case(format!("{LAYOUT}{BLOCKS}"));
    for command in ["parse", "parse --all"] {
        for input in ["if", "if:", "if:\n  if:", "if:\n  if:\n\n"] {
            grammar.run_on(command, input).fails(1, "unexpected end of input");
        }
        grammar.run_on(command, "if\n").fails(1, "unexpected end of line;");
    }
}

#[test]
fn a_contextual_token_that_is_out_of_place_is_named() {
    let grammar = case("%token n r\"[0-9]+\"\n%contextual n\nlist = '[' n { ',' n } ']' .");
    grammar.run_on("parse", "[1 23]").fails(1, "unexpected `23`; expected");
    grammar.run_on("parse --all", "[1 23]").fails(1, "unexpected `23`; expected");
    grammar.run_on("parse", "[1 ?]").fails(1, "unexpected `?`; expected `,` or `]`");
}

#[test]
fn the_advice_on_a_tie_and_on_a_swallowed_literal_works() {
    let tie = "%token key r\"[a-z]+\"\n%token word r\"[a-z]+\"\npair = key '=' word .\n";
    case(tie).run("check").fails(1, "`%contextual`");
    assert_language(&format!("%contextual word\n{tie}"), &["a = b"], &[]);

    let string = "%token id r\"[a-z]+\"\n%skip r\"#[^\\n]*\"\nstring = '\"' { '#{' id '}' } '\"' .\n";
    assert_warned_language(string, &["U311"], &[], &["\"#{a}\""]);
    assert_language(&format!("%contextual '#{{'\n{string}"), &["\"#{a}\" # b"], &[]);
}

#[test]
fn a_fixed_text_that_is_longer_than_an_opener_wins() {
    let comments = case(
        "%token id r\"[a-z]+\"\n%token doc r\"/\\*\\*(?s:.*?)\\*/\"\n%skip r\"/\\*(?s:.*?)\\*/\" r\"/\\*\\*/\"\nfile = { doc | id } .",
    );
    assert_eq!(comments.tokens("a /**/ b /* c */ /** d */"), ["a", "b", "/** d */"]);
    assert_eq!(
        case("%nested \"(*\" \"*)\"\nfile = { '(*)' | 'a' } .").tokens("(*) (* (* a *) *) a"),
        ["(*)", "a"]
    );
}

#[test]
fn ignore_case_reaches_every_literal() {
    assert_language(
        "%ignore-case\n%token hex\nfile = { hex } .\nhex = '0x' ( [0-9] | 'a' … 'f' )+ .",
        &["0x1a 0X2F"],
        &["0xg"],
    );
    assert_language("%ignore-case\n%token low\nfile = low .\nlow = [a-z]+ .", &["a"], &["A"]);
    assert_language("%ignore-case\nfile = 'x' ( 'x' … 'z' ) .", &["X X", "x Z"], &["y x"]);
    assert_language(
        "%ignore-case\n%token STOP \"abort\"\nfile = STOP 'abort' .",
        &["Abort ABORT"],
        &["STOP abort"],
    );
    assert_language(
        "%ignore-case\n%nested \"début\" \"fin\"\nfile = { 'go' } .",
        &["GO DÉBUT x Début y FIN z fiN go"],
        &["début DÉBUT fin"],
    );
    let tags = case("%token tag r\"(?i)<([a-zé]+)>(?s:.*?)</\\1 end>\"\nfile = { tag } .");
    assert_eq!(tags.tokens("<bé>x</BÉ End> <b>y</b end>"), ["<bé>x</BÉ End>", "<b>y</b end>"]);
    let exact = case("%token tag r\"<((?i)[a-z]+)>(?s:.*?)</\\1>\"\nfile = { tag } .");
    assert_eq!(exact.tokens("<b>x</B></b>"), ["<b>x</B></b>"]);
}

#[test]
fn a_large_class_keeps_its_name_in_a_token_rule() {
    let names = Vec::from_iter((0..60).map(|number| format!("t{number}")));
    let rules = String::from_iter(
        names.iter().map(|name| format!("{name} = '{name}:' ( letter | '_' ) ( letter - 'x' )* .\n")),
    );
    let grammar = format!(
        "%token letter r\"\\p{{L}}\"\n%token {}\nfile = {} .\n{rules}",
        names.join(" "),
        names.join(" | ")
    );
    assert_language(&grammar, &["t7:_größe"], &["t7:_x"]);
    assert!(case(grammar).run("transform").quiet().contains(r#"%token t7 r"t7:[\p{L}_][\p{L}--x]*""#));
}
