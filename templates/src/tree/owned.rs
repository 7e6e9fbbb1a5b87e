//! A tree that owns its text.

use core::fmt;

use super::nodes::{Event, Node, Tree};
use super::pieces::{Language, Piece};
use super::positions::{Lines, Position};
use crate::alloc::string::String;
use crate::alloc::vec::Vec;

/// A [`Tree`] with a copy of its input, to keep in a struct. Its nodes and views are those of any tree.
#[derive(Clone)]
pub struct OwnedTree<R: 'static> {
    text: String,
    /// The tree's own input is empty. Each node gets `text` from the root.
    tree: Tree<'static, R>,
}

impl<R: Language> Tree<'_, R> {
    /// The same tree with a copy of its input.
    #[must_use]
    pub fn into_owned(self) -> OwnedTree<R> {
        let Tree { input, records, ancestry, .. } = self;
        OwnedTree {
            text: input.into(),
            tree: Tree { input: "", rules: R::RULES, records, ancestry, mistakes: Vec::new() },
        }
    }
}

/// `tree` as that of its input up to `end`.
pub fn cut_at<R>(tree: Tree<'_, R>, end: usize) -> Tree<'_, R> {
    Tree { input: &tree.input[..end], ..tree }
}

impl<R: Language> OwnedTree<R> {
    /// The whole input.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// As [`Tree::root`].
    #[must_use]
    pub fn root(&self) -> Node<'_, '_, R> {
        Node { input: &self.text, ..self.tree.root() }
    }

    /// As [`Tree::walk`].
    pub fn walk(&self) -> impl Iterator<Item = Event<'_, '_, R>> {
        self.root().walk()
    }

    /// As [`Tree::node_at`].
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Node<'_, '_, R> {
        self.root().descendant_at(offset)
    }

    /// As [`Tree::pieces`].
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_, R::Token>> {
        self.root().pieces_of_input()
    }

    /// As [`Tree::position`].
    #[must_use]
    pub fn position(&self, offset: usize) -> Position {
        Lines::of(&self.text, offset).position(offset)
    }

    /// As [`Tree::lines`].
    #[must_use]
    pub fn lines(&self) -> Lines<'_> {
        Lines::of(&self.text, self.text.len())
    }
}

impl<R: Language + fmt::Display> fmt::Display for OwnedTree<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), formatter)
    }
}

impl<R: Language + fmt::Display> fmt::Debug for OwnedTree<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.root(), formatter)
    }
}
