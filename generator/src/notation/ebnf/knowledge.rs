//! What a first pass over the tokens learns of a file, for the second.

use super::style::Style;
use super::tokens::{self, Knowledge, Sort, Token};
use crate::Limits;
use crate::notation::common::outline::{DefinedNames, FileText, LineKind};
use crate::notation::common::symbols::Kind;
use crate::notation::common::syntax::Dialect;

pub(crate) fn learn(file: FileText<'_>, limits: &Limits) -> Knowledge {
    let (text, tokens) = (file.text, tokens::scan(file, &Knowledge::default(), limits.symbols()).tokens);
    let (mut defined, mut style) = (DefinedNames::default(), Style::default());
    file.shared.into_iter().for_each(|shared| defined.include(shared));
    for token in &tokens {
        match &token.sort {
            Sort::Directive(name, line) => {
                let body = &text[line.body.range()];
                defined.learn(&line.kind, body);
                style.declared = style.declared.or(Dialect::named(body).filter(|_| *name == "ebnf"));
            }
            Sort::Head(head) => {
                defined.learn(&LineKind::Rule(head.clone()), "");
                style.has_w3c_arrow |= head.arrow == "::=";
            }
            _ => {}
        }
    }
    for (at, Token { sort, span }) in tokens.iter().enumerate() {
        let written = &text[span.range()];
        match sort {
            Sort::Sign('?') => style.has_w3c_signs = true,
            Sort::Sign('[' | '{') => style.has_brackets = true,
            Sort::Piece(piece) if piece.kind == Kind::Class => {
                style.has_w3c_signs |= !defined.declares(written.trim_matches(['[', ']']));
                style.does_without_escapes |= written.contains("#x");
                style.has_escapes |= has_escape(written);
            }
            Sort::Piece(piece) if piece.kind == Kind::Quoted => {
                style.has_quotes = true;
                style.does_without_escapes |=
                    written.starts_with("#x") || (piece.text == "\\" && written.chars().count() == 3);
                style.has_escapes |=
                    written.contains('\\') && !written.contains(&piece.text) || written.contains(r"\\");
            }
            Sort::Piece(piece) if piece.kind == Kind::Bare && piece.text.parse::<usize>().is_ok() => {
                style.has_bare_numbers |=
                    !matches!(tokens.get(at + 1), Some(Token { sort: Sort::Sign('*'), .. }));
            }
            _ => {}
        }
    }
    Knowledge { defined, style: Some(style) }
}

/// Whether a class has an escape that no dialect takes for a backslash and a letter.
fn has_escape(class: &str) -> bool {
    class.contains(r"\\")
        || class
            .split('\\')
            .skip(1)
            .any(|after| after.starts_with(['n', 'r', 't', 'x', 'u', 'd', 's', 'w', 'p']))
}
