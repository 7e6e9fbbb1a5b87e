//! Inputs that are deep, long or broken.
//!
//! No test is timed. The long inputs are of a size at which quadratic work would take hours.

use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;
use lalrpop_util::ParseError;
use unleft_tests::ours::hostile::{joint_nesting, nesting, owned, recovering_program, recovery, soup};
use unleft_tests::values::{COPIES, Census, Counted};

use crate::{MILLION, nested, on_small_stack};

#[test]
fn a_million_brackets_need_no_call_stack() {
    on_small_stack(|| {
        let input = nested(MILLION, "x");
        assert_eq!(nesting::BracketsParser::new().parse(&input), Ok(MILLION));
        assert_eq!(nesting::PrefixesParser::new().parse(&("-".repeat(MILLION) + "x")), Ok(MILLION));

        let unclosed = nesting::BracketsParser::new().parse(&input[..=MILLION]);
        let expected = vec![r#"")""#.to_owned()];
        assert_eq!(unclosed, Err(ParseError::UnrecognizedEof { location: MILLION + 1, expected }));
    });
}

#[test]
fn a_million_brackets_of_joint_rules_need_no_call_stack() {
    on_small_stack(|| {
        let input = nested(MILLION / 2, &(nested(MILLION / 2, "x") + "<x"));
        assert_eq!(joint_nesting::TestParser::new().parse(&input), Ok((MILLION / 2, MILLION / 2)));
    });
}

#[test]
fn the_depth_limit_stops_nesting_early() {
    use nesting::unleft::LimitedError;

    let (brackets, prefixes) = (nesting::BracketsParser::new(), nesting::PrefixesParser::new());
    assert_eq!(brackets.parse_with_depth_limit(100, &nested(90, "x")), Ok(90));
    assert_eq!(prefixes.parse_with_depth_limit(100, &("-".repeat(90) + "x")), Ok(90));
    for result in [
        brackets.parse_with_depth_limit(100, &nested(MILLION, "x")),
        prefixes.parse_with_depth_limit(100, &("-".repeat(MILLION) + "x")),
    ] {
        assert!(matches!(result, Err(LimitedError::TooDeep { location: 90..=110 })), "{result:?}");
    }
    assert_eq!(brackets.parse_with_depth_limit(100, "(x"), brackets.parse("(x").map_err(LimitedError::Parse));
}

#[test]
fn a_flat_list_is_not_deep() {
    const LENGTH: usize = 10_000;
    let (spaced, separated) = (["(x)"; LENGTH].join(" "), ["(x)"; LENGTH].join(","));
    assert_eq!(nesting::RepeatedParser::new().parse_with_depth_limit(8, &spaced), Ok(LENGTH));
    assert_eq!(nesting::LeftListParser::new().parse_with_depth_limit(8, &separated), Ok(LENGTH));
    assert_eq!(nesting::SeparatedParser::new().parse_with_depth_limit(8, &separated), Ok(LENGTH));
}

#[test]
fn joint_rules_count_depth_as_others_do() {
    let parser = joint_nesting::TestsParser::new();
    assert_eq!(parser.parse_with_depth_limit(10, &["((x)<x)"; 1000].join(",")), Ok(1000));
    let input = nested(1000, "x<x");
    let result = parser.parse_with_depth_limit(10, &input);
    assert!(matches!(result, Err(joint_nesting::unleft::LimitedError::TooDeep { .. })), "{result:?}");
}

#[test]
fn openings_that_never_close_are_each_read_once() {
    let count = |input: String| soup::CountParser::new().parse(&input).unwrap();
    assert_eq!(count("/*        ".repeat(MILLION / 5)), 2 * MILLION / 5);
    assert_eq!(count("\"\\".repeat(MILLION / 2)), MILLION);
    assert_eq!(count("0".repeat(MILLION / 2)), MILLION / 2);
}

#[test]
fn a_token_can_have_a_hundred_megabytes() {
    let input = ["\"", &"a".repeat(100 * MILLION), "\""].concat();
    assert_eq!(soup::OneParser::new().parse(&input).map(str::len).ok(), Some(input.len()));
}

#[test]
fn an_error_can_be_at_a_character_of_several_bytes() {
    let parser = soup::OneParser::new();
    // `←` shares its first two bytes with the token `→`.
    for (input, location) in [("🦀", 0), ("né🦀", 3), ("←", 0), ("語\u{2003}←", 6), ("\u{feff}", 0)]
    {
        let error = parser.parse(input).unwrap_err();
        assert_eq!(error, ParseError::InvalidToken { location });
        assert!(soup::unleft::explain(&error, input).contains('^'));
    }
    let error = parser.parse("né →").unwrap_err();
    assert!(
        matches!(error, ParseError::UnrecognizedToken { token: (4, soup::Token(_, "→"), 7), .. }),
        "{error:?}"
    );
}

#[test]
fn any_text_gives_a_value_or_an_error_between_characters() {
    let mut random = Rng::with_seed(1);
    let pieces = [
        "/*",
        "*/",
        "*",
        "\"",
        "\\",
        "0",
        "1",
        "x",
        "abcdefghi",
        "é",
        "語",
        "→",
        "🦀",
        " ",
        "\r\n",
        "\t",
        "\0",
    ];
    for _ in 0..5000 {
        let input: String = (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        if let Err(error) = soup::OneParser::new().parse(&input) {
            assert!(soup::unleft::explain(&error, &input).contains('^'), "on {input:?}");
            error.map_location(|at| assert!(input.is_char_boundary(at), "{at} in {input:?}"));
        }
    }
}

#[test]
fn values_do_not_outlive_a_failed_parse() {
    let (parser, census) = (owned::SumParser::new(), Census::default());
    let input = "x + ( x + [ x ; x ( x + unused x x + x ) x ] ) + x";
    let values = parser.parse(&census, input).unwrap();
    assert_eq!((values.len(), census.alive()), (8, 8));
    drop(values);

    for (gap, _) in input.match_indices(' ') {
        for ending in ["", "] ]", "§", "fail x )", "panic x )", "((((((((((((x"] {
            let input = format!("{} {ending} + +", &input[..gap]);
            let parse = || parser.parse_with_depth_limit(12, &census, &input).is_ok();
            match panic::catch_unwind(AssertUnwindSafe(parse)) {
                Ok(succeeded) => assert!(!succeeded, "on {input:?}"),
                Err(payload) => assert_eq!(payload.downcast_ref(), Some(&"on purpose"), "on {input:?}"),
            }
            assert_eq!(census.alive(), 0, "on {input:?}");
        }
    }
}

fn counted(input: &str) -> impl Iterator<Item = (Counted<usize>, Counted<char>, Counted<usize>)> {
    input.char_indices().map(|(at, token)| (Counted(at), Counted(token), Counted(at + 1)))
}

/// The number of tokens that each recovery dropped, if the parse ended well.
fn recover(input: &str) -> Option<Vec<usize>> {
    let (census, mut dropped) = (Census::default(), Vec::new());
    let succeeded = recovery::StatementsParser::new().parse(&census, &mut dropped, counted(input)).is_ok();
    assert_eq!(census.alive(), 0);
    succeeded.then_some(dropped)
}

#[test]
fn recovery_does_linear_work() {
    type Shape = fn(usize) -> (String, Option<Vec<usize>>);
    let shapes: [Shape; 6] = [
        // Many errors; many tokens to drop; a deep stack to unwind.
        |size| ("x);".repeat(size), Some(vec![1; size])),
        |size| (")".repeat(size) + ";", Some(vec![size])),
        |size| ("(x".repeat(size) + ";", Some(vec![0])),
        // A deep stack under each dropped token, and under each error.
        |size| ("(".repeat(size) + &"?".repeat(size) + ";", Some(vec![size])),
        |size| ("{".repeat(size) + &"x);".repeat(size) + &"}".repeat(size), Some(vec![1; size])),
        // No place at which to go on.
        |size| ("{".repeat(size) + &")".repeat(size), None),
    ];
    for (index, shape) in shapes.into_iter().enumerate() {
        let [few, many] = [100, 100_000].map(|size| {
            let (input, dropped) = shape(size);
            COPIES.set(0);
            assert!(recover(&input) == dropped, "shape {index} at size {size}");
            COPIES.get().div_ceil(size)
        });
        assert!(many <= few + 1, "shape {index}: copies for each repeat grew from {few} to {many}");
    }
}

#[test]
fn recovery_on_any_tokens_drops_what_lalrpop_drops() {
    let (mut random, mut recovered) = (Rng::with_seed(1), 0);
    for _ in 0..3000 {
        let input: String = (0..random.usize(..16))
            .filter_map(|_| random.choice(b"xx-(){};;?!"))
            .map(|&byte| char::from(byte))
            .collect();
        let mut wanted = Vec::new();
        let parser = unleft_tests::reference::hostile::recovery::StatementsParser::new();
        let succeeded = parser.parse(&Census::default(), &mut wanted, counted(&input)).is_ok();
        recovered += usize::from(succeeded && !wanted.is_empty());
        assert_eq!(recover(&input), succeeded.then_some(wanted), "on {input:?}");
    }
    assert!(recovered > 100, "{recovered}");
}

#[test]
fn recovery_works_among_joint_rules() {
    let mut mistakes = Vec::new();
    let kept = recovering_program::ProgramParser::new().parse(&mut mistakes, "{ (a b) : c }; { (/); d d; }");
    assert_eq!((kept, mistakes), (Ok(13), vec![(3, 6), (18, 19), (22, 25)]));
}
