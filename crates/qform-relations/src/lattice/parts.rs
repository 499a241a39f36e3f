//! The parts of the group that belong to coprime factors of a multiple m of its order.

use alloc::vec::Vec;

use ethnum::U256;
use qform_arith::dice::Dice;
use qform_arith::limbs::wide::{self, Wide};
use qform_arith::linear::DynamicMatrix;
use qform_arith::words::primes_up_to;
use qform_arith::{Integer, Result};

use super::decomposition::Decomposition;
use super::modulus::Modulus;
use super::sparse::System;
use super::{Report, wiedemann};

/// Wiedemann's method takes the primes of m from here on. It meets a given one as a divisor of zero with a
/// chance of about 2n/p.
const LARGE_PRIMES: u32 = 1 << 22;

/// How often it is tried.
const TRIES: usize = 3;

/// A cyclic factor of the group, and the coordinate in it of each column of the core.
#[derive(Clone, Debug)]
pub(super) struct Cyclic {
    pub(super) order: U256,
    pub(super) coordinates: Vec<U256>,
}

impl Cyclic {
    /// The product with a factor of coprime order. The sum of x·n and y·m modulo mn is an isomorphism.
    pub(super) fn merge(&mut self, other: &Self) {
        let order = self.order * other.order;
        for (x, y) in self.coordinates.iter_mut().zip(&other.coordinates) {
            *x = (*x * other.order + y * self.order) % order;
        }
        self.order = order;
    }
}

pub(super) fn integer<I: Integer>(n: U256) -> I {
    wide::to_integer(n.as_i256())
}

/// For a number that fits, and is not negative.
pub(super) fn word<I: Integer>(n: &I) -> U256 {
    wide::of_integer(n).unwrap_or_default().as_u256()
}

/// What the rows leave of (ℤ/m)ⁿ, largest factor first. Elimination takes out most columns, and the few that
/// have no pivot go to the Smith form.
pub(super) fn by_elimination<I: Integer>(
    rows: &[&[i64]],
    n: usize,
    m: U256,
    report: Report<'_>,
) -> Result<Vec<Cyclic>> {
    if m == 1 {
        return Ok(Vec::new());
    }
    let smith = &mut |block: Vec<Vec<U256>>, width: usize| {
        let block = DynamicMatrix::from_fn(block.len(), width, |i, j| integer::<I>(block[i][j]))?;
        let smith = block.smith_modulo(&integer(m))?;
        let start = |order| Cyclic { order: word(order), coordinates: Vec::new() };
        let mut factors: Vec<_> = smith.invariants().iter().map(start).collect();
        for unit in DynamicMatrix::identity_of_size(width).rows() {
            for (factor, x) in factors.iter_mut().zip(smith.coordinates(unit)?) {
                factor.coordinates.push(word(&x));
            }
        }
        Ok(factors)
    };
    eliminate_on_words(rows, n, m, smith, report)
}

/// From a block of relations and its width, the factors with the coordinates of its columns.
type Smith<'a> = &'a mut dyn FnMut(Vec<Vec<U256>>, usize) -> Result<Vec<Cyclic>>;

fn eliminate_on_words(
    rows: &[&[i64]],
    n: usize,
    m: U256,
    smith: Smith<'_>,
    report: Report<'_>,
) -> Result<Vec<Cyclic>> {
    if m >> <u64 as Modulus>::BITS == 0 {
        eliminate(rows, n, m.as_u64(), smith, report)
    } else if m >> <u128 as Modulus>::BITS == 0 {
        eliminate(rows, n, m.as_u128(), smith, report)
    } else {
        eliminate(rows, n, m, smith, report)
    }
}

fn eliminate<M: Modulus>(
    rows: &[&[i64]],
    n: usize,
    m: M,
    smith: Smith<'_>,
    report: Report<'_>,
) -> Result<Vec<Cyclic>> {
    let decomposition = Decomposition::new(rows, n, m, report)?;
    let free = decomposition.free_columns();
    if free.is_empty() {
        return Ok(Vec::new());
    }
    let others = (0..rows.len()).filter(|i| decomposition.taken.binary_search(i).is_err());
    let reduced = decomposition.reduce(&Vec::from_iter(others.map(|i| rows[i])), report)?;
    let block = reduced.iter().map(|row| free.iter().map(|&j| row.rest[j].into()).collect());
    let mut factors = smith(block.collect(), free.len())?;
    for Cyclic { order, coordinates } in &mut factors {
        let all =
            decomposition.complete(&Vec::from_iter(coordinates.iter().map(|&x| M::narrow(x))));
        *coordinates = all.into_iter().map(|x| x.into() % *order).collect();
    }
    Ok(factors)
}

/// The part for the large primes of m, if it is cyclic and has all their powers in m, as it nearly always does.
///
/// A vector that all rows take to 0 modulo that factor k of m, and whose entries have no divisor of k in common,
/// maps the group onto ℤ/k. As the order of the group divides m, that is its whole part for k.
pub(super) fn by_wiedemann(
    system: &System,
    rows: &[usize],
    m: U256,
    report: Report<'_>,
) -> Result<Option<Cyclic>> {
    let order = without_small_primes(m);
    let (n, dice) = (system.core().len(), &mut Dice::default());
    let sparse = system.sparse_matrix(&rows[..n]);
    for _ in 0..if order == 1 { 0 } else { TRIES } {
        let Some(mut coordinates) = wiedemann::kernel_vector(&sparse, order, dice, report)? else {
            continue;
        };
        coordinates.truncate(n);
        let vanishes = |row: &&[i64]| {
            let product = |(&entry, x): (&i64, &U256)| x.as_i256().wrapping_mul(entry.into());
            row.iter().zip(&coordinates).map(product).sum::<Wide>() % order.as_i256() == 0
        };
        if coordinates.iter().any(|&x| order.inverse(x).is_some()) {
            // If this vector fails, so will any other.
            return Ok(system
                .dense_rows(rows)
                .iter()
                .all(vanishes)
                .then_some(Cyclic { order, coordinates }));
        }
    }
    Ok(None)
}

fn without_small_primes(mut m: U256) -> U256 {
    for p in primes_up_to(LARGE_PRIMES) {
        while wide::residue(m.as_i256(), p.into()) == 0 {
            m /= U256::from(p);
        }
    }
    m
}
