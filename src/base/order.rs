//! Stable sorting by a key, with one compiled sort for all types.
//!
//! The standard sort is several kilobytes of code for each closure and each ring.

use std::cmp::Ordering;

/// Sorts the items by their keys, each of which is computed once.
pub(crate) fn order_by<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<_> = items.iter().map(key).collect();
    permute(items, increasing(keys.len(), &|i, j| keys[i].cmp(&keys[j])));
}

/// [`order_by`] for an iterator.
pub(crate) trait OrderedBy: Iterator + Sized {
    fn ordered_by<K: Ord>(
        self,
        key: impl FnMut(&Self::Item) -> K,
    ) -> std::vec::IntoIter<Self::Item> {
        let mut items: Vec<_> = self.collect();
        order_by(&mut items, key);
        items.into_iter()
    }
}

impl<I: Iterator> OrderedBy for I {}

/// The places below `count`, from the least up.
fn increasing(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<_> = (0..count).collect();
    places.sort_by(|&i, &j| compare(i, j));
    places
}

/// Moves to each place `i` the item from place `sources[i]`.
pub(crate) fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..items.len() {
        let mut place = start;
        while let source = std::mem::replace(&mut sources[place], place)
            && source != start
        {
            items.swap(place, source);
            place = source;
        }
    }
}
