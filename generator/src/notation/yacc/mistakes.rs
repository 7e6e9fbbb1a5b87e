//! Mistakes in yacc's notation.

use crate::base::source::Span;
use crate::{Diagnostic, Fix};

/// Something stands where bison has no place for it.
pub(crate) fn unexpected(expected: &str, span: Span) -> Diagnostic {
    Diagnostic::error("U602", format!("expected {expected}"))
        .label(span, "")
        .help(format!("put {expected} here; a file with a line `%%` is read as a yacc file"))
}

/// Code, a comment, a string or a tag is never closed.
pub(crate) fn unclosed(closer: &str, opening: Span) -> Diagnostic {
    Diagnostic::error("U603", "this is never closed")
        .label(opening, "it begins here")
        .help(format!("add the `{closer}`"))
}

/// A symbol is neither declared as a token nor has a rule.
pub(crate) fn undefined(name: &str, span: Span, near: Option<&str>) -> Diagnostic {
    let declare = || Fix::advice(format!("declare it with `%token {name}`, or give it a rule"));
    Diagnostic::error("U604", format!("`{name}` is not a token, and has no rule"))
        .label(span, "")
        .fix(near.map_or_else(declare, |near| Fix::respell(span, near)))
}

/// The token for the end of the input stands where more input could follow (a warning).
pub(crate) fn end_within_input(name: &str, span: Span) -> Diagnostic {
    Diagnostic::warning(
        "U606",
        format!("`{name}` is the end of the input in bison, but here it matches its own name"),
    )
    .label(span, "the rules let more input come after this")
    .help(
        "put it last in a start rule, or in a rule that only ever ends one; or end each input with that name",
    )
}

/// `%token PLUS '+'`, where no rule holds the character (a warning).
pub(crate) fn character_is_no_alias(name: &str, character: &str, span: Span) -> Diagnostic {
    let alias = format!("{character:?}");
    Diagnostic::warning("U606", format!("this declares a second token, and is no alias of `{name}`"))
        .label(span, "no rule holds this one")
        .fix(Fix::advice(format!("an alias has double quotes: `{alias}`")).replacing(span, alias))
}

/// A directive is not one of bison's (a warning).
pub(crate) fn unknown_directive(name: &str, span: Span) -> Diagnostic {
    Diagnostic::warning("U605", format!("`%{name}` is not one of bison's directives"))
        .label(span, "it is ignored")
        .help("check its spelling")
}
