//! A place among the tokens, and the steps that every part of the parser takes.

use super::super::size::Size;
use super::super::syntax::Name;
use super::super::tokens::{Kind, Token, unescape};
use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::lalrpop as mistake;
use crate::grammar::PatternText;
use crate::{Diagnostic, Limits, Source};

pub(crate) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(crate) struct Parser<'a> {
    pub source: &'a Source,
    /// The tokens. The last is [`Kind::End`], which is never passed.
    pub tokens: &'a [Token],
    pub position: usize,
    limits: &'a Limits,
    depth: usize,
    pub size: Size,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(source: &'a Source, tokens: &'a [Token], limits: &'a Limits) -> Self {
        Self { source, tokens, position: 0, limits, depth: 0, size: Size::new(limits) }
    }

    pub(crate) fn peek(&self) -> Token {
        self.tokens[self.position]
    }

    pub(crate) fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    pub(crate) fn text_ahead(&self, distance: usize) -> &'a str {
        self.source.slice(self.ahead(distance).span)
    }

    pub(crate) fn at(&self, text: &str) -> bool {
        self.text_ahead(0) == text
    }

    pub(crate) fn advance(&mut self) -> Token {
        let token = self.peek();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    pub(crate) fn take_text(&mut self) -> &'a str {
        self.source.slice(self.advance().span)
    }

    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let is_there = self.at(text);
        self.position += usize::from(is_there);
        is_there
    }

    /// As [`eat`](Self::eat), but only with no blank before the token.
    pub(crate) fn eat_adjacent(&mut self, text: &str) -> bool {
        self.previous_end() == self.peek().span.start && self.eat(text)
    }

    pub(crate) fn previous_end(&self) -> usize {
        self.tokens[..self.position].last().map_or(0, |token| token.span.end)
    }

    /// From the start of `first` to the end of the last token taken.
    pub(crate) fn span_from(&self, first: Span) -> Span {
        Span::new(first.start, self.previous_end().max(first.start))
    }

    pub(crate) fn unexpected<T>(&self, expected: &str) -> Parsed<T> {
        let found = self.peek();
        Err(Box::new(match found.kind {
            Kind::End => {
                mistake::syntax_error(expected, None, Span::new(self.previous_end(), self.previous_end()))
            }
            _ => mistake::syntax_error(expected, Some(self.text_ahead(0)), found.span),
        }))
    }

    pub(crate) fn expect(&mut self, text: &str) -> Parsed<Span> {
        if self.at(text) { Ok(self.advance().span) } else { self.unexpected(&format!("`{text}`")) }
    }

    pub(crate) fn word(&mut self, expected: &str) -> Parsed<Name> {
        match self.peek() {
            Token { kind: Kind::Word, span } => Ok(Name { text: self.take_text().into(), span }),
            _ => self.unexpected(expected),
        }
    }

    pub(crate) fn string(&mut self) -> Parsed<String> {
        let Token { kind: Kind::String, span } = self.peek() else { return self.unexpected("a string") };
        unescape(self.take_text()).map_err(|within| {
            mistake::unknown_escape(Span::new(span.start + within.start, span.start + within.end)).into()
        })
    }

    /// A string or a regex, if one comes next.
    pub(crate) fn quoted(&mut self) -> Parsed<Option<PatternText>> {
        Ok(match self.peek().kind {
            Kind::String => Some(PatternText::Literal(self.string()?)),
            Kind::RawString if self.text_ahead(0).starts_with('r') => {
                let quoted = self.take_text()[1..].trim_matches('#');
                Some(PatternText::Regex(quoted[1..quoted.len() - 1].into()))
            }
            _ => None,
        })
    }

    /// Elements with commas between them and perhaps after them, then `closing`.
    pub(crate) fn list<T>(
        &mut self,
        closing: &str,
        mut element: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut elements = Vec::new();
        while !self.eat(closing) {
            elements.push(element(self)?);
            if !self.eat(",") && !self.at(closing) {
                return self.unexpected(&format!("`,` or `{closing}`"));
            }
        }
        Ok(elements)
    }

    /// Fails if something that is `extra` levels below the present one nests too deeply.
    pub(crate) fn check_depth(&self, extra: usize) -> Parsed<()> {
        if self.depth + extra > self.limits.nesting {
            let opening = self.tokens[self.position - 1].span;
            return Err(limit_passed(Limit::Nesting, self.limits.nesting, opening).into());
        }
        Ok(())
    }

    /// Parses one level further down.
    pub(crate) fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_depth(1)?;
        self.depth += 1;
        let outcome = inside(self);
        self.depth -= 1;
        outcome
    }
}
