//! Mistakes in LALRPOP's notation.

use super::suggest::nearest;
use super::{Diagnostic, Fix};
use crate::base::source::Span;

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A token stands where the notation has no place for it.
///
/// `found` is `None` at the end of the file.
pub(crate) fn syntax_error(expected: &str, found: Option<&str>, span: Span) -> Diagnostic {
    let shown = found.map_or("the end of the file".into(), |text| {
        format!("`{}`", String::from_iter(text.chars().take_while(|&character| character != '\n').take(40)))
    });
    let help = match found {
        Some("|") => {
            "alternatives stand in braces, with commas between them: `Sign = { \"+\", \"-\" };`".into()
        }
        Some("->" | "→" | "::") => "a rule is written `Name: Type = symbols => action;`".into(),
        Some(text) if text.starts_with(['\'', '“', '‘']) => {
            "a terminal stands in plain double quotes: `\"+\"`".into()
        }
        Some("=" | ":" | "pub") if expected == "`;`" => "end the rule before this one with `;`".into(),
        _ => format!("put {expected} here"),
    };
    Diagnostic::error("U101", format!("expected {expected}, found {shown}")).label(span, "").help(help)
}

/// A string or a comment is still open at the end of the file.
///
/// `suspect` opens the first string that spans lines.
pub(crate) fn unclosed_text(opening: Span, suspect: Option<Span>) -> Diagnostic {
    let diagnostic = Diagnostic::error("U102", "this string or comment is never closed")
        .label(opening, "it begins here")
        .help("add the closing quote or `*/`; a regex with a quote in it is written `r#\"…\"#`");
    match suspect {
        Some(span) => {
            diagnostic.label(span, "this one runs past its line, so it may be the one that lacks its end")
        }
        None => diagnostic,
    }
}

/// A string has an escape that means nothing.
pub(crate) fn unknown_escape(span: Span) -> Diagnostic {
    Diagnostic::error("U103", "unknown escape in a string")
        .label(span, "")
        .note(r#"the escapes are \n, \r, \t, \0, \\, \", \', \x7F and \u{10FFFF}"#)
        .help(r#"write `\\` for a backslash, or `r"…"` for a regex"#)
}

/// A bracket in Rust code is not closed.
///
/// `met` is the closing bracket of another kind that came first.
pub(crate) fn unclosed_bracket(bracket: &str, opening: Span, met: Option<Span>) -> Diagnostic {
    let diagnostic = Diagnostic::error("U104", format!("this `{bracket}` is never closed"))
        .label(opening, "opened here")
        .help("close it before the code ends");
    match met {
        Some(span) => diagnostic.label(span, "this does not match it"),
        None => diagnostic,
    }
}

/// An action runs on into the next alternative or rule.
pub(crate) fn missing_separator(arrow: Span, code_start: Span) -> Diagnostic {
    Diagnostic::error("U105", "a second `=>` stands within this code")
        .label(arrow, "")
        .label(code_start, "the code begins here")
        .help("put `,` after each alternative, and `;` after each rule")
}

/// A comma splits what was meant to be one alternative.
pub(crate) fn stray_comma(comma: Span, before: Span) -> Diagnostic {
    Diagnostic::error("U106", "this comma ends the alternative")
        .label(comma, "")
        .label(before, "so this stands alone")
        .help("remove it, or write `\",\"` to match a comma; several alternatives stand in braces, each with its own action")
}

/// A file in LALRPOP's notation lacks its `grammar;` line.
pub(crate) fn missing_declaration(span: Span) -> Diagnostic {
    Diagnostic::error("U107", "this file is in LALRPOP's notation, but has no `grammar;` line")
        .label(span, "")
        .help("add `grammar;` before the first rule")
}

/// Something that must be unique, such as a parameter, a binding or a block, is there twice.
pub(crate) fn defined_twice(what: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error("U108", format!("{what} is given twice"))
        .label(again, "again here")
        .label(first, "first here")
        .help("remove or change one of them")
}

/// Two rules, or a rule and a terminal, have the same name.
pub(crate) fn duplicate_rule(name: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error("U109", format!("`{name}` is defined twice"))
        .label(again, "again here")
        .label(first, "first here")
        .help(format!("rename one, or put all alternatives in one rule: `{name} = {{ …, … }};`"))
}

/// A name is neither a rule, a terminal nor a macro's parameter.
pub(crate) fn undefined_name(name: &str, span: Span, suggestion: Option<&str>) -> Diagnostic {
    Diagnostic::error("U110", format!("`{name}` is not defined"))
        .label(span, "no rule or terminal has this name")
        .fix(match suggestion {
            Some(nearest) => Fix::respell(span, nearest),
            None => {
                Fix::advice(format!("add a rule `{name} = …;`, or write `\"{name}\"` to match that text"))
            }
        })
}

/// A macro is used with the wrong number of arguments.
pub(crate) fn wrong_arity(
    name: &str,
    given: usize,
    taken: usize,
    span: Span,
    definition: Span,
) -> Diagnostic {
    let help = match taken {
        0 => format!("if these are two symbols, put a blank between them: `{name} <…>`"),
        _ => format!("write `{name}<{}>`, with no blank before the `<`", vec!["…"; taken].join(", ")),
    };
    Diagnostic::error("U111", format!("`{name}` takes {}, but is given {given}", counted(taken, "argument")))
        .label(span, "")
        .label(definition, "defined here")
        .help(help)
}

/// No rule is `pub`, so there would be no parser.
pub(crate) fn no_public_rule(first_rule: Option<&str>, span: Span) -> Diagnostic {
    let name = first_rule.unwrap_or("Start");
    Diagnostic::error("U112", "no rule is `pub`, so the grammar has no parser")
        .label(span, "")
        .help(format!("`pub {name} = …;` gives a `{name}Parser`"))
}

/// A macro or an inline rule is `pub`.
pub(crate) fn cannot_be_public(name: &str, obstacle: &str, span: Span) -> Diagnostic {
    Diagnostic::error("U113", format!("`{name}` cannot be `pub`, since it {obstacle}"))
        .label(span, "")
        .help("remove `pub`, and use this rule in a plain one that is `pub`")
}

/// An attribute is unknown, or means nothing in its place.
pub(crate) fn unknown_attribute(name: &str, span: Span, allowed: &[&str]) -> Diagnostic {
    let fix = match nearest(name, allowed.iter().copied()) {
        Some(meant) => Fix::respell(Span::new(span.start, span.start + name.len()), meant),
        None if allowed.is_empty() => Fix::advice("remove it"),
        None => Fix::advice(format!("remove it; what can stand here is `{}`", allowed.join("`, `"))),
    };
    Diagnostic::error("U114", format!("`{name}` is not an attribute that can stand here"))
        .label(span, "")
        .fix(fix)
}

/// An attribute has the wrong arguments.
pub(crate) fn malformed_attribute(name: &str, span: Span, form: &str) -> Diagnostic {
    Diagnostic::error("U115", format!("this `{name}` attribute is malformed"))
        .label(span, "")
        .help(format!("write {form}"))
}

/// A symbol is named, but its alternative has no action.
pub(crate) fn name_without_action(span: Span) -> Diagnostic {
    Diagnostic::error("U116", "this symbol is named, but there is no action to use the name")
        .label(span, "")
        .help("add `=> …`, or drop the name and keep the brackets to hand the value on")
}

/// An alternative has both `<name:X>` and `<X>`.
pub(crate) fn mixed_selections(anonymous: Span, named: Span) -> Diagnostic {
    Diagnostic::error("U117", "an alternative cannot have both named and anonymous `<…>`")
        .label(anonymous, "anonymous")
        .label(named, "named")
        .help("name this symbol too, or remove its angle brackets")
}

/// A symbol within a group is named.
pub(crate) fn name_within_group(span: Span) -> Diagnostic {
    Diagnostic::error("U118", "a symbol within a group cannot be named")
        .label(span, "the action cannot see this")
        .help("select it there, and name the whole group: `<name:(<X> \",\")*>`")
}

/// `Struct {<>}` is used with symbols that have no names.
pub(crate) fn fields_without_names(span: Span) -> Diagnostic {
    Diagnostic::error("U119", "`{<>}` fills in fields by name, but these symbols have none")
        .label(span, "")
        .help("name each symbol after its field: `<field:X>`")
}

/// A format string's `{<>}` would stand for several values, or for none.
pub(crate) fn format_holes_mismatch(holes: usize, values: usize, span: Span) -> Diagnostic {
    Diagnostic::error("U120", format!("the action has {holes} `<>` for {}", counted(values, "value")))
        .label(span, "this takes exactly one value")
        .help("write one `<>` for each selected symbol, or name the symbols and use their names")
}

/// An action has several `<>`, but not one for each selected symbol.
pub(crate) fn holes_mismatch(holes: usize, values: usize, span: Span) -> Diagnostic {
    Diagnostic::warning("U121", format!("the action has {holes} `<>` for {values} values"))
        .label(span, format!("each `<>` here stands for all {values}"))
        .help("name the symbols and use their names")
}

/// A rule has precedence levels, but its first alternative has none.
pub(crate) fn missing_precedence(alternative: Span, marked: Span) -> Diagnostic {
    Diagnostic::error("U122", "the first alternative has no precedence level")
        .label(alternative, "")
        .label(marked, "this needs each alternative to have one")
        .help("put `#[precedence(level=\"0\")]` before it; an alternative without one shares the level before it")
}

/// The tightest precedence level has an associativity.
pub(crate) fn assoc_on_tightest_level(span: Span) -> Diagnostic {
    Diagnostic::error("U123", "the tightest level cannot have an associativity")
        .label(span, "there is no tighter level for the operands")
        .help("give the operands, such as numbers and brackets, a level with a lower number")
}

/// A condition tests something that is not a parameter of its macro.
pub(crate) fn condition_on_no_parameter(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error("U124", format!("`{name}` is not a parameter of this rule")).label(span, "").help(
        format!("a condition tests a macro's parameter: `Rule<{name}> = {{ … if {name} == \"text\" }};`"),
    )
}

/// A condition's argument is not a string, or its regex is invalid.
pub(crate) fn undecidable_condition(reason: &str, span: Span, used_at: Span) -> Diagnostic {
    Diagnostic::error("U125", format!("this condition cannot be decided: {reason}"))
        .label(span, "")
        .label(used_at, "in this use of the macro")
        .help("pass a short string in quotes; `==` and `!=` compare it with a string, `~~` and `!~` with a regex")
}

/// A macro uses itself with ever larger arguments.
pub(crate) fn macro_grows(name: &str, nesting: usize, span: Span) -> Diagnostic {
    Diagnostic::error("U126", format!("the macro `{name}` grows for ever"))
        .label(span, "each expansion of this use has larger arguments than the last")
        .note(format!("expansion stopped at the `nesting` limit of {nesting}"))
        .help(format!("where `{name}` uses itself, hand its parameters on unchanged"))
}

/// Macros, `<>` or inferred types make more text than the limit allows.
pub(crate) fn expansion_too_large(most: usize, span: Span) -> Diagnostic {
    Diagnostic::error("U127", format!("with its macros and types written out, the grammar is larger than {most} bytes"))
        .label(span, "the limit was passed here")
        .help("declare a type here or simplify the macros, or raise the `file_bytes` limit, of which this is four times")
}

/// A rule's type is not declared, and cannot be inferred.
pub(crate) fn type_not_inferred(name: &str, span: Span, code: Option<Span>) -> Diagnostic {
    let diagnostic = Diagnostic::error("U128", format!("the type of `{name}` cannot be inferred"))
        .label(span, "")
        .help("declare it after the rule's name: `Name: Type = …`");
    match code {
        Some(span) => diagnostic.label(span, "only rustc knows the type of this"),
        None => diagnostic.note("no alternative gives a type that does not depend on this one"),
    }
}

/// The alternatives of a rule without a declared type have different types.
///
/// Each of the two is a type and its alternative.
pub(crate) fn types_differ(name: &str, found: (String, Span), earlier: (String, Span)) -> Diagnostic {
    Diagnostic::error("U129", format!("the alternatives of `{name}` have different types"))
        .label(found.1, format!("this is `{}`", found.0))
        .label(earlier.1, format!("this is `{}`", earlier.0))
        .help("select the same kind of value in each with `<…>`, or declare the rule's type and add actions")
}

/// An inline rule reaches itself through inline rules alone.
pub(crate) fn inline_cycle(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error("U130", format!("`{name}` would be inlined into itself"))
        .label(span, "")
        .help("remove `#[inline]` from one rule of the cycle")
}

fn undeclared_terminal(
    diagnostic: Diagnostic,
    span: Span,
    suggestion: Option<&str>,
    fix: String,
) -> Diagnostic {
    diagnostic.label(span, "").fix(suggestion.map_or(Fix::advice(fix), |nearest| Fix::respell(span, nearest)))
}

/// A terminal is missing from the token enum.
pub(crate) fn terminal_not_in_enum(terminal: &str, span: Span, suggestion: Option<&str>) -> Diagnostic {
    let diagnostic = Diagnostic::error("U131", format!("the terminal `{terminal}` is not in the token enum"));
    undeclared_terminal(
        diagnostic,
        span,
        suggestion,
        format!("add `{terminal} => …,` to the `enum` in `extern`"),
    )
}

/// A terminal is missing from a `match` block that has no `_`.
pub(crate) fn terminal_not_in_match(terminal: &str, span: Span, suggestion: Option<&str>) -> Diagnostic {
    let diagnostic =
        Diagnostic::error("U132", format!("the terminal `{terminal}` is not in the `match` block"));
    undeclared_terminal(
        diagnostic,
        span,
        suggestion,
        "add it there, or add `_` to take in every other terminal".into(),
    )
}

/// A grammar has both a `match` block and a token enum.
pub(crate) fn two_lexers(token_enum: Span) -> Diagnostic {
    Diagnostic::error("U133", "a grammar cannot have both a `match` block and a token enum")
        .label(token_enum, "this declares an external lexer")
        .help("remove `match` to use your own lexer, or the `enum` to have one generated")
}

/// `@L` or `@R` is used with an external lexer that declares no `Location`.
pub(crate) fn no_location_type(span: Span) -> Diagnostic {
    Diagnostic::error("U134", "the external lexer gives no locations")
        .label(span, "this needs one")
        .help("add `type Location = usize;` to `extern`, and have the lexer yield `(start, token, end)`")
}

/// A grammar with a generated lexer has a parameter called `input`.
pub(crate) fn parameter_named_input(span: Span) -> Diagnostic {
    Diagnostic::error("U135", "`input` is already the name of the text that is parsed")
        .label(span, "")
        .help("remove this parameter, since actions can use `input` as it is, or rename it")
}

/// A terminal is in the token enum twice.
pub(crate) fn terminal_declared_again(again: Span, first: Span) -> Diagnostic {
    Diagnostic::warning("U136", "this terminal is declared twice")
        .label(again, "this pattern is used")
        .label(first, "this one is ignored")
        .help("remove one, or join the patterns: `Token::A | Token::B`")
}

/// `*` or `+` repeats something that can be empty.
pub(crate) fn repetition_of_empty(name: &str, span: Span, definition: Span) -> Diagnostic {
    Diagnostic::error("U137", format!("`{name}` can be empty, so it cannot be repeated"))
        .label(span, "any number of empty ones fit here")
        .label(definition, "this can match nothing")
        .help("repeat only what reads at least one token; `*` already allows none")
}

/// `#[cfg]` tests something other than a feature (a warning).
pub(crate) fn unknown_condition(name: &str, span: Span) -> Diagnostic {
    Diagnostic::warning("U138", format!("`{name}` is always false in a grammar"))
        .label(span, "only features are known when the parser is generated")
        .help("use a Cargo feature: `#[cfg(feature = \"name\")]`")
}

/// No alternative under an `#[assoc]` names its own rule (a warning).
pub(crate) fn assoc_without_operands(rule: &str, span: Span) -> Diagnostic {
    Diagnostic::warning("U139", "this associativity has no effect")
        .label(span, format!("it acts on uses of `{rule}` in its alternatives, and there are none"))
        .help(format!("write the operands here, or pass them to the macro that has the operator: `Macro<{rule}, \"+\", {rule}>`"))
}

/// An attribute of the `match` block, or of an entry in it, has the wrong arguments or place.
pub(crate) fn misused_lexer_attribute(name: &str, span: Span) -> Diagnostic {
    let usage = match name {
        "contextual" => "`#[contextual]` before an entry that gives a token",
        "describe" => "`#[describe = \"a number\"]` before an entry that gives a token",
        "nested" => "`#[nested = \"*)\"]` before the string that opens the token",
        "whitespace" => {
            "`#[whitespace(none)]` before `match`; for other white space, add an entry such as `r\" +\" => { }`"
        }
        "layout" => "`#[layout(INDENT, DEDENT, NEWLINE)]` once, before `match`",
        _ => "`#[ignore_case]` before `match`, a string or `_`; a regex takes `(?i)`",
    };
    Diagnostic::error("U140", format!("`{name}` cannot be used like this"))
        .label(span, "")
        .help(format!("write {usage}"))
}
