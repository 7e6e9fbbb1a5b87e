//! The tokens and the errors of a text, once its lexemes are in a list.

use lalrpop_util::ParseError;

use super::report::{Remedy, Report};
use super::token_list::TokenList;
use crate::lexer::lexeme::{END, INVALID};
use crate::lexer::token::Token;
use crate::messages::mistake::{Mistake, Repair};

/// `remedy` as the user sees it.
pub fn repair(remedy: Remedy, tokens: &TokenList<'_>) -> Repair<usize> {
    Repair { span: remedy.span.clone(), ..remedy.repair(|at| tokens.span(at, at + 1)) }
}

/// `report` as the user sees it. `numbers` has the first field of a `Token` of each kind.
pub fn mistake<'input, E>(
    report: Report,
    tokens: &TokenList<'_>,
    text: &'input str,
    numbers: &[u32],
) -> Mistake<usize, Token<'input>, E> {
    let Report { wrong, expected, message, remedy, .. } = report;
    let repair = remedy.map(|remedy| repair(remedy, tokens));
    let error = match wrong.kind {
        END => ParseError::UnrecognizedEof { location: wrong.start, expected },
        INVALID => ParseError::InvalidToken { location: wrong.start },
        kind => {
            let token = Token(numbers[kind] as usize, &text[wrong.start..wrong.end]);
            ParseError::UnrecognizedToken { token: (wrong.start, token, wrong.end), expected }
        }
    };
    Mistake { error, repair, message }
}
