//! Alternating 3-forms ω in six variables.
//!
//! The map K that takes v to the 5-form ω(v, ·, ·) ∧ ω, read as a vector, has K² = D. So τ = (e + K)/2,
//! with e = 0 or 1 of the parity of D, makes ℤ⁶ a module of rank 3 over the order `ℤ[τ]`, and ω is the
//! coefficient of τ in its determinant. The module is projective if (K − D/2)/2, or K for odd D, has
//! rank at least 3 modulo every prime: modulo one that divides D, its square is zero.
//!
//! A projective module with trivial determinant is free. That makes the group trivial, and a basis
//! shows it: take v₁ that splits off, v₂ for which ω(v₁, v₂, ·) and ω(τv₁, v₂, ·) are a primitive system,
//! and v₃ at which those are 0 and 1. On the vᵢ and τvᵢ the form is the identity.

use alloc::vec;
use alloc::vec::Vec;
use core::str::FromStr;
use core::{array, fmt};

use qform_arith::tuples::write_tuple;
use qform_core::linear::DynamicMatrix;
use qform_core::{Error, Form, Integer, Result, Work, number};

use super::{search, splitting_vector};
use crate::law::{self, Sealed};
use crate::wedge::{self, Multivector};
use crate::{AlternatingPair, Composition, Cube, Equivalence, Gram, HigherForm, Substitution};

/// An element of ∧³ℤ⁶, given by its 20 coordinates 123, 124, …, 456.
///
/// All projective forms of one discriminant are equivalent, so a product is always the identity.
/// [`reduce`](HigherForm::reduce) finds the matrix that takes a form there.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::higher::{Cube, HigherForm, SenaryForm};
///
/// fn main() -> qform::Result<()> {
///     let form = SenaryForm::from(Cube::<Z>::from([1, -1, -1, -1, 0, -2, -2, 1]));
///     let reduction = form.reduce()?;
///     assert_eq!(*reduction.form(), SenaryForm::identity(&Z::from(-23))?);
///     assert!(reduction.verify(&form)?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SenaryForm<I> {
    coordinates: [I; 20],
}

impl<I: Integer> SenaryForm<I> {
    fn trivector(&self) -> Result<Multivector<I>> {
        Multivector::new(6, 3, self.coordinates.to_vec())
    }

    /// K, acting on rows.
    fn root(&self) -> Result<DynamicMatrix<I>> {
        let flattened = |form: Multivector<I>| {
            let units = DynamicMatrix::identity_of_size(6).into_rows().into_iter();
            let rows = units.map(|unit| Ok(form.contract(&unit)?.into_coordinates()));
            DynamicMatrix::from_rows(rows.collect::<Result<_>>()?)
        };
        let form = self.trivector()?;
        let dual = flattened(form.dual())?;
        flattened(form)?.product(&dual.transpose())
    }

    /// (K + shift)/2.
    fn halved(root: &DynamicMatrix<I>, shift: &I) -> Result<DynamicMatrix<I>> {
        DynamicMatrix::from_fn(6, 6, |i, j| (shift * i64::from(i == j) + &root[(i, j)]) / 2)
    }
}

/// D, from K² = D.
fn square<I: Integer>(root: &DynamicMatrix<I>) -> Result<I> {
    (0..6).fold(I::zero(), |sum, j| sum + &root[(0, j)] * &root[(j, 0)]).checked()
}

impl<I: Integer> Sealed<I> for SenaryForm<I> {
    fn quadratic_forms(&self) -> Result<Vec<Form<I>>> {
        Ok(Vec::new())
    }
}

impl<I: Integer> HigherForm<I> for SenaryForm<I> {
    const NAME: &'static str = "a senary alternating 3-form";
    const LEN: usize = 20;
    const SIZES: &'static [usize] = &[6];

    fn from_coefficients(coefficients: Vec<I>) -> Result<Self> {
        Ok(Self { coordinates: law::counted::<I, Self, 20>(coefficients)? })
    }

    fn coefficients(&self) -> Vec<I> {
        self.coordinates.to_vec()
    }

    fn from_cube(cube: Cube<I>) -> Result<Self> {
        Ok(cube.into())
    }

    fn to_cube(&self) -> Result<Cube<I>> {
        Cube::identity(&law::projective_discriminant(self)?)
    }

    fn discriminant(&self) -> Result<I> {
        square(&self.root()?)
    }

    fn is_projective(&self) -> Result<bool> {
        let root = self.root()?;
        let discriminant = square(&root)?;
        let matrix =
            if discriminant.is_odd() { root } else { Self::halved(&root, &(discriminant / -2))? };
        let minors = Gram::new(matrix)?.adjoint(3)?;
        Ok(number::gcd_of(minors.matrix().rows().iter().flatten())?.is_one())
    }

    fn transform(&self, substitution: &Substitution<I>) -> Result<Self> {
        substitution.check_sizes(Self::SIZES, Self::NAME)?;
        let image = self.trivector()?.transform(&substitution.matrices[0])?;
        Self::from_coefficients(image.into_coordinates())
    }

    /// The identity.
    fn reduce(&self) -> Result<Equivalence<I, Self>> {
        let discriminant = law::projective_discriminant(self)?;
        let tau = Self::halved(&self.root()?, &I::from(discriminant.is_odd().into()))?;
        let with_image = |v: Vec<I>| -> Result<_> {
            let image = DynamicMatrix::from_rows(vec![v.clone()])?.product(&tau)?;
            Ok(vec![v, image.into_rows().concat()])
        };
        let mut basis = search(6, |v| {
            let plane = DynamicMatrix::from_rows(with_image(v)?)?;
            Ok(wedge::is_primitive(&plane)?.then(|| plane.into_rows()))
        })?;
        let form = self.trivector()?;
        let [m, n] = [form.contract(&basis[0])?, form.contract(&basis[1])?];
        let (second, dual) = splitting_vector([&m, &n])?;
        basis.extend(with_image(second)?);
        basis.extend(with_image(dual.rows()[1].clone())?);
        let matrices = vec![DynamicMatrix::from_rows(basis)?.transpose()];
        Ok(Equivalence::new(Self::identity(&discriminant)?, Substitution { matrices }))
    }

    /// This needs no limits.
    fn equivalence_to(&self, other: &Self, _: Work<'_>) -> Result<Option<Equivalence<I, Self>>> {
        if !law::comparable(self, other)? || self.is_projective()? != other.is_projective()? {
            return Ok(None);
        }
        self.reduce()?.meet(other, &other.reduce()?)
    }

    /// The form with the sign of the first variable changed.
    fn inverse(&self) -> Self {
        let mut form = self.clone();
        form.coordinates[..10].iter_mut().for_each(I::negate);
        form
    }

    fn compose(&self, other: &Self) -> Result<Composition<I, Self>> {
        Ok(Composition::new(Self::identity(&law::common_discriminant([self, other])?)?, Vec::new()))
    }
}

impl<I: Integer> From<AlternatingPair<I>> for SenaryForm<I> {
    /// e₁ ∧ M + e₂ ∧ N, with M and N on the last four variables.
    fn from(pair: AlternatingPair<I>) -> Self {
        let [m, n] = pair.rows;
        let coordinate = |position: usize| match position {
            4..10 => m[position - 4].clone(),
            10..16 => n[position - 10].clone(),
            _ => I::zero(),
        };
        Self { coordinates: array::from_fn(coordinate) }
    }
}

impl<I: Integer> From<Cube<I>> for SenaryForm<I> {
    fn from(cube: Cube<I>) -> Self {
        AlternatingPair::from(cube).into()
    }
}

impl<I: Integer> FromStr for SenaryForm<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        law::parse(text)
    }
}

impl<I: Integer> fmt::Display for SenaryForm<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tuple(&self.coordinates, out)
    }
}
