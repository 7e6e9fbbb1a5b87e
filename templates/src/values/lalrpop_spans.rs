//! `@L`, `@R` and the spans of symbols exactly as LALRPOP has them.
//!
//! It inlines one rule after another. An inline symbol that matched nothing lies between its
//! neighbours of that moment: the real symbols, and the empty ones that are inlined later.

use super::spans::Spans;
use crate::Index;

/// A symbol of an alternative.
#[derive(Clone, Copy)]
pub struct Slot {
    /// How far its left edge is from the top of the spans.
    pub left: usize,
    /// How far its right edge is. If it is an inline symbol that matched nothing, they are equal.
    pub right: usize,
    /// Its place in the order of inlining.
    pub rank: usize,
}

#[derive(Clone, Copy)]
enum Edge {
    Start,
    End,
}

impl<L: Clone> Spans<L> {
    /// The span of a production that has no symbols.
    #[inline(always)]
    pub fn nowhere(&self) -> (L, L) {
        (self.here.clone(), self.here.clone())
    }

    /// The span of one of an alternative's `slots`. `outer` is that of the alternative, if it is empty.
    #[inline]
    pub fn of_slot(&self, slots: &[Slot], position: usize, outer: &(L, L)) -> (L, L) {
        (self.edge(slots, position, Edge::Start, outer), self.edge(slots, position, Edge::End, outer))
    }

    #[inline]
    fn edge(&self, slots: &[Slot], mut position: usize, mut edge: Edge, outer: &(L, L)) -> L {
        while slots[position].left == slots[position].right {
            let rank = slots[position].rank;
            let counts = |&other: &usize| slots[other].left != slots[other].right || slots[other].rank > rank;
            (position, edge) =
                match (edge, (0..position).rfind(counts), (position + 1..slots.len()).find(counts)) {
                    (Edge::Start, None, None) => return outer.0.clone(),
                    (Edge::End, None, None) => return outer.1.clone(),
                    (Edge::Start, Some(before), _) | (Edge::End, Some(before), None) => (before, Edge::End),
                    (_, _, Some(after)) => (after, Edge::Start),
                };
        }
        let top = self.symbols.len();
        match edge {
            Edge::Start => self.symbols[top - slots[position].left].start.clone(),
            Edge::End => self.symbols[top - slots[position].right - 1].end.clone(),
        }
    }

    /// As `merge`, but the whole ends where its last symbol does, even if that is empty.
    #[inline]
    pub fn merge_with_empty(&mut self, count: usize, stack: Index) {
        let end = self.symbols.last().filter(|_| count > 0).map(|last| last.end.clone());
        self.merge(count, stack);
        if let (Some(whole), Some(end)) = (self.symbols.last_mut(), end) {
            whole.end = end;
        }
    }
}
