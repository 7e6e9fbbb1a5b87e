//! The lexer, interpreted and `compiled`, against a `reference` matcher that has no automaton.
//!
//! Each of the `cases` is a list of patterns, such as `["=if", "/[a-z]+", "~ +"]`, with random inputs.

mod cases;
mod compiled;
mod mistakes;
mod openers;
mod reference;

use crate::base::ids::{Id, TokenId};
use crate::base::source::Span;
use crate::emit::lexer_module;
use crate::grammar::{Grammar, Lexicon, Pattern, PatternText};
use crate::lexer::Lexer;
use crate::notation::common::PHRASES;
use crate::{Diagnostics, Limits, Source};
use unleft_templates::lexer::lexeme::{END, INVALID, Lexeme, Scan};

/// The kind of the first pattern. The others follow in order.
const FIRST_KIND: usize = 3;

/// Patterns written as `=literal`, `/regex`, or `~regex` for one that is skipped.
fn patterns(written: &[impl AsRef<str>]) -> Vec<Pattern> {
    let pattern = |(index, written): (usize, &str)| {
        let (form, text) = written.split_at(1);
        Pattern {
            text: if form == "=" {
                PatternText::Literal(text.into())
            } else {
                PatternText::Regex(text.into())
            },
            token: (form != "~").then(|| TokenId::new(FIRST_KIND + index)),
            rank: 0,
            manner: Default::default(),
            span: Span::new(index, index + 1),
        }
    };
    written.iter().map(AsRef::as_ref).enumerate().map(pattern).collect()
}

/// As [`patterns`], with each ranked above those after it.
fn ranked(written: &[impl AsRef<str>]) -> Vec<Pattern> {
    patterns(written)
        .into_iter()
        .zip(0..)
        .map(|(pattern, place)| Pattern { rank: -place, ..pattern })
        .collect()
}

fn try_build(patterns: &[Pattern], limits: &Limits) -> (Option<Lexer>, Diagnostics) {
    let grammar = Grammar::new(Lexicon::BuiltIn(patterns.to_vec()), PHRASES);
    let source = Source::new("patterns", &"x".repeat(patterns.len()));
    let mut diagnostics = Diagnostics::default();
    (Lexer::build(&grammar, &source, limits, &mut diagnostics), diagnostics)
}

fn build(patterns: &[Pattern]) -> Lexer {
    let (lexer, diagnostics) = try_build(patterns, &Limits::default());
    lexer.unwrap_or_else(|| panic!("{diagnostics:#?}"))
}

/// Up to and with the first `END`.
fn scan(lexer: &Lexer, input: &str) -> Vec<Lexeme> {
    let scanners = lexer.scanners();
    let mut scanner = scanners.of(input);
    let mut lexemes = vec![scanner.next_lexeme()];
    while lexemes[lexemes.len() - 1].kind != END {
        lexemes.push(scanner.next_lexeme());
    }
    assert_eq!(Some(&scanner.next_lexeme()), lexemes.last(), "the end repeats");
    lexemes
}

fn texts<'a>(written: &[&str], input: &'a str) -> Vec<&'a str> {
    let lexemes = scan(&build(&patterns(written)), input);
    lexemes
        .iter()
        .filter(|lexeme| lexeme.kind != END)
        .map(|lexeme| &input[lexeme.start..lexeme.end])
        .collect()
}

fn kinds(written: &[&str], input: &str) -> Vec<usize> {
    scan(&build(&patterns(written)), input).iter().map(|lexeme| lexeme.kind).collect()
}

#[test]
fn the_scanner_agrees_with_the_reference() {
    for case in cases::all(200) {
        let (lexer, reference) = (build(&case.patterns), reference::Matcher::new(&case.patterns));
        for input in &case.inputs {
            assert_eq!(scan(&lexer, input), reference.scan(input), "{input:?} by {:#?}", case.patterns);
        }
    }
}

#[test]
fn the_longest_match_wins_and_then_a_literal() {
    assert_eq!(kinds(&["/[a-z]+", "=hello", r"~\s+"], "hello helloween hell"), [4, 3, 3, END]);
}

#[test]
fn block_comments_end_where_their_pattern_says() {
    let input = "/* a */ x /** b **/ y /***/";
    assert_eq!(texts(&["/[a-z]", r"~\s*", r"~/\*([^*]|\*+[^*/])*\*+/"], input), ["x", "y"]);
    assert!(texts(&["/[a-z]", r"~\s*", r"~/\*.*\*/"], input).is_empty());
}

#[test]
fn no_token_is_empty() {
    assert_eq!(kinds(&["/z*", "=!"], "?zz!"), [INVALID, 3, 4, END]);
}

#[test]
fn an_invalid_lexeme_is_one_whole_character() {
    assert_eq!(texts(&["=a"], "é🦀a"), ["é", "🦀", "a"]);
}

#[test]
fn the_end_stands_after_the_last_token() {
    let lexemes = scan(&build(&patterns(&["=a", r"~\s+"])), " a \u{a0}\n");
    assert_eq!(lexemes[1], Lexeme { kind: END, start: 2, end: 2 });
}

#[test]
fn flags_and_unicode_classes_work() {
    let written = ["/(?i)ask", r"/(?x) \p{Greek}+ # a word", r"/\d+", r"/_\w*", r"~\s+"];
    assert_eq!(kinds(&written, "AsK aſ\u{212a} λόγος ٣4 _é漢"), [3, 3, 4, 5, 6, END]);
}

#[test]
fn the_scanner_does_not_read_a_failed_match_again_and_again() {
    for case in cases::backing_up() {
        let lexemes = scan(&build(&case.patterns), &case.unit.repeat(50_000));
        assert_eq!(lexemes.len(), case.lexemes_per_unit * 50_000 + 1, "{}", case.unit);
    }
}

#[test]
fn keywords_add_no_states_to_the_code() {
    let code = |patterns: &[Pattern]| {
        let module = lexer_module(&build(patterns));
        module[..module.find("const BRANCHES").unwrap()].lines().count()
    };
    for form in ["=", "/(?i)"] {
        assert_eq!(code(&cases::keywords(300, form).patterns), code(&cases::keywords(30, form).patterns));
    }
}

#[test]
fn the_source_is_small_and_always_the_same() {
    let patterns = cases::keywords(300, "=").patterns;
    let module = lexer_module(&build(&patterns));
    assert!(module.len() < 100_000, "{} bytes", module.len());
    assert_eq!(module, lexer_module(&build(&patterns)));
}
