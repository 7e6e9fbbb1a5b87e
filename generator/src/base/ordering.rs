//! Sorting for the passes that run once. rustc compiles std's sort anew for each closure, and every user's build
//! compiles this crate. So here it sorts positions, and is compiled once.

use std::cmp::Ordering;

pub(crate) trait OrderBy<T> {
    /// As `sort_by_cached_key`.
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> OrderBy<T> for [T] {
    fn order_by<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        order_by_reference(self, &mut key);
    }
}

fn order_by_reference<T, K: Ord>(items: &mut [T], key: &mut dyn FnMut(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    permute(keys.len(), &|one, other| keys[one].cmp(&keys[other]), &mut |one, other| items.swap(one, other));
}

fn permute(length: usize, compare: &dyn Fn(usize, usize) -> Ordering, swap: &mut dyn FnMut(usize, usize)) {
    let mut sources = Vec::from_iter(0..length);
    sources.sort_by(|&one, &other| compare(one, other));
    for start in 0..length {
        let mut at = start;
        while sources[at] != start && sources[at] != at {
            swap(at, sources[at]);
            at = std::mem::replace(&mut sources[at], at);
        }
        sources[at] = at;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_order_of_a_stable_sort() {
        let random = &mut fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut items = Vec::from_iter((0..length).map(|place| (random.u8(..9), place)));
            let mut wanted = items.clone();
            items.order_by(|item| item.0);
            wanted.sort_by_key(|item| item.0);
            assert_eq!(items, wanted);
        }
    }
}
