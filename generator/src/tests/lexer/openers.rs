//! Tokens with an opener, against the `regex` crate.

use fastrand::Rng;
use regex::Regex;
use unleft_templates::lexer::lexeme::{INVALID, Lexeme};

use crate::tests::lexer::{FIRST_KIND, build, patterns, scan};

fn text(letters: &str, random: &mut Rng) -> String {
    (0..random.usize(..12)).flat_map(|_| random.choice(Vec::from_iter(letters.chars()))).collect()
}

/// The first lexeme of `opener` and `rest` ends where `tail` does in Perl, or else is not closed.
#[track_caller]
fn assert_ends_as(tail: &Regex, first: Lexeme, opener: &str, rest: &str) {
    match tail.find(rest) {
        Some(found) => assert_eq!(
            (first.kind, first.end),
            (FIRST_KIND, opener.len() + found.end()),
            "{tail} on {rest:?}"
        ),
        None => assert!(first.kind == INVALID && first.end >= opener.len(), "{tail} on {rest:?}"),
    }
}

#[test]
fn a_lazy_token_ends_where_perl_ends_it() {
    let random = &mut Rng::with_seed(1);
    for middle in ["(?s:.*?)", ".*?", ".+?", "[^b]*?", "(?:ab|[^a])*?", ".{1,3}?", ".*?b.*?"] {
        for closer in ["a", "aa", "aba", "a+", "a{2,3}", "(?:b|ba)", "(?:ba|b)", "\n\n", "a?b", "(?i)éA"] {
            let (lexer, tail) = (
                build(&patterns(&[format!("/<{middle}{closer}"), "/[<ab]+".into()])),
                Regex::new(&format!("^{middle}{closer}")).unwrap(),
            );
            for _ in 0..200 {
                let rest = text("aabb\né<", random);
                assert_ends_as(&tail, scan(&lexer, &format!("<{rest}"))[0], "<", &rest);
            }
        }
    }
}

#[test]
fn a_closer_that_repeats_groups_ends_where_its_text_would() {
    let random = &mut Rng::with_seed(2);
    for middle in ["(?s:.*?)", ".*?", ".+?", "[^b]*?", "(?:ab|[^a])*?"] {
        for closer in [r"\1\2", r"a\1", r"\2\1\2", "\n\\2", r"\1b\1"] {
            let lexer = build(&patterns(&[format!("/-?<([aé]*)(b+)>{middle}{closer}")]));
            for _ in 0..60 {
                let (first, second) = (
                    random.choice(["", "a", "aa", "aé", "aéa"]).unwrap(),
                    random.choice(["b", "bb"]).unwrap(),
                );
                let spelt = closer.replace(r"\1", first).replace(r"\2", second);
                let tail = Regex::new(&format!("^{middle}{spelt}")).unwrap();
                let opener = format!("{}<{first}{second}>", if random.bool() { "-" } else { "" });
                let rest = [text("aab\né", random), spelt, text("ab", random)]
                    [random.usize(..2)..random.usize(2..4)]
                    .concat();
                let rest = if random.bool() { rest } else { text("aaabbé", random) };
                assert_ends_as(&tail, scan(&lexer, &format!("{opener}{rest}"))[0], &opener, &rest);
            }
        }
    }
}

#[test]
fn the_longer_opener_wins_and_an_escape_is_not_taken_for_a_closer() {
    let lexer = build(&patterns(&[r#"/"(?:\\.|.)*?""#, r#"/"""(?s:.*?)""""#, r"~\s+"]));
    let read = |input: &'static str| {
        Vec::from_iter(
            scan(&lexer, input).iter().map(|lexeme| (lexeme.kind, &input[lexeme.start..lexeme.end])),
        )
    };
    assert_eq!(read(r#""" """a"b""" "\"""#)[..3], [(3, r#""""#), (4, r#""""a"b""""#), (3, r#""\"""#)]);
    assert_eq!(read("\"a\\\" b\n\"c\"")[..2], [(INVALID, "\"a\\\" b"), (3, "\"c\"")]);
}

#[test]
fn a_fixed_text_wins_only_if_it_is_longer_than_the_opener() {
    let lexer = build(&patterns(&["/rem(?s:.*?);", "/remark", "/rem", "/[a-z]+", r"~\s+"]));
    let input = "remark remar; rem x; re";
    let tokens = Vec::from_iter(
        scan(&lexer, input).iter().map(|lexeme| (lexeme.kind, &input[lexeme.start..lexeme.end])),
    );
    assert_eq!(tokens[..4], [(4, "remark"), (3, "remar;"), (3, "rem x;"), (6, "re")]);
}
