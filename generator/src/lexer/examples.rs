//! A short text for each token, to stand for one that the input lacks.

use std::ops::RangeInclusive;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::base::ids::{IdVec, TokenId};
use crate::grammar::{Grammar, Lexicon, PatternText};
use crate::lexer::Lexer;

/// In the order in which a class gives them. `1` comes before `0`, which an action may divide by.
const FAVOURITES: [char; 7] = ['x', '1', 'X', 'y', '2', 'Y', '0'];
/// The plainest match may be a keyword, or another token's. So many others are tried.
const VARIANTS: usize = 8;
const LONGEST: usize = 1000;

#[derive(Clone, Debug, Default)]
pub struct Example {
    /// Empty if none was found that the lexer reads as the token.
    pub text: String,
    /// Whether the token has no other spelling.
    pub is_fixed: bool,
}

pub fn of(grammar: &Grammar, lexer: &Lexer) -> IdVec<TokenId, Example> {
    let mut examples = grammar.terminals.map(|_| Example::default());
    let Lexicon::BuiltIn(patterns) = &grammar.lexicon else {
        for (token, terminal) in grammar.terminals.entries().filter(|(token, _)| token.is_written()) {
            examples[token] =
                Example { text: terminal.name.clone(), is_fixed: terminal.display.starts_with('"') };
        }
        return examples;
    };
    for (token, pattern) in patterns.iter().filter_map(|pattern| Some((pattern.token?, &pattern.text))) {
        let is_read_back = |text: &String| lexer.token_of(text) == Some(token);
        let found = match pattern {
            _ if !examples[token].text.is_empty() => None,
            PatternText::Literal(text) => Some(text.clone()).filter(is_read_back),
            PatternText::Regex(text) => regex_syntax::parse(text).ok().and_then(|regex| {
                let write = |variant| {
                    let mut text = String::new();
                    write_match(&regex, variant, &mut text);
                    text
                };
                (0..VARIANTS).map(write).find(is_read_back)
            }),
        };
        if let Some(text) = found {
            examples[token] = Example { text, is_fixed: matches!(pattern, PatternText::Literal(_)) };
        }
    }
    examples
}

/// This recurses no deeper than `regex_syntax` lets a pattern nest.
fn write_match(pattern: &Hir, variant: usize, text: &mut String) {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.push_str(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(class) => text.extend(member(class, variant / 2)),
        HirKind::Capture(capture) => write_match(&capture.sub, variant, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| write_match(part, variant, text)),
        // The last choice is often the general one, as in `0|[1-9][0-9]*`.
        HirKind::Alternation(choices) => {
            write_match(&choices[choices.len() - 1 - variant / 2 % choices.len()], variant, text)
        }
        HirKind::Repetition(repetition) => {
            let times =
                repetition.min.saturating_add(variant as u32 % 2).min(repetition.max.unwrap_or(u32::MAX));
            for _ in 0..times {
                let before = text.len();
                write_match(&repetition.sub, variant, text);
                if text.len() == before || text.len() > LONGEST {
                    break;
                }
            }
        }
    }
}

fn member(class: &Class, passed_over: usize) -> Option<char> {
    let ranges = ranges_of(class);
    let favourites =
        FAVOURITES.into_iter().filter(|favourite| ranges.iter().any(|range| range.contains(favourite)));
    favourites.chain(ranges.iter().cloned().flatten()).take(passed_over + 1).last()
}

pub fn ranges_of(class: &Class) -> Vec<RangeInclusive<char>> {
    match class {
        Class::Unicode(class) => class.iter().map(|range| range.start()..=range.end()).collect(),
        Class::Bytes(class) => {
            class.iter().map(|range| char::from(range.start())..=char::from(range.end())).collect()
        }
    }
}
