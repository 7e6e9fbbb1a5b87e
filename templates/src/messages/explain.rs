//! A parse error as a message for people.

use core::fmt::Display;
use core::ops::Range;

use lalrpop_util::ParseError;

use super::expected::in_words;
use super::hints::hint;
use super::vocabulary::Vocabulary;
use crate::alloc::format;
use crate::alloc::string::{String, ToString};
use crate::lexer::lexeme::{END, INVALID, RECOVERY};
use crate::lexer::line_ends::{boundary, breaks, first_line, line_start};

/// The most characters that are shown on either side of the place, and of a token.
const REACH: usize = 60;

/// The line and column of `error`, what was found and expected, and the line with a caret.
pub fn explain<T, E: Display>(
    error: &ParseError<usize, T, E>,
    input: &str,
    vocabulary: &Vocabulary<'_>,
) -> String {
    match place_and_message(error, input, vocabulary) {
        (Some(place), message) => point_at(input, place, &message),
        (None, message) => message,
    }
}

/// Where `error` is, unless it is an action's, and what was found and expected there.
pub fn place_and_message<T, E: Display>(
    error: &ParseError<usize, T, E>,
    input: &str,
    vocabulary: &Vocabulary<'_>,
) -> (Option<Range<usize>>, String) {
    let (place, expected) = match error {
        ParseError::User { error } => return (None, error.to_string()),
        ParseError::InvalidToken { location } => {
            let rest = input.get(*location..).unwrap_or_default();
            let end = location + vocabulary.opener(rest).map_or(0, str::len);
            let message = with_hint(why_invalid(rest, vocabulary), hint(input, *location, vocabulary));
            return (Some(*location..end), message);
        }
        ParseError::UnrecognizedEof { location, expected } => (*location..*location, &expected[..]),
        ParseError::UnrecognizedToken { token, expected } => (token.0..token.2, &expected[..]),
        ParseError::ExtraToken { token } => (token.0..token.2, &[][..]),
    };
    let kind = if let ParseError::UnrecognizedEof { .. } = error { END } else { RECOVERY };
    let message = describe(kind, input.get(place.clone()).unwrap_or_default(), expected, vocabulary);
    (Some(place.clone()), with_hint(message, hint(input, place.start, vocabulary)))
}

/// `message`, and then what the grammar has to say.
pub fn with_hint(message: String, hint: Option<&str>) -> String {
    hint.map_or(message.clone(), |hint| format!("{message}; hint: {hint}"))
}

/// What was found and expected. Of the token's `kind`, it matters only whether it is the end or invalid.
pub fn describe(kind: usize, text: &str, expected: &[String], vocabulary: &Vocabulary<'_>) -> String {
    let found = match (kind, vocabulary.layout_token(text)) {
        (END, _) => String::from("end of input"),
        (INVALID, _) if !text.is_empty() => return why_invalid(text, vocabulary),
        (_, Some(name)) => String::from(name),
        _ if text.is_empty() => String::from("token"),
        _ if first_line(text).is_empty() && text.trim().is_empty() => String::from("end of line"),
        _ => {
            let is_keyword =
                |&(word, token): &(&str, &str)| word == text && expected.iter().any(|name| name == token);
            let kind = if vocabulary.keywords.iter().any(is_keyword) { "keyword " } else { "" };
            format!("{kind}`{}`", clipped(text))
        }
    };
    format!("unexpected {found}; expected {}", in_words(expected, vocabulary))
}

/// Why no token begins `rest`.
pub fn why_invalid(rest: &str, vocabulary: &Vocabulary<'_>) -> String {
    if let Some(opener) = vocabulary.opener(rest) {
        return format!("this `{}` is not closed", clipped(opener.trim_end()));
    } else if vocabulary.is_margin(rest) {
        return String::from("this indentation matches that of no enclosing block");
    }
    let mut line = first_line(rest).chars();
    match rest.chars().next() {
        Some(quote) if vocabulary.quotes.contains(quote) => {
            line.next();
            while let Some(character) = line.next() {
                if character == quote {
                    return String::from("the string that begins here is not valid");
                } else if character == '\\' {
                    line.next();
                }
            }
            String::from("the string that begins here is not closed")
        }
        Some(next @ ('"' | '\'' | '\\')) => format!("no token begins with `{next}`"),
        Some(next) => format!("no token begins with `{}`", next.escape_debug()),
        None => String::from("no token begins here"),
    }
}

/// The line and the column of an offset between two characters.
pub fn line_and_column(input: &str, offset: usize) -> (usize, usize) {
    (1 + breaks(input, 0..offset).count(), 1 + input[line_start(input, offset)..offset].chars().count())
}

/// `message` after the line and column of `place`, over that line with carets under the place.
pub fn point_at(input: &str, place: Range<usize>, message: &str) -> String {
    let start = boundary(input, place.start);
    let ((line, column), before) = (line_and_column(input, start), &input[line_start(input, start)..start]);
    let before: String = match column.checked_sub(REACH + 2) {
        Some(hidden) => core::iter::once('…').chain(before.chars().skip(hidden + 1).map(printable)).collect(),
        None => before.chars().map(printable).collect(),
    };
    let after = first_line(&input[start..]);
    let marked = after.get(..place.end.saturating_sub(start)).unwrap_or(after);
    let (indent, carets) = (" ".repeat(width(&before)), "^".repeat(width(&clipped(marked)).max(1)));
    let margin = " ".repeat(line.to_string().len());
    format!(
        "line {line}, column {column}: {message}\n{line} | {before}{}\n{margin} | {indent}{carets}",
        clipped(after)
    )
}

/// The start of `text`, fit for one line.
pub fn clipped(text: &str) -> String {
    text.chars().take(REACH).map(printable).chain(text.chars().nth(REACH).map(|_| '…')).collect()
}

/// A control character would move the terminal's cursor away from the caret.
fn printable(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}

/// Covers the common wide and combining characters without a table.
fn width(text: &str) -> usize {
    let widths = text.chars().map(|character| match u32::from(character) {
        0x300..=0x36f | 0x200b..=0x200f | 0xfe00..=0xfe0f => 0,
        0x1100..=0x115f | 0x2e80..=0xa4cf | 0xac00..=0xd7a3 | 0xff01..=0xff60 | 0x1_f300..=0x1_faff => 2,
        _ => 1,
    });
    widths.sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    type Error = ParseError<usize, (), &'static str>;

    fn unexpected(place: Range<usize>, expected: &[&str]) -> Error {
        let expected = expected.iter().map(|name| name.to_string()).collect();
        ParseError::UnrecognizedToken { token: (place.start, (), place.end), expected }
    }

    #[test]
    fn names_the_place_the_token_and_what_could_come() {
        let vocabulary = Vocabulary {
            aliases: &[("\"(\"", "`(`")],
            keywords: &[("let", "NAME")],
            ..Vocabulary::default()
        };
        let message = explain(&unexpected(10..13, &["\"(\"", "NAME"]), "a;\r\n日 + let;\r\n", &vocabulary);
        let wanted =
            "line 2, column 5: unexpected keyword `let`; expected `(` or NAME\n2 | 日 + let;\n  |      ^^^";
        assert_eq!(message, wanted);
    }

    #[test]
    fn tells_an_open_string_from_a_stray_quote() {
        let vocabulary = Vocabulary { quotes: "\"", ..Vocabulary::default() };
        for (input, wanted) in [
            ("a \"b\\\"\n\"", "the string that begins here is not closed"),
            ("a \"b\\q\"", "the string that begins here is not valid"),
            ("a 'b", "no token begins with `'`"),
        ] {
            let message = explain(&Error::InvalidToken { location: 2 }, input, &vocabulary);
            assert!(message.starts_with(&format!("line 1, column 3: {wanted}\n")), "{}", message);
        }
    }

    #[test]
    fn shows_only_the_nearby_part_of_a_long_line() {
        let input = "x".repeat(10_000);
        let message = explain(&unexpected(5_000..9_000, &[]), &input, &Vocabulary::default());
        assert!(message.starts_with("line 1, column 5001: unexpected `xxx"));
        assert!(message.lines().all(|line| line.chars().count() < 140));
    }

    #[test]
    fn takes_a_place_that_is_not_in_the_input() {
        let inside_a_character = explain(&Error::InvalidToken { location: 1 }, "é", &Vocabulary::default());
        assert!(inside_a_character.starts_with("line 1, column 1:"));
        let past_the_end = explain(&unexpected(7..9, &["a"]), "ab", &Vocabulary::default());
        assert!(past_the_end.starts_with("line 1, column 3: unexpected token; expected a"));
    }
}
