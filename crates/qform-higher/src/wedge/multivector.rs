//! Elements of ∧ᵏℤⁿ.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::error::invalid;
use qform_arith::rows::dot;
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Result, number};

use super::subsets::{Positions, advance, check_minors, check_size, checked_count, subsets};

/// An element of ∧ᵏℤⁿ: a coordinate for each set of k indices, in lexicographic order. It is
/// *decomposable* if it is a wedge of k vectors.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::higher::wedge::Multivector;
/// use qform::linear::DynamicMatrix;
///
/// fn main() -> qform::Result<()> {
///     let wedge = Multivector::wedge(&DynamicMatrix::<Z>::from([[1, 2, 2], [1, 0, 4]]))?;
///     assert_eq!(wedge.coordinates(), [-2, 2, 8].map(Z::from));
///     assert_eq!(Multivector::wedge(&wedge.unwedge()?)?, wedge);
///
///     let sum = Multivector::new(4, 2, [1, 0, 0, 0, 0, 1].map(Z::from).into())?;
///     let relation = sum.violated_relation()?.unwrap();
///     assert_eq!(relation.to_string(), "X[1,2] X[3,4] - X[1,3] X[2,4] + X[1,4] X[2,3]");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Multivector<I> {
    pub(super) n: usize,
    pub(super) k: usize,
    pub(super) coordinates: Vec<I>,
}

impl<I: Integer> Multivector<I> {
    /// The element of ∧ᵏℤⁿ with these coordinates.
    ///
    /// # Errors
    /// k > n; C(n, k) or n is above [`MAX_COORDINATES`](super::MAX_COORDINATES); there are not
    /// C(n, k) coordinates; overflow.
    pub fn new(n: usize, k: usize, coordinates: Vec<I>) -> Result<Self> {
        let (count, given) = (checked_count(n, k)?, coordinates.len());
        if given != count {
            return Err(invalid(format_args!(
                "the number of coordinates for n = {n} and k = {k} is {count}, not {given}"
            )));
        }
        Self { n, k, coordinates }.checked()
    }

    /// n.
    pub fn dimension(&self) -> usize {
        self.n
    }

    /// k.
    pub fn degree(&self) -> usize {
        self.k
    }

    /// The coordinates.
    pub fn coordinates(&self) -> &[I] {
        &self.coordinates
    }

    /// Gives up the coordinates.
    pub fn into_coordinates(self) -> Vec<I> {
        self.coordinates
    }

    /// The greatest common divisor of the coordinates.
    ///
    /// # Errors
    /// Overflow.
    pub fn content(&self) -> Result<I> {
        number::gcd_of(&self.coordinates)
    }

    /// Whether the [content](Self::content) is 1.
    ///
    /// # Errors
    /// As [`content`](Self::content).
    pub fn is_primitive(&self) -> Result<bool> {
        Ok(self.content()?.is_one())
    }

    /// Chua's dual in ∧ⁿ⁻ᵏℤⁿ. Each coordinate moves to the complement of its indices, and changes
    /// sign if their sum, counting from 1, is odd. Twice over, that multiplies by (−1)^(n(n + 1)/2).
    pub fn dual(&self) -> Self {
        let (n, k) = (self.n, self.k);
        // Complements come in the reverse order, so the loop can run over the smaller sets.
        let small = k.min(n - k);
        let odd_total = matches!(n % 4, 1 | 2);
        let mut subset = Vec::from_iter(0..small);
        let mut coordinates = self.coordinates.clone();
        if small != k {
            coordinates.reverse();
        }
        for coordinate in &mut coordinates {
            let odd = (subset.iter().sum::<usize>() + small) % 2 == 1;
            if odd != (small != k && odd_total) {
                coordinate.negate();
            }
            advance(&mut subset, n);
        }
        if small == k {
            coordinates.reverse();
        }
        Self { n, k: n - k, coordinates }
    }

    /// The sum of the products of the coordinates. By the Cauchy-Binet identity, on two wedges that
    /// is the [`pairing`](super::pairing) of their vectors.
    ///
    /// # Errors
    /// The shapes differ; overflow.
    pub fn pairing(&self, other: &Self) -> Result<I> {
        let [(n, k), (m, l)] = [self, other].map(|x| (x.n, x.k));
        if (n, k) != (m, l) {
            return Err(invalid(format_args!(
                "degree {k} in dimension {n} cannot be paired with degree {l} in dimension {m}"
            )));
        }
        dot(&self.coordinates, &other.coordinates).checked()
    }

    /// The image under an n×n matrix A: the wedge of the rows of X goes to that of the rows of XA.
    /// Read as an alternating form ω, the image is ω(Au, Av, …).
    ///
    /// # Errors
    /// A has another shape; its k-th [adjoint](crate::Gram::adjoint) is too large; overflow.
    pub fn transform(&self, matrix: &DynamicMatrix<I>) -> Result<Self> {
        let (n, k, count) = (self.n, self.k, self.coordinates.len());
        let (height, width) = (matrix.height(), matrix.width());
        if (height, width) != (n, n) {
            return Err(invalid(format_args!(
                "a {height}x{width} matrix does not act in dimension {n}"
            )));
        }
        check_size([count as u64; 2], format_args!("adjoint {k} of a {n}x{n} matrix"))?;
        check_minors(matrix, k, count as u64)?;
        let mut image = vec![I::zero(); count];
        for (rows, x) in subsets(n, k).zip(&self.coordinates).filter(|(_, x)| !x.is_zero()) {
            let minors = Self::minors(&matrix.select_rows(rows)?)?.coordinates;
            image.iter_mut().zip(&minors).for_each(|(sum, minor)| sum.add_mul(x, minor));
        }
        Self { n, k, coordinates: image }.checked()
    }

    /// The alternating form with `vector` as its first argument, for k ≥ 1.
    pub(crate) fn contract(&self, vector: &[I]) -> Result<Self> {
        let (n, k) = (self.n, self.k - 1);
        let mut coordinates = vec![I::zero(); checked_count(n, k)?];
        let positions = Positions::new(n, k);
        for (subset, x) in subsets(n, self.k).zip(&self.coordinates) {
            for (place, &index) in subset.iter().enumerate() {
                if vector[index].is_zero() {
                    continue;
                }
                let sum = &mut coordinates[positions.without(&subset, place)];
                add_signed(sum, place % 2 == 1, x, &vector[index]);
            }
        }
        Self { n, k, coordinates }.checked()
    }

    /// The position of the first coordinate that is not zero.
    pub(super) fn leading(&self) -> Option<usize> {
        self.coordinates.iter().position(|x| !x.is_zero())
    }

    pub(super) fn checked(self) -> Result<Self> {
        self.coordinates.iter().try_for_each(I::check)?;
        Ok(self)
    }
}

/// `sum ← sum ± xy`.
pub(super) fn add_signed<I: Integer>(sum: &mut I, negative: bool, x: &I, y: &I) {
    if negative { sum.sub_mul(x, y) } else { sum.add_mul(x, y) }
}
