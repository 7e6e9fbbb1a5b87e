//! How a tree lies in memory: one vector, in which each node comes after all that is under it.
//!
//! A node says where its subtree begins. So its last child is the record before it, and each
//! earlier child is the record before the subtree of the next. A node with many children also has
//! a list of them, so that none is ever far to seek.

use crate::alloc::vec::Vec;

/// A node with more children than this has a list.
pub const MOST_UNLISTED: usize = 8;

/// A token or a node.
#[derive(Clone, Copy)]
pub struct Record {
    /// One of the classes below, with its [`Record::number`] in the low bits.
    pub tag: u32,
    /// Where a token starts in the input, or where a node's subtree begins among the records.
    pub from: u32,
    /// Where the last token so far ends in the input. For a listed node, where its list is.
    pub to: u32,
}

impl Record {
    /// The node of a production.
    pub const RULE: u32 = 0;
    /// A leaf.
    pub const TOKEN: u32 = 1 << 29;
    /// An error node: tokens that were skipped, or the place of something that is missing.
    pub const ERROR: u32 = 2 << 29;
    /// No node: its children, which are listed, go to the node that is made around it.
    pub const SPLICE: u32 = 3 << 29;
    /// Added to the class of a node that has a list.
    pub const LISTED: u32 = 4 << 29;

    /// The number of an error node that stands in the place of a rule.
    pub const FOR_RULE: u32 = 0;
    /// The number of an error node that stands between its parent's symbols. One that stands for a token has
    /// that token's kind.
    pub const STRAY: u32 = 1;

    /// Which of `RULE`, `TOKEN`, `ERROR` and `SPLICE` the record is.
    #[inline]
    pub fn class(self) -> u32 {
        self.tag & Self::SPLICE
    }

    /// A token's kind, a production's number, or what an error node stands for.
    #[inline]
    pub fn number(self) -> usize {
        (self.tag % Self::TOKEN) as usize
    }
}

/// The tokens and nodes of a tree.
#[derive(Clone, Default)]
pub struct Records {
    /// The tokens are in the order of the input, and the root is last.
    pub all: Vec<Record>,
    /// For each listed node: where it ends in the input, how many children it has, and those.
    lists: Vec<u32>,
}

impl Records {
    /// Past this many, the positions in the lists might not fit their type.
    pub const MOST: usize = 1 << 29;

    /// No records, and room for `count`.
    pub fn with_capacity(count: usize) -> Self {
        Self { all: Vec::with_capacity(count), lists: Vec::new() }
    }

    /// Gives back the room that was not needed.
    pub fn shrink_to_fit(&mut self) {
        self.all.shrink_to_fit();
        self.lists.shrink_to_fit();
    }

    /// Adds a node with a list of `children`, whose subtrees begin at `first`.
    pub fn push_listed(&mut self, tag: u32, first: u32, end: u32, children: &[u32]) {
        self.all.push(Record { tag: tag | Record::LISTED, from: first, to: self.lists.len() as u32 });
        self.lists.extend([end, children.len() as u32]);
        self.lists.extend(children);
    }

    /// The children of a record, if it has a list.
    #[inline]
    pub fn list(&self, position: u32) -> Option<&[u32]> {
        let record = self.all[position as usize];
        (record.tag >= Record::LISTED).then(|| {
            let counted = &self.lists[record.to as usize + 1..];
            &counted[1..][..counted[0] as usize]
        })
    }

    /// Where the subtree of a record begins.
    #[inline]
    pub fn first(&self, position: u32) -> u32 {
        let record = self.all[position as usize];
        if record.class() == Record::TOKEN { position } else { record.from }
    }

    /// Where the last token up to a record ends in the input.
    #[inline]
    pub fn end(&self, position: u32) -> u32 {
        let record = self.all[position as usize];
        if record.tag >= Record::LISTED { self.lists[record.to as usize] } else { record.to }
    }

    /// The roots of the subtrees that fill the records from `first` up to `end`, from the right.
    #[inline]
    pub fn roots(&self, first: u32, mut end: u32) -> impl Iterator<Item = u32> + '_ {
        core::iter::from_fn(move || {
            let root = end.checked_sub(1).filter(|&root| root >= first)?;
            end = self.first(root);
            Some(root)
        })
    }

    /// Which child of `parent` the record `child` is, if it is one.
    pub fn place_among(&self, parent: u32, child: u32) -> Option<usize> {
        let Some(list) = self.list(parent) else {
            let mut earlier = self.children_from_right(parent).skip_while(|&other| other != child);
            return earlier.next().map(|_| earlier.count());
        };
        let first = self.first(child);
        let skipped = list.partition_point(|&other| self.first(other) < first);
        let mut alike = list[skipped..].iter().take_while(|&&other| self.first(other) == first);
        alike.position(|&other| other == child).map(|nth| skipped + nth)
    }

    /// The children of a record, from the right.
    pub fn children_from_right(&self, position: u32) -> impl Iterator<Item = u32> + '_ {
        let list = self.list(position);
        let first = if list.is_some() { position } else { self.first(position) };
        list.unwrap_or_default().iter().rev().copied().chain(self.roots(first, position))
    }
}
