//! Mistakes in token patterns.

use regex_syntax::{ast, hir};

use super::{Diagnostic, shortened};
use crate::base::source::Span;

/// The most characters of a text that are shown.
const LONGEST_QUOTE: usize = 60;

const SYNTAX: &str = "regexes follow the syntax of the `regex` crate";

/// A pattern to name and to point at.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quoted<'g> {
    pub text: &'g str,
    pub is_literal: bool,
    pub span: Span,
}

/// A regex is not well formed.
pub(crate) fn bad_regex(kind: &ast::ErrorKind, span: Span) -> Diagnostic {
    use ast::ErrorKind::*;
    let fix = match kind {
        GroupUnclosed => r"close the group with `)`, or write `\(` to match a bracket",
        GroupUnopened => r"open the group with `(`, or write `\)` to match a bracket",
        ClassUnclosed => r"close the class with `]`, or write `\[` to match a bracket",
        ClassRangeInvalid | ClassRangeLiteral => {
            r"put the lower character first, or write `\-` to match a dash"
        }
        RepetitionMissing => {
            "put what is to be repeated before it, or a backslash to match the character itself"
        }
        RepetitionCountInvalid | RepetitionCountUnclosed | RepetitionCountDecimalEmpty => {
            r"write a count as `{2}`, `{2,}` or `{2,5}`, or `\{` to match a brace"
        }
        EscapeUnrecognized | EscapeUnexpectedEof => r"remove the backslash, or write `\\` to match one",
        UnsupportedBackreference => r"a closer can have up to nine backreferences, from `\1` to `\9`",
        _ => SYNTAX,
    };
    Diagnostic::error("U301", "this regex is not valid").label(span, kind.to_string()).help(fix)
}

/// A regex names a class that does not exist, or could match part of a character.
pub(crate) fn bad_regex_meaning(kind: &hir::ErrorKind, span: Span) -> Diagnostic {
    use hir::ErrorKind::*;
    let fix = match kind {
        UnicodePropertyNotFound | UnicodePropertyValueNotFound => {
            r"name a category, script or property, such as `\p{Lu}`, `\p{Greek}` or `\p{XID_Start}`"
        }
        InvalidUtf8 | UnicodeNotAllowed => "remove `(?-u)` here: a token is made of whole characters",
        _ => SYNTAX,
    };
    Diagnostic::error("U302", "this regex cannot be used").label(span, kind.to_string()).help(fix)
}

/// Why a regex with a lazy repetition, a backreference or `\A` does not have the form that those need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Misshapen {
    NoOpener,
    NoCloser,
    SwappedGreed,
    LateAnchor,
    ReferenceOutsideCloser,
    NoSuchGroup,
    UnclearGroup,
    MixedCase,
}

pub(crate) fn misshapen(how: Misshapen, span: Span) -> Diagnostic {
    let lazy = |label| {
        Diagnostic::error("U303", "a lazy repetition must stand between an opener and a closer").label(span, label).help(
            r"write it as in `/\*(?s:.*?)\*/`, and give each other form of the token a pattern of its own",
        )
    };
    let reference = |label| {
        Diagnostic::error("U310", "this backreference cannot be used").label(span, label).help(
            r"write an opener with groups, one lazy repetition, and a closer of plain text and backreferences, as in `\[(=*)\[(?s:.*?)\]\1\]`",
        )
    };
    match how {
        Misshapen::NoOpener => lazy("no text is sure to come before this"),
        Misshapen::NoCloser => lazy("no text is sure to come after this"),
        Misshapen::SwappedGreed => lazy("this makes every repetition lazy"),
        Misshapen::LateAnchor => anchor(span),
        Misshapen::ReferenceOutsideCloser => {
            reference("only the plain text after a lazy repetition can have one")
        }
        Misshapen::MixedCase => reference("`(?i)` must cover all of the closer, or none of it"),
        Misshapen::NoSuchGroup => reference("the opener has no such group, outside any choice or repetition"),
        Misshapen::UnclearGroup => {
            reference("the next character does not always show where a group of the opener begins or ends")
        }
    }
}

/// A regex has an anchor or a word boundary.
pub(crate) fn anchor(span: Span) -> Diagnostic {
    Diagnostic::error("U304", r"a token cannot have an anchor or a word boundary, except `\A` at its start")
        .label(span, "this tests the text around the token")
        .note("a token starts where the last one ended, and the longest match keeps a keyword from splitting a name")
        .help(r"remove it, or write `\^` or `\$` to match that character; `[^\r\n]*` reads to the end of a line")
}

/// A regex looks ahead or behind.
pub(crate) fn look_around(span: Span) -> Diagnostic {
    Diagnostic::error("U305", "a token cannot look ahead or behind")
        .label(span, "this tests the text around the token")
        .help("remove it, and tell the cases apart in a rule: give the text around the token a token of its own, as in `\"not\" \"in\"`")
        .note(r#"one longer token is no remedy where it ends in a letter, since `r"not +in"` also begins `not inside`"#)
}

/// Two patterns match the same text, and neither ranks above the other.
///
/// `ranking` says how the file's notation ranks them, and `contextual` how the rules could settle it.
pub(crate) fn tie(
    first: Quoted<'_>,
    second: Quoted<'_>,
    example: &str,
    ranking: &str,
    contextual: Option<&str>,
) -> Diagnostic {
    let (first, second) = if first.span <= second.span { (first, second) } else { (second, first) };
    let example = quoted(example);
    let tie =
        Diagnostic::error("U306", format!("{} and {} both match {example}", shown(first), shown(second)))
            .label(second.span, format!("this matches {example} too"));
    let tie = point_at(tie, first, format!("this matches {example}"))
        .help(format!("change one so that no text matches both, or {ranking}"));
    let by_rules = contextual
        .map(|how| format!("if the rules never allow both at one place, let them choose one: {how}"));
    by_rules.into_iter().fold(tie, Diagnostic::help)
}

/// A literal is the start of a longer match that is skipped.
pub(crate) fn swallowed(literal: Quoted<'_>, skipped: Quoted<'_>, contextual: Option<&str>) -> Diagnostic {
    let remedy = contextual
        .map(|how| format!("; or have it win wherever the parser can take it: {how}"))
        .unwrap_or_default();
    Diagnostic::warning("U311", format!("{} is skipped, along with the text after it", shown(literal)))
        .label(literal.span, "this is read only where the skipped pattern cannot go on")
        .label(skipped.span, "this matches it too, and is then the longer match")
        .help(format!("change the skipped pattern so that it cannot begin so{remedy}"))
}

/// Under layout, a contextual token matches text that is skipped.
pub(crate) fn skipped_at_line_start(token: Quoted<'_>, skipped: Quoted<'_>, example: &str) -> Diagnostic {
    Diagnostic::warning(
        "U312",
        format!("{} is skipped where it begins a line that opens or closes a block", quoted(example)),
    )
    .label(token.span, "elsewhere this contextual token wins, if the parser can take it")
    .label(skipped.span, "a line that holds only this makes no token, whatever its margin")
    .help("change one so that no text matches both")
}

/// A token of layout stands within brackets, where none is made.
pub(crate) fn layout_within_brackets(bracket: &str, opener: Span, inner: Span, token: &str) -> Diagnostic {
    Diagnostic::warning("U313", format!("`{token}` can never come within `{bracket}`"))
        .label(inner, format!("this can hold `{token}`"))
        .label(opener, "line breaks and indentation make no token until this is closed")
        .help(format!("leave the tokens of layout out here, or give the bracket a pattern such as `r\"{}\"`, since only literals count as brackets", regex_syntax::escape(bracket)))
}

/// Whatever a pattern matches is taken by other patterns.
pub(crate) fn never_produced(pattern: Quoted<'_>, winner: Quoted<'_>, example: &str) -> Diagnostic {
    let warning = Diagnostic::warning("U307", format!("{} can never be produced", shown(pattern)))
        .label(pattern.span, "whatever this matches, another pattern wins");
    point_at(warning, winner, format!("this wins on {}", quoted(example)))
        .note("of two matches of one length the higher rank wins, and then a literal beats a regex")
        .help("use the winning tokens in its place, or make it match something that they do not")
}

/// Whatever a pattern matches begins with the opener of another.
pub(crate) fn hidden_by_opener(pattern: Quoted<'_>) -> Diagnostic {
    Diagnostic::warning("U307", format!("{} can never be produced", shown(pattern)))
        .label(pattern.span, "whatever this matches begins with the opener of another pattern")
        .note("once its opener matches, a pattern wins over those that have none, unless they are a longer fixed text")
        .help("make it match something that does not begin so")
}

/// A token's pattern matches the empty string, which the lexer never produces.
pub(crate) fn matches_empty(span: Span) -> Diagnostic {
    Diagnostic::warning("U308", "this token matches the empty string")
        .label(span, "it is only ever produced for one character or more")
        .help("write `+` for `*`, and make the token optional in the rule if it may be absent")
}

/// A pattern matches no text of one character or more.
pub(crate) fn matches_no_text(span: Span) -> Diagnostic {
    Diagnostic::warning("U309", "this pattern matches no text")
        .label(span, "it can never be produced")
        .help("make it match at least one character; an alternative that reads nothing needs no token")
}

/// A pattern that the user did not write has no place, so it gets a note.
fn point_at(diagnostic: Diagnostic, pattern: Quoted<'_>, text: String) -> Diagnostic {
    if pattern.span.range().is_empty() {
        diagnostic.note(format!("there is a built-in pattern {}, and {text}", shown(pattern)))
    } else {
        diagnostic.label(pattern.span, text)
    }
}

fn shown(pattern: Quoted<'_>) -> String {
    match pattern.is_literal {
        true => format!("`{}`", quoted(pattern.text)),
        false => format!("`{}`", shortened(pattern.text, LONGEST_QUOTE).replace('\n', " ")),
    }
}

fn quoted(text: &str) -> String {
    format!("{:?}", shortened(text, LONGEST_QUOTE))
}
