//! Repairs a text for a parser with actions.

use super::aids::Aids;
use super::replay::{Plan, Repaired, Replay, Replayed, plan};
use super::text_mistakes::mistake;
use super::token_list::{Lex, TokenList};
use crate::Index;
use crate::alloc::vec::Vec;
use crate::engine::step_table::Tables;
use crate::lexer::lexeme::Lexeme;
use crate::lexer::token::Token;
use crate::messages::vocabulary::Vocabulary;

/// Repairs `text`. `numbers` has the first field of a `Token` of each kind.
pub fn repair_text<'input, E>(
    tables: &Tables<'_>,
    vocabulary: Vocabulary<'input>,
    numbers: &[u32],
    start: Index,
    text: &'input str,
    lex: &Lex<'_>,
    aids: Aids<'_>,
) -> Repaired<usize, Token<'input>, E> {
    let mut tokens = TokenList::of_text(text, lex, vocabulary);
    let Plan { reports, repaired } = plan(tables, start, &mut tokens, aids);
    let errors: Vec<_> = reports.into_iter().map(|report| mistake(report, &tokens, text, numbers)).collect();
    let triple = |replayed| {
        let (Lexeme { kind, start, end }, text) = match replayed {
            Replayed::Real(position) => {
                (tokens.lexemes[position], &text[tokens.span(position, position + 1)])
            }
            Replayed::Invented { kind, report } => {
                let start = errors[report].repair.as_ref().map_or(0, |repair| repair.span.start);
                (Lexeme { kind, start, end: start }, vocabulary.spellings[kind].0)
            }
        };
        (kind, (start, Token(numbers[kind] as usize, text), end))
    };
    (repaired.map(|replayed| Replay::new(replayed.into_iter().map(triple).collect())), errors)
}
