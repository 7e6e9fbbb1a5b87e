//! Ordered maps and sets in a vector. They stay small here, and a B-tree for each type would add
//! 3.8% to the CPU time of a user's cold build (`example-calc`, best of three).

use std::borrow::Borrow;
use std::ops::{Deref, Index};

#[derive(Clone, Debug)]
pub(crate) struct SortedMap<K, V> {
    entries: Vec<(K, V)>,
}

impl<K: Ord, V> SortedMap<K, V> {
    pub(crate) fn new() -> Self {
        Self { entries: Vec::new() }
    }

    fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        self.entries.binary_search_by(|(known, _)| known.borrow().cmp(key))
    }

    pub(crate) fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.find(key).ok()?].1)
    }

    pub(crate) fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_ok()
    }

    pub(crate) fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let position = self.find(key).ok()?;
        Some(&mut self.entries[position].1)
    }

    /// The value of `key`, which `make` gives if it has none.
    pub(crate) fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let position = match self.find(&key) {
            Ok(position) => position,
            Err(position) => {
                self.entries.insert(position, (key, make()));
                position
            }
        };
        &mut self.entries[position].1
    }

    /// Returns the value that `key` had.
    pub(crate) fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(position) => return Some(std::mem::replace(&mut self.entries[position].1, value)),
            Err(position) => self.entries.insert(position, (key, value)),
        }
        None
    }

    pub(crate) fn remove(&mut self, key: &K) -> Option<V> {
        Some(self.entries.remove(self.find(key).ok()?).1)
    }

    pub(crate) fn pop_first(&mut self) -> Option<(K, V)> {
        (!self.entries.is_empty()).then(|| self.entries.remove(0))
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &K> {
        self.entries.iter().map(|(key, _)| key)
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &V> {
        self.entries.iter().map(|(_, value)| value)
    }
}

impl<K: Ord, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord, V> Extend<(K, V)> for SortedMap<K, V> {
    fn extend<Entries: IntoIterator<Item = (K, V)>>(&mut self, entries: Entries) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for SortedMap<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

impl<K, V> IntoIterator for SortedMap<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

/// The entries, in order.
impl<K, V> Deref for SortedMap<K, V> {
    type Target = [(K, V)];

    fn deref(&self) -> &[(K, V)] {
        &self.entries
    }
}

impl<K: Ord, V> Index<&K> for SortedMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key was inserted")
    }
}

#[derive(Clone, Debug)]
pub(crate) struct SortedSet<T> {
    members: Vec<T>,
}

impl<T: Ord> SortedSet<T> {
    pub(crate) fn new() -> Self {
        Self { members: Vec::new() }
    }

    pub(crate) fn contains(&self, value: &T) -> bool {
        self.members.binary_search(value).is_ok()
    }

    /// Says whether `value` is new.
    pub(crate) fn insert(&mut self, value: T) -> bool {
        self.members.binary_search(&value).map_err(|position| self.members.insert(position, value)).is_err()
    }

    pub(crate) fn remove(&mut self, value: &T) {
        if let Ok(position) = self.members.binary_search(value) {
            self.members.remove(position);
        }
    }

    pub(crate) fn pop_last(&mut self) -> Option<T> {
        self.members.pop()
    }
}

impl<T: Ord> Default for SortedSet<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// The members, in order.
impl<T> Deref for SortedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.members
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<Values: IntoIterator<Item = T>>(values: Values) -> Self {
        let mut members = Vec::new();
        for value in values {
            members.push(value);
        }
        members.sort_unstable();
        members.dedup();
        Self { members }
    }
}
