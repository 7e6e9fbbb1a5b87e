//! Repairs a text for a parser with actions.

use super::replay::{Plan, Repaired, Replay, Replayed, plan};
use super::text_mistakes::mistake;
use super::token_list::TokenList;
use crate::Index;
use crate::alloc::vec::Vec;
use crate::engine::step_table::Tables;
use crate::lexer::lexeme::{Lexeme, Scan};
use crate::lexer::token::Token;
use crate::messages::explain::Vocabulary;

/// Repairs `text`. `scanner` is at its start, and `numbers` has the first field of a `Token` of each kind.
pub fn repair_text<'input, E>(
    tables: &Tables<'_>,
    vocabulary: Vocabulary<'input>,
    numbers: &[u32],
    start: Index,
    text: &'input str,
    scanner: impl Scan,
) -> Repaired<usize, Token<'input>, E> {
    let tokens = TokenList::of_text(text, scanner, vocabulary);
    let Plan { reports, repaired } = plan(tables, start, &tokens);
    let errors: Vec<_> = reports.into_iter().map(|report| mistake(report, &tokens, text, numbers)).collect();
    let triple = |replayed| {
        let (Lexeme { kind, start, end }, text) = match replayed {
            Replayed::Real(position) => (tokens.lexemes[position], tokens.text_of(position)),
            Replayed::Invented { kind, report } => {
                let start = errors[report].repair.as_ref().map_or(0, |repair| repair.span.start);
                (Lexeme { kind, start, end: start }, tokens.spelling(kind))
            }
        };
        (kind, (start, Token(numbers[kind] as usize, text), end))
    };
    (repaired.map(|replayed| Replay::new(replayed.into_iter().map(triple).collect())), errors)
}
