//! `parse_explained`, `parse_prefix`, `expected_at` and owned trees.

use std::error::Error;

use lalrpop_util::ParseError;
use unleft::{Sampler, Source};
use unleft_tests::Log;
use unleft_tests::ours::features::recovery;
use unleft_tests::ours::hostile::owned;
use unleft_tests::ours::languages::{calculator, statements};
use unleft_tests::ours::textbook::script::{self, ScriptParser, TokenKind};
use unleft_tests::ours::textbook::syntax_tree::{ExprParser, ProgramParser};
use unleft_tests::values::Census;

#[test]
fn an_error_outlives_its_input_and_has_its_place_and_repair() {
    fn sum(text: String) -> Result<i64, Box<dyn Error + Send + Sync>> {
        Ok(calculator::SumParser::new().parse_explained(&Log::default(), &text)?)
    }
    assert_eq!(sum("1 + 2 * 3".into()).unwrap(), 7);
    let boxed = sum("1 +\r\n\u{a0}(2))".into()).unwrap_err();
    let error: &calculator::unleft::SyntaxError = boxed.downcast_ref().unwrap();
    assert_eq!((error.span(), error.line(), error.column(), error.is_incomplete()), (10..11, 2, 5, false));
    assert_eq!(
        error.repair().map(|repair| (repair.is_certain(), repair.text())),
        Some((true, String::new()))
    );
    let shown = format!(
        "line 2, column 5: {}\n2 | \u{a0}(2))\n  |     ^\n  = help: remove this `)`",
        error.message()
    );
    assert_eq!([format!("{error}"), format!("{error:?}")], [shown.clone(), shown]);
    assert_eq!(
        sum("1 + é".into()).unwrap_err().downcast_ref::<calculator::unleft::SyntaxError>().unwrap().span(),
        4..6
    );
}

#[test]
fn an_actions_error_is_at_the_last_token_of_its_rule() {
    let error = owned::SumParser::new().parse_explained(&Census::default(), "fail x + x").unwrap_err();
    assert_eq!((error.message(), error.span(), error.repair()), ("failed", 5..6, None));
}

#[test]
fn only_what_more_text_could_mend_is_incomplete() {
    let is_incomplete = |text| ScriptParser::new().parse_explained(text).unwrap_err().is_incomplete();
    for text in [
        "if a:\n",
        "f(1,\n",
        "x = 1 +",
        "x = \"a",
        "x = r#\"a\n\"\n",
        "x = 1 /* a\n",
        "#[ #[ ]#\n",
        "x = <<END\na\n",
    ] {
        assert!(is_incomplete(text), "{text:?}");
    }
    for text in ["x = 1 +\n", "x = = (", "x = \"a\nb", "if a:\nb", "1 ? /* a", "if a:\n    b\n  c\n"] {
        assert!(!is_incomplete(text), "{text:?}");
    }
    // No layer knows this comment, whose opener begins with tokens.
    let is_incomplete = |text| ProgramParser::new().parse_ast(text).unwrap_err().is_incomplete();
    assert_eq!(
        ["print 1 /* a\n", "let x = \"a\n", "print 1 / * a\n"].map(is_incomplete),
        [true, true, false]
    );
}

/// `parse` on the text before each token is the oracle.
#[test]
fn each_beginning_of_a_sentence_is_whole_or_incomplete_and_expects_what_follows() {
    let source = Source::new("", include_str!("../../grammars/languages/statements.grammar"));
    let (parser, log, mut checked) = (statements::ProgramParser::new(), Log::default(), 0);
    for sentence in Sampler::new(&source, &Default::default()).unwrap().random(1).take(100) {
        let text = sentence.text();
        for (offset, _) in text.match_indices(' ').filter(|&(at, _)| !text[..at].contains('"')) {
            let expected = Vec::from_iter(parser.expected_at(text, offset).iter().map(|token| token.name()));
            match parser.parse(&log, &text[..offset]) {
                Ok(_) => assert!(expected.contains(&"\"let\""), "{text} at {offset}"),
                Err(ParseError::UnrecognizedEof { expected: wanted, .. }) => {
                    assert_eq!(expected, wanted, "{text} at {offset}");
                    assert!(parser.parse_explained(&log, &text[..offset]).unwrap_err().is_incomplete());
                    checked += 1;
                }
                Err(other) => panic!("{other} in {text} at {offset}"),
            }
        }
        let (whole, prefix) = (Log::default(), Log::default());
        parser.parse(&whole, text).unwrap();
        assert_eq!(parser.parse_prefix(&prefix, &format!("{text} ) ¿")).unwrap().1, text.len());
        assert_eq!(prefix.into_entries(), whole.into_entries());
    }
    assert!(checked > 200, "{checked}");
}

#[test]
fn what_is_expected_goes_by_the_cursor_the_margin_and_the_repairs() {
    let literals = |marked: &str| {
        let tokens = ScriptParser::new().expected_at(&marked.replace('‸', ""), marked.find('‸').unwrap());
        Vec::from_iter(tokens.iter().filter_map(|token| token.literal())).join(" ")
    };
    for (marked, wanted) in [
        ("x = 1‸", "+ - * <<"),
        ("x = 1‸2 + ? ?", "( \""),
        ("if a:\n  b\n‸", "else if match ( \""),
        ("if a:\n  b\n  ‸\nc", "if match ( \""),
        ("x = = 1\nif a ‸", ": + - * << ("),
    ] {
        let sorted = |list: &str| std::collections::BTreeSet::from_iter(list.split(' ').map(String::from));
        assert_eq!(sorted(&literals(marked)), sorted(wanted), "{marked:?}");
    }
    let names = |offset| {
        Vec::from_iter(ExprParser::new().expected_at("f(é", offset).iter().map(|token| token.name()))
    };
    assert_eq!((names(3), names(99).is_empty()), (vec!["Int", "Name", "\"(\"", "\")\"", "\"nil\""], false));
}

#[test]
fn a_prefix_ends_before_the_first_token_that_cannot_go_on() {
    let (parser, log) = (calculator::SumParser::new(), Log::default());
    for (text, wanted) in [("1 + 2 }} text", (3, 5)), (" 4 5", (4, 2)), ("(1))", (1, 3)), ("7  ", (7, 1))] {
        assert_eq!(parser.parse_prefix(&log, text), Ok(wanted));
    }
    let error = parser.parse_prefix(&log, "1 + ) 2").unwrap_err();
    assert_eq!((error.span(), error.repair(), error.is_incomplete()), (4..5, None, false));
    assert!(parser.parse_prefix(&log, "(1").unwrap_err().is_incomplete());
    assert_eq!(
        recovery::OrdersParser::new().parse_prefix(&mut Vec::new(), "A and B ] C"),
        Ok(("(A and B)".into(), 7))
    );

    let (tree, end) = ScriptParser::new().parse_prefix("a = 1 # one\n) b").unwrap();
    assert_eq!(
        (String::from_iter(tree.pieces().map(|piece| piece.text())).as_str(), end),
        ("a = 1 # one\n", 12)
    );
}

#[test]
fn a_stream_of_records_takes_linear_time() {
    let (text, parser) = ("1 + 2 ".repeat(200_000), ExprParser::new());
    let ends = std::iter::successors(Some(0), |&at| Some(at + parser.parse_prefix(&text[at..]).ok()?.1));
    assert_eq!(ends.count(), 200_001);
}

#[test]
fn an_owned_tree_is_the_tree_that_it_was_made_from() {
    const TEXT: &str = "# first\nx = f(1 2)\n";
    let tree = ScriptParser::new().parse_recovering(TEXT).tree;
    let owned: script::unleft::OwnedTree =
        ScriptParser::new().parse_recovering(&String::from(TEXT)).tree.into_owned();
    assert_eq!((owned.text(), format!("{owned} {owned:#?}")), (TEXT, format!("{tree} {tree:#?}")));
    assert!(owned.pieces().eq(tree.pieces()) && owned.walk().count() == tree.walk().count());
    let name = owned.node_at(8);
    assert_eq!((name.text(), name.comments_before()[0].text(), owned.position(8).line), ("x", "# first", 2));
    assert_eq!(script::views::Script::cast(owned.root()).unwrap().statements().count(), 1);
}

#[test]
fn a_tree_prints_indented_and_a_token_by_its_name() {
    let tree = ExprParser::new().parse("(1)").unwrap();
    assert_eq!(format!("{tree:#?}"), "expr 0..3\n  \"(\" 0..1\n  expr 1..2\n    \"1\" 1..2\n  \")\" 2..3");
    assert_eq!(format!("{tree:?}"), tree.to_string());
    assert_eq!(
        [TokenKind::Invalid, TokenKind::Name, TokenKind::If].map(TokenKind::name),
        ["invalid", "name", "\"if\""]
    );
    assert_eq!(TokenKind::Plus.to_string(), "\"+\"");
}
