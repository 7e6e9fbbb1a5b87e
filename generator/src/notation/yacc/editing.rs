//! What an editor is told of a yacc file.

use std::collections::HashSet;

use super::tokens::{Kind, Name, Token, tokens};
use crate::notation::editing::{Class, Mark, Markup};
use crate::notation::editor::Editor;
use crate::{Diagnostics, Edit, Options, Source};

pub(crate) const EDITOR: Editor = Editor {
    mark_up: |source, options, _| mark_up(source, options),
    format: |source, options, _, diagnostics| format(source, options, diagnostics),
};

/// Marks up a file. Code refers to tokens by their names, so tokens are given no definition, and cannot be
/// renamed.
fn mark_up(source: &Source, _: &Options) -> Markup {
    let tokens = tokens(source.text()).unwrap_or_default();
    let is_head = |at: usize| {
        let after = tokens[at + 1..].iter().find(|token| token.kind != Kind::Reference);
        matches!(tokens[at].kind, Kind::Name(Name::Word(_)))
            && after.is_some_and(|token| token.kind == Kind::Punctuation(':'))
    };
    let heads = (0..tokens.len()).filter(|&at| matches!(tokens[at].kind, Kind::Name(_)) && is_head(at));
    let rules: HashSet<_> = heads.map(|at| &tokens[at].kind).collect();
    let marks = tokens.iter().enumerate().filter_map(|(at, Token { kind, span })| {
        Some(match kind {
            Kind::Name(Name::Word(name)) if is_head(at) => {
                Mark::named(*span, Class::Rule, name).defining(*span)
            }
            Kind::Name(Name::Word(name)) => {
                Mark::named(*span, if rules.contains(kind) { Class::Rule } else { Class::Token }, name)
            }
            Kind::Name(Name::Character(text) | Name::Text(text)) => Mark::named(*span, Class::Literal, text),
            Kind::Directive(_) | Kind::Separator => Mark::plain(*span, Class::Keyword),
            _ => return None,
        })
    });
    let code = tokens.iter().filter(|token| token.kind == Kind::Code);
    let named_in_code =
        code.flat_map(|token| references(source.slice(token.span))).map(String::from).collect();
    Markup { named_in_code, ..Markup::new(marks.collect(), Vec::new()) }
}

/// The names in `$name`, `@name`, `$[name]` and `$<type>name`.
fn references(code: &str) -> impl Iterator<Item = &str> {
    code.split(['$', '@']).skip(1).filter_map(|after| {
        let after =
            after.strip_prefix('<').and_then(|tag| tag.split_once('>')).map_or(after, |(_, after)| after);
        match after.strip_prefix('[') {
            Some(bracketed) => bracketed.split(']').next(),
            None => after.split(|next: char| !next.is_ascii_alphanumeric() && next != '_').next(),
        }
    })
}

fn format(source: &Source, _: &Options, diagnostics: &mut Diagnostics) -> Option<Vec<Edit>> {
    diagnostics.push(super::needs_converting(source, "`unleft fmt` does not lay out"));
    None
}
