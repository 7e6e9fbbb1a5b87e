//! A distinct index type for each of a grammar's parts, and vectors that only it can index.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

/// A position in an [`IdVec`].
pub(crate) trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares index types.
macro_rules! ids {
    ($($(#[$doc:meta])* $visibility:vis $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $crate::base::ids::Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
pub(crate) use ids;

ids! {
    /// A terminal.
    pub(crate) TokenId;
    /// A nonterminal.
    pub(crate) RuleId;
    /// One alternative of a rule as the user wrote it.
    pub(crate) ProductionId;
    /// A `{label}` of a textbook grammar.
    pub(crate) LabelId;
    /// One of the ways in which a joint rule returns.
    pub(crate) ExitId;
}

impl TokenId {
    /// The end of the input, `$`.
    pub(crate) const END: Self = Self(unleft_templates::lexer::lexeme::END as u32);
    /// Input that is no token. No production holds it.
    pub(crate) const INVALID: Self = Self(unleft_templates::lexer::lexeme::INVALID as u32);
    /// LALRPOP's `!`.
    pub(crate) const RECOVERY: Self = Self(unleft_templates::lexer::lexeme::RECOVERY as u32);

    /// Whether this is one of the user's terminals and none of the three above.
    pub(crate) fn is_written(self) -> bool {
        self > Self::RECOVERY
    }
}

/// A vector indexed by `I`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct IdVec<I, T> {
    items: Vec<T>,
    id: PhantomData<I>,
}

impl<I: Id, T> IdVec<I, T> {
    pub(crate) fn new() -> Self {
        Vec::new().into()
    }

    pub(crate) fn push(&mut self, item: T) -> I {
        self.items.push(item);
        I::new(self.items.len() - 1)
    }

    /// The id that the next [`push`](Self::push) returns.
    pub(crate) fn next_id(&self) -> I {
        I::new(self.items.len())
    }

    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        (0..self.items.len()).map(I::new)
    }

    pub(crate) fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> {
        self.items.iter().enumerate().map(|(index, item)| (I::new(index), item))
    }

    pub(crate) fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> IdVec<I, U> {
        self.map_by_reference(&mut convert)
    }

    /// The body of `map`. It is compiled once for each pair of types, and not for each closure.
    fn map_by_reference<U>(&self, convert: &mut dyn FnMut(&T) -> U) -> IdVec<I, U> {
        let mut converted = Vec::with_capacity(self.items.len());
        for item in &self.items {
            converted.push(convert(item));
        }
        converted.into()
    }
}

impl<I: Id, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(items: Vec<T>) -> Self {
        Self { items, id: PhantomData }
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        let mut collected = Vec::new();
        for item in items {
            collected.push(item);
        }
        collected.into()
    }
}

impl<I, T> IntoIterator for IdVec<I, T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.items.as_slice()[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.items.as_mut_slice()[id.index()]
    }
}
