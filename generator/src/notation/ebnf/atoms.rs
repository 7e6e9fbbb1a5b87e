//! EBNF as the atoms that an editor works on.

use super::knowledge;
use super::tokens::{self, Scanned, Sort, Token};
use crate::Limits;
use crate::base::source::Span;
use crate::notation::common::editing::{AtomKind, Atoms};
use crate::notation::common::outline::FileText;
use crate::notation::common::symbols::Kind;

pub(crate) fn atoms<'a>(file: FileText<'a>, limits: &Limits) -> Atoms<'a> {
    let knowledge = knowledge::learn(file, limits);
    let Scanned { tokens, comments, .. } = tokens::scan(file, &knowledge, limits.symbols());
    let mut atoms = Atoms::new(file.text, knowledge.defined);
    comments.into_iter().for_each(|comment| atoms.add_comment(comment));
    for Token { sort, span } in tokens {
        match sort {
            Sort::Directive(name, line) => atoms.add_directive(name, &line),
            Sort::Head(head) => {
                atoms.add_number(Span::new(span.start, head.span.start));
                atoms.add_head(&head, span.end);
            }
            Sort::Piece(piece) if piece.kind == Kind::Bar => atoms.add_bar(span),
            Sort::Piece(piece) | Sort::Unknown(piece) => atoms.add(AtomKind::Symbol(piece), span),
            Sort::Count(_) => atoms.add(AtomKind::Count, span),
            Sort::Label(_) => atoms.add(AtomKind::Label, span),
            Sort::Variant(name) => {
                atoms.add(AtomKind::Keyword, Span::new(span.start, span.start + "%as".len()));
                atoms.add(AtomKind::Variant, Span::new(span.end - name.len(), span.end));
            }
            Sort::Sign(sign) => atoms.add(AtomKind::Sign(sign), span),
            Sort::Doubtful | Sort::Punctuation | Sort::Foreign(_) | Sort::Mistake(_) => {}
        }
    }
    atoms
}
