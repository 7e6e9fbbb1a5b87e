//! Precedence, macros, inlining and optionals.

use lalrpop_util::ParseError;
use unleft_tests::{Log, Outcome, agree, ours, reference};

use crate::sequences;

#[test]
fn left_recursion_associates_to_the_left() {
    assert_eq!(agree!(features::pitfalls::StockParser, "20 less 5 less 3"), Ok(12));
}

#[test]
fn levels_and_sides_shape_the_tree() {
    for (input, tree) in [
        ("n - n + n", "((n-n)+n)"),
        ("n ^ n ^ n", "(n^(n^n))"),
        ("- - n ^ n - n", "((-(-(n^n)))-n)"),
        ("n < n + (n < n)", "(n<(n+(n<n)))"),
        ("n ? n < n : n ? n : n", "(n?(n<n):(n?n:n))"),
    ] {
        assert_eq!(agree!(features::precedence::ExpressionParser, input).unwrap(), tree);
    }
    assert!(agree!(features::precedence::ExpressionParser, "n < n < n").is_err());
    let inputs = sequences("+n -n ^n <n ?n :n -", 3).into_iter().map(|rest| format!("n{rest}"));
    let accepted = inputs.filter(|input| agree!(features::precedence::ExpressionParser, input).is_ok());
    assert!(accepted.count() > 50);
}

#[test]
fn conditions_choose_a_macros_alternatives() {
    let parse = |input: &str| agree!(features::macros::StatementParser, &Log::default(), input).ok();
    assert_eq!(parse("if !x { x {}, &x }").unwrap(), r#"if !x ["x[]", "&x"]"#);
    assert_eq!(parse("if (x {}) {}").unwrap(), "if x[] []");
    for refused in ["if x {} {}", "if &x {}", "let !x", "let (x)"] {
        assert_eq!(parse(refused), None);
    }
}

/// The actions that unleft and LALRPOP run.
fn call_actions(input: &str) -> [Vec<String>; 2] {
    let logs = [Log::default(), Log::default()];
    let ours = ours::features::macros::CallParser::new().parse(&logs[0], input);
    let reference = reference::features::macros::CallParser::new().parse(&logs[1], input);
    assert_eq!(Outcome::of(&ours), Outcome::of(&reference));
    logs.map(Log::into_entries)
}

#[test]
fn inline_actions_run_with_the_action_that_uses_them() {
    let [ours, mut reference] = call_actions("! x ( )");
    assert_eq!(ours, [r#"x("x")"#, r#"not("!")"#, r#"closed("()")"#, r#"call("!x()")"#]);
    // LALRPOP does not keep different inline rules in order from left to right.
    reference.swap(1, 2);
    assert_eq!(ours, reference);

    assert_eq!(call_actions("x ,"), [[r#"x("x")"#, r#"name("x")"#]; 2]);
    let failed = agree!(features::macros::CallParser, &Log::default(), "x ( &");
    assert_eq!(failed, Err(ParseError::User { error: "no references" }));
}

#[test]
fn six_optionals_agree() {
    let inputs = sequences("if let x ! & ,", 3);
    let accepted =
        inputs.iter().filter(|input| agree!(features::macros::SixParser, &Log::default(), input).is_ok());
    assert_eq!(accepted.count(), 1 + 6 + 15 + 20);
}

/// LALRPOP would need a million productions for these.
#[test]
fn twenty_optionals_each_keep_their_place() {
    let letters = Vec::from_iter(('a'..='t').map(String::from));
    let mut random = fastrand::Rng::with_seed(1);
    let parser = ours::features::lenient::TwentyParser::new();
    for _ in 0..1000 {
        let present: [Option<&str>; 20] = std::array::from_fn(|at| random.bool().then_some(&*letters[at]));
        assert_eq!(parser.parse(&Vec::from_iter(present.into_iter().flatten()).join(" ")), Ok(present));
    }
    assert!(parser.parse("b a").is_err());
}

#[test]
fn a_grammar_with_too_many_steps_for_arms_runs_them_from_a_table() {
    let code = include_str!(concat!(env!("OUT_DIR"), "/ours/features/many_steps.rs"));
    assert!(code.contains("PROGRAMS"), "the grammar no longer needs that table");
    let words = Vec::from_iter((0..48).map(|number| format!("k{number}")));
    let mut random = fastrand::Rng::with_seed(1);
    let parser = ours::features::many_steps::RowParser::new();
    for _ in 0..1000 {
        let present: [Option<&str>; 48] =
            std::array::from_fn(|at| (random.u8(..8) == 0).then_some(&*words[at]));
        assert_eq!(parser.parse(&Vec::from_iter(present.into_iter().flatten()).join(" ")), Ok(present));
    }
    assert!(parser.parse("k2 k1").is_err());
}
