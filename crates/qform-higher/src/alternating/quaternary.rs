//! Pairs (M, N) of alternating 2-forms in four variables.
//!
//! A cube gives the pair of the block matrices `[[0, F], [−Fᵀ, 0]]` of its front and back faces F. The
//! Pfaffian Q = Pf(Mx − Ny) is then Q₁, and its class determines that of a projective pair.
//!
//! To see that, take a v for which M(v, ·) and N(v, ·) are a primitive system, and w₁ and w₂ dual to
//! them. Both forms vanish on the kernel of the two, which contains v, and after multiples of v are
//! added to w₁ and w₂ they vanish on that plane too. So the pair is a cube. If the second basis vector u
//! of the kernel has M(u, w₁) = 0, then for Q = (a, b, c) it is the cube (1, 0, 0, −a, 0, 1, c, b).

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use qform_arith::tuples::write_tuple;
use qform_core::linear::DynamicMatrix;
use qform_core::{Error, Form, Integer, Matrix, Orientation, Result, Work};

use super::{combination, splitting_vector};
use crate::composition::reduced_product;
use crate::cube::mirrored;
use crate::law::{self, Sealed};
use crate::wedge::Multivector;
use crate::{Composition, Cube, Equivalence, HigherForm, Substitution};

/// Two skew 4×4 matrices M and N, each given by its entries 12, 13, 14, 23, 24 and 34.
///
/// The first matrix of a [`Substitution`] mixes the two, and the second changes their variables.
///
/// ```
/// use qform::higher::{AlternatingPair, HigherForm};
/// use qform::{DefaultInteger as Z, Form};
///
/// fn main() -> qform::Result<()> {
///     let pair: AlternatingPair<Z> = "1, 0, 1, 1, 0, 1; 0, 1, 1, 2, -1, -4".parse()?;
///     assert_eq!(pair.covariant()?, Form::from([2, 1, 3]));
///     assert_eq!(pair.compose(&pair)?.form().covariant()?, Form::from([2, -1, 3]));
///     assert_eq!(pair.to_cube()?.to_string(), "(1, 0, 0, -2, 0, 1, 3, 1)");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AlternatingPair<I> {
    pub(super) rows: [[I; 6]; 2],
}

impl<I: Integer> AlternatingPair<I> {
    /// A pair with this [covariant](Self::covariant).
    ///
    /// # Errors
    /// Overflow.
    pub fn from_form(form: &Form<I>) -> Result<Self> {
        Ok(standard_cube(form)?.into())
    }

    /// The form Pf(Mx − Ny), where Pf M = m₁₂m₃₄ − m₁₃m₂₄ + m₁₄m₂₃. On classes this is an isomorphism
    /// to the narrow class group.
    ///
    /// # Errors
    /// Overflow.
    pub fn covariant(&self) -> Result<Form<I>> {
        let half = |x: &[I; 6], y: &[I; 6]| &x[0] * &y[5] - &x[1] * &y[4] + &x[2] * &y[3];
        let [m, n] = &self.rows;
        let [a, b, c] = [half(m, m), -half(m, n) - half(n, m), half(n, n)].map(I::checked);
        Ok(Form::new(a?, b?, c?))
    }

    fn mixed(&self, matrix: &Matrix<I>) -> Result<Self> {
        let ([[p, q], [r, s]], [m, n]) = (matrix.rows(), &self.rows);
        Self::from_coefficients([combination(p, m, r, n), combination(q, m, s, n)].concat())
    }

    fn bivectors(&self) -> Result<[Multivector<I>; 2]> {
        let [m, n] = self.rows.each_ref().map(|row| Multivector::new(4, 2, row.to_vec()));
        Ok([m?, n?])
    }

    /// For a projective pair: the way to the standard pair of its covariant changed by `matrix`.
    fn standardise(&self, matrix: &Matrix<I>) -> Result<Equivalence<I, Self>> {
        let mixing = mirrored(matrix);
        let pair = self.mixed(&mixing)?;
        let [m, n] = &pair.bivectors()?;
        let (v, dual) = splitting_vector([m, n])?;
        let value = |form: &Multivector<I>, x: &[I], y: &[I]| -> Result<I> {
            Ok(form.contract(x)?.contract(y)?.coordinates()[0].clone())
        };
        let ([w1, w2, k1, k2], one) = ([0, 1, 2, 3].map(|i| &dual.rows()[i]), &I::one());
        let u = combination(&value(m, k2, w1)?, k1, &-value(m, k1, w1)?, k2);
        let (s, t) = (-value(n, w1, w2)?, value(m, w1, w2)?);
        let (w1, w2) = (combination(one, w1, &s, &v), combination(one, w2, &t, &v));
        let mut basis = vec![v, u, w1, w2];
        if DynamicMatrix::from_rows(basis.clone())?.determinant()?.is_negative() {
            basis[1].iter_mut().for_each(I::negate);
        }
        let matrices = vec![mixing.try_into()?, DynamicMatrix::from_rows(basis)?.transpose()];
        Ok(Equivalence::new(Self::from_form(&pair.covariant()?)?, Substitution { matrices }))
    }
}

fn standard_cube<I: Integer>(form: &Form<I>) -> Result<Cube<I>> {
    let ([a, b, c], zero, one) = (form.coefficients().clone(), I::zero, I::one);
    Cube::new([one(), zero(), zero(), -a, zero(), one(), c, b])
}

impl<I: Integer> Sealed<I> for AlternatingPair<I> {
    fn quadratic_forms(&self) -> Result<Vec<Form<I>>> {
        Ok(vec![self.covariant()?])
    }
}

impl<I: Integer> HigherForm<I> for AlternatingPair<I> {
    const NAME: &'static str = "a pair of alternating 2-forms";
    const LEN: usize = 12;
    const SIZES: &'static [usize] = &[2, 4];

    fn from_coefficients(coefficients: Vec<I>) -> Result<Self> {
        let all = law::counted::<I, Self, 12>(coefficients)?;
        Ok(Self { rows: [0, 6].map(|start| core::array::from_fn(|j| all[start + j].clone())) })
    }

    fn coefficients(&self) -> Vec<I> {
        self.rows.concat()
    }

    fn from_cube(cube: Cube<I>) -> Result<Self> {
        Ok(cube.into())
    }

    fn to_cube(&self) -> Result<Cube<I>> {
        law::projective_discriminant(self)?;
        standard_cube(&self.covariant()?.reduced()?)
    }

    fn discriminant(&self) -> Result<I> {
        self.covariant()?.discriminant()
    }

    /// That is so if the covariant is primitive, and M and N are independent modulo every prime.
    fn is_projective(&self) -> Result<bool> {
        let rows = DynamicMatrix::from_rows(self.rows.clone().map(Vec::from).into())?;
        Ok(self.covariant()?.is_primitive()? && Multivector::minors(&rows)?.is_primitive()?)
    }

    fn transform(&self, substitution: &Substitution<I>) -> Result<Self> {
        substitution.check_sizes(Self::SIZES, Self::NAME)?;
        let bivectors = self.mixed(&substitution.binary(0)?)?.bivectors()?;
        let [m, n] = bivectors.map(|form| form.transform(&substitution.matrices[1]));
        Self::from_coefficients([m?.into_coordinates(), n?.into_coordinates()].concat())
    }

    /// The pair [of](Self::from_form) the reduced covariant.
    fn reduce(&self) -> Result<Equivalence<I, Self>> {
        law::projective_discriminant(self)?;
        self.standardise(self.covariant()?.reduce()?.matrix())
    }

    /// For D > 0 this walks the cycle of the covariant.
    fn equivalence_to(&self, other: &Self, work: Work<'_>) -> Result<Option<Equivalence<I, Self>>> {
        if !law::comparable(self, other)? || self.is_projective()? != other.is_projective()? {
            return Ok(None);
        }
        law::check_projective(self)?;
        let (from, to) = (self.covariant()?, other.covariant()?);
        let Some(found) = from.equivalence_to(&to, Orientation::Proper, work)? else {
            return Ok(None);
        };
        self.standardise(found.matrix())?.meet(other, &other.standardise(&Matrix::identity())?)
    }

    fn inverse(&self) -> Self {
        let mut pair = self.clone();
        pair.rows[1].iter_mut().for_each(I::negate);
        pair
    }

    fn compose(&self, other: &Self) -> Result<Composition<I, Self>> {
        law::common_discriminant([self, other])?;
        let (product, matrix) = reduced_product(&self.covariant()?, &other.covariant()?)?;
        Ok(Composition::new(Self::from_form(&product)?, vec![matrix]))
    }
}

impl<I: Integer> From<Cube<I>> for AlternatingPair<I> {
    fn from(cube: Cube<I>) -> Self {
        let ([a, b, c, d, e, f, g, h], zero) = (cube.entries, I::zero);
        Self { rows: [[zero(), a, b, c, d, zero()], [zero(), e, f, g, h, zero()]] }
    }
}

impl<I: Integer> FromStr for AlternatingPair<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        law::parse(text)
    }
}

impl<I: Integer> fmt::Display for AlternatingPair<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (before, row) in ["(", ", "].into_iter().zip(&self.rows) {
            out.write_str(before)?;
            write_tuple(row, out)?;
        }
        out.write_str(")")
    }
}
