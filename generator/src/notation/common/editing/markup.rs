//! What each atom is.

use std::collections::HashSet;

use super::atoms::{Atom, AtomKind, Atoms};
use crate::diagnostics::directives::DIRECTIVES;
use crate::notation::common::symbols::{Kind, Piece};
use crate::notation::editing::{Class, Mark, Markup};

pub(crate) fn mark_up(atoms: &Atoms<'_>) -> Markup {
    let bare = atoms.all.iter().filter_map(|atom| match &atom.kind {
        AtomKind::Symbol(piece) if piece.kind == Kind::Bare => Some(&piece.text),
        _ => None,
    });
    let bare: HashSet<_> = bare.collect();
    let mut marks = Vec::from_iter(atoms.comments.iter().map(|&span| Mark::plain(span, Class::Comment)));
    for item in atoms.items() {
        let whole = item[0].span.to(item[item.len() - 1].span);
        marks.extend(item.iter().enumerate().map(|(nth, Atom { kind, span })| match kind {
            AtomKind::Directive(_) | AtomKind::Keyword => Mark::plain(*span, Class::Keyword),
            AtomKind::Argument(_) if matches!(item[0].kind, AtomKind::Directive("allow" | "ebnf")) => {
                Mark::plain(*span, Class::Keyword)
            }
            AtomKind::Head(name) => Mark::named(*span, Class::Rule, name).defining(whole),
            // `%token number` means the rule `<number>`, unless a bare `number` is used too.
            AtomKind::Argument(Piece { kind: Kind::Bare, text, .. })
                if atoms.defined.rules.contains(text) && !bare.contains(text) =>
            {
                Mark::named(*span, Class::Rule, text)
            }
            AtomKind::Argument(piece) if piece.kind != Kind::Rule && defines(item, nth) => {
                of_piece(piece).defining(whole)
            }
            AtomKind::Argument(piece) | AtomKind::Symbol(piece) => of_piece(piece),
            AtomKind::Label | AtomKind::Variant => Mark::plain(*span, Class::Label),
            AtomKind::Number
            | AtomKind::Arrow
            | AtomKind::Bar
            | AtomKind::LeadingArrow
            | AtomKind::Count
            | AtomKind::Sign(_) => Mark::plain(*span, Class::Sign),
        }));
    }
    Markup::new(marks, DIRECTIVES.iter().map(|(name, _)| format!("%{name}")).collect())
}

/// Whether the `nth` atom of a directive is a name that the directive defines.
fn defines(directive: &[Atom<'_>], nth: usize) -> bool {
    match (&directive[0].kind, &directive[directive.len() - 1].kind) {
        (AtomKind::Directive("token"), AtomKind::Argument(last)) => {
            let is_bare = matches!(&directive[nth].kind, AtomKind::Argument(name) if name.kind == Kind::Bare);
            nth == 1 && (last.kind == Kind::Regex || is_bare && last.kind == Kind::Quoted)
        }
        (AtomKind::Directive("nested"), _) => nth == 1 && directive.len() == 4,
        (AtomKind::Directive("layout" | "end" | "error"), _) => true,
        _ => false,
    }
}

fn of_piece(Piece { kind, text, span, .. }: &Piece) -> Mark {
    match kind {
        Kind::Rule => Mark::named(*span, Class::Rule, text),
        Kind::Bare => Mark::named(*span, Class::Token, text),
        Kind::Quoted => Mark::named(*span, Class::Literal, text),
        Kind::Regex | Kind::Class => Mark::plain(*span, Class::Pattern),
        Kind::Empty | Kind::Precedence => Mark::plain(*span, Class::Keyword),
        Kind::Label | Kind::Prose => Mark::plain(*span, Class::Label),
        Kind::Bar => Mark::plain(*span, Class::Sign),
    }
}
