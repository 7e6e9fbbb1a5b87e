//! The ways up and sideways in a tree, and from an offset into it.

use core::hash::{Hash, Hasher};

use super::nodes::{Event, Node, Tree};

impl<'input, R: Copy> Tree<'input, R> {
    /// The leaf that holds the byte at `offset`, or in skipped text the smallest node around it.
    /// Before the first token and after the last, that is the root.
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Node<'_, 'input, R> {
        self.root().descendant_at(offset)
    }
}

impl<'tree, 'input, R: Copy> Node<'tree, 'input, R> {
    pub(super) fn descendant_at(mut self, offset: usize) -> Self {
        while let Some(child) = self.first_child_past(offset).filter(|child| child.span().start <= offset) {
            self = child;
        }
        self
    }

    fn first_child_past(self, offset: usize) -> Option<Self> {
        let (mut low, mut high) = (0, self.child_count());
        while low < high {
            let middle = (low + high) / 2;
            if self.child(middle)?.span().end <= offset {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        self.child(low)
    }

    fn place(self) -> Option<(Self, usize)> {
        let (position, nth) = self.tree.ancestry.parent(&self.tree.records, self.position)?;
        // The parent can keep this node's `floor`. That is the parent's own start, so it does not change its span.
        Some((Self { position, ..self }, nth))
    }

    /// The node that it is a child of. The root has none.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        self.place().map(|(parent, _)| parent)
    }

    /// Its parent, that one's parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Node<'tree, 'input, R>> {
        core::iter::successors(self.parent(), |node| node.parent())
    }

    /// Its parent's next child.
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        self.place().and_then(|(parent, nth)| parent.child(nth + 1))
    }

    /// Its parent's child before it.
    #[must_use]
    pub fn previous_sibling(self) -> Option<Self> {
        self.place().and_then(|(parent, nth)| parent.child(nth.checked_sub(1)?))
    }

    /// This node and every one under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Node<'tree, 'input, R>> {
        self.walk().filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None })
    }
}

/// Two are equal if they are the same node of the same tree.
impl<R> PartialEq for Node<'_, '_, R> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.position == other.position
    }
}

impl<R> Eq for Node<'_, '_, R> {}

impl<R> Hash for Node<'_, '_, R> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.position.hash(hasher);
    }
}
