//! A repair in words.

use super::edits::Edit;
use super::token_list::{Category, TokenList};
use crate::alloc::format;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::{END, INVALID};
use crate::messages::explain::{clipped, why_invalid};

/// Words the edits of one input.
pub struct Wording<'a> {
    /// The input.
    pub tokens: &'a TokenList<'a>,
    /// Each kind of token, as `expected` lists spell it.
    pub names: &'a [&'a str],
}

impl Wording<'_> {
    /// Whether what `edit` inserts belongs with the token after it, rather than with the one before.
    pub fn leads(&self, edit: &Edit) -> bool {
        let ends_something = |&kind: &usize| {
            matches!(
                self.tokens.category(kind),
                Category::Closer | Category::Separator | Category::Opener("}")
            )
        };
        edit.from == 0
            || (self.tokens.indentation(edit.from).is_some()
                && !edit.inserted.iter().any(ends_something)
                && self.is_complete_before(edit.from))
    }

    fn is_complete_before(&self, position: usize) -> bool {
        matches!(
            self.tokens.category(self.tokens.kind(position - 1)),
            Category::Closer | Category::Separator | Category::Opener(_)
        )
    }

    /// `opener` is the position of the bracket that `edit` closes.
    pub fn message(&self, edit: &Edit, opener: Option<usize>) -> String {
        let (Edit { from, to, .. }, tokens) = (edit, self.tokens);
        let (inserted, text) = (self.names_of(&edit.inserted), tokens.text_of(*from));
        let message = match to - from {
            0 if !self.leads(edit) => format!("expected {inserted} after {}", self.shown(from - 1, *from)),
            0 if tokens.kind(*from) == END => format!("expected {inserted}"),
            0 => format!("expected {inserted} before {}", self.shown(*from, from + 1)),
            _ if tokens.is_one_mistake(*from) => return why_invalid(text, &tokens.vocabulary),
            _ if edit.mends_spelling(tokens) => format!("did you mean {inserted}?"),
            1 if inserted.is_empty() => format!("remove this {}", self.shown(*from, *to)),
            _ if inserted.is_empty() => format!("remove {}", self.shown(*from, *to)),
            _ => format!("expected {inserted} in place of {}", self.shown(*from, *to)),
        };
        match opener {
            Some(opener) => format!("{message}, to close {}", self.shown(opener, opener + 1)),
            None => message,
        }
    }

    fn names_of(&self, kinds: &[usize]) -> String {
        let is_visible = |&kind: &usize| {
            self.tokens.category(kind) != Category::Pattern && !self.tokens.spelling(kind).trim().is_empty()
        };
        if kinds.len() > 1 && kinds.iter().all(is_visible) {
            let spellings: Vec<_> = kinds.iter().map(|&kind| self.tokens.spelling(kind)).collect();
            return format!("`{}`", spellings.join(" "));
        }
        kinds.iter().map(|&kind| self.name(kind)).collect::<Vec<_>>().join(" and then ")
    }

    fn name(&self, kind: usize) -> String {
        String::from(if kind == INVALID { "input" } else { self.tokens.vocabulary.alias(self.names[kind]) })
    }

    /// The tokens from `from` up to `to`, by their text if they have any.
    fn shown(&self, from: usize, to: usize) -> String {
        let lexemes = &self.tokens.lexemes[from..to];
        match &self.tokens.text[lexemes[0].start..lexemes[to - from - 1].end] {
            text if text.is_empty() || self.tokens.vocabulary.layout_token(text).is_some() => {
                lexemes.iter().map(|lexeme| self.name(lexeme.kind)).collect::<Vec<_>>().join(" ")
            }
            text => format!("`{}`", clipped(text)),
        }
    }
}
