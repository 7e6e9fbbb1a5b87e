//! Mistakes in yacc's notation.

use crate::base::source::Span;
use crate::{Diagnostic, Fix};

/// Something stands where bison has no place for it.
pub fn unexpected(expected: &str, span: Span) -> Diagnostic {
    Diagnostic::error("U602", format!("expected {expected}"))
        .label(span, "")
        .help(format!("put {expected} here; a file with a line `%%` is read as a yacc file"))
}

/// Code, a comment, a string or a tag is never closed.
pub fn unclosed(closer: &str, opening: Span) -> Diagnostic {
    Diagnostic::error("U603", "this is never closed")
        .label(opening, "it begins here")
        .help(format!("add the `{closer}`"))
}

/// A symbol is neither declared as a token nor has a rule.
pub fn undefined(name: &str, span: Span, near: Option<&str>) -> Diagnostic {
    let declare = || Fix::advice(format!("declare it with `%token {name}`, or give it a rule"));
    Diagnostic::error("U604", format!("`{name}` is not a token, and has no rule"))
        .label(span, "")
        .fix(near.map_or_else(declare, |near| Fix::respell(span, near)))
}

/// A directive is not one of bison's (a warning).
pub fn unknown_directive(name: &str, span: Span) -> Diagnostic {
    Diagnostic::warning("U605", format!("`%{name}` is not one of bison's directives"))
        .label(span, "it is ignored")
        .help("check its spelling")
}
