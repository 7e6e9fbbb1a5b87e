//! One sort for all types. Each use of the standard library's is compiled anew, in every user's build.

use std::cmp::Ordering;

/// The numbers below `count`, in order. Equal ones stay as they are.
pub fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<_> = (0..count).collect();
    order.sort_by(|&one, &other| compare(one, other));
    order
}

/// `items` in the order of their keys. Equal ones stay as they are.
pub fn sorted_by_key<T: Clone, K: Ord>(items: &[T], key: impl Fn(&T) -> K) -> Vec<T> {
    let (mut keys, mut sorted) = (Vec::new(), Vec::new());
    for item in items {
        keys.push(key(item));
    }
    for position in order(items.len(), &|one, other| keys[one].cmp(&keys[other])) {
        sorted.push(items[position].clone());
    }
    sorted
}
