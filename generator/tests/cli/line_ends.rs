//! The command parses a text as it is saved, with its line ends and its byte-order mark.

use crate::run::case;

const WARNING: &str = "a generated parser would refuse this file";

#[test]
fn a_grammar_sees_carriage_returns() {
    assert_eq!(case("S → get \"\\r\\n\"").run_on("parse", "get\r\n").quiet(), "(S \"get\" \"\\r\\n\")\n");
    let heredoc = case(
        "%token here r\"<<([A-Z]+)\\n(?:[^\\n]*\\n)*?\\1\\n\"\n%token word r\"[<A-Za-z]+\"\nfile = { here | word } .",
    );
    assert_eq!(heredoc.tokens("<<A\r\nb\r\nA\r\n"), ["<<A", "b", "A"]);
}

#[test]
fn a_text_that_parses_only_in_its_plain_form_draws_a_warning() {
    let joined = case("%skip r\"\\\\\\n\"\nS → a b");
    for command in ["parse", "parse --all"] {
        let output = joined.run_on(command, "\u{feff}a \\\r\nb");
        assert!(output.stderr.contains(WARNING) && output.stderr.contains("<stdin>:1:4"), "{output:?}");
        assert_eq!(output.fine(), "(S \"a\" \"b\")\n");
    }
    let wrong = joined.run_on("parse", "a \\\r\na");
    assert!(wrong.code == 1 && !wrong.stderr.contains(WARNING), "{wrong:?}");

    let marked = case("grammar;\npub S = \"a\";").run_on("parse", "\u{feff}a\r\n");
    assert!(
        marked.stderr.contains(WARNING) && marked.stderr.contains("byte-order mark comes before"),
        "{marked:?}"
    );
    assert_eq!(marked.fine(), "(S \"a\")\n");
}

#[test]
fn layout_knows_every_line_end() {
    let grammar = case(
        "%layout INDENT DEDENT NEWLINE\n%skip r\"#[^\\r\\n]*\"\nfile = { 'go' NEWLINE [ INDENT file DEDENT ] } .",
    );
    for end in ["\n", "\r\n", "\r"] {
        let input = "\u{feff}go # a\n\n go\ngo".replace('\n', end);
        assert_eq!(grammar.tokens(&input), ["go", end, " ", "go", end, "", "go", ""]);
        grammar.run_on("parse", &format!("{input} go")).fails(1, "<stdin>:4:");
    }
}

#[test]
fn a_leading_mark_is_skipped_unless_a_token_takes_it() {
    let script = case("%skip r\"\\A#![^\\n]*\"\nS → a");
    assert_eq!(script.run_on("parse", "\u{feff}#!run\na").quiet(), "(S \"a\")\n");
    script.run_on("parse", "\u{feff}b").fails(1, "<stdin>:1:1");
    assert_eq!(script.tree("a\u{feff}"), None);
    assert_eq!(case("%token text r\"[^,]+\"\nS → text").tokens("\u{feff}a"), ["\u{feff}a"]);
}
