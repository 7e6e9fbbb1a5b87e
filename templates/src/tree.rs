//! The tree that a textbook grammar's parser returns.
//!
//! Its nodes lie in one vector, so nothing that is done with it recurses, however deep it is.

use core::fmt::{self, Write};
use core::ops::Range;

use super::alloc::vec::Vec;

/// What a node stands for. `R` is the grammar's enum of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind<R> {
    /// A rule of the grammar as written.
    Rule(R),
    /// A token.
    Token,
    /// Input that recovery passed over, or the place of a rule that is missing.
    Error,
}

#[derive(Clone)]
pub(super) struct Record<R> {
    pub(super) kind: Kind<R>,
    /// For a rule, which production made it.
    pub(super) production: u32,
    pub(super) span: Range<usize>,
    /// A range of the tree's `children`.
    pub(super) children: Range<usize>,
}

/// A tree of the grammar as written. It prints on one line: `(E (E (T "1")) "+" (T "2"))`.
#[derive(Clone)]
pub struct Tree<'input, R> {
    pub(super) input: &'input str,
    /// Each comes after its children, and the root last.
    pub(super) records: Vec<Record<R>>,
    pub(super) children: Vec<usize>,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree, 'input, R> {
    tree: &'tree Tree<'input, R>,
    position: usize,
}

/// A step of a walk over a tree.
#[derive(Clone, Copy)]
pub enum Event<'tree, 'input, R> {
    /// Before the node's children.
    Enter(Node<'tree, 'input, R>),
    /// After them.
    Leave(Node<'tree, 'input, R>),
}

impl<'input, R: Copy> Tree<'input, R> {
    /// The node of the start rule.
    #[must_use]
    pub fn root(&self) -> Node<'_, 'input, R> {
        Node { tree: self, position: self.records.len() - 1 }
    }

    /// Enters and leaves every node, depth first and from the left.
    pub fn walk(&self) -> impl Iterator<Item = Event<'_, 'input, R>> {
        self.root().walk()
    }
}

impl<'tree, 'input, R: Copy> Node<'tree, 'input, R> {
    fn record(self) -> &'tree Record<R> {
        &self.tree.records[self.position]
    }

    /// What it stands for.
    #[must_use]
    pub fn kind(self) -> Kind<R> {
        self.record().kind
    }

    /// Its rule, unless it is a token or an error.
    #[must_use]
    pub fn rule(self) -> Option<R> {
        if let Kind::Rule(rule) = self.kind() { Some(rule) } else { None }
    }

    /// The generator's number for the production that made a rule's node.
    #[doc(hidden)]
    #[must_use]
    pub fn production(self) -> usize {
        self.record().production as usize
    }

    /// Its bytes in the input, from its first token to its last.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.record().span.clone()
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'input str {
        self.tree.input.get(self.span()).unwrap_or_default()
    }

    /// Its children, from the left.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let tree = self.tree;
        tree.children[self.record().children.clone()].iter().map(move |&position| Self { tree, position })
    }

    /// The child at `position`, counted from 0.
    #[must_use]
    pub fn child(self, position: usize) -> Option<Self> {
        let children = &self.tree.children[self.record().children.clone()];
        children.get(position).map(|&position| Self { position, ..self })
    }

    /// Enters and leaves this node and every one under it, depth first and from the left.
    pub fn walk(self) -> impl Iterator<Item = Event<'tree, 'input, R>> {
        let mut pending = Vec::from([Event::Enter(self)]);
        core::iter::from_fn(move || {
            let event = pending.pop()?;
            if let Event::Enter(node) = event {
                pending.push(Event::Leave(node));
                pending.extend(node.children().rev().map(Event::Enter));
            }
            Some(event)
        })
    }
}

impl<R: Copy + fmt::Display> fmt::Display for Node<'_, '_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, event) in self.walk().enumerate() {
            match event {
                Event::Enter(node) => {
                    formatter.write_str(if position == 0 { "" } else { " " })?;
                    match node.kind() {
                        Kind::Rule(rule) => write!(formatter, "({rule}")?,
                        Kind::Error => formatter.write_str("(error")?,
                        Kind::Token => write_json_string(node.text(), formatter)?,
                    }
                }
                Event::Leave(node) if matches!(node.kind(), Kind::Token) => {}
                Event::Leave(_) => formatter.write_char(')')?,
            }
        }
        Ok(())
    }
}

fn write_json_string(text: &str, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
    formatter.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(formatter, "{}", character.escape_default())?,
            '\0'..='\x1f' => write!(formatter, "\\u{:04x}", u32::from(character))?,
            _ => formatter.write_char(character)?,
        }
    }
    formatter.write_char('"')
}

impl<R: Copy + fmt::Display> fmt::Debug for Node<'_, '_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl<R: Copy + fmt::Display> fmt::Display for Tree<'_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), formatter)
    }
}

impl<R: Copy + fmt::Display> fmt::Debug for Tree<'_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
