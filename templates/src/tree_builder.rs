//! Builds a tree from tokens and reductions, which come in its postorder.

use core::ops::Range;

use super::alloc::vec::Vec;
use super::tree::{Kind, Record, Tree};

/// How one production makes its part of the tree.
#[derive(Clone, Copy, Debug)]
pub struct Shape<R> {
    /// The rule of its node, or `None` if its children stand in its place.
    pub rule: Option<R>,
    /// The production's number.
    pub production: u32,
    /// Its symbols are this many of the slots, from `first_slot` on.
    pub slot_count: u32,
    /// See `slot_count`.
    pub first_slot: u32,
}

/// One symbol of a production.
#[derive(Clone, Copy, Debug)]
pub enum Slot {
    /// A token, or a rule that has been reduced.
    Stacked,
    /// An inline rule with this shape.
    Inline(u32),
    /// An inline rule whose shape is as far after this one as the last noted choice says.
    Chosen(u32),
}

/// How much of a tree has been built, to go back to after an error.
#[derive(Clone, Copy, Debug)]
pub struct Height {
    symbols: usize,
    choices: usize,
}

/// A tree whose upper nodes are still to come.
pub struct TreeBuilder<'input, 'table, R> {
    tree: Tree<'input, R>,
    shapes: &'table [Shape<R>],
    slots: &'table [Slot],
    /// The nodes that have no parent yet.
    orphans: Vec<usize>,
    /// Where in `orphans` each symbol of the unfinished productions begins.
    symbols: Vec<usize>,
    choices: Vec<u32>,
}

impl<'input, 'table, R: Copy> TreeBuilder<'input, 'table, R> {
    /// An empty tree over `input`.
    pub fn new(input: &'input str, shapes: &'table [Shape<R>], slots: &'table [Slot]) -> Self {
        let tree = Tree { input, records: Vec::new(), children: Vec::new() };
        Self { tree, shapes, slots, orphans: Vec::new(), symbols: Vec::new(), choices: Vec::new() }
    }

    /// How much has been built.
    pub fn height(&self) -> Height {
        Height { symbols: self.symbols.len(), choices: self.choices.len() }
    }

    /// Adds a token, after an error node for those that were skipped before it.
    pub fn token(&mut self, skipped: &[Range<usize>], span: Range<usize>) {
        self.symbols.push(self.orphans.len());
        self.skipped(skipped);
        self.leaf(span);
    }

    /// Notes which alternative of an inline rule was read.
    pub fn choose(&mut self, alternative: u32) {
        self.choices.push(alternative);
    }

    /// Replaces the symbols of a production by the one that it makes.
    pub fn reduce(&mut self, shape: u32) {
        let start = self.assemble(shape, self.orphans.len());
        self.symbols.push(start);
    }

    /// Replaces all above `height`, and the tokens at `spans`, by an error node.
    pub fn abandon(&mut self, height: Height, spans: impl IntoIterator<Item = Range<usize>>) {
        let start = self.symbols.get(height.symbols).copied().unwrap_or(self.orphans.len());
        spans.into_iter().for_each(|span| self.leaf(span));
        self.adopt(start..self.orphans.len(), Kind::Error, 0);
        self.choices.truncate(height.choices);
        self.symbols.truncate(height.symbols);
        self.symbols.push(start);
    }

    /// The tree, with an error node for any tokens that were skipped after its end.
    pub fn finish(mut self, skipped: &[Range<usize>]) -> Tree<'input, R> {
        if !skipped.is_empty() {
            let root = self.tree.records[self.orphans[0]].clone();
            self.orphans = self.tree.children[root.children].to_vec();
            self.skipped(skipped);
            self.adopt(0..self.orphans.len(), root.kind, root.production);
        }
        // An empty node stands after the token before it, which may be outside its parent.
        for parent in (0..self.tree.records.len()).rev() {
            let Record { span, children, .. } = self.tree.records[parent].clone();
            for &child in &self.tree.children[children] {
                let child = &mut self.tree.records[child].span;
                *child = child.start.clamp(span.start, span.end)..child.end.clamp(span.start, span.end);
            }
        }
        self.tree
    }

    /// Takes a shape's symbols, which end at the orphan `end`, and returns where they begin. It
    /// recurses only as deeply as the grammar nests inline rules.
    fn assemble(&mut self, shape: u32, end: usize) -> usize {
        let Shape { rule, production, slot_count, first_slot } = self.shapes[shape as usize];
        let (mut start, later) = (end, self.orphans.len() - end);
        for &slot in self.slots[first_slot as usize..][..slot_count as usize].iter().rev() {
            start = match slot {
                Slot::Stacked => self.symbols.pop().unwrap_or(0),
                Slot::Inline(shape) => self.assemble(shape, start),
                Slot::Chosen(first) => {
                    let chosen = self.choices.pop().unwrap_or(0);
                    self.assemble(first + chosen, start)
                }
            };
        }
        if let Some(rule) = rule {
            self.adopt(start..self.orphans.len() - later, Kind::Rule(rule), production);
        }
        start
    }

    fn skipped(&mut self, spans: &[Range<usize>]) {
        if !spans.is_empty() {
            spans.iter().for_each(|span| self.leaf(span.clone()));
            self.adopt(self.orphans.len() - spans.len()..self.orphans.len(), Kind::Error, 0);
        }
    }

    fn leaf(&mut self, span: Range<usize>) {
        self.orphans.push(self.tree.records.len());
        self.tree.records.push(Record { kind: Kind::Token, production: 0, span, children: 0..0 });
    }

    /// Puts a new node in place of some orphans, as their parent.
    fn adopt(&mut self, orphans: Range<usize>, kind: Kind<R>, production: u32) {
        let Tree { records, children, .. } = &mut self.tree;
        let adopted = &self.orphans[orphans.clone()];
        let mut filled =
            adopted.iter().map(|&child| &records[child].span).filter(|span| span.start < span.end);
        let span = if let Some(first) = filled.next() {
            first.start..filled.next_back().unwrap_or(first).end
        } else {
            let previous_end =
                self.orphans[..orphans.start].last().map_or(0, |&previous| records[previous].span.end);
            previous_end..previous_end
        };
        children.extend_from_slice(adopted);
        records.push(Record {
            kind,
            production,
            span,
            children: children.len() - adopted.len()..children.len(),
        });
        self.orphans.drain(orphans.clone());
        self.orphans.insert(orphans.start, records.len() - 1);
    }
}
