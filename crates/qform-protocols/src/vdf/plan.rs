//! Which powers an evaluation stores for its proof.

use alloc::vec::Vec;

use super::pietrzak;
use super::scheme::Scheme;
use super::wesolowski::Windows;

/// The most powers that any plan stores.
const MAX_STORED: u64 = 1 << 18;

/// The memory that a new plan gives them.
const MEMORY: u64 = 128 << 20;

#[derive(Clone, Copy, Debug)]
pub(super) enum Plan {
    Wesolowski(Windows),
    /// The midpoints of this many rounds.
    Pietrzak(u32),
}

impl Plan {
    /// The cheapest plan, if an element takes `element_size` bytes.
    pub(super) fn best(scheme: Scheme, iterations: u64, element_size: u64) -> Self {
        let capacity = (MEMORY / element_size).clamp(1, MAX_STORED);
        if scheme != Scheme::Pietrzak {
            return Self::Wesolowski(Windows::best(iterations, capacity));
        }
        let depths = 0..=pietrzak::rounds(iterations).min(capacity.ilog2());
        Self::Pietrzak(depths.min_by_key(|&depth| pietrzak::cost(iterations, depth)).unwrap_or(0))
    }

    /// The plan as a checkpoint has it: w and ℓ, or the depth and 0.
    pub(super) fn numbers(self) -> (u8, u64) {
        match self {
            Self::Wesolowski(Windows { width, rounds }) => (width as u8, rounds),
            Self::Pietrzak(depth) => (depth as u8, 0),
        }
    }

    /// The plan with these [`numbers`](Self::numbers), if its work and memory are bounded.
    pub(super) fn of_numbers(scheme: Scheme, iterations: u64, numbers: (u8, u64)) -> Option<Self> {
        let (first, rounds) = (u32::from(numbers.0), numbers.1);
        if scheme == Scheme::Pietrzak {
            let deepest = pietrzak::rounds(iterations).min(MAX_STORED.ilog2());
            return (first <= deepest && rounds == 0).then_some(Self::Pietrzak(first));
        }
        let windows = Windows { width: first, rounds };
        let fits = (1..=Windows::WIDEST).contains(&first)
            && (1..=iterations / u64::from(first) + 1).contains(&rounds)
            && iterations.div_ceil(windows.stride()) <= MAX_STORED;
        fits.then_some(Self::Wesolowski(windows))
    }

    /// After how many squarings a power is stored, in ascending order. The last is the output.
    pub(super) fn stops(self, iterations: u64) -> Vec<u64> {
        let mut stops = Vec::new();
        match self {
            Self::Wesolowski(windows) => {
                let count = iterations.div_ceil(windows.stride());
                stops.extend((0..count).map(|index| index * windows.stride()));
            }
            Self::Pietrzak(depth) => pietrzak::push_stops(0, iterations, depth, &mut stops),
        }
        stops.push(iterations);
        stops
    }

    /// The rounds of the proof after which a run can be resumed.
    pub(super) fn rounds(self) -> u64 {
        self.numbers().1
    }

    /// The operations of the proof.
    pub(super) fn cost(self, iterations: u64) -> u64 {
        match self {
            Self::Wesolowski(windows) => windows.cost(iterations),
            Self::Pietrzak(depth) => pietrzak::cost(iterations, depth),
        }
    }
}
