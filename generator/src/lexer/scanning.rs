//! Scans with no compile step, exactly as the emitted code would.

use std::ops::Range;

use unleft_templates::lexer::automaton::Tables;
use unleft_templates::lexer::comments::comments;
use unleft_templates::lexer::contextual::Contextual;
use unleft_templates::lexer::delimited::{Delimited, DelimitedToken, whole};
use unleft_templates::lexer::fast_path::Cursor;
use unleft_templates::lexer::indentation::Indented;
use unleft_templates::lexer::layers::{InnerLayer, Layer, Skipping};
use unleft_templates::lexer::lexeme::{Lexeme, Scan};

use super::Lexer;
use crate::base::ids::{Id, TokenId};

/// A lexer's tables in the form that the templates read. It lends them to each of its scanners.
pub(crate) struct Scanners<'a> {
    lexer: &'a Lexer,
    delimited: Vec<DelimitedToken<'a>>,
}

impl<'a> Scanners<'a> {
    pub(super) fn new(lexer: &'a Lexer) -> Self {
        Self { lexer, delimited: lexer.delimited() }
    }

    /// A scanner at the start of `input`.
    pub(crate) fn of<'s>(&'s self, input: &'s str) -> Skipping<impl Layer + 's> {
        let inner = self.inner(input);
        Skipping::new(match self.lexer.layout() {
            Some(layout) => Outer::Indented(Indented::new(inner, input, layout)),
            None => Outer::Plain(inner),
        })
    }

    /// A scanner that makes no tokens of layout.
    pub(crate) fn without_layout<'s>(&'s self, input: &'s str) -> impl Scan + 's {
        Skipping::new(self.inner(input))
    }

    fn inner<'s>(&'s self, input: &'s str) -> impl InnerLayer + 's {
        let (lexer, tables) = (self.lexer, self.lexer.tables());
        let ordinary = Ordinary { tables, cursor: Cursor::new(input) };
        let contextual = Contextual::new(ordinary, input, tables, lexer.automata.candidates());
        Delimited::new(contextual, input, tables, &self.delimited, lexer.first_opener)
    }

    /// The comments in `text`, which is all skipped from `start` on.
    pub(crate) fn comments(&self, text: &str, start: usize) -> Vec<Range<usize>> {
        let tables = self.lexer.tables();
        comments(&tables, text, start, |lexeme| {
            whole(&self.delimited, self.lexer.first_opener, tables, text, lexeme)
        })
    }

    /// The token that the whole of `text` is read as, where the parser can take just the one that is `wanted`.
    pub(crate) fn token_of(&self, text: &str, wanted: Option<TokenId>) -> Option<TokenId> {
        let lexeme = self.without_layout(text).next_for(|kind| Some(TokenId::new(kind)) == wanted);
        Some(TokenId::new(lexeme.kind))
            .filter(|token| token.is_written() && (lexeme.start, lexeme.end) == (0, text.len()))
    }
}

enum Outer<'a, L> {
    Plain(L),
    Indented(Indented<'a, L>),
}

impl<L: InnerLayer> Layer for Outer<'_, L> {
    fn read(&mut self, takes: &mut impl FnMut(usize) -> bool) -> Lexeme {
        match self {
            Self::Plain(layer) => layer.read(takes),
            Self::Indented(layer) => layer.read(takes),
        }
    }

    fn hear_of_error(&mut self) {
        if let Self::Indented(layer) = self {
            layer.hear_of_error();
        }
    }

    fn is_at_end(&self) -> bool {
        matches!(self, Self::Indented(layer) if layer.is_at_end())
    }

    fn identify(&mut self, invalid: Lexeme) -> Lexeme {
        match self {
            Self::Plain(layer) => layer.identify(invalid),
            Self::Indented(layer) => layer.identify(invalid),
        }
    }
}

struct Ordinary<'a> {
    tables: Tables<'a>,
    cursor: Cursor<'a>,
}

impl Layer for Ordinary<'_> {
    fn read(&mut self, _takes: &mut impl FnMut(usize) -> bool) -> Lexeme {
        self.cursor.read(&self.tables)
    }
}

impl InnerLayer for Ordinary<'_> {
    fn resume_at(&mut self, end: usize) {
        self.cursor.resume_at(end, &self.tables);
    }
}
