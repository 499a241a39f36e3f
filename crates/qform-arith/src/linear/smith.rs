//! The Smith form of a lattice that contains mℤⁿ.
//!
//! In the Hermite form, a column with pivot 1 is zero elsewhere, so its row expresses that generator by
//! the others and both can go. What is left is small. Its least entry clears its row and column by
//! Euclid's algorithm, and the changes of columns are followed both ways, all modulo m.

use alloc::vec::Vec;

use super::DynamicMatrix;
use crate::{Integer, Result, number};

/// A finite abelian group ℤⁿ/L as a product of cyclic groups, with the maps both ways.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::linear::DynamicMatrix;
///
/// fn main() -> qform::Result<()> {
///     let relations = DynamicMatrix::<Z>::from([[4, 0], [0, 6]]);
///     let smith = relations.smith_modulo(&Z::from(24))?;
///     assert_eq!(smith.invariants(), [12, 2].map(Z::from));
///     assert_eq!(smith.coordinates(&smith.generators().rows()[1])?, [0, 1].map(Z::from));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Smith<I> {
    invariants: Vec<I>,
    generators: DynamicMatrix<I>,
    /// Row j holds the coordinates of the j-th unit vector.
    images: DynamicMatrix<I>,
}

impl<I: Integer> DynamicMatrix<I> {
    /// The quotient of ℤⁿ by the rows and by mℤⁿ. If m is a multiple of the index of the rows' span,
    /// that is the quotient by the rows alone. No number on the way exceeds nm².
    ///
    /// # Errors
    /// m is not positive; overflow.
    pub fn smith_modulo(&self, m: &I) -> Result<Smith<I>> {
        let hermite = self.hermite_form_modulo(m)?;
        let kept: Vec<_> = (0..self.width).filter(|&j| !hermite[(j, j)].is_one()).collect();
        let image = |i: usize, j: usize| match hermite[(i, i)].is_one() {
            true => (-&hermite[(i, kept[j])]).rem_floor(m),
            false => I::from(i64::from(i == kept[j])),
        };
        let mut state = Diagonalisation {
            relations: hermite.select_rows(kept.clone())?.select_columns(kept.clone())?.rows,
            images: Self::build(self.width, kept.len(), image).rows,
            generators: Self::identity_of_size(self.width).select_rows(kept.clone())?.rows,
            m,
        };
        let diagonal = (0..kept.len()).map(|t| state.settle(t)).collect::<Result<Vec<_>>>()?;

        let order = || (0..kept.len()).rev().filter(|&t| !diagonal[t].is_one());
        let images = Self::of(kept.len(), state.images).select_columns(order())?;
        let mut generators = Self::of(self.width, state.generators).select_rows(order())?;
        let invariants: Vec<_> = order().map(|t| diagonal[t].clone()).collect();
        generators.rows.iter_mut().flatten().for_each(|entry| *entry %= &invariants[0]);
        Ok(Smith { invariants, generators, images })
    }
}

impl<I: Integer> Smith<I> {
    /// The orders of the cyclic factors, largest first and without 1s. Each divides the one before.
    pub fn invariants(&self) -> &[I] {
        &self.invariants
    }

    /// A row for each factor: a vector of ℤⁿ that generates it.
    pub fn generators(&self) -> &DynamicMatrix<I> {
        &self.generators
    }

    /// The class of a vector on the [`generators`](Self::generators), each coordinate between 0 and
    /// its invariant.
    ///
    /// # Errors
    /// The vector does not have n entries; overflow.
    pub fn coordinates(&self, vector: &[I]) -> Result<Vec<I>> {
        let image =
            DynamicMatrix::from_rows(alloc::vec![vector.to_vec()])?.product(&self.images)?;
        let entries = image.rows.concat().into_iter().zip(&self.invariants);
        Ok(entries.map(|(entry, invariant)| entry.rem_floor(invariant)).collect())
    }
}

/// All entries lie in [0, m), apart from a settled m on the diagonal.
struct Diagonalisation<'a, I> {
    relations: Vec<Vec<I>>,
    images: Vec<Vec<I>>,
    generators: Vec<Vec<I>>,
    m: &'a I,
}

impl<I: Integer> Diagonalisation<'_, I> {
    /// Clears row and column t, and gives the diagonal entry, which divides all later ones.
    fn settle(&mut self, t: usize) -> Result<I> {
        let n = self.relations.len();
        let places = || (t..n).flat_map(|i| (t..n).map(move |j| (i, j)));
        loop {
            let nonzero = places().filter(|&(i, j)| !self.relations[i][j].is_zero());
            let Some((i, j)) = nonzero.min_by_key(|&(i, j)| &self.relations[i][j]) else {
                return Ok(self.m.clone());
            };
            self.relations.swap(t, i);
            self.generators.swap(t, j);
            self.relations.iter_mut().chain(&mut self.images).for_each(|row| row.swap(t, j));
            let pivot = self.relations[t][t].clone();
            for k in t + 1..n {
                let factor = -&self.relations[k][t] / &pivot;
                add_row(&mut self.relations, k, t, &factor, self.m)?;
                self.shorten_in_row(t, k)?;
            }
            if (t + 1..n).all(|k| self.relations[k][t].is_zero() && self.relations[t][k].is_zero())
            {
                let pivot = number::gcd(&pivot, self.m)?;
                self.relations[t][t] = pivot.clone();
                match places().find(|&(i, j)| !(&self.relations[i][j] % &pivot).is_zero()) {
                    // The remainder that this leaves in row t is below the pivot.
                    Some((i, j)) => {
                        add_row(&mut self.relations, t, i, &I::one(), self.m)?;
                        self.shorten_in_row(t, j)?;
                    }
                    None => return Ok(pivot),
                }
            }
        }
    }

    /// Subtracts column t from column j, until its entry in row t is below the diagonal one.
    fn shorten_in_row(&mut self, t: usize, j: usize) -> Result<()> {
        let factor = &self.relations[t][j] / &self.relations[t][t];
        for row in self.relations.iter_mut().chain(&mut self.images) {
            row[j] = (&row[j] - &factor * &row[t]).rem_floor(self.m).checked()?;
        }
        add_row(&mut self.generators, t, j, &factor, self.m)
    }
}

/// Adds `factor` times row `source` to row `target`.
fn add_row<I: Integer>(
    rows: &mut [Vec<I>],
    target: usize,
    source: usize,
    factor: &I,
    m: &I,
) -> Result<()> {
    for j in 0..rows[target].len() {
        rows[target][j] = (&rows[target][j] + factor * &rows[source][j]).rem_floor(m).checked()?;
    }
    Ok(())
}
