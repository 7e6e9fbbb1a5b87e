//! `match` blocks, regexes and the `Token` type.

use lalrpop_util::ParseError;
use lalrpop_util::lexer::Token;
use unleft_tests::{agree, ours, reference};

use crate::sequences;

fn kinds(input: &str) -> Option<String> {
    let tokens = agree!(features::matching::TokensParser, input).ok()?;
    Some(tokens.iter().map(|&(kind, _)| kind).collect())
}

#[test]
fn length_then_rank_then_strings_decide() {
    assert_eq!(kinds("SeLeCt selected from fromage").unwrap(), "swfw");
    assert_eq!(kinds("7 7.5 7x").unwrap(), "nnw");
    assert_eq!(kinds("αβγ αβc é<=>\"A\t").unwrap(), "gwwoe");
}

#[test]
fn a_skip_replaces_the_one_for_white_space() {
    assert_eq!(kinds("a \n b").unwrap(), "ww");
    assert_eq!(kinds("a\tb"), None);
}

#[test]
fn block_comments_end_at_their_first_closing() {
    let tokens = agree!(features::matching::TokensParser, "/* a */ x /** b **/ y /***/");
    assert_eq!(tokens.unwrap(), [('w', "x"), ('w', "y")]);
}

#[test]
fn a_keyword_is_no_identifier_but_can_begin_one() {
    assert_eq!(agree!(features::pitfalls::GreetingParser, "hello helloween"), Ok("helloween"));
    let error = agree!(features::pitfalls::GreetingParser, "hello hello").unwrap_err();
    assert!(matches!(error, ParseError::UnrecognizedToken { token: (6, _, 11), .. }), "{error:?}");
}

/// Whole errors are equal: the token's type and number, and the spelling and order of `expected`.
#[test]
fn the_token_can_be_that_of_lalrpop_util() {
    let reference = reference::features::shared_token::BindingParser::new();
    for input in sequences("let a = 1 \"\" ?", 4) {
        let result: Result<_, ParseError<usize, Token, &str>> =
            ours::features::shared_token::BindingParser::new().parse(&input);
        assert_eq!(result, reference.parse(&input), "{input}");
    }
}
