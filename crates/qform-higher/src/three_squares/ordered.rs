//! Sorting millions of points a slice at a time, so that the work can be cancelled in between.

use alloc::vec;
use alloc::vec::Vec;

/// A slice has so many values of x. The points are spread evenly over x, so it has some thousands of them.
const SLICE_WIDTH: u32 = 1024;

/// Points of a sphere, in slices by their first coordinate.
pub(super) struct Ordered {
    radius: i32,
    slices: Vec<Vec<[i32; 3]>>,
}

impl Ordered {
    /// For the points with x² + y² + z² = n < 2⁶⁰.
    pub(super) fn new(n: u64) -> Self {
        let radius = n.isqrt() as u32;
        Self {
            radius: radius as i32,
            slices: vec![Vec::new(); (2 * radius / SLICE_WIDTH) as usize + 1],
        }
    }

    pub(super) fn push(&mut self, point: [i32; 3]) {
        self.slices[(point[0].abs_diff(-self.radius) / SLICE_WIDTH) as usize].push(point);
    }

    /// The slices in ascending order. Each is sorted when it is asked for.
    pub(super) fn into_slices(self) -> impl Iterator<Item = Vec<[i32; 3]>> {
        self.slices.into_iter().map(|mut slice| {
            slice.sort_unstable();
            slice
        })
    }
}
