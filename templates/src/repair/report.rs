//! An error with its repair, in terms of the positions of tokens.

use core::ops::Range;

use super::edits::Edit;
use super::spacing::{Spelt, leads, spell};
use super::token_list::TokenList;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::Lexeme;
use crate::messages::mistake::{Invented, Repair};

/// An error.
#[derive(Clone)]
pub struct Report {
    /// The position of the wrong token, which holds only until the input is read again.
    pub noticed: usize,
    /// The wrong token, with the kind that the error is said to have found.
    pub wrong: Lexeme,
    /// What could have come in its place.
    pub expected: Vec<String>,
    /// What was found and expected, in words.
    pub message: String,
    /// `None` if the parser has to give something up.
    pub remedy: Option<Remedy>,
}

/// The repair of an error.
#[derive(Clone)]
pub struct Remedy {
    /// The change to the tokens.
    pub edit: Edit,
    /// The bytes that are taken out, with the built-in lexer.
    pub span: Range<usize>,
    /// The position of the opener that it closes.
    pub opener: Option<usize>,
    inserted: Vec<Invented>,
    /// See [`leads`].
    leads: bool,
    message: String,
}

impl Remedy {
    /// `openers` has the position of the opener that each inserted token closes.
    pub fn new(tokens: &TokenList<'_>, edit: Edit, openers: &[Option<usize>], message: String) -> Self {
        let Spelt { span, texts } = spell(tokens, &edit, openers);
        let is_text_of = |&&kind: &&usize| edit.rewrite.is_none() || !tokens.vocabulary.is_layout(kind);
        let mut names = edit.inserted.iter().filter(is_text_of).map(|&kind| tokens.vocabulary.names[kind]);
        let invented = |text| Invented { name: names.next().unwrap_or_default().into(), text };
        let (inserted, opener) =
            (texts.into_iter().map(invented).collect(), openers.iter().flatten().next().copied());
        Self { span, opener, inserted, leads: leads(tokens, &edit), message, edit }
    }

    /// The repair for the user, where `span_of` gives the place of the token at a position.
    pub fn repair<L: Clone>(self, span_of: impl Fn(usize) -> Range<L>) -> Repair<L> {
        let Self { edit: Edit { from, to, .. }, inserted, opener, leads, message, .. } = self;
        let span = match (to > from, leads) {
            (true, _) => span_of(from).start..span_of(to - 1).end,
            (false, true) => span_of(from).start..span_of(from).start,
            (false, false) => span_of(from - 1).end..span_of(from - 1).end,
        };
        Repair { span, inserted, opener: opener.map(span_of), message }
    }
}
