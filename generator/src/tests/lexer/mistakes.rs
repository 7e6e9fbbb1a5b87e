//! Which patterns are refused, and which only get a warning. The snapshots have the wording.

use crate::Limits;
use crate::emit::lexer_module;

use crate::tests::lexer::{patterns, ranked, try_build};

/// Whether a lexer is built, and the codes of the diagnostics.
fn verdict(written: &[impl AsRef<str>]) -> (bool, Vec<&'static str>) {
    let (lexer, diagnostics) = try_build(&patterns(written), &Limits::default());
    (lexer.is_some(), diagnostics.iter().map(|diagnostic| diagnostic.code()).collect())
}

#[test]
fn one_run_reports_every_bad_pattern_and_the_ties_among_the_rest() {
    let written = ["/(a", r"/\p{Klingon}", "/a+?", "/(?U)a+", r"/a\b", "/a(?=b)", "/[xy]", "/[yz]"];
    assert_eq!(verdict(&written), (false, vec!["U301", "U302", "U303", "U303", "U304", "U305", "U306"]));
}

#[test]
fn a_tie_comes_with_a_shortest_readable_example() {
    for (written, example) in [(["/[0-9a-f]+", "/[a-z]+"], "a"), (["/.*x.", r"/\W\w+"], "!xa")] {
        let (_, diagnostics) = try_build(&patterns(&written), &Limits::default());
        let message = diagnostics.iter().next().unwrap().message();
        assert!(message.ends_with(&format!("both match {example:?}")), "{message}");
    }
}

#[test]
fn ranks_and_equal_outcomes_settle_a_tie() {
    let (lexer, diagnostics) = try_build(&ranked(&["/[0-9a-f]+", "/[a-z]+"]), &Limits::default());
    assert!(lexer.is_some() && diagnostics.is_empty());
    assert_eq!(verdict(&[r"~\s*", "~[ \n]+"]), (true, vec![]));
}

#[test]
fn useless_and_empty_patterns_are_only_warned_of() {
    assert_eq!(verdict(&["=y", "/[yn]", "=n"]), (true, vec!["U307"]));
    assert_eq!(verdict(&["/z*", "/y*"]), (true, vec!["U308", "U308"]));
    assert_eq!(verdict(&["=", "/[a&&b]"]), (true, vec!["U309", "U309"]));
}

#[test]
fn a_pattern_that_blows_up_is_the_one_named() {
    let limits = Limits { lexer_states: 1000, ..Limits::default() };
    let deep = format!("/{}a{}", "(".repeat(5000), ")".repeat(5000));
    let classes = format!("/{}", r"\w".repeat(5000));
    for regex in ["/[ab]*a[ab]{20}", "/a{4000000000}", "/((a{99}){99}){99}", "/(a?){900}", &deep, &classes] {
        let (lexer, diagnostics) = try_build(&ranked(&["=if", regex, "/[a-z]+"]), &limits);
        let found: Vec<_> = diagnostics.iter().map(|each| (each.code(), each.span().start)).collect();
        assert!(lexer.is_none() && found == [("U001", 1)], "{regex:.40}: {found:?}");
    }
}

#[test]
fn nested_repetitions_and_long_chains_fit() {
    let nested = format!("/{}a{}", "(b|".repeat(60), "c)+".repeat(60));
    assert_eq!(verdict(&[nested]), (true, vec![]));
    let (lexer, _) = try_build(&patterns(&["/[ab]{10000}"]), &Limits::default());
    assert!(lexer_module(&lexer.unwrap()).len() < 1_000_000);
}
