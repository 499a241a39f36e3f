//! The combinations of rows that cancel.
//!
//! With det A · r = Σ uᵢAᵢ for each further row r, a combination c of those rows cancels against A just if
//! Σ cᵣuᵢ ≡ 0 (mod det A) for all i.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::linear::DynamicMatrix;
use qform_arith::{Integer, Result, Work};

use super::determinant::Minors;
use super::long::Long;
use super::sparse::System;

/// So many congruences are solved at once. They nearly always imply the others, which are only checked.
const FIRST_CONGRUENCES: usize = 8;

/// So many steps of the elimination are followed between two checks of the work.
const STEPS_BETWEEN_CHECKS: usize = 1 << 13;

/// A basis of the combinations of the selected rows that cancel.
#[derive(Debug)]
pub struct Kernel<'a, I> {
    system: &'a System,
    rows: &'a [usize],
    determinant: I,
    cofactors: Vec<Vec<I>>,
    /// The coefficients of the further rows, in Hermite form.
    combinations: DynamicMatrix<I>,
    /// Which of the system's rows have gone into the selected ones, and a bound in bits on how often.
    needed: Vec<bool>,
    weight: u64,
    work: Work<'a>,
}

impl<'a, I: Integer> Kernel<'a, I> {
    /// For rows as the system selects them, and their minors with [all](super::Cofactors::All) cofactors.
    pub fn new(
        system: &'a System,
        rows: &'a [usize],
        minors: &Minors,
        work: Work<'a>,
    ) -> Result<Self> {
        let determinant = minors.determinant.convert::<I>()?;
        let convert = |row: &Vec<_>| row.iter().map(Long::convert).collect();
        let cofactors: Vec<Vec<I>> = minors.cofactors.iter().map(convert).collect::<Result<_>>()?;
        let combinations = combinations(&cofactors, system.core().len(), &determinant.abs(), work)?;
        let (needed, weight) = ancestry(system, rows);
        Ok(Self { system, rows, determinant, cofactors, combinations, needed, weight, work })
    }

    /// For each member of the basis, its coefficients on the further rows. They are in Hermite form.
    pub fn combinations(&self) -> &DynamicMatrix<I> {
        &self.combinations
    }

    /// The coefficients of a member on the system's first rows have absolute values whose sum is below
    /// 2 to this power.
    pub fn weight_bits(&self) -> u64 {
        let minors = self.cofactors.iter().flatten().chain([&self.determinant]);
        let longest = minors.map(I::bits).max().unwrap_or(0);
        let terms = u64::from((self.rows.len() * self.cofactors.len() + 1).ilog2()) + 1;
        longest + self.weight + terms
    }

    /// The value of each member under a linear map, which is given on the system's first rows.
    pub fn values(&self, of_row: &mut dyn FnMut(usize) -> Result<I>) -> Result<Vec<I>> {
        let of_rows = self.after_elimination(of_row)?;
        let (basis, further) = self.rows.split_at(self.system.core().len());
        let scaled = further.iter().zip(&self.cofactors).map(|(&row, cofactors)| {
            let mut sum = &self.determinant * &of_rows[row];
            cofactors.iter().zip(basis).for_each(|(u, &i)| sum.sub_mul(u, &of_rows[i]));
            self.work.check().map(|()| vec![sum])
        });
        let sums = self
            .combinations
            .product(&DynamicMatrix::from_rows(scaled.collect::<Result<_>>()?)?)?;
        Ok(sums.into_rows().concat().into_iter().map(|sum| sum / &self.determinant).collect())
    }

    /// The same for a map to vectors of some `length`.
    pub fn vectors(
        &self,
        length: usize,
        of_row: &mut dyn FnMut(usize) -> Result<Vec<I>>,
    ) -> Result<Vec<Vec<I>>> {
        let first = |(row, &needed): (usize, &bool)| if needed { of_row(row) } else { Ok(vec![]) };
        let of_rows = self.needed.iter().enumerate().map(first).collect::<Result<Vec<_>>>()?;
        let entries = (0..length).map(|i| self.values(&mut |row| Ok(of_rows[row][i].clone())));
        Ok(DynamicMatrix::from_rows(entries.collect::<Result<_>>()?)?.transpose().into_rows())
    }

    /// The value of each needed row after the elimination.
    fn after_elimination(&self, of_row: &mut dyn FnMut(usize) -> Result<I>) -> Result<Vec<I>> {
        let first =
            |(row, &needed): (usize, &bool)| if needed { of_row(row) } else { Ok(I::zero()) };
        let mut values = self.needed.iter().enumerate().map(first).collect::<Result<Vec<_>>>()?;
        let steps = self.system.steps.iter().filter(|step| self.needed[step.target as usize]);
        for (index, step) in steps.enumerate() {
            if index % STEPS_BETWEEN_CHECKS == 0 {
                self.work.check()?;
            }
            let rows = [step.target, step.source].map(|row| row as usize);
            if let Ok([target, source]) = values.get_disjoint_mut(rows) {
                match step.factor {
                    1 => *target += &*source,
                    -1 => *target -= &*source,
                    factor => target.add_mul(source, &I::from(factor)),
                }
            }
        }
        Ok(values)
    }
}

/// The Hermite basis of the c with Σ cᵣuᵣᵢ ≡ 0 (mod m) for all i below n, where uᵣ are the cofactors of row r.
fn combinations<I: Integer>(
    cofactors: &[Vec<I>],
    n: usize,
    m: &I,
    work: Work<'_>,
) -> Result<DynamicMatrix<I>> {
    let solve = |chosen: &[usize]| {
        let entry = |i: usize, r: usize| cofactors[r][chosen[i]].clone();
        DynamicMatrix::from_fn(chosen.len(), cofactors.len(), entry)?.kernel_modulo(m)
    };
    let mut chosen = Vec::from_iter(0..n.min(FIRST_CONGRUENCES));
    let mut basis = solve(&chosen)?;
    for i in FIRST_CONGRUENCES..n {
        work.check()?;
        // An overflow leaves the congruence to `solve`.
        let satisfies = |c: &[I]| {
            let mut sum = I::zero();
            for (c, u) in c.iter().zip(cofactors).filter(|(c, _)| !c.is_zero()) {
                sum.add_mul(c, &u[i]);
            }
            (sum % m).checked().is_ok_and(|rest| rest.is_zero())
        };
        if !basis.rows().iter().all(|c| satisfies(c)) {
            chosen.push(i);
            basis = solve(&chosen)?;
        }
    }
    Ok(basis)
}

/// Which rows have gone into the given ones, and a bound in bits on how often.
fn ancestry(system: &System, rows: &[usize]) -> (Vec<bool>, u64) {
    let mut needed = vec![false; system.height()];
    rows.iter().for_each(|&row| needed[row] = true);
    for step in system.steps.iter().rev().filter(|step| step.factor != 0) {
        needed[step.source as usize] |= needed[step.target as usize];
    }
    // A weight is a mantissa of up to 63 bits and a power of 2, rounded up.
    let mut weights = vec![(2_u64, 0_u32); needed.len()];
    for step in &system.steps {
        let ((x, i), (y, j)) = (weights[step.target as usize], weights[step.source as usize]);
        let (y, exponent) = (u128::from(y) * u128::from(step.factor.unsigned_abs()), i.max(j));
        let up = |n: u128, shift: u32| {
            if shift == 0 { n } else { n.checked_shr(shift).unwrap_or(0) + 1 }
        };
        let sum = up(x.into(), exponent - i) + up(y, exponent - j);
        let excess = (128 - sum.leading_zeros()).saturating_sub(62);
        weights[step.target as usize] = (up(sum, excess) as u64, exponent + excess);
    }
    let bits = |&row: &usize| u64::from(weights[row].0.ilog2() + 1 + weights[row].1);
    (needed, rows.iter().map(bits).max().unwrap_or(0))
}

/// The gcd of some multiples of a real number above 0.4, in units of 2^−`places`, unless they are all 0.
/// Its error is no larger than theirs.
///
/// Euclid's algorithm finds it from approximations. If the multiples and their errors, in units of the
/// last place, are below 2ˢ, then its cofactors are below 2ˢ⁺². With 2s + 12 places its remainders are off
/// by less than 2⁻⁸, so one below ¼ is exactly 0.
pub fn real_gcd<I: Integer>(multiples: &[I], places: u64) -> Result<Option<I>> {
    let is_zero = |x: &I| x.bits() <= places - 2;
    let mut nonzero = multiples.iter().filter(|x| !is_zero(x));
    let Some(mut gcd) = nonzero.next().map(I::abs) else { return Ok(None) };
    for multiple in nonzero {
        let (mut r, mut y) = ([gcd.clone(), multiple.abs()], [I::zero(), I::one()]);
        while !is_zero(&r[1]) {
            let (quotient, remainder) = core::mem::take(&mut r[0]).div_rem_floor(&r[1]);
            let [older, newer] = &mut y;
            older.sub_mul(&quotient, newer);
            r[0] = remainder.checked()?;
            r.swap(0, 1);
            y.swap(0, 1);
        }
        // The cofactor of the last remainder is exactly how often the new gcd goes into the old.
        gcd = (gcd / y[1].abs()).checked()?;
    }
    Ok(Some(gcd))
}

#[cfg(test)]
mod tests {
    use core::ops::ControlFlow::Break;

    use qform_arith::ErrorKind;
    use qform_arith::dice::Dice;
    use qform_testing::{Z, assert_refused};

    use super::*;

    #[test]
    fn congruences_one_by_one_give_the_basis_of_all_at_once() -> Result<()> {
        let (dice, m) = (&mut Dice::default(), Z::from(2 * 2 * 2 * 3 * 3 * 5 * 7));
        for (n, further) in [(0, 2), (5, 3), (9, 0), (20, 4), (40, 6)] {
            // The early entries share factors with m, so that late congruences still matter.
            let mut entry =
                |i: usize| Z::from(dice.below(50) as i64 - 25) * [420, 60, 6, 1][i / 10];
            let cofactors =
                Vec::from_iter((0..further).map(|_| Vec::from_iter((0..n).map(&mut entry))));
            let all = DynamicMatrix::from_fn(n, further, |i, r| cofactors[r][i].clone())?;
            assert_eq!(combinations(&cofactors, n, &m, Work::default())?, all.kernel_modulo(&m)?);
            if n > FIRST_CONGRUENCES {
                let result =
                    combinations(&cofactors, n, &m, Work::default().watched_by(&|_| Break(())));
                assert_refused(result, ErrorKind::Cancelled, "cancelled");
            }
        }
        Ok(())
    }
}
