//! Textbook notation as the atoms that an editor works on.

use crate::base::source::Span;
use crate::notation::common::editing::Atoms;
use crate::notation::common::outline::{LineKind, Outline, comment_start};
use crate::notation::common::spelling::{arrow_at, is_bar};
use crate::notation::common::symbols::Place;

pub(crate) fn atoms(Outline { text, lines, defined }: Outline<'_>) -> Atoms<'_> {
    let (mut atoms, mut start) = (Atoms::new(text, defined), 0);
    for line in text.split('\n') {
        if comment_start(line).is_some() {
            atoms.add_comment(Span::new(start, start + line.len()));
        }
        start += line.len() + 1;
    }
    for line in &lines {
        atoms.add_number(Span::new(
            text[..line.span.start].rfind('\n').map_or(0, |at| at + 1),
            line.span.start,
        ));
        match &line.kind {
            LineKind::Directive(name) => atoms.add_directive(name, line),
            LineKind::Rule(head) => {
                atoms.add_head(head, line.body.start);
                atoms.add_pieces(line.body, Place::Alternatives);
            }
            LineKind::Other => {
                let rest = &text[line.span.range()];
                let bar = rest.chars().next().filter(|&first| is_bar(first)).map(char::len_utf8);
                let end = line.span.start + bar.or(arrow_at(rest).map(str::len)).unwrap_or(0);
                if end > line.span.start {
                    atoms.add_bar(Span::new(line.span.start, end));
                }
                atoms.add_pieces(Span::new(end, line.span.end), Place::Alternatives);
            }
        }
    }
    atoms
}
