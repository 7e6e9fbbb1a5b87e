//! A change to the tokens, and how likely a person is to have meant it.

use core::ops::Range;

use super::token_list::{Category, TokenList};
use crate::alloc::boxed::Box;
use crate::alloc::string::String;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::{END, INVALID};

/// An edit: the tokens from `from` up to `to` give way to others.
#[derive(Clone, PartialEq)]
pub struct Edit {
    /// The position of the first token that is removed, or that comes after those inserted.
    pub from: usize,
    /// The position at which the input goes on.
    pub to: usize,
    /// The kinds of the tokens that are put in.
    pub inserted: Vec<usize>,
    /// What it does to the text, if the kinds do not say.
    pub rewrite: Option<Box<Rewrite>>,
}

/// A change to what lies within tokens or between them, such as quotes, a comment or a margin.
#[derive(Clone, PartialEq)]
pub struct Rewrite {
    /// The changes, in the order of the text.
    pub patches: Vec<Patch>,
    /// What should stand there, as the words after "expected".
    pub wanted: String,
}

/// New text for a place in the input.
#[derive(Clone, PartialEq)]
pub struct Patch {
    /// The bytes that are taken out.
    pub span: Range<usize>,
    /// What is put there.
    pub text: String,
}

/// `text[within]` with `patches`, which lie in it and are in order.
pub fn patched(text: &str, within: Range<usize>, patches: &[Patch]) -> String {
    let (mut result, mut at) = (String::new(), within.start);
    for patch in patches {
        result.extend([&text[at..patch.span.start], &patch.text]);
        at = patch.span.end;
    }
    result + &text[at..within.end]
}

impl Edit {
    /// An edit that puts the kinds `inserted` in place of the tokens at the positions `removed`.
    pub fn new(removed: Range<usize>, inserted: &[usize]) -> Self {
        Self { from: removed.start, to: removed.end, inserted: inserted.into(), rewrite: None }
    }

    /// The same edit of the tokens, made by these changes to the text.
    pub fn rewriting(self, patches: Vec<Patch>, wanted: String) -> Self {
        Self { rewrite: Some(Box::new(Rewrite { patches, wanted })), ..self }
    }

    /// How many tokens it touches. A replacement counts as one.
    pub fn size(&self) -> usize {
        self.inserted.len().max(self.to - self.from)
    }

    /// Whether it changes only the indentation of some lines.
    pub fn moves_line(&self, tokens: &TokenList<'_>) -> bool {
        self.rewrite.is_some() && (self.from..self.to).all(|at| tokens.is_blank(at))
    }

    /// Whether it adds or removes half of a pair.
    pub fn changes_nesting(&self, tokens: &TokenList<'_>) -> bool {
        let mut kinds = (self.from..self.to).map(|at| tokens.kind(at)).chain(self.inserted.iter().copied());
        kinds.any(|kind| tokens.vocabulary.opens(kind) || tokens.vocabulary.closes(kind))
    }

    /// Among edits that get equally far, the least unlikely is made.
    pub fn unlikelihood(&self, tokens: &TokenList<'_>) -> usize {
        match (self.to - self.from, &self.inserted[..]) {
            (1, &[kind]) => replacing(tokens, self.from, kind),
            _ => {
                let removals = (self.from..self.to).map(|position| removing(tokens, position));
                removals.chain(self.inserted.iter().map(|&kind| inserting(tokens, self.from, kind))).sum()
            }
        }
    }
}

/// Whether the line before or after the one that ends at `position` ends with this kind of token.
pub fn ends_a_neighbour(tokens: &TokenList<'_>, position: usize, kind: usize) -> bool {
    let ends = [tokens.line_start(position - 1), Some(tokens.line_end(position))];
    ends.iter().flatten().any(|&end| end > 0 && tokens.kind(end - 1) == kind)
}

fn inserting(tokens: &TokenList<'_>, position: usize, kind: usize) -> usize {
    match (tokens.category(kind), tokens.spelling(kind)) {
        (Category::Separator, _) | (_, "}" | "{") if tokens.follows_line_end(position) => usize::from(
            tokens.category(kind) != Category::Separator || !ends_a_neighbour(tokens, position, kind),
        ),
        (Category::Closer, _) | (Category::Separator, "," | ":") => 3,
        (Category::Opener, _) => 4,
        (Category::Pattern, _) => 5,
        (Category::Separator, _) | (Category::Operator, "=") => 6,
        (Category::Operator, _) => 7,
        (Category::Keyword, _) => 8,
    }
}

fn removing(tokens: &TokenList<'_>, position: usize) -> usize {
    let next = tokens.kind(position + 1);
    match tokens.category_at(position) {
        _ if tokens.kind(position) == INVALID => 1,
        // No text takes out a token of layout alone.
        _ if tokens.vocabulary.is_layout(tokens.kind(position)) => 12,
        _ if tokens.is_doubled(position) => 2,
        // A habit from another language, as in `else:`.
        Category::Separator if tokens.follows_line_end(position + 1) && !tokens.follows_operand(position) => {
            2
        }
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
    match (tokens.category_at(position), tokens.category(kind)) {
        // An unclosed string.
        _ if tokens.kind(position) == INVALID
            && first(tokens.text_of(position)) == first(tokens.spelling(kind)) =>
        {
            0
        }
        _ if tokens.vocabulary.is_layout(tokens.kind(position)) => 12 + inserting(tokens, position, kind),
        (Category::Closer, Category::Closer)
        | (Category::Opener, Category::Opener)
        | (Category::Separator, Category::Separator) => 3,
        _ => 6 + inserting(tokens, position, kind),
    }
}
