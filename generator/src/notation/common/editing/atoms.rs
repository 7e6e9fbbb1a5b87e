//! The pieces of a text between which white space may stand, whatever its mistakes.

use crate::base::source::Span;
use crate::notation::common::head::Head;
use crate::notation::common::outline::{DefinedNames, Line};
use crate::notation::common::spelling::{arrow_at, is_blank, run_length};
use crate::notation::common::symbols::{Kind, Piece, Place, first_piece};

/// The most errors in one line, after which the rest of it is left out. Each can cost a pass over the line.
const MOST_ERRORS_IN_LINE: usize = 20;

pub(crate) enum AtomKind<'a> {
    Directive(&'a str),
    /// An argument of the directive before it.
    Argument(Piece),
    /// The number of a rule or of an alternative.
    Number,
    Head(String),
    Arrow,
    Bar,
    /// An arrow that begins a line, and so an alternative.
    LeadingArrow,
    Symbol(Piece),
    /// The `name:` before a symbol.
    Label,
    /// `%as`
    Keyword,
    /// The name after `%as`.
    Variant,
    /// `{2,3}`
    Count,
    /// A sign of EBNF.
    Sign(char),
}

pub(crate) struct Atom<'a> {
    pub kind: AtomKind<'a>,
    pub span: Span,
}

pub(crate) struct Atoms<'a> {
    pub text: &'a str,
    pub defined: DefinedNames,
    pub all: Vec<Atom<'a>>,
    pub comments: Vec<Span>,
}

impl<'a> Atoms<'a> {
    pub(crate) fn new(text: &'a str, defined: DefinedNames) -> Self {
        Self { text, defined, all: Vec::new(), comments: Vec::new() }
    }

    pub(crate) fn add(&mut self, kind: AtomKind<'a>, span: Span) {
        self.all.push(Atom { kind, span });
    }

    fn trimmed(&self, span: Span) -> Span {
        let start = span.start + run_length(&self.text[span.range()], is_blank);
        Span::new(start, start + self.text[start..span.end].trim_end_matches(is_blank).len())
    }

    pub(crate) fn add_comment(&mut self, span: Span) {
        self.comments.push(self.trimmed(span));
    }

    /// Adds a rule's number, unless `span` is blank.
    pub(crate) fn add_number(&mut self, span: Span) {
        let span = self.trimmed(span);
        if span.start < span.end {
            self.add(AtomKind::Number, span);
        }
    }

    pub(crate) fn add_head(&mut self, head: &Head, arrow_end: usize) {
        self.add(AtomKind::Head(head.name.clone()), head.span);
        self.add(AtomKind::Arrow, Span::new(arrow_end - head.arrow.len(), arrow_end));
    }

    pub(crate) fn add_bar(&mut self, span: Span) {
        self.add(
            if arrow_at(&self.text[span.range()]).is_some() { AtomKind::LeadingArrow } else { AtomKind::Bar },
            span,
        );
    }

    pub(crate) fn add_directive(&mut self, name: &'a str, line: &Line<'_>) {
        self.add(AtomKind::Directive(name), Span::new(line.span.start, line.body.start));
        let is_declaration = matches!(
            name,
            "token"
                | "skip"
                | "whitespace"
                | "start"
                | "layout"
                | "nested"
                | "error"
                | "allow"
                | "transparent"
                | "import"
        );
        self.add_pieces(line.body, if is_declaration { Place::Declaration } else { Place::SymbolList });
    }

    pub(crate) fn add_pieces(&mut self, mut rest: Span, place: Place) {
        let mut errors = 0;
        while errors < MOST_ERRORS_IN_LINE {
            rest.start += run_length(&self.text[rest.range()], is_blank);
            match first_piece(self.text, rest, place, &self.defined) {
                None => return,
                Some(Ok(piece)) => {
                    let span = piece.span;
                    rest.start = span.end;
                    match place {
                        Place::Alternatives if piece.kind == Kind::Bar => self.add(AtomKind::Bar, span),
                        Place::Alternatives => self.add(AtomKind::Symbol(piece), span),
                        _ => self.add(AtomKind::Argument(piece), span),
                    }
                }
                Some(Err(_)) => {
                    errors += 1;
                    rest.start += self.text[rest.range()].chars().next().map_or(1, char::len_utf8);
                }
            }
        }
    }

    /// The atoms of each rule and of each directive.
    pub(crate) fn items(&self) -> Vec<&[Atom<'a>]> {
        let is_head = |at: usize| matches!(self.all.get(at), Some(Atom { kind: AtomKind::Head(_), .. }));
        let is_number = |at: usize| matches!(self.all[at].kind, AtomKind::Number);
        let begins = |&at: &usize| match self.all[at].kind {
            _ if at == 0 => true,
            AtomKind::Directive(_) => true,
            AtomKind::Number => is_head(at + 1),
            _ => is_head(at) && !is_number(at - 1),
        };
        let starts = Vec::from_iter((0..self.all.len()).filter(begins).chain([self.all.len()]));
        starts.windows(2).map(|bounds| &self.all[bounds[0]..bounds[1]]).collect()
    }
}
