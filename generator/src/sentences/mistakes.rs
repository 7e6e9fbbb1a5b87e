//! Why there are no sentences to give.

use crate::grammar::Rule;
use crate::{Diagnostic, Span};

/// A start rule derives no sentence, so there is nothing to print.
pub(crate) fn no_sentence(Rule { name, span, .. }: &Rule) -> Diagnostic {
    Diagnostic::error("U501", format!("`{name}` derives no sentence"))
        .label(*span, "no derivation from here ever ends")
        .help("give the recursion an alternative that ends it; `unleft check` shows where")
}

/// The shortest sentence of a rule is too long to print.
pub(crate) fn sentences_too_long(Rule { name, span, .. }: &Rule, most: usize) -> Diagnostic {
    Diagnostic::error("U504", format!("every sentence of `{name}` has more than {most} tokens"))
        .label(*span, "")
        .help("sample a smaller rule, with `--start`")
}

/// The rule to start from does not exist.
pub(crate) fn no_such_rule(name: &str, near: Option<&str>) -> Diagnostic {
    Diagnostic::error("U506", format!("the grammar has no rule `{name}`"))
        .label(Span::default(), "")
        .help(near.map_or("name one of its rules".into(), |near| format!("did you mean `{near}`?")))
}
