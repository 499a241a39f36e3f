//! 2×2×2 cubes of integers, with the conventions of Chua, (3.8) to (3.11).
//!
//! The front face is M₁ = `[[x₁, x₂], [x₃, x₄]]`, and the back face N₁ is the same in y. The cube is
//! also cut into left and right, M₂ and N₂, and into top and bottom, M₃ and N₃. Each cut gives a form
//! Qᵢ = −det(Mᵢx − Nᵢy). The three have one discriminant, and if they are primitive their classes
//! multiply to 1.

mod compose;
mod draw;
mod equivalence;
mod reduce;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use qform_arith::tuples::{write_named, write_tuple};
use qform_core::{Error, Form, Integer, Matrix, Result, Work};

pub(crate) use self::equivalence::Symmetry;
pub(crate) use self::reduce::mirrored;
use crate::composition::reduced_product;
use crate::law::{self, Sealed};
use crate::{Composition, Equivalence, HigherForm, Substitution, invalid};

/// Where the entries of each Mᵢ and Nᵢ are.
const FACES: [[[usize; 4]; 2]; 3] =
    [[[0, 1, 2, 3], [4, 5, 6, 7]], [[0, 2, 4, 6], [1, 3, 5, 7]], [[0, 4, 1, 5], [2, 6, 3, 7]]];

/// A cube (x₁, …, x₄, y₁, …, y₄): the front face row by row, and then the back face.
///
/// The matrix `[[p, q], [r, s]]` in place i of a [`Substitution`] takes the faces Mᵢ and Nᵢ to
/// pMᵢ + rNᵢ and qMᵢ + sNᵢ. It changes Qᵢ by `[[p, −q], [−r, s]]`, and leaves the other two forms.
///
/// ```
/// use qform::higher::{Cube, HigherForm};
/// use qform::{DefaultInteger as Z, Form, Limits};
///
/// fn main() -> qform::Result<()> {
///     let cube = Cube::<Z>::from([1, -3, -4, 11, 0, -5, -8, 18]);
///     assert_eq!(cube.forms()?, [[1, -26, 40], [8, 22, -1], [5, 14, -16]].map(Form::from));
///
///     let product = cube.compose(&cube.inverse())?.into_form();
///     let identity = Cube::identity(&Z::from(516))?;
///     let witness = product.equivalence_to(&identity, Limits::default())?.unwrap();
///     assert!(witness.verify(&product)?);
///     Ok(())
/// }
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Cube<I> {
    pub(crate) entries: [I; 8],
}

impl<I: Integer> Cube<I> {
    /// The cube with these entries.
    ///
    /// # Errors
    /// Overflow.
    pub fn new(entries: [I; 8]) -> Result<Self> {
        entries.iter().try_for_each(I::check)?;
        Ok(Self { entries })
    }

    /// The entries.
    pub fn entries(&self) -> &[I; 8] {
        &self.entries
    }

    /// The pairs of faces `[Mᵢ, Nᵢ]`: front and back, left and right, top and bottom.
    pub fn slicings(&self) -> [[Matrix<I>; 2]; 3] {
        let face = |places: [usize; 4]| {
            let [p, q, r, s] = places.map(|place| self.entries[place].clone());
            Matrix::new([[p, q], [r, s]])
        };
        FACES.map(|faces| faces.map(face))
    }

    /// The forms Q₁, Q₂ and Q₃.
    ///
    /// # Errors
    /// Overflow.
    pub fn forms(&self) -> Result<[Form<I>; 3]> {
        Ok([self.form(0)?, self.form(1)?, self.form(2)?])
    }

    /// The form of an axis, counted from 0.
    pub(crate) fn form(&self, axis: usize) -> Result<Form<I>> {
        let [[a, b, c, d], [e, f, g, h]] =
            FACES[axis].map(|face| face.map(|place| &self.entries[place]));
        let cross = I::difference_of_products;
        let middle = (cross(a, h, b, g) + cross(d, e, c, f)).checked()?;
        Ok(Form::new(cross(b, c, a, d).checked()?, middle, cross(f, g, e, h).checked()?))
    }

    /// The cube after any matrix acts on one axis.
    pub(crate) fn along(mut self, axis: usize, matrix: &Matrix<I>) -> Result<Self> {
        let [[p, q], [r, s]] = matrix.rows();
        let [near, far] = FACES[axis];
        for (i, j) in near.into_iter().zip(far) {
            let (m, n) = (&self.entries[i], &self.entries[j]);
            (self.entries[i], self.entries[j]) = (p * m + r * n, q * m + s * n);
        }
        Self::new(self.entries)
    }

    /// The cube after any three matrices act on the three axes.
    pub(crate) fn substitute(&self, matrices: [&Matrix<I>; 3]) -> Result<Self> {
        (0..3).try_fold(self.clone(), |cube, axis| cube.along(axis, matrices[axis]))
    }
}

impl<I: Integer> Sealed<I> for Cube<I> {
    fn quadratic_forms(&self) -> Result<Vec<Form<I>>> {
        Ok(vec![self.form(1)?, self.form(2)?])
    }
}

impl<I: Integer> HigherForm<I> for Cube<I> {
    const NAME: &'static str = "a cube";
    const LEN: usize = 8;
    const SIZES: &'static [usize] = &[2, 2, 2];

    fn from_coefficients(coefficients: Vec<I>) -> Result<Self> {
        Self::new(law::counted::<I, Self, 8>(coefficients)?)
    }

    fn coefficients(&self) -> Vec<I> {
        self.entries.to_vec()
    }

    /// (0, 1, 1, 0, 1, 0, 0, D/4) or (0, 1, 1, 1, 1, 1, 1, (D + 3)/4).
    fn identity(discriminant: &I) -> Result<Self> {
        let [one, e, c] = Form::principal(discriminant)?.into_coefficients();
        if discriminant.is_zero() {
            return Err(invalid("discriminant 0 has no group of classes"));
        }
        let (zero, last) = (I::zero(), &e - c);
        Self::new([&zero, &one, &one, &e, &one, &e, &e, &last].map(I::clone))
    }

    fn from_cube(cube: Cube<I>) -> Result<Self> {
        Ok(cube)
    }

    fn to_cube(&self) -> Result<Cube<I>> {
        Ok(self.clone())
    }

    fn discriminant(&self) -> Result<I> {
        self.form(0)?.discriminant()
    }

    fn is_projective(&self) -> Result<bool> {
        // The content of Q₁ then divides the product of the other two.
        Ok(self.form(1)?.is_primitive()? && self.form(2)?.is_primitive()?)
    }

    fn transform(&self, substitution: &Substitution<I>) -> Result<Self> {
        substitution.check_acts_on::<Self>()?;
        let [f, g, h] = [0, 1, 2].map(|axis| substitution.binary(axis));
        self.substitute([&f?, &g?, &h?])
    }

    /// A cube whose three forms are reduced.
    fn reduce(&self) -> Result<Equivalence<I, Self>> {
        law::nonzero_discriminant(self)?;
        let (cube, matrices) = self.reduce_forms()?;
        Ok(Equivalence::new(cube, Substitution::from_binary(matrices)?))
    }

    /// For D > 0 this walks the cycles of Q₂ and Q₃. Cubes that are not projective also take a search
    /// through the automorphs of those forms, for which [`Limit::Solutions`] bounds the candidates
    /// and [`Limit::Digits`] the witness.
    ///
    /// [`Limit::Digits`]: qform_core::Limit::Digits
    /// [`Limit::Solutions`]: qform_core::Limit::Solutions
    fn equivalence_to(&self, other: &Self, work: Work<'_>) -> Result<Option<Equivalence<I, Self>>> {
        if !law::comparable(self, other)? {
            return Ok(None);
        }
        let witness = |m| Ok(Equivalence::new(other.clone(), Substitution::from_binary(m)?));
        self.matrices_to(other, Symmetry::None, work)?.map(witness).transpose()
    }

    fn inverse(&self) -> Self {
        let mut cube = self.clone();
        [0, 3, 5, 6].into_iter().for_each(|place| cube.entries[place].negate());
        cube
    }

    /// The cube of the products of the two Q₂ and of the two Q₃ (Chua, section 3.3).
    fn compose(&self, other: &Self) -> Result<Composition<I, Self>> {
        law::common_discriminant([self, other])?;
        let product = |axis| reduced_product(&self.form(axis)?, &other.form(axis)?);
        let ((second, m), (third, n)) = (product(1)?, product(2)?);
        Ok(Composition::new(Self::from_forms(&second, &third)?.reduce_forms()?.0, vec![m, n]))
    }
}

impl<I: Integer> From<[i64; 8]> for Cube<I> {
    fn from(entries: [i64; 8]) -> Self {
        Self { entries: entries.map(I::from) }
    }
}

impl<I: Integer> FromStr for Cube<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        law::parse(text)
    }
}

impl<I: Integer> fmt::Display for Cube<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tuple(&self.entries, out)
    }
}

impl<I: fmt::Debug> fmt::Debug for Cube<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_named(out, "Cube", &self.entries)
    }
}
