//! One sort for all types. Each use of the standard library's is compiled anew, in every user's build.

use std::cmp::Ordering;

/// The numbers below `count`, in order. Equal ones stay as they are.
pub fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<_> = (0..count).collect();
    order.sort_by(|&one, &other| compare(one, other));
    order
}

/// Sorts `items` by their keys. Equal ones stay as they are.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in items.iter() {
        keys.push(key(item));
    }
    let mut sources = order(items.len(), &|one, other| keys[one].cmp(&keys[other]));
    // Each cycle of the permutation is followed once.
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

/// Sorts `items`, and keeps one of each.
pub fn sort_and_dedup<T: Ord + Clone>(items: &mut Vec<T>) {
    sort_by_key(items, T::clone);
    items.dedup();
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_as_the_standard_library_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..40 {
            let mut ours: Vec<_> = (0..length).map(|position| (rng.u8(..8), position)).collect();
            let mut theirs = ours.clone();
            super::sort_by_key(&mut ours, |pair| pair.0);
            theirs.sort_by_key(|pair| pair.0);
            assert_eq!(ours, theirs);
        }
    }
}
