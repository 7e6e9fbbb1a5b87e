//! Mistakes in textbook notation, and in the directives that EBNF shares with it.

use super::directives::DIRECTIVES;
use super::suggest::nearest;
use super::{Diagnostic, Fix, shortened};
use crate::base::source::Span;

/// What a line that is no rule seems to be.
#[derive(Clone, Copy, Debug)]
pub(crate) enum StrayLine<'a> {
    OtherNotation,
    LostArrow,
    /// The line begins with a name, and then has this sign where an arrow would be.
    FalseArrow(&'a str, Span),
    OddName,
    Prose,
}

/// A line is neither a rule, nor part of one, nor a directive or a comment.
pub(crate) fn stray_line(span: Span, seems: StrayLine<'_>) -> Diagnostic {
    let fix = match seems {
        StrayLine::OtherNotation => {
            Fix::advice("a file in LALRPOP's notation declares `grammar;` before its rules")
        }
        StrayLine::LostArrow => {
            Fix::advice("the arrow was lost when the file was saved: save it as UTF-8, or write `->`")
        }
        StrayLine::FalseArrow(sign, place) => Fix::advice(format!(
            "write `→` or `->` in place of `{sign}`; for LALRPOP's notation, begin the file with `grammar;`"
        ))
        .replacing(place, "->"),
        StrayLine::OddName => {
            Fix::advice("put one name, and nothing else, before the arrow; a name with blanks goes in `<…>`")
        }
        StrayLine::Prose => Fix::advice(
            "put `#` before a title or a remark; to go on with a rule, indent the line or begin it with `|`",
        ),
    };
    Diagnostic::error("U201", "this line is not a rule").label(span, "expected `Name → …`").fix(fix)
}

/// The file has no rule.
pub(crate) fn no_rules() -> Diagnostic {
    Diagnostic::error("U202", "the file has no rule")
        .label(Span::default(), "")
        .help("write one, such as `E → E + id | id`")
}

/// A rule has a second arrow.
pub(crate) fn second_arrow(span: Span, arrow: &str) -> Diagnostic {
    Diagnostic::error("U203", "a second arrow in one rule")
        .label(span, "")
        .help(format!("give each rule a line of its own, or write `\"{arrow}\"` for a terminal"))
}

/// A quoted terminal is not closed on its line.
pub(crate) fn unclosed_quote(span: Span, closer: char) -> Diagnostic {
    Diagnostic::error("U204", "this quote is not closed")
        .label(span, format!("no `{closer}` before the end of the line"))
        .help(r#"close it; a quote as a terminal is `"'"` or `'"'`, a backslash is `"\\"`, and a prime touches its name"#)
}

/// A pattern is not closed on its line.
pub(crate) fn unclosed_pattern(span: Span) -> Diagnostic {
    Diagnostic::error("U205", "this pattern is not closed")
        .label(span, "")
        .help("write `r\"…\"`, or `r#\"…\"#` if the pattern holds a `\"`")
}

/// An action label is not closed on its line.
pub(crate) fn unclosed_label(span: Span) -> Diagnostic {
    Diagnostic::error("U206", "this action label is not closed")
        .label(span, "no `}` before the end of the line")
        .help("close it; under `%actions`, a brace as a terminal is `\"{\"`")
}

/// A rule holds a control character.
pub(crate) fn control_character(span: Span, character: char) -> Diagnostic {
    let escaped = character.escape_unicode();
    Diagnostic::error("U207", format!("the control character U+{:04X} is no symbol", u32::from(character)))
        .label(span, "")
        .help(format!("delete it, or write `\"{escaped}\"` for a terminal"))
}

/// A line begins with `%` and a word that is no directive.
pub(crate) fn unknown_directive(span: Span, name: &str) -> Diagnostic {
    let names = DIRECTIVES.map(|(name, _)| name);
    let fix = match nearest(name, names) {
        Some(near) => Fix::respell(span, &format!("%{near}")),
        None => Fix::advice(format!("the directives are `%{}`", names.join("`, `%"))),
    };
    Diagnostic::error("U208", format!("there is no directive `%{name}`")).label(span, "").fix(fix)
}

/// A directive is followed by the wrong things.
pub(crate) fn malformed_directive(span: Span, name: &str) -> Diagnostic {
    let usage = DIRECTIVES.iter().find(|(known, _)| *known == name).map_or("", |(_, usage)| usage);
    Diagnostic::error("U209", format!("`%{name}` cannot be used like this"))
        .label(span, "")
        .help(format!("write it as in {usage}"))
}

/// `%start` names something that has no rule.
pub(crate) fn start_without_rule(span: Span, name: &str, near: Option<&str>) -> Diagnostic {
    Diagnostic::error("U210", format!("the start symbol `{name}` has no rule"))
        .label(span, "")
        .fix(rule_for(span, name, near))
}

/// `%transparent` names something that has no rule.
pub(crate) fn transparent_without_rule(span: Span, name: &str, near: Option<&str>) -> Diagnostic {
    Diagnostic::error("U214", format!("`{name}` has no rule, so it cannot be transparent"))
        .label(span, "")
        .fix(
            near.map_or_else(
                || Fix::advice("name rules alone, and no tokens"),
                |near| Fix::respell(span, near),
            ),
        )
}

/// `%as` stands in a rule that is not EBNF.
pub(crate) fn variant_outside_ebnf(span: Span) -> Diagnostic {
    Diagnostic::warning("U263", "`%as` names an alternative only in EBNF")
        .label(span, "here it is read as the terminals `%` and `as`")
        .help("add a line `%ebnf`, and put the punctuation of the rules in quotes")
}

/// A name has both a pattern and a rule.
pub(crate) fn token_with_rule(token: Span, rule: Span, name: &str) -> Diagnostic {
    Diagnostic::error("U211", format!("`{name}` is both a token and a rule"))
        .label(token, "declared as a token")
        .label(rule, "defined as a rule")
        .help("rename one of them")
}

/// An operator is given two precedence levels.
pub(crate) fn precedence_twice(span: Span, earlier: Span, operator: &str) -> Diagnostic {
    Diagnostic::error("U212", format!("`{operator}` is given a precedence twice"))
        .label(span, "again")
        .label(earlier, "first here")
        .help("keep one; for a prefix form, declare a name such as `NEG` and end its alternative with `%prec NEG`")
}

/// `%prec` is not followed by a name that has a precedence level.
pub(crate) fn prec_without_level(span: Span) -> Diagnostic {
    Diagnostic::error("U213", "`%prec` needs a name that has a precedence")
        .label(span, "")
        .help("list the name after `%left`, `%right`, `%nonassoc` or `%precedence`")
}

/// A terminal looks like several symbols with no blanks between them.
pub(crate) fn symbols_run_together(span: Span, word: &str) -> Diagnostic {
    Diagnostic::warning("U251", format!("`{word}` is read as one terminal"))
        .label(span, "it holds the name of a rule")
        .help("put blanks between symbols, or add a line `%compact` to make each character a symbol")
        .fix(quoting(span, word, "if it is one terminal"))
}

/// A slash seems to separate alternatives, outside `%compact`.
pub(crate) fn slash_between_alternatives(span: Span) -> Diagnostic {
    Diagnostic::warning("U252", "`/` is read as a terminal")
        .label(span, "")
        .help("separate alternatives with `|`, or add a line `%compact`, under which `/` does so too")
        .fix(quoting(span, "/", "if it is a terminal"))
}

/// A terminal is spelt like a rule, but has none.
pub(crate) fn name_without_rule(span: Span, name: &str, near: Option<&str>) -> Diagnostic {
    Diagnostic::warning("U253", format!("`{name}` has no rule, so it matches its own spelling"))
        .label(span, "")
        .fix(rule_for(span, name, near))
        .fix(quoting(span, name, "if it is a terminal"))
}

/// In a file that quotes its terminals, a word has no rule and is no token. `uses` are all its places.
pub(crate) fn undefined_word(uses: &[Span], word: &str, near: Option<&str>) -> Diagnostic {
    let everywhere = |fix: Fix, text: &str| uses.iter().fold(fix, |fix, &span| fix.replacing(span, text));
    let defining = match near {
        Some(near) => everywhere(Fix::advice(format!("did you mean `{near}`?")), &spelt_name(word, near)),
        None => Fix::advice(format!("add a rule for it, or a pattern: `%token {word} r\"…\"`")),
    };
    let quoted = format!("\"{word}\"");
    Diagnostic::warning("U253", format!("`{word}` has no rule, so it matches its own spelling"))
        .label(uses[0], "other terminals have quotes")
        .fix(defining)
        .fix(everywhere(Fix::advice(format!("if it is a terminal, write `{quoted}`")), &quoted))
}

/// A rule holds `r"…"`.
pub(crate) fn pattern_taken_as_text(span: Span, written: &str) -> Diagnostic {
    Diagnostic::warning("U262", "this is read as the terminal `r` and a quoted one, not as a pattern")
        .label(span, "a pattern cannot stand in a rule")
        .help(format!("declare `%token name {}`, and use that name here", shortened(written, 60)))
        .help("if two terminals are meant, put a blank between them")
}

/// A quoted terminal holds an `escape` of another notation, where it is the character `meant`.
pub(crate) fn escape_taken_as_text(span: Span, escape: &str, meant: char) -> Diagnostic {
    let (code, doubled) = (meant.escape_unicode().to_string(), format!("\\{escape}"));
    Diagnostic::warning("U262", format!("`{escape}` is no escape here, so it matches its own spelling"))
        .label(span, "")
        .fix(
            Fix::advice(format!("for the character U+{:04X}, write `{code}`", u32::from(meant)))
                .replacing(span, code),
        )
        .fix(Fix::advice(format!("for a backslash, write `{doubled}`")).replacing(span, doubled))
}

/// A comment seems to follow symbols on their line.
pub(crate) fn comment_after_symbols(span: Span, sign: &str) -> Diagnostic {
    Diagnostic::warning("U254", format!("`{sign}` and the words after it are read as terminals"))
        .label(span, "")
        .fix(quoting(span, sign, "give a comment a line of its own; if it is a terminal"))
}

/// An alternative is a single terminal that some books use for the empty string.
pub(crate) fn epsilon_look_alike(span: Span, word: &str) -> Diagnostic {
    Diagnostic::warning("U255", format!("`{word}` is read as a terminal")).label(span, "").fix(quoting(
        span,
        word,
        "the empty string is `ε` or `epsilon`; if it is a terminal",
    ))
}

/// A line ends with an arrow or a bar and the next begins with a bar, which makes an empty alternative.
pub(crate) fn unwritten_empty_alternative(opener: Span, bar: Span) -> Diagnostic {
    Diagnostic::warning("U256", "there is an empty alternative between these two")
        .label(opener, "")
        .label(bar, "")
        .help("write `ε` there if it is meant, or delete a bar")
}

/// A directive names a terminal that no rule holds.
pub(crate) fn unused_declaration(span: Span, terminal: &str) -> Diagnostic {
    Diagnostic::warning("U257", format!("`{terminal}` is in no rule"))
        .label(span, "this has no effect")
        .help("check its spelling, and that blanks separate the terminals")
}

/// A token is declared, but no rule holds it.
pub(crate) fn unused_token(span: Span, name: &str) -> Diagnostic {
    Diagnostic::warning("U257", format!("the token `{name}` is in no rule"))
        .label(span, "text that it matches is always an error")
        .help("use it in a rule, or remove it; if it only reserves a word, declare `%allow U257`")
}

/// The name `near`, as it must be written in place of `name`.
fn spelt_name(name: &str, near: &str) -> String {
    if name.starts_with('<') || near.contains(' ') { format!("<{near}>") } else { near.into() }
}

fn rule_for(span: Span, name: &str, near: Option<&str>) -> Fix {
    let Some(near) = near else { return Fix::advice(format!("add a rule `{name} → …`")) };
    Fix::advice(format!("did you mean `{near}`?")).replacing(span, spelt_name(name, near))
}

fn quoting(span: Span, terminal: &str, condition: &str) -> Fix {
    let quoted = format!("\"{terminal}\"");
    Fix::advice(format!("{condition}, write `{quoted}`")).replacing(span, quoted)
}
