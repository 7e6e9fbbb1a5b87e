//! Where each symbol of the unfinished productions lies, for `@L`, `@R` and `!`.

use core::ops::Range;

use crate::Index;
use crate::alloc::vec::Vec;

/// One symbol's place in the input.
pub struct Span<L> {
    /// Where its first token starts. For an empty symbol, where the next one does.
    pub start: L,
    /// Where its last token ends.
    pub end: L,
    /// One more than the number of the stack that holds its value, or 0 if none does.
    pub stack: Index,
    is_empty: bool,
}

/// A stack with a span for each symbol.
pub struct Spans<L> {
    /// The spans, oldest first.
    pub symbols: Vec<Span<L>>,
    /// Where a production that has no symbols stands.
    pub here: L,
    /// How many symbols have not been touched since error recovery last looked.
    pub untouched: usize,
    /// The position of the last `@L` in the production that is being reduced.
    last_start: usize,
}

impl<L: Clone + Default> Default for Spans<L> {
    fn default() -> Self {
        Self { symbols: Vec::new(), here: L::default(), untouched: usize::MAX, last_start: 0 }
    }
}

impl<L: Clone> Spans<L> {
    /// Adds a token.
    #[inline(always)]
    pub fn push(&mut self, start: L, end: L, stack: Index) {
        self.symbols.push(Span { start, end, stack, is_empty: false });
    }

    /// `@L` with `after` symbols above it, in an alternative whose symbols lie at these distances
    /// from the top: where the next of them starts. If none follows, where the alternative ends.
    #[inline]
    pub fn start_at(&mut self, alternative: Range<usize>, after: usize) -> L {
        self.last_start = self.symbols.len() - after;
        match self.around(alternative, after) {
            (_, [next, ..]) => next.start.clone(),
            ([.., last], []) => last.end.clone(),
            ([], []) => self.here.clone(),
        }
    }

    /// `@L` before an `@R` that has `after_end` symbols above it. With only absent optionals between
    /// them both stand at the `@R`, so that the span does not run backwards.
    #[inline]
    pub fn start_before_end(&mut self, alternative: Range<usize>, after: usize, after_end: usize) -> L {
        let start = self.start_at(alternative.clone(), after);
        if after == after_end { self.end_at(alternative, after) } else { start }
    }

    /// `@R`, as `start_at`: where the last token before it ends. If the alternative has none since its
    /// start or its `@L`, where it stands, so that a span never runs backwards over an empty rule.
    #[inline]
    pub fn end_at(&self, alternative: Range<usize>, after: usize) -> L {
        let (before, following) = self.around(alternative, after);
        let reach = match (self.symbols.len() - after).saturating_sub(self.last_start) {
            0 => before.len(),
            since_start => since_start,
        };
        let last_token = before.iter().rev().take(reach).find(|span| !span.is_empty);
        match (last_token.or(before.last()), following.first()) {
            (Some(previous), _) => previous.end.clone(),
            (None, Some(next)) => next.start.clone(),
            (None, None) => self.here.clone(),
        }
    }

    #[inline(always)]
    fn around(&self, alternative: Range<usize>, after: usize) -> (&[Span<L>], &[Span<L>]) {
        let top = self.symbols.len();
        self.symbols[top - alternative.end..top - alternative.start].split_at(alternative.end - after)
    }

    /// Replaces the top `count` symbols by the one that they make up.
    #[inline]
    pub fn merge(&mut self, count: usize, stack: Index) {
        let first = self.symbols.len() - count;
        (self.untouched, self.last_start) = (self.untouched.min(first), 0);
        let last_token =
            self.symbols[first..].iter().rfind(|span| !span.is_empty).map(|span| span.end.clone());
        self.symbols.truncate(first + 1);
        match (self.symbols.get_mut(first), last_token) {
            (Some(span), Some(end)) => (span.end, span.is_empty, span.stack) = (end, false, stack),
            (Some(span), None) => span.stack = stack,
            (None, _) => {
                self.symbols.push(Span {
                    start: self.here.clone(),
                    end: self.here.clone(),
                    stack,
                    is_empty: true,
                });
            }
        }
    }
}

/// The symbols that a location in an inline alternative goes by: its own, or if it has none, those
/// of the whole production.
#[inline(always)]
pub fn own_or_all(own: Range<usize>, count: usize) -> Range<usize> {
    if own.is_empty() { 0..count } else { own }
}
