//! `extern` with a token enum, and each form of iterator.

use std::cell::Cell;

use lalrpop_util::ParseError;
use unleft_tests::agree;
use unleft_tests::features::settings::{Mistake, tokens};
use unleft_tests::features::{Dialect, Stroke};

use crate::sequences;

#[test]
fn logos_gives_results_of_triples() {
    let settings = agree!(features::logos_lexer::SettingsParser, tokens("a = [1, b,], c = off"));
    assert_eq!(settings.unwrap(), [(0, "a", "1+B".into(), 11), (13, "c", r#"Word("off")"#.into(), 20)]);
    for (input, error) in
        [("a = 300", Mistake::TooLarge), ("a = ?", Mistake::Unreadable), ("a = 0", Mistake::Zero)]
    {
        assert_eq!(
            agree!(features::logos_lexer::SettingsParser, tokens(input)),
            Err(ParseError::User { error })
        );
    }
}

#[test]
fn triples_and_results_of_triples_agree() {
    for rest in sequences("a off = , [ ] 1", 4) {
        let input = format!("a = {rest}");
        let plain = agree!(features::logos_lexer::SettingsParser, tokens(&input).map(Result::unwrap));
        assert_eq!(agree!(features::logos_lexer::SettingsParser, tokens(&input)), plain);
    }
}

#[test]
fn expected_terminals_are_in_the_order_of_the_enum() {
    let error = agree!(features::logos_lexer::SettingsParser, tokens("a =")).unwrap_err();
    let expected = [r#""[""#, r#""off""#, "Word", "Number"].map(String::from).to_vec();
    assert_eq!(error, ParseError::UnrecognizedEof { location: 3, expected });
}

fn strokes(words: &str) -> Vec<Stroke> {
    let stroke = |word| match word {
        "lift" => Stroke::Lift,
        "move" => Stroke::Move(1, -1),
        "ink" => Stroke::Ink { colour: "red".into(), width: 2 },
        _ => Stroke::Smudge,
    };
    words.split_whitespace().map(stroke).collect()
}

#[test]
fn tokens_need_no_location() {
    let (_, last) =
        agree!(features::plain_tokens::DrawingParser, strokes("move lift ink move move")).unwrap();
    assert_eq!(last, (Some("red".into()), vec![(1, -1), (1, -1)]));
    for words in sequences("lift move ink smudge", 4) {
        let plain = agree!(features::plain_tokens::DrawingParser, strokes(&words));
        assert_eq!(agree!(features::plain_tokens::DrawingParser, strokes(&words).into_iter().map(Ok)), plain);
    }
    let failing = agree!(features::plain_tokens::DrawingParser, [Ok(Stroke::Move(0, 0)), Err("no ink")]);
    assert_eq!(failing, Err(ParseError::User { error: "no ink" }));
}

/// Its locations are not `Copy`.
struct Digits;

impl Dialect for Digits {
    type Place = String;
    type Error = char;
    type Atom = u32;

    fn atom(&self, letter: char) -> Result<u32, char> {
        letter.to_digit(10).ok_or(letter)
    }
}

#[test]
fn location_and_error_can_be_associated_types() {
    let parse = |input: &str| {
        let letters =
            || input.char_indices().map(|(at, letter)| (format!("<{at}"), letter, format!("{at}>")));
        agree!(features::generic_lexer::AtomsParser, &Digits, letters())
    };
    assert_eq!(parse("(1)2"), Ok(vec![1, 2]));
    assert_eq!(parse(""), Ok(Vec::new()));
    assert_eq!(parse("1x"), Err(ParseError::User { error: 'x' }));
    assert!(matches!(parse("(1"), Err(ParseError::UnrecognizedEof { location, .. }) if location == "1>"));
}

#[test]
fn the_token_after_a_rule_is_pulled_before_its_action_runs() {
    for input in ["n:x", "mm:x", "mnm:x"] {
        let raw = Cell::new(false);
        let steered = || {
            raw.set(false);
            input.chars().map(|character| if raw.get() { '?' } else { character })
        };
        assert_eq!(agree!(features::steered::LineParser, &raw, steered()), Ok(()));
    }
}
