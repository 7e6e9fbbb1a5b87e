//! `parse_recovering` on parsers with actions.

use fastrand::Rng;
use lalrpop_util::ParseError;
use unleft::{Sampler, Source};
use unleft_tests::features::{Mark, Unique, settings};
use unleft_tests::ours::features::{inventing, logos_lexer, unique_tokens};
use unleft_tests::ours::hostile::{joint_nesting, nesting, recovering_program};
use unleft_tests::ours::languages::{calculator, statements};
use unleft_tests::{Log, reference};

use crate::MILLION;

/// The first line of each message.
fn said(input: &str) -> Vec<String> {
    let recovered = statements::ProgramParser::new().parse_recovering(&Log::default(), input);
    assert!(recovered.value.is_some(), "{input}");
    recovered.errors.iter().map(|mistake| mistake.explain(input).lines().next().unwrap().into()).collect()
}

#[test]
fn the_message_is_the_repair_and_points_where_it_goes() {
    for (input, message) in [
        ("let a = x\nlet b = 2;", "line 1, column 10: expected `;` after `x`"),
        ("let a = f(1));", "line 1, column 13: remove this `)`"),
        ("fi a * b * c * d * e * f * g { }", "line 1, column 1: did you mean `if`?"),
        ("let a = (1 * 2;", "line 1, column 15: expected `)` after `2`, to close `(`"),
        ("let a = 1 §§ * 2;", "line 1, column 11: unexpected `§§`; expected `*`, `/` or `;`"),
        ("let a = 'text';", "line 1, column 9: expected `\"text\"` in place of `'text'`"),
        (
            "let a = \"text;\nlet b = 2;",
            "line 1, column 9: expected `\"` after `\"text`, to close the string",
        ),
        ("{ f(((1", "line 1, column 8: expected `) ) ) ; }` after `1`, to close `(`"),
        (
            "fn f() {\n    if a {\n        b();\n    c(1, 2, 3, 4, 5, 6);\n}\n",
            "line 3, column 13: expected `}` after `;`, to close `{`",
        ),
    ] {
        assert_eq!(said(input), [message]);
    }
    assert_eq!(said("let = 1; f(1 2); g(;").len(), 3);
}

#[test]
fn only_advice_is_certain() {
    let certainty = |input| {
        let recovered = statements::ProgramParser::new().parse_recovering(&Log::default(), input);
        let repair = recovered.errors[0].repair.clone().unwrap();
        (repair.is_certain(), repair.text(), recovered.errors[0].span().unwrap())
    };
    assert_eq!(certainty("let a := 1;"), (true, "=".into(), 6..8));
    assert_eq!(certainty("f(1 2);"), (false, ",".into(), 4..5));
}

#[test]
fn a_repair_is_data_and_an_invented_token_has_text() {
    let recovered = calculator::SumParser::new().parse_recovering(&Log::default(), "6 * (2 + 5 /");
    let [mistake] = &recovered.errors[..] else { panic!("{:?}", recovered.errors) };
    let repair = mistake.repair.as_ref().unwrap();
    assert!(matches!(mistake.error, ParseError::UnrecognizedEof { location: 12, .. }));
    assert_eq!((repair.span.clone(), repair.opener.clone(), recovered.value), (11..12, Some(4..5), Some(42)));

    let recovered = calculator::SumParser::new().parse_recovering(&Log::default(), "6 / ()");
    let repair = recovered.errors[0].repair.as_ref().unwrap();
    assert_eq!((repair.span.clone(), &repair.inserted[0].text[..], recovered.value), (5..5, "1", Some(6)));
}

/// LALRPOP parses the text in which the repairs are made, and must run the same actions.
#[test]
fn actions_run_once_each_on_the_repaired_input() {
    let source = Source::new("calculator", include_str!("../../grammars/languages/calculator.grammar"));
    let sampler = Sampler::new(&source, &Default::default()).unwrap();
    let (ours, theirs) = (calculator::SumParser::new(), reference::languages::calculator::SumParser::new());
    let sentences = Vec::from_iter(sampler.random(1).take(300));
    let once = sampler.near_misses(&sentences, 1);
    let (twice, mut repaired) = (sampler.near_misses(&once[..300], 2), 0);
    for input in sentences.iter().chain(&once).chain(&twice).map(|sentence| sentence.text()) {
        let (log, their_log, mut text) = (Log::default(), Log::default(), input.to_owned());
        let recovered = ours.parse_recovering(&log, input);
        let first = ours.parse(&Log::default(), input).err();
        assert_eq!(recovered.errors.first().map(|mistake| &mistake.error), first.as_ref(), "{input}");
        if recovered.errors.iter().any(|mistake| mistake.repair.is_none()) {
            assert_eq!((recovered.value, log.into_entries().len()), (None, 0), "{input}");
            continue;
        }
        for repair in recovered.errors.iter().rev().flat_map(|mistake| &mistake.repair) {
            text.replace_range(repair.span.clone(), &repair.text());
        }
        repaired += usize::from(first.is_some());
        assert_eq!(recovered.value, Some(theirs.parse(&their_log, &text).unwrap()), "{input} as {text}");
        assert_eq!(log.into_entries(), their_log.into_entries(), "{input} as {text}");
    }
    assert!(repaired > once.len(), "{repaired} of {}", once.len() + twice.len());
}

#[test]
fn without_a_repair_there_is_no_value_but_later_errors_are_listed() {
    let input = "let a = ) ) ) ) ) ) ) ) ) ); let b = 2; let c = 3 let d = 4;";
    let recovered = statements::ProgramParser::new().parse_recovering(&Log::default(), input);
    let places =
        Vec::from_iter(recovered.errors.iter().map(|mistake| (mistake.span(), mistake.repair.is_some())));
    assert_eq!((recovered.value.is_none(), places), (true, vec![(Some(8..9), false), (Some(50..53), true)]));
}

#[test]
fn an_external_lexer_gets_only_tokens_without_a_payload() {
    let parse = |marks: &[Mark]| {
        let recovered = inventing::DepthParser::new()
            .parse_recovering(marks.iter().enumerate().map(|(at, mark)| (at, mark.clone(), at + 1)));
        (
            recovered.value,
            Vec::from_iter(
                recovered.errors.into_iter().map(|mistake| mistake.repair.map(|repair| repair.message)),
            ),
        )
    };
    let (open, close, digit) = (Mark::Open, Mark::Close, Mark::Digit(1));
    assert_eq!(
        parse(&[open.clone(), digit.clone()]),
        (Some(11), vec![Some("expected `)` after a digit, to close `(`".into())])
    );
    assert_eq!(parse(&[digit.clone(), close.clone()]).1.len(), 1);
    let corrected = parse(&[Mark::Other, digit.clone(), close.clone()]);
    assert_eq!(corrected, (Some(11), vec![Some("expected `(` in place of `?`".into())]));
    assert_eq!(parse(&[open, close]), (None, vec![None]));
    assert_eq!(
        parse(&[Mark::Other, digit]),
        (Some(1), vec![Some("unexpected end of input; expected `?`".into())])
    );
    assert_eq!(unique_tokens::OpensParser::new().parse([Unique(&Mark::Open)]), Ok(1));
}

#[test]
fn errors_of_the_lexer_and_of_an_action_are_listed_too() {
    let parser = logos_lexer::SettingsParser::new();
    let recovered = parser.parse_recovering(settings::tokens("a = ?? 1, b = 2 c = 3"));
    assert_eq!(recovered.errors[0].error, ParseError::User { error: settings::Mistake::Unreadable });
    assert_eq!((recovered.errors.len(), recovered.value.map(|all| all.len())), (2, Some(3)));

    let recovered = parser.parse_recovering(settings::tokens("a 0"));
    assert_eq!(recovered.errors[1].error, ParseError::User { error: settings::Mistake::Zero });
    assert_eq!(recovered.value, None);

    let endless = std::iter::repeat_with(|| Err(settings::Mistake::Unreadable));
    assert_eq!(parser.parse_recovering(endless).errors.len(), 1);
}

#[test]
fn joint_rules_and_a_grammar_with_its_own_recovery_are_repaired_alike() {
    let mut random = Rng::with_seed(1);
    let parser = recovering_program::ProgramParser::new();
    for _ in 0..2000 {
        let input = String::from_iter(
            (0..random.usize(..14))
                .filter_map(|_| random.choice(["{", "}", "(", ")", "a ", ":", ";", ",", "§"])),
        );
        let (mut by_itself, mut unused) = (Vec::new(), Vec::new());
        let is_sentence = parser.parse(&mut by_itself, &input).is_ok() && by_itself.is_empty();
        let recovered = parser.parse_recovering(&mut unused, &input);
        assert_eq!((recovered.errors.is_empty(), unused.len()), (is_sentence, 0), "{input}");
        assert_eq!(
            recovered.value.is_some(),
            recovered.errors.iter().all(|mistake| mistake.repair.is_some()),
            "{input}"
        );
    }
    assert!(joint_nesting::TestParser::new().parse_recovering("((x)<x").value.is_some());
}

/// At these sizes, work on the whole stack or the whole input for each error would take hours.
#[test]
fn many_errors_and_deep_stacks_take_linear_work() {
    let mut random = Rng::with_seed(1);
    let words = ["let ", "a ", "=", "1 ", "(", ")", "{", "}", ";", "\n", "if ", "\"", "§"];
    let noise = String::from_iter((0..MILLION / 25).filter_map(|_| random.choice(words)));
    assert!(statements::ProgramParser::new().parse_recovering(&Log::default(), &noise).errors.len() > 100);

    let size = MILLION / 10;
    let recovered = nesting::BracketsParser::new().parse_recovering(&"(".repeat(size)).errors.len();
    assert_eq!(recovered, 1);
    let input = ["-".repeat(size), "x".into(), " x".repeat(size)].concat();
    assert_eq!(nesting::PrefixesParser::new().parse_recovering(&input).errors.len(), 1);
}
