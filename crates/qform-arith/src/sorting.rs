//! Sorting that is compiled once.
//!
//! The standard library's sort costs some 8 kB of code and 0.1 s of compiling for each type of element. Generic code
//! has many types, so where a sort is not the main cost, it sorts indices instead.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Up to this many items, insertion is quicker than making indices.
const SHORT: usize = 16;

/// Sorts in ascending order. Equal items may change places.
pub fn sort<T: Ord>(items: &mut [T]) {
    if items.len() <= SHORT {
        for end in 1..items.len() {
            let mut place = end;
            while place > 0 && items[place] < items[place - 1] {
                items.swap(place, place - 1);
                place -= 1;
            }
        }
        return;
    }
    for (i, j) in swaps(items.len(), &|i, j| items[i].cmp(&items[j])) {
        items.swap(i, j);
    }
}

/// The exchanges that sort `len` items.
#[inline(never)]
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_unstable_by(|&i, &j| compare(i, j));
    let mut swaps = Vec::with_capacity(len);
    // Each cycle of the permutation is followed once. A place that is done becomes its own source.
    for start in 0..len {
        let mut place = start;
        while sources[place] != start {
            let source = core::mem::replace(&mut sources[place], place);
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[test]
fn it_agrees_with_the_standard_sort() {
    for len in 0..200_u32 {
        let mut items: Vec<_> =
            (0..len).map(|i| i.wrapping_mul(2_654_435_761 - len) % 61).collect();
        let mut expected = items.clone();
        expected.sort_unstable();
        sort(&mut items);
        assert_eq!(items, expected);
    }
}
