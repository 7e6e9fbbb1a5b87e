//! The diagnostics that only the command gives.

use crate::diagnostics::general::{Limit, limit_passed};
use crate::grammar::{Grammar, Production, Rule};
use crate::sentences::mistakes::no_sentence;
use crate::tools::classic::{Method, Obstacle, Recipe};
use crate::{Diagnostic, Span};

/// A classic transformation cannot be finished.
pub(crate) fn obstacle(obstacle: &Obstacle, grammar: &Grammar, recipe: &Recipe) -> Diagnostic {
    match *obstacle {
        Obstacle::NoSentence(rule) => no_sentence(&grammar.rules[rule]),
        Obstacle::LabelInRecursion(rule) => label_in_recursion(&grammar.rules[rule]),
        Obstacle::TooLarge(rule) => {
            let error = limit_passed(Limit::RewriteSize, recipe.budget, grammar.rules[rule].span);
            match recipe.method {
                Method::Paull => {
                    error.help("Paull's algorithm can grow exponentially, and `--method left-corner` cannot")
                }
                _ => error,
            }
        }
    }
}

/// An action label stands before a left recursion or within a cycle, where no transformation can keep it.
fn label_in_recursion(Rule { name, span, .. }: &Rule) -> Diagnostic {
    Diagnostic::error("U502", format!("an action label keeps `{name}` left-recursive"))
        .label(*span, "")
        .note(
            "the label fires once for each round of the recursion, before anything shows how many there are",
        )
        .help("move the label so that it comes after a token of its alternative")
}

/// `--method immediate` has left some left recursion in place.
pub(crate) fn recursion_remains(Rule { name, span, .. }: &Rule) -> Diagnostic {
    Diagnostic::warning("U503", format!("`{name}` is still left-recursive"))
        .label(*span, "its recursion is not all immediate")
        .help("use `--method paull` or `--method left-corner`")
}

/// An action label stands before a left recursion, and the rewritten grammar has it later.
pub(crate) fn label_moves(alternative: &Production) -> Diagnostic {
    Diagnostic::warning("U505", "the rewritten grammar has this label later than it is written")
        .label(alternative.span, "the label comes before a left recursion")
        .note("it would have to fire before anything shows how many rounds the recursion has")
        .help("move the label so that it comes after a token of its alternative")
}

/// The formatter's result would not be read as the file is.
pub(crate) fn formatting_changes_meaning(span: Span) -> Diagnostic {
    Diagnostic::error("U507", "laying this file out would change how it is read")
        .label(span, "this would be read in another way")
        .help("put blanks between the symbols here, and quotes around those that are terminals")
}

/// An input parses only once its line ends are `\n`, or else once its byte-order mark is gone.
pub(crate) fn only_plain_text_parses(span: Span, has_line_ends: bool) -> Diagnostic {
    let (label, help) = match has_line_ends {
        true => (
            "this line end has a carriage return",
            r"let the grammar's patterns take `\r\n` and `\r` wherever they take `\n`",
        ),
        false => ("a byte-order mark comes before this", r"skip `\A\u{feff}` in the grammar"),
    };
    Diagnostic::warning("U508", "a generated parser would refuse this file as it is saved")
        .label(span, label)
        .note(r"it has been parsed with `\n` line ends and no byte-order mark")
        .help(format!("{help}, or have the program change the text first"))
}
