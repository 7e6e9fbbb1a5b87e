//! Tells this notation from the others.

use super::tokens::{is_word_character, tokens};
use crate::base::source::Span;
use crate::notation::ebnf;
use crate::{Options, Source};

/// Whether a text is in LALRPOP's notation. One that is declared to be EBNF may have lines that look like it.
pub(crate) fn claims(source: &Source, options: &Options) -> bool {
    let test = if ebnf::is_declared(source, options) { begins_with_declaration } else { declares_grammar };
    test(source.text())
}

/// The tokens of a text in any notation whose comments are those of C.
pub(crate) fn words(text: &str) -> impl Iterator<Item = Span> {
    tokens(text).map(|token| token.span)
}

/// Whether the text has a `grammar …;` declaration, or was plainly meant to have one.
pub fn declares_grammar(text: &str) -> bool {
    // The code in a yacc file can look like anything.
    begins_with_declaration(text)
        || (!text.lines().any(|line| line.starts_with("%%"))
            && text.lines().find_map(is_lalrpop_line).unwrap_or(false))
}

/// Whether only comments, attributes and imports come before `grammar`.
fn begins_with_declaration(text: &str) -> bool {
    let mut words = tokens(text).map(|token| &text[token.span.range()]);
    while let (Some(first), Some(second)) = (words.next(), words.next()) {
        let closing = match (first, second) {
            ("grammar", ";" | "<" | "(" | "where") => return true,
            ("#", "[" | "!") => "]",
            ("use", _) if !matches!(second, "→" | "⟶" | "->") => ";",
            _ => return false,
        };
        words.find(|&word| word == closing);
    }
    false
}

/// Whether a line is LALRPOP's. `None` if it could be in another notation too, or in none.
fn is_lalrpop_line(line: &str) -> Option<bool> {
    let line = line.trim();
    if line.starts_with(['#', '/', '*']) {
        return None;
    }
    let before_arrow = ["→", "⟶", "->", "::="].iter().filter_map(|arrow| line.find(arrow)).min();
    if line.starts_with('%') || before_arrow.is_some_and(|end| !line[..end].contains([':', '=', '(', ';'])) {
        return Some(false);
    }
    let (word, rest) = line.split_at(line.find(|character| !is_word_character(character))?);
    let rest = rest.trim_start();
    let is_item = match word {
        "" => false,
        "grammar" => rest.starts_with([';', '<', '(']),
        "use" => rest.contains("::"),
        "extern" | "match" => rest.starts_with('{'),
        "pub" => rest.contains([':', '=']),
        _ => rest.split_once('=').is_some_and(|(head, body)| {
            let is_typed = head.strip_prefix(':').is_some_and(|declared| !declared.trim().is_empty());
            (is_typed && body.contains("=>")) || ((is_typed || head.is_empty()) && body.trim() == "{")
        }),
    };
    is_item.then_some(true)
}

#[cfg(test)]
mod tests {
    use super::declares_grammar;

    #[test]
    fn takes_lalrpop_files_with_or_without_mistakes() {
        for text in [
            "grammar;",
            "/* Sum -> Sum + Term\nTerm -> n */ #![allow(unused)] use a::{b, c}; #[LALR] grammar<'a>(x: u8);",
            "use std::fmt\ngrammar;",
            "grammar\npub Sum = \"1\";",
            "gramar;\npub Sum: u8 = \"1\" => 1;",
            "// Sum -> n\nSum: u8 = {\n",
        ] {
            assert!(declares_grammar(text), "{text}");
        }
    }

    #[test]
    fn leaves_textbook_files() {
        for text in [
            "",
            "grammar → rule grammar | ε",
            "grammar\n  -> rule ;",
            "File ::= header\n  grammar ; rules",
            "use → a ; grammar ;",
            "# grammar;\n#[1] it's \"odd\nS -> a",
            "%token grammar\npub -> a = b",
            "E = E + T | T",
            "E := E + T",
            "E => E + T",
        ] {
            assert!(!declares_grammar(text), "{text}");
        }
    }
}
