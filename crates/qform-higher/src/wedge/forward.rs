//! All minors of k vectors at once.
//!
//! Laplace's expansion along the last row gives the minors of j + 1 vectors from those of j, with
//! j + 1 products each and no division. Up to k = n/2 the stages grow, so the last is the largest.
//! Beyond that they would pass through C(n, n/2), and the wedge is found from its dual instead: up to
//! a factor, which one minor gives, that is the wedge of the kernel (Chua, Lemma 2.1).

use alloc::vec;
use alloc::vec::Vec;

use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result};

use super::Multivector;
use super::multivector::add_signed;
use super::subsets::{Positions, advance, check_minors, checked_count, subset_at};

impl<I: Integer> Multivector<I> {
    /// The wedge of the rows, at about min(k, n − k) products for each coordinate.
    ///
    /// # Errors
    /// There are more rows than columns; C(n, k) is above
    /// [`MAX_COORDINATES`](super::MAX_COORDINATES); the minors could have more than
    /// [`MAX_MINOR_BITS`](super::MAX_MINOR_BITS); overflow.
    pub fn wedge(vectors: &DynamicMatrix<I>) -> Result<Self> {
        let (n, k) = (vectors.width(), vectors.height());
        checked_count(n, k)?;
        check_minors(vectors, k, 1)?;
        Self::minors(vectors)
    }

    /// The wedge, whatever the length of its coordinates.
    pub(crate) fn minors(vectors: &DynamicMatrix<I>) -> Result<Self> {
        let (n, k) = (vectors.width(), vectors.height());
        let count = checked_count(n, k)?;
        if 2 * k <= n + 1 {
            let empty = Self { n, k: 0, coordinates: vec![I::one()] };
            return vectors.rows().iter().try_fold(empty, |wedge, vector| wedge.times(vector));
        } else if k == n {
            return Ok(Self { n, k, coordinates: vec![vectors.determinant()?] });
        }
        let kernel = vectors.kernel()?;
        if kernel.height() > n - k {
            return Ok(Self { n, k, coordinates: vec![I::zero(); count] });
        }
        let mut wedge = Self::minors(&kernel)?.dual();
        if let Some(position) = wedge.leading() {
            let minor = vectors.select_columns(subset_at(n, k, position))?.determinant()?;
            let factor = minor.div_exact(&wedge.coordinates[position]);
            wedge.coordinates.iter_mut().for_each(|x| *x *= &factor);
        }
        wedge.checked()
    }

    /// The wedge with one more vector.
    fn times(self, vector: &[I]) -> Result<Self> {
        let (n, k) = (self.n, self.k + 1);
        let (positions, mut subset) = (Positions::new(n, self.k), Vec::from_iter(0..k));
        let mut coordinates = vec![I::zero(); checked_count(n, k)?];
        for sum in &mut coordinates {
            for (place, &index) in subset.iter().enumerate() {
                let minor = &self.coordinates[positions.without(&subset, place)];
                add_signed(sum, (self.k - place) % 2 == 1, minor, &vector[index]);
            }
            advance(&mut subset, n);
        }
        Self { n, k, coordinates }.checked()
    }
}
