//! Indentation, contextual tokens and tokens with openers, in generated parsers.

use unleft_tests::ours::features::{contextual_recovery, lexer_layers};
use unleft_tests::ours::hostile::lexer_time;
use unleft_tests::ours::textbook::script;

use crate::MILLION;
use crate::language::language;

#[test]
fn a_script_has_blocks_strings_and_soft_keywords() {
    let program = "# greet\nif x:  #[ a #[ b ]# ]#\n\n    case = \"a {f(\"b{1}\")} # c\"\n  # aside\n    match match:\n\
                   \x20       case case:\n            g(1,\n  2) + \\\n 3\nelse:\n\ty = a << <<END\n a\nEND";
    language!(textbook::script::ScriptParser)
        .accepts(program)
        .splits("if a:\n  b\n\nc", &["if", "a", ":", "\n", "  ", "b", "\n", "", "c", ""])
        .splits("matches = r#\"\"\"# /*\n*/ * 2", &["matches", "=", "r#\"\"\"#", "*", "2", ""])
        .gives(
            "1 + 2 * 3 - 4\n",
            r#"(script (statement (expr (expr (expr (atom "1")) "+" (expr (expr (atom "2")) "*" (expr (atom "3")))) "-" (expr (atom "4"))) "\n"))"#,
        )
        .accepts("")
        .accepts("  \n # only a remark");
    let tree = script::ScriptParser::new().parse("if a:\r\n  b\r\n\r\n# c\r\nd").unwrap();
    assert_eq!(tree.root().child(0).unwrap().text(), "if a:\r\n  b\r\n");
}

#[test]
fn one_slip_in_a_script_is_one_error() {
    let rest = "\nif b:\n  c = \"d {e} f\"\n  match g:\n    case 1:\n      h\n";
    let script = language!(textbook::script::ScriptParser);
    for (slip, message) in [
        ("x = 1 /* a", "line 1, column 7: this `/*` is not closed"),
        ("x #[ #[ ]#", "line 1, column 3: this `#[` is not closed"),
        ("x = r##\"a\"#", "line 1, column 5: this `r##\"` is not closed"),
        ("x = <<END\nEN", "line 1, column 5: this `<<END` is not closed"),
        ("if a:\n    b\n  c\n  d", "line 3, column 1: this indentation matches that of no enclosing block"),
        ("if a:\n\tb\n        c", "line 3, column 1: this indentation matches that of no enclosing block"),
        ("if a\n  b", "line 1, column 5: expected `:` after `a`"),
        ("x = \"a {1 +} b\"", "line 1, column 12: unexpected `}`; expected an expression"),
        ("x = 1 \"a\"", "line 1, column 7: unexpected `\"`; expected an operator or the end of the line"),
        ("x = f(1", "line 1, column 8: expected `)` after `1`, to close `(`"),
    ] {
        script.says(&format!("{slip}{rest}"), &[message]);
    }
}

#[test]
fn an_error_names_the_token_of_indentation_that_was_found() {
    for (input, found) in [
        ("a\n  b", "2, column 1: unexpected indentation"),
        ("if a\n", "1, column 5: unexpected end of line;"),
    ] {
        let message = script::unleft::explain(&script::ScriptParser::new().parse(input).unwrap_err(), input);
        assert!(message.contains(found), "{message}");
    }
    let error = script::ScriptParser::new().parse("a /* b").unwrap_err();
    assert_eq!(
        script::unleft::explain(&error, "a /* b"),
        "line 1, column 3: this `/*` is not closed\n1 | a /* b\n  |   ^^"
    );
}

#[test]
fn a_match_block_has_all_of_it_too() {
    let parser = lexer_layers::OutlineParser::new();
    let input = "#!run\nGROUP (* a (* b *) *)\n  as as as <!-- -- -->\n  ({ {} }\n) as Groups\n[=[]]]=]";
    assert_eq!(parser.parse(input).unwrap(), "(as=as Groups={ {} }) [=[]]]=]");
    assert_eq!(parser.parse_recovering(input).value, parser.parse(input).ok());
    assert!(parser.parse("a\n#!run").is_err());

    let repaired = parser.parse_recovering("group\n  (a as b)\nc as d\n");
    assert_eq!((repaired.errors.len(), repaired.value.unwrap().ends_with("d=c")), (1, true));

    let moves = |input| contextual_recovery::MovesParser::new().parse(input);
    assert_eq!(moves("to,TO,to;a,b;c,to,d;").unwrap(), ["to", "?", "d"]);
    assert!(moves("a, to,b;").is_err());
}

/// In quadratic time each of these would take hours.
#[test]
fn time_is_linear_in_unclosed_openers_and_in_tokens_that_lose() {
    let errors = |input: &str| script::ScriptParser::new().parse_recovering(input).errors.len();
    for opener in ["/* ", "#[ ", "r#\" "] {
        assert_eq!(errors(&opener.repeat(MILLION)), 1, "{opener}");
    }
    assert_eq!(
        errors(&String::from_iter((0..2000).map(|count| format!("r{}\" ", "#".repeat(count + 1))))),
        1
    );

    let parser = lexer_time::SParser::new();
    let ticks = "`".repeat(MILLION / 2);
    for input in [
        "as ".repeat(MILLION / 4) + ";",
        "<".repeat(MILLION / 2),
        format!("\"{}\"", "//{}".repeat(MILLION / 4)),
        "`!a` ".repeat(MILLION / 4),
        format!("{ticks}!{0} {0} {ticks}", &ticks[1..]),
    ] {
        assert!(parser.parse(&input).is_ok(), "{}", &input[..8]);
    }
    assert!(!parser.parse_recovering(&"`!a\n".repeat(MILLION / 10)).errors.is_empty());
}
