//! A stable sort that is compiled once. The standard one is compiled anew for every call, which the page downloads.

use std::cmp::Ordering;

pub fn sort_by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) {
    let order = sorted_indices(items.len(), &|left, right| key(&items[left]).cmp(&key(&items[right])));
    permute(order, &mut |left, right| items.swap(left, right));
}

pub fn sort<T: Ord>(items: &mut [T]) {
    let order = sorted_indices(items.len(), &|left, right| items[left].cmp(&items[right]));
    permute(order, &mut |left, right| items.swap(left, right));
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<_> = (0..count).collect();
    indices.sort_by(|&left, &right| compare(left, right));
    indices
}

/// Brings the item at `sources[place]` to each place, cycle by cycle.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}
