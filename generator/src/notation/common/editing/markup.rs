//! What each atom is.

use std::collections::HashSet;

use super::atoms::{Atom, Atoms, Role};
use crate::diagnostics::textbook::DIRECTIVES;
use crate::notation::common::symbols::{Kind, Piece};
use crate::notation::editing::{Class, Mark, Markup};

pub(crate) fn mark_up(atoms: &Atoms<'_>) -> Markup {
    let bare = atoms.all.iter().filter_map(|atom| match &atom.role {
        Role::Symbol(piece) if piece.kind == Kind::Bare => Some(&piece.text),
        _ => None,
    });
    let bare: HashSet<_> = bare.collect();
    let mut marks = Vec::from_iter(atoms.comments.iter().map(|&span| Mark::plain(span, Class::Comment)));
    for item in atoms.items() {
        let whole = item[0].span.to(item[item.len() - 1].span);
        marks.extend(item.iter().enumerate().map(|(nth, Atom { role, span })| match role {
            Role::Directive(_) => Mark::plain(*span, Class::Keyword),
            Role::Argument(_) if matches!(item[0].role, Role::Directive("allow" | "ebnf")) => {
                Mark::plain(*span, Class::Keyword)
            }
            Role::Head(name) => Mark::named(*span, Class::Rule, name).defining(whole),
            // `%token number` means the rule `<number>`, unless a bare `number` is used too.
            Role::Argument(Piece { kind: Kind::Bare, text, .. })
                if atoms.vocabulary.rules.contains(text) && !bare.contains(text) =>
            {
                Mark::named(*span, Class::Rule, text)
            }
            Role::Argument(piece) if piece.kind != Kind::Rule && declares(item, nth) => {
                of_piece(piece).defining(whole)
            }
            Role::Argument(piece) | Role::Symbol(piece) => of_piece(piece),
            Role::Label => Mark::plain(*span, Class::Label),
            Role::Number | Role::Arrow | Role::Bar | Role::LeadingArrow | Role::Count | Role::Sign(_) => {
                Mark::plain(*span, Class::Sign)
            }
        }));
    }
    Markup::new(marks, DIRECTIVES.iter().map(|(name, _)| format!("%{name}")).collect())
}

/// Whether the `nth` atom of a directive is a name that the directive defines.
fn declares(directive: &[Atom<'_>], nth: usize) -> bool {
    match (&directive[0].role, &directive[directive.len() - 1].role) {
        (Role::Directive("token"), Role::Argument(last)) => {
            let is_bare = matches!(&directive[nth].role, Role::Argument(name) if name.kind == Kind::Bare);
            nth == 1 && (last.kind == Kind::Regex || is_bare && last.kind == Kind::Quoted)
        }
        (Role::Directive("nested"), _) => nth == 1 && directive.len() == 4,
        (Role::Directive("layout" | "end" | "error"), _) => true,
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
