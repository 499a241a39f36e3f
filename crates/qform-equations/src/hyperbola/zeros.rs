//! The zeros of a sequence z′′ = tz′ − z + c modulo a prime p, by baby steps and giant steps.
//!
//! The state is two terms in a row. Its period divides p − 1, p + 1 or 2p, so about √(2p) steps of each
//! kind find the period and the place of any state.

use alloc::vec::Vec;

use qform_core::{Result, Work};

/// The steps between two looks at the watcher. They take a few milliseconds.
const STRETCH: u64 = 1 << 14;

/// Two terms in a row.
type State = [u64; 2];

pub(super) struct Recurrence {
    /// t.
    pub(super) factor: u64,
    /// c.
    pub(super) constant: u64,
    /// p.
    pub(super) modulus: u64,
}

/// Sums of products of residues must fit 128 bits, and a period 63.
const MOST_BITS: u32 = 61;

/// The steps of [`zeros`]: baby steps, and giant steps for the period and for two states.
pub(super) fn cost(p: u64) -> u64 {
    if p >> MOST_BITS > 0 { u64::MAX } else { 4 * stride(p) }
}

fn stride(p: u64) -> u64 {
    (2 * p).isqrt() + 1
}

/// A period of the zeros, and their places within it, given all terms that can follow a zero.
pub(super) fn zeros(
    recurrence: &Recurrence,
    start: State,
    successors: &[u64],
    work: Work<'_>,
) -> Result<(u64, Vec<u64>)> {
    let stride = stride(recurrence.modulus);
    let check = |step: u64| if step.is_multiple_of(STRETCH) { work.check() } else { Ok(()) };
    let mut babies = Vec::new();
    let mut state = start;
    // What `stride` steps make of the origin and of the two unit vectors.
    let mut giant = [[0, 0], [1, 0], [0, 1]];
    for place in 0..stride {
        check(place)?;
        if place == 0 || babies.len() as u64 == place && state != start {
            babies.push((state, place));
        }
        state = recurrence.next(state);
        giant = giant.map(|state| recurrence.next(state));
    }
    let has_closed = (babies.len() as u64) < stride;
    babies.sort_unstable();

    // The least n > 0 for which n steps from the state lead to the start.
    let steps_home = |mut state: State| -> Result<Option<u64>> {
        for leaps in 1..=stride {
            check(leaps)?;
            state = recurrence.leap(&giant, state);
            if let Ok(index) = babies.binary_search_by_key(&state, |&(state, _)| state) {
                return Ok(Some(leaps * stride - babies[index].1));
            }
        }
        Ok(None)
    };
    let period = if has_closed { Some(babies.len() as u64) } else { steps_home(start)? };
    let period = period.expect("the period is at most 2p");
    let mut places = Vec::new();
    for &next in successors {
        places.extend(steps_home([0, next])?.map(|steps| (period - steps % period) % period));
    }
    Ok(match places[..] {
        [first, second] if 2 * first.abs_diff(second) == period => {
            (period / 2, alloc::vec![first.min(second)])
        }
        _ => (period, places),
    })
}

impl Recurrence {
    fn next(&self, [u, v]: State) -> State {
        let sum =
            u128::from(self.factor) * u128::from(v) + u128::from(self.constant + self.modulus - u);
        [v, (sum % u128::from(self.modulus)) as u64]
    }

    /// The affine map with these images of the origin and the unit vectors.
    fn leap(&self, [origin, first, second]: &[State; 3], [u, v]: State) -> State {
        [0, 1].map(|i| {
            let slope = |image: &State| u128::from(image[i] + self.modulus - origin[i]);
            let sum = slope(first) * u128::from(u) + slope(second) * u128::from(v);
            ((sum + u128::from(origin[i])) % u128::from(self.modulus)) as u64
        })
    }
}

#[test]
fn they_are_those_of_the_sequence() {
    for modulus in [2_u64, 3, 5, 7, 13] {
        let residues: Vec<u64> = (0..modulus).collect();
        for index in 0..modulus.pow(4) {
            let [factor, constant, u, v] =
                [0, 1, 2, 3].map(|place| index / modulus.pow(place) % modulus);
            let recurrence = Recurrence { factor, constant, modulus };
            let (period, places) = zeros(&recurrence, [u, v], &residues, Work::default()).unwrap();
            let mut state = [u, v];
            for place in 0..5 * modulus {
                assert_eq!(state[0] == 0, places.contains(&(place % period)), "{modulus} {index}");
                state = recurrence.next(state);
            }
        }
    }
}
