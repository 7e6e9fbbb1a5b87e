//! The tree that a parser without actions returns.
//!
//! Its nodes lie in one vector, so nothing that is done with it recurses, however deep it is.

use core::fmt::{self, Write};
use core::ops::Range;

use super::ancestry::Ancestry;
use super::records::{Record, Records};
use crate::alloc::vec::Vec;
use crate::lexer::token::Token;
use crate::messages::mistake::Mistake;

/// What a node stands for. `R` is the grammar's enum of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind<R> {
    /// A rule of the grammar as written.
    Rule(R),
    /// A token.
    Token,
    /// Input that was skipped after an error, or the place of a rule that is missing.
    Error,
}

/// A tree of the grammar as written. It prints on one line: `(E (E (T "1")) "+" (T "2"))`.
#[derive(Clone)]
pub struct Tree<'input, R> {
    pub(super) input: &'input str,
    pub(super) rules: &'input [R],
    pub(super) records: Records,
    pub(super) ancestry: Ancestry,
    /// The errors with their repairs. They are kept here, since a new field of `Recovered` would break users'
    /// patterns.
    pub(in super::super) mistakes: Vec<Mistake<usize, Token<'input>, &'static str>>,
}

/// The tree of `input` that `records` describe, where `rules` has the rule of each production.
pub fn tree_of<'input, R>(
    input: &'input str,
    rules: &'input [R],
    records: Records,
    mistakes: Vec<Mistake<usize, Token<'input>, &'static str>>,
) -> Tree<'input, R> {
    Tree { input, rules, ancestry: Ancestry::of(&records), records, mistakes }
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree, 'input, R> {
    pub(super) tree: &'tree Tree<'input, R>,
    /// The tree's input, which an owned tree keeps apart from its records.
    pub(super) input: &'input str,
    pub(super) position: u32,
    /// Where its parent starts. An empty node stands after the token before it, but not before this.
    pub(super) floor: u32,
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
        Node { tree: self, input: self.input, position: self.records.all.len() as u32 - 1, floor: 0 }
    }

    /// Enters and leaves every node, depth first and from the left.
    pub fn walk(&self) -> impl Iterator<Item = Event<'_, 'input, R>> {
        self.root().walk()
    }
}

impl<'tree, 'input, R: Copy> Node<'tree, 'input, R> {
    pub(super) fn record(self) -> Record {
        self.tree.records.all[self.position as usize]
    }

    /// What it stands for.
    #[must_use]
    pub fn kind(self) -> Kind<R> {
        match self.record().class() {
            Record::TOKEN => Kind::Token,
            Record::RULE => Kind::Rule(self.tree.rules[self.production()]),
            _ => Kind::Error,
        }
    }

    /// Its rule, unless it is a token or an error.
    #[must_use]
    pub fn rule(self) -> Option<R> {
        if let Kind::Rule(rule) = self.kind() { Some(rule) } else { None }
    }

    /// The generator's number for the production that made a rule's node, or for a leaf's token.
    #[doc(hidden)]
    #[must_use]
    pub fn production(self) -> usize {
        self.record().number()
    }

    /// Its bytes in the input, from its first token to its last.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        let records = &self.tree.records;
        let end = records.end(self.position).max(self.floor);
        // Only empty nodes come before the first token, and the grammar bounds their number.
        let subtree = &records.all[records.first(self.position) as usize..=self.position as usize];
        let first_token = subtree.iter().find(|record| record.class() == Record::TOKEN);
        first_token.map_or(end, |token| token.from.min(end)) as usize..end as usize
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'input str {
        self.input.get(self.span()).unwrap_or_default()
    }

    /// Its children, from the left.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let (count, floor) = (self.child_count(), self.span().start as u32);
        (0..count).map(move |nth| self.nth_of(nth, count, floor))
    }

    /// The child at `position`, counted from 0.
    #[must_use]
    pub fn child(self, position: usize) -> Option<Self> {
        let count = self.child_count();
        (position < count).then(|| self.nth_of(position, count, self.span().start as u32))
    }

    pub(super) fn child_count(self) -> usize {
        let records = &self.tree.records;
        records
            .list(self.position)
            .map_or_else(|| records.children_from_right(self.position).count(), <[u32]>::len)
    }

    fn nth_of(self, nth: usize, count: usize, floor: u32) -> Self {
        let records = &self.tree.records;
        let position = match records.list(self.position) {
            Some(list) => list.get(nth).copied(),
            None => records.children_from_right(self.position).nth(count - 1 - nth),
        };
        Self { position: position.unwrap_or(0), floor, ..self }
    }

    /// Enters and leaves this node and every one under it, depth first and from the left.
    pub fn walk(self) -> impl Iterator<Item = Event<'tree, 'input, R>> {
        let mut pending = Vec::from([Event::Enter(self)]);
        core::iter::from_fn(move || {
            let event = pending.pop()?;
            if let Event::Enter(node) = event {
                pending.push(Event::Leave(node));
                let (children, floor) =
                    (node.tree.records.children_from_right(node.position), node.span().start);
                pending.extend(
                    children.map(|position| Event::Enter(Self { position, floor: floor as u32, ..node })),
                );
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

/// With `{:#?}`, a line for each node with its span. Otherwise as it displays.
impl<R: Copy + fmt::Display> fmt::Debug for Node<'_, '_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Beyond this depth a number stands for the blanks, or they would grow with the square of the input.
        const DEEPEST: usize = 100;
        if !formatter.alternate() {
            return fmt::Display::fmt(self, formatter);
        }
        let mut depth = 0;
        for event in self.walk() {
            let Event::Enter(node) = event else {
                depth -= 1;
                continue;
            };
            write!(formatter, "{}{:2$}", if depth == 0 { "" } else { "\n" }, "", 2 * DEEPEST.min(depth))?;
            if depth > DEEPEST {
                write!(formatter, "[{depth}] ")?;
            }
            match node.kind() {
                Kind::Rule(rule) => write!(formatter, "{rule}")?,
                Kind::Error => formatter.write_str("(error)")?,
                Kind::Token => write_json_string(node.text(), formatter)?,
            }
            write!(formatter, " {:?}", node.span())?;
            depth += 1;
        }
        Ok(())
    }
}

impl<R: Copy + fmt::Display> fmt::Display for Tree<'_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), formatter)
    }
}

impl<R: Copy + fmt::Display> fmt::Debug for Tree<'_, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.root(), formatter)
    }
}
