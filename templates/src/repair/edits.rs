//! A change to the tokens, and how likely a person is to have meant it.

use super::token_list::{Category, TokenList};
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::{END, INVALID};

/// An edit: the tokens from `from` up to `to` give way to others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The position of the first token that is removed, or that comes after those inserted.
    pub from: usize,
    /// The position at which the input goes on.
    pub to: usize,
    /// The kinds of the tokens that are put in.
    pub inserted: Vec<usize>,
}

impl Edit {
    /// How many tokens it touches. A replacement counts as one.
    pub fn size(&self) -> usize {
        self.inserted.len().max(self.to - self.from)
    }

    /// Whether it makes a keyword of a word that nearly is one.
    pub fn mends_spelling(&self, tokens: &TokenList<'_>) -> bool {
        matches!(self.inserted[..], [kind] if self.to == self.from + 1 && tokens.is_misspelt(self.from, kind))
    }

    /// Among edits that get equally far, the least unlikely is made.
    pub fn unlikelihood(&self, tokens: &TokenList<'_>) -> usize {
        match (self.to - self.from, &self.inserted[..]) {
            _ if self.mends_spelling(tokens) => 0,
            (1, &[kind]) => replacing(tokens, self.from, kind),
            _ => {
                let removals = (self.from..self.to).map(|position| removing(tokens, position));
                removals.chain(self.inserted.iter().map(|&kind| inserting(tokens, self.from, kind))).sum()
            }
        }
    }
}

fn inserting(tokens: &TokenList<'_>, position: usize, kind: usize) -> usize {
    let ends_line =
        position > 0 && (position + 1 == tokens.lexemes.len() || tokens.indentation(position).is_some());
    match (tokens.category(kind), tokens.spelling(kind)) {
        (Category::Separator, _) | (_, "}" | "{") if ends_line => 1,
        (Category::Closer, _) => 3,
        (Category::Separator, "," | ":") => 3,
        (Category::Opener(_), _) => 4,
        (Category::Pattern, _) => 5,
        (Category::Separator, _) | (Category::Operator, "=") => 6,
        (Category::Operator, _) => 7,
        (Category::Keyword, _) => 8,
    }
}

fn removing(tokens: &TokenList<'_>, position: usize) -> usize {
    let is_doubled = position > 0
        && tokens.kind(position - 1) == tokens.kind(position)
        && tokens.text_of(position - 1) == tokens.text_of(position);
    let next = tokens.kind(position + 1);
    match tokens.category(tokens.kind(position)) {
        _ if tokens.kind(position) == INVALID => 1,
        _ if is_doubled => 2,
        // An operator's operand is more likely to be missing than the operator is to be stray.
        Category::Operator
            if next == END || matches!(tokens.category(next), Category::Closer | Category::Separator) =>
        {
            9
        }
        Category::Pattern | Category::Operator => 6,
        Category::Keyword => 11,
        _ => 4,
    }
}

fn replacing(tokens: &TokenList<'_>, position: usize, kind: usize) -> usize {
    let first = |text: &str| text.chars().next();
    match (tokens.category(tokens.kind(position)), tokens.category(kind)) {
        // An unclosed string.
        _ if tokens.kind(position) == INVALID
            && first(tokens.text_of(position)) == first(tokens.spelling(kind)) =>
        {
            0
        }
        (Category::Closer, Category::Closer)
        | (Category::Opener(_), Category::Opener(_))
        | (Category::Separator, Category::Separator) => 3,
        _ => 6 + inserting(tokens, position, kind),
    }
}
