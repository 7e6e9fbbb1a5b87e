//! Limits, and mistakes that can be made in any notation.

use super::{Diagnostic, Fix};
use crate::base::source::Span;

/// A field of [`crate::Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    FileBytes,
    /// `ImportedBytes` and the variant after it are limits that follow from `file_bytes`.
    ImportedBytes,
    PatternBytes,
    Nesting,
    Productions,
    /// `Symbols` and the variant after it are limits that follow from `productions`.
    Symbols,
    Terminals,
    RewriteSize,
    LexerStates,
}

/// A limit is passed. `value` is the limit in force, and `span` the place at which it was passed.
pub(crate) fn limit_passed(limit: Limit, value: usize, span: Span) -> Diagnostic {
    let (name, message) = match limit {
        Limit::FileBytes => ("file_bytes", format!("the file is larger than {value} bytes")),
        Limit::ImportedBytes => {
            ("file_bytes", format!("the grammar's files are larger than {value} bytes together"))
        }
        Limit::PatternBytes => {
            ("file_bytes", format!("the rules of tokens spell out to more than {value} bytes"))
        }
        Limit::Nesting => ("nesting", format!("this nests more than {value} levels deep")),
        Limit::Productions => ("productions", format!("the grammar has more than {value} productions")),
        Limit::Symbols => ("productions", format!("the grammar has more than {value} symbols")),
        Limit::Terminals => ("productions", format!("the grammar has more than {value} terminals")),
        Limit::RewriteSize => {
            ("rewrite_size", format!("rewriting the grammar takes more than {value} steps"))
        }
        Limit::LexerStates => ("lexer_states", format!("the lexer needs more than {value} states")),
    };
    Diagnostic::error("U001", message).label(span, "the limit was passed here").help(format!(
        "simplify this, or raise the `{name}` limit: `Configuration::limits` in build.rs, `--limit {name}=N` on the command line"
    ))
}

/// The file is not Unicode, and a character outside a comment had to be guessed.
pub(crate) fn guessed_encoding(span: Span, guess: &str) -> Diagnostic {
    let taken = if guess == "�" {
        "this is no character".into()
    } else {
        format!("taken as `{guess}`, as in Windows-1252")
    };
    Diagnostic::warning("U250", "the file is neither UTF-8 nor UTF-16")
        .label(span, taken)
        .help("save the file as UTF-8")
}

/// Trees are asked of a grammar that has an external lexer.
pub(crate) fn trees_need_text(span: Span) -> Diagnostic {
    Diagnostic::error("U002", "a parser that builds trees needs the built-in lexer")
        .label(span, "this terminal comes from an external lexer, and has no pattern")
        .help("replace the token enum by a `match` block, or turn `trees` (`--trees`) off")
}

/// A rule's name has a letter beyond ASCII, which its name in Rust gives as a code.
pub(crate) fn coded_name(rule: &str, variant: &str, span: Span) -> Diagnostic {
    Diagnostic::warning("U005", format!("`{rule}` is `Rule::{variant}` in Rust"))
        .label(span, "a letter beyond ASCII is given by its code, since rustc warns of many of them")
        .help(format!("for a better name, spell the rule in ASCII; in EBNF a label, as in `size:{rule}`, names its accessor"))
}

/// `%describe` names something that the grammar lacks.
pub(crate) fn describes_nothing(name: &str, span: Span, near: Option<&str>) -> Diagnostic {
    let advice = || Fix::advice("name a rule or a token, and then give its description in quotes");
    Diagnostic::error("U006", format!("`{name}` is no rule or token of this grammar"))
        .label(span, "")
        .fix(near.map_or_else(advice, |meant| Fix::respell(span, meant)))
}

/// What `%correct` would put in is no token, or has many spellings.
pub(crate) fn corrects_to_nothing(text: &str, span: Span) -> Diagnostic {
    Diagnostic::error("U007", format!("`{text}` is no keyword or sign of this grammar"))
        .label(span, "this is what the parser would advise")
        .help("give the wrong text first and the right one last; for advice in words, use a hint")
}

/// The codes that `%allow` takes. A new warning of a grammar is added here.
const WARNINGS: [&str; 33] = [
    "U005", "U121", "U136", "U138", "U139", "U250", "U251", "U252", "U253", "U254", "U255", "U256", "U257",
    "U258", "U259", "U260", "U261", "U262", "U263", "U307", "U308", "U309", "U311", "U312", "U313", "U401",
    "U402", "U406", "U407", "U408", "U409", "U605", "U606",
];

/// The code that `%allow` names at `span`, or else the error that it is no warning's.
pub(crate) fn warning_code(name: &str, span: Span) -> Result<&'static str, Diagnostic> {
    WARNINGS.into_iter().find(|code| code.eq_ignore_ascii_case(name)).ok_or_else(|| {
        Diagnostic::error("U004", format!("`{name}` is not the code of a warning"))
            .label(span, "")
            .help("name the code in the warning's first line, such as `U253`; an error cannot be allowed")
    })
}

/// A notation that unleft does not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Foreign {
    Abnf,
    Antlr,
    Peg,
}

/// The file is in such a notation, as `span` shows.
pub(crate) fn foreign_notation(notation: Foreign, span: Span) -> Diagnostic {
    let (name, help) = match notation {
        Foreign::Abnf => (
            "ABNF",
            "write it in EBNF: `|` for `/`, `x*` for `*x`, `x+` for `1*x`, `#x2D` for `%x2D`, and `(* *)` around comments",
        ),
        Foreign::Peg => (
            "PEG's notation",
            "write it in EBNF: `|` for `/`, which then prefers no alternative, and a class such as `[^\"]` or a token's pattern for `!` and `&`; if this sign is a terminal, put it in quotes",
        ),
        Foreign::Antlr => (
            "ANTLR's notation",
            "its parser rules are read as EBNF once the header, actions and options are gone; declare its lexer rules with `%token` and `%skip`",
        ),
    };
    let is = if notation == Foreign::Peg { "seems to be" } else { "is" };
    Diagnostic::error("U003", format!("this file {is} in {name}, which unleft does not read"))
        .label(span, "")
        .help(help)
}
