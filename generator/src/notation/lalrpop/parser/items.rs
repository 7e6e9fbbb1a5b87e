//! A file's items one by one, whatever its mistakes.

use std::collections::HashMap;

use super::super::syntax::File;
use super::super::tokens::{Kind, Token, tokens};
use super::cursor::Parser;
use crate::base::source::Span;
use crate::{Limits, Source};

/// The most errors, after which the rest of the file is left out. Each can cost a pass over the file.
const MOST_ERRORS: usize = 200;

pub(crate) struct Item {
    pub tokens: Vec<Token>,
    /// A file with this item alone, as far as it could be read.
    pub file: File,
    pub is_whole: bool,
}

pub(crate) fn items(source: &Source, limits: &Limits) -> Vec<Item> {
    let tokens = closed_tokens(source.text());
    let (mut parser, mut items, mut errors) = (Parser::new(source, &tokens, limits), Vec::new(), 0);
    while parser.peek().kind != Kind::End && errors < MOST_ERRORS {
        let (start, mut file) = (parser.position, File::default());
        let outcome = parser.item(&mut file, &mut HashMap::new());
        if let Err(diagnostic) = &outcome {
            errors += 1;
            parser.resume_after(start, diagnostic.span());
        }
        items.push(Item { tokens: tokens[start..parser.position].into(), file, is_whole: outcome.is_ok() });
    }
    items
}

/// The tokens of `text`. If a quote lacks its partner, each string that runs over a line is suspect, and the
/// rest of that line is left out.
fn closed_tokens(text: &str) -> Vec<Token> {
    let is_balanced = tokens(text).all(|token| token.kind != Kind::Unclosed);
    let (mut closed, mut from) = (Vec::new(), Some(0));
    for _ in 0..MOST_ERRORS {
        let Some(start) = from.take() else { break };
        for Token { kind, span } in tokens(&text[start..]).filter(|token| token.kind != Kind::End) {
            let span = Span::new(start + span.start, start + span.end);
            let line_end = text[span.range()].find('\n').map(|length| span.start + length);
            if !is_balanced && (kind == Kind::Unclosed || line_end.is_some()) {
                from = line_end;
                break;
            }
            closed.push(Token { kind, span });
        }
    }
    closed.push(Token { kind: Kind::End, span: Span::new(text.len(), text.len()) });
    closed
}
