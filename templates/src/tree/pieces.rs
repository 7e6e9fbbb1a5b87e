//! A tree's input as tokens, comments and white space.

use core::ops::{Range, RangeInclusive};

use super::nodes::{Node, Tree};
use super::records::Record;
use crate::alloc::vec::Vec;
use crate::lexer::comments::is_space;
use crate::lexer::line_ends::breaks;

/// What a grammar's enum of rules knows of its lexer.
pub trait Language: Copy + 'static {
    /// The rule of each production's node.
    #[doc(hidden)]
    const RULES: &'static [Self];

    /// The grammar's enum of tokens.
    type Token: Copy;

    /// The token with this number.
    #[doc(hidden)]
    fn token(kind: usize) -> Self::Token;

    /// The comments in `text`, which is all skipped from `start` on.
    #[doc(hidden)]
    fn comments(text: &str, start: usize) -> Vec<Range<usize>>;
}

/// What a piece of the input is. `T` is the grammar's enum of tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PieceKind<T> {
    /// A leaf of the tree.
    Token(T),
    /// What one pattern skips, without the white space at its ends.
    Comment,
    /// All the white space between two other pieces.
    Space,
}

/// A token, or some skipped text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Piece<'input, T> {
    kind: PieceKind<T>,
    start: usize,
    text: &'input str,
}

impl<'input, T: Copy> Piece<'input, T> {
    /// What it is.
    #[must_use]
    pub fn kind(self) -> PieceKind<T> {
        self.kind
    }

    /// Its bytes in the input.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'input str {
        self.text
    }
}

impl<'input, R: Language> Tree<'input, R> {
    /// Every token and all skipped text, in order. Their texts, joined, are the input.
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'input, R::Token>> + '_ {
        self.root().pieces_of_input()
    }
}

impl<'tree, 'input, R: Language> Node<'tree, 'input, R> {
    pub(super) fn pieces_of_input(self) -> impl Iterator<Item = Piece<'input, R::Token>> + 'tree {
        let mut leaves =
            self.tree.records.all.iter().filter(|record| record.class() == Record::TOKEN).peekable();
        let (mut at, mut comments) = (0, Vec::new().into_iter().peekable());
        let mut searched_to = 0;
        core::iter::from_fn(move || {
            let gap_end = leaves.peek().map_or(self.input.len(), |leaf| leaf.from as usize);
            if searched_to < gap_end {
                (comments, searched_to) = (self.comments_in(at..gap_end).into_iter().peekable(), gap_end);
            }
            let (kind, end) = match comments.peek().map_or(gap_end, |comment| comment.start) {
                next if at < next => (PieceKind::Space, next),
                _ if at < gap_end => (PieceKind::Comment, comments.next()?.end),
                _ => {
                    leaves.next().map(|leaf| (PieceKind::Token(R::token(leaf.number())), leaf.to as usize))?
                }
            };
            Some(self.piece(kind, core::mem::replace(&mut at, end)..end))
        })
    }

    fn piece(&self, kind: PieceKind<R::Token>, span: Range<usize>) -> Piece<'input, R::Token> {
        Piece { kind, start: span.start, text: &self.input[span] }
    }

    fn comments_in(&self, gap: Range<usize>) -> Vec<Range<usize>> {
        if self.is_blank(gap.clone()) { Vec::new() } else { R::comments(&self.input[..gap.end], gap.start) }
    }

    fn is_blank(&self, span: Range<usize>) -> bool {
        self.input[span].chars().all(is_space)
    }

    /// Tokens of layout are not: a comment belongs to the words beside it.
    fn is_visible(&self, record: &Record) -> bool {
        record.class() == Record::TOKEN && !self.is_blank(record.from as usize..record.to as usize)
    }

    /// The comments between the visible tokens on either side of the record `boundary`: those that
    /// belong to the one before, and those that belong to the one after.
    fn comments_around(&self, boundary: usize) -> [Vec<Piece<'input, R::Token>>; 2] {
        let (earlier, later) = self.tree.records.all.split_at(boundary);
        let start = earlier.iter().rfind(|record| self.is_visible(record)).map(|leaf| leaf.to as usize);
        let end = later.iter().find(|record| self.is_visible(record)).map(|leaf| leaf.from as usize);
        let comments = self.comments_in(start.unwrap_or(0)..end.unwrap_or(self.input.len()));
        let mut trailing: Vec<_> =
            comments.into_iter().map(|span| self.piece(PieceKind::Comment, span)).collect();
        let line_end = match (start, end) {
            (None, _) => 0,
            (_, None) => self.input.len(),
            (Some(start), Some(end)) => breaks(self.input, start..end).next().unwrap_or(0),
        };
        let leading = trailing.split_off(trailing.partition_point(|comment| comment.start < line_end));
        [trailing, leading]
    }

    /// Which token it is, if it is a leaf.
    #[must_use]
    pub fn token(self) -> Option<R::Token> {
        (self.record().class() == Record::TOKEN).then(|| R::token(self.record().number()))
    }

    /// The records among which its tokens lie.
    fn subtree(self) -> RangeInclusive<usize> {
        self.tree.records.first(self.position) as usize..=self.position as usize
    }

    /// The subtree of a node that was made late takes in its later siblings, which this leaves out.
    fn shows(self, position: usize) -> bool {
        let record = &self.tree.records.all[position];
        self.is_visible(record) && record.to <= self.tree.records.end(self.position)
    }

    /// The comments directly before its first token, but for those that end the line of the token before.
    #[must_use]
    pub fn comments_before(self) -> Vec<Piece<'input, R::Token>> {
        let first = self.subtree().find(|&at| self.shows(at));
        let [_, leading] = first.map(|first| self.comments_around(first)).unwrap_or_default();
        leading
    }

    /// If its last token is the last of a line, the comments that begin on that line. After the
    /// last token of the input, all that remain.
    #[must_use]
    pub fn comments_after(self) -> Vec<Piece<'input, R::Token>> {
        let last = self.subtree().rfind(|&at| self.shows(at));
        let [trailing, _] = last.map(|last| self.comments_around(last + 1)).unwrap_or_default();
        trailing
    }
}
