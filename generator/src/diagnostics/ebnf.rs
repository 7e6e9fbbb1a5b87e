//! Mistakes in EBNF, and in the rules that are made into tokens.

use super::{Diagnostic, Fix, shortened};
use crate::base::source::Span;

const LONGEST_QUOTE: usize = 40;

/// Something stands where it cannot.
pub(crate) fn unexpected(span: Span, expected: &str) -> Diagnostic {
    Diagnostic::error("U220", format!("expected {expected}")).label(span, "").help(
        "a rule is `name = …`, and ends at `.`, at `;` or where the next begins; a comment goes in `(* *)`, and a terminal in quotes",
    )
}

/// A bracket or a comment is not closed.
pub(crate) fn unclosed(span: Span, opener: &str, closer: &str) -> Diagnostic {
    Diagnostic::error("U221", format!("this `{opener}` is not closed"))
        .label(span, format!("no `{closer}` matches it"))
        .help(format!("close it, or write `\"{opener}\"` for a terminal"))
}

/// Punctuation has no quotes, and no meaning at its place.
pub(crate) fn bare_punctuation(span: Span, text: &str) -> Diagnostic {
    let quoted = format!("{text:?}");
    Diagnostic::error("U222", format!("`{}` has no meaning here in EBNF", shortened(text, LONGEST_QUOTE)))
        .label(span, "")
        .fix(
            Fix::advice(format!("if it is a terminal, write `{}`", shortened(&quoted, LONGEST_QUOTE)))
                .replacing(span, quoted),
        )
}

/// A range has no ends or runs backwards, or a code is that of no character.
pub(crate) fn bad_characters(span: Span) -> Diagnostic {
    Diagnostic::error("U223", "this names no character, and no range of them")
        .label(span, "")
        .help(r#"write one character at each end, the lower first: `"a" … "z"`, `"a" | ... | "z"`, `[a-z]` or `[#x20-#x7E]`; a property is as in `[\p{Greek}]`"#)
}

/// A count such as `{3,2}`.
pub(crate) fn backwards_count(span: Span) -> Diagnostic {
    Diagnostic::error("U228", "this count runs backwards")
        .label(span, "")
        .help("put the lower number first, as in `{2,3}`")
}

/// A class or an exception leaves out every character.
pub(crate) fn no_characters(span: Span) -> Diagnostic {
    Diagnostic::error("U223", "this set has no character in it").label(span, "nothing can match it")
}

/// A rule says in words what it matches.
pub(crate) fn prose(span: Span, token: Option<&str>) -> Diagnostic {
    let name = token.unwrap_or("name");
    Diagnostic::error("U224", "this is described in words, or not at all")
        .label(span, "no rule or pattern says what it matches")
        .help(format!("write it out, as in `[^\"]`, or give its token a pattern, which takes the place of the rule: `%token {name} r\"…\"`"))
}

/// `a - b`, where one of the two is no set of characters.
pub(crate) fn exception_of_sequences(span: Span) -> Diagnostic {
    Diagnostic::error("U225", "`-` can only take characters out of a set of characters")
        .label(span, "")
        .help(r#"give the token a pattern, as in `%token name r"…"`, over which keywords win anyway; a minus as a terminal is `"-"`"#)
}

/// A rule that is to be a token leads to one that recurses.
pub(crate) fn token_recurses(token: Span, rule: Span, name: &str) -> Diagnostic {
    Diagnostic::error("U226", format!("a token cannot be made of `{name}`, which recurses"))
        .label(token, "declared as a token")
        .label(rule, "this rule leads back to itself")
        .help("write the repetition with `{ }` or `*` in EBNF; a token that nests is declared by `%nested`")
}

/// The name of `%end` does not stand at the end of the input.
pub(crate) fn misplaced_end(span: Span, name: &str) -> Diagnostic {
    Diagnostic::error("U227", format!("`{name}` is the end of the input, and cannot stand here"))
        .label(span, "")
        .help("put it last in a start rule that no other rule uses, or leave it out")
}

/// A file that is not read as EBNF seems to be written in it.
pub(crate) fn undeclared(span: Span, label: &str) -> Diagnostic {
    Diagnostic::warning("U258", "this looks like EBNF, but the file has no line `%ebnf`")
        .label(span, label)
        .fix(Fix::advice("add a line `%ebnf`").inserting(0, "%ebnf\n"))
        .help("if terminals are meant, put them in quotes")
        .cause()
}

/// In EBNF, `E + T` or `( E )`.
pub(crate) fn sign_like_terminal(span: Span, sign: &str, meaning: &str) -> Diagnostic {
    Diagnostic::warning("U259", format!("the file is read as EBNF, in which this `{sign}` {meaning}"))
        .label(span, "")
        .help(format!(
            "if it is a terminal, write `\"{sign}\"`; rules written with `→` or `->` need no quotes"
        ))
        .cause()
}

/// The reading that was taken of text which dialects read in different ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    /// `[abc]` is no class.
    Option,
    /// `[\"]` holds no backslash.
    Escape,
    /// `[\"]` holds a backslash.
    Backslash,
    /// `x {4}` is four of `x`.
    CountInBraces,
    /// `1{0}` has any number of `0`.
    RepeatedNumber,
    /// `3* x` is three of `x`.
    CountBeforeStar,
    /// `3* x` has any number of `3`.
    StarredNumber,
}

/// The file does not show which dialect `text` is in.
pub(crate) fn guessed(guess: Guess, span: Span, text: &str) -> Diagnostic {
    let (taken, other, remedy) = match guess {
        Guess::Option => (
            "an option",
            "a class of characters",
            r#"for a class, declare `%ebnf w3c` or write a choice such as `"a" | "b"`; for an option, declare `%ebnf wirth` or `%ebnf iso`, or quote its terminal"#,
        ),
        Guess::Escape => (
            "a class with an escape, as in a regex",
            "one that holds a backslash",
            r"for a backslash, write `\\` or declare `%ebnf w3c`; a sign needs no backslash before it, and any character can be written as in `\x22`",
        ),
        Guess::Backslash => (
            "a class that holds a backslash",
            "one with an escape",
            r"for a backslash, write `\\` or declare `%ebnf w3c`; a sign needs no backslash before it, and any character can be written as in `\x22`",
        ),
        Guess::CountInBraces => (
            "a count",
            "any number of a terminal",
            "for a count, let it touch what it counts, or declare `%ebnf w3c`; for a terminal, quote it, or declare `%ebnf wirth` or `%ebnf iso`",
        ),
        Guess::RepeatedNumber => (
            "any number of a terminal",
            "a count",
            "for a count, declare `%ebnf w3c`; for a terminal, quote it, or declare `%ebnf wirth` or `%ebnf iso`",
        ),
        Guess::CountBeforeStar => (
            "a count",
            "any number of a terminal",
            "for a count, put a blank before the `*`, or declare `%ebnf iso`; for a terminal, quote it, or declare `%ebnf w3c`",
        ),
        Guess::StarredNumber => (
            "any number of a terminal",
            "a count",
            "for a count, put a blank before the `*`, or declare `%ebnf iso`; for a terminal, quote it, or declare `%ebnf w3c`",
        ),
    };
    Diagnostic::warning(
        "U261",
        format!("`{}` is read as {taken}, which is a guess", shortened(text, LONGEST_QUOTE)),
    )
    .label(span, format!("it could also be {other}"))
    .help(remedy)
    .cause()
}

/// Rules seem to spell tokens, but are read a character at a time.
pub(crate) fn lexical_rules(rules: &[(&str, Span)]) -> Diagnostic {
    let names = Vec::from_iter(rules.iter().map(|&(name, _)| name));
    Diagnostic::warning("U260", format!("`{}` is read a character at a time", names[0]))
        .label(rules[0].1, "white space may stand between its characters")
        .fix(make_tokens(&names))
        .help("if the rules place all white space themselves, declare `%whitespace none`")
        .cause()
}

/// The advice to declare rules as tokens.
pub(crate) fn make_tokens(names: &[&str]) -> Fix {
    let spelt = |name: &&str| if name.contains(' ') { format!("<{name}>") } else { (*name).into() };
    let line = format!("%token {}", Vec::from_iter(names.iter().map(spelt)).join(" "));
    Fix::advice(format!("have the lexer read what spells a token: declare `{line}`"))
        .inserting(0, line + "\n")
}

/// A rule ends with `EOF`, which has no meaning of its own.
pub(crate) fn end_without_declaration(span: Span) -> Diagnostic {
    Diagnostic::warning("U253", "`EOF` has no rule, so it matches its own spelling")
        .label(span, "")
        .fix(Fix::advice("if it is the end of the input, declare `%end EOF`").inserting(0, "%end EOF\n"))
}
