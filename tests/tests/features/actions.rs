//! Bindings, `<>`, and Rust that could confuse the search for an action's end.

use unleft_tests::agree;
use unleft_tests::ours::features::lenient;

#[test]
fn values_reach_actions() {
    for (input, value) in [
        ("fields 3 4", "Size { width: 3, height: 5 }"),
        ("all 1 A", r#"(1, "A")"#),
        ("list 1 A 2", "[1, 2]"),
        ("each 7 AB", "007/AB"),
        ("twice AB", "AB2"),
        ("tuple 2 3 A", "6A"),
        ("comment AB", "ABAB"),
        ("lines", "one,\n  two;"),
        ("nothing A 1", "()"),
        ("nothing 1", "()"),
    ] {
        assert_eq!(agree!(features::actions::ActionParser, input).unwrap(), value);
    }
}

#[test]
fn brackets_commas_and_quotes_in_code_end_nothing() {
    for (input, value) in [("shut", "}"), ("tick", "'"), ("wink", ";), ok"), ("keep", "k")] {
        assert_eq!(agree!(features::actions::GlyphParser, input).unwrap(), value);
    }
}

#[test]
fn raw_strings_have_no_escapes() {
    assert_eq!(lenient::SignParser::new().parse("inch"), Ok("5\""));
    assert_eq!(lenient::SignParser::new().parse("root"), Ok("C:\\"));
}

#[test]
fn one_anonymous_value_fills_several_holes_as_a_named_one_does() {
    let named = agree!(features::actions::ActionParser, "twice ABC").unwrap();
    assert_eq!(lenient::ActionParser::new().parse("twice ABC").unwrap(), named);
}

#[test]
fn more_is_taken_than_lalrpop_takes() {
    for (input, value) in
        [("named A B", "A-B"), ("text A", "<>A"), ("generic", "0"), ("array A B", "AB"), ("λ", "lambda")]
    {
        assert_eq!(lenient::ActionParser::new().parse(input).unwrap(), value);
    }
}
