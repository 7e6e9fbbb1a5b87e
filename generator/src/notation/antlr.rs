//! ANTLR's notation is not read, but it is recognised, so that one message can say so.

use super::Notation;
use super::lalrpop::words;
use crate::base::source::Span;
use crate::diagnostics::general::{Foreign, foreign_notation};

pub(crate) const NOTATION: Notation = Notation {
    claims: |source, _| header(source.text()).is_some(),
    comment_start: |_| Some(0),
    family: super::Family::Alone,
    imports: |_, _| Vec::new(),
    read: |source, _, diagnostics| {
        diagnostics.push(foreign_notation(Foreign::Antlr, header(source.text())?));
        None
    },
    #[cfg(feature = "cli")]
    editor: None,
};

/// `grammar Name;`, with nothing before it but comments and the kind of grammar.
fn header(text: &str) -> Option<Span> {
    let mut words = words(text).map(|span| (&text[span.range()], span)).peekable();
    words.next_if(|(word, _)| matches!(*word, "lexer" | "parser"));
    match [words.next()?, words.next()?, words.next()?] {
        [("grammar", first), (name, _), (";", last)]
            if name.starts_with(char::is_alphabetic) && name != "where" =>
        {
            Some(first.to(last))
        }
        _ => None,
    }
}
