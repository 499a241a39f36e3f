//! Binary cubic forms with triplicate middle coefficients, which are the triply symmetric cubes.
//!
//! Let f have discriminant D, and let H = (A, B, C) be its Hessian divided by 9. Multiplication by √D
//! on the ideal of H has the matrix `[[−B, −2C], [2A, B]]`. On one axis of the cube it gives the
//! *companion* g, which is −1/27 of the Jacobian, and then
//!
//! ```text
//! z = (g + f√D)/2 = (αx + βy)³/δ,   with norm H³,
//! ```
//!
//! where α and β are a basis of that ideal I, and I³ = (δ). The class of f is that of the pair (I, δ).
//! H shows only the class of I, and misses a unit in δ that is not a cube.

mod compose;
mod reduce;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use qform_arith::error::{brief, invalid};
use qform_core::{CubicForm, Error, Form, Integer, Matrix, Result, Work};

use crate::law::{self, Sealed};
use crate::{Composition, Cube, Equivalence, FormPair, HigherForm, Substitution};

/// The form ax³ + 3bx²y + 3cxy² + dy³, which is the cube (a, b, b, c, b, c, c, d).
///
/// Its coefficients are (a, 3b, 3c, d). Its discriminant is the cube's, which is −1/27 of the
/// [`CubicForm`]'s.
///
/// ```
/// use qform::higher::{HigherForm, TriplicateCubic};
/// use qform::{DefaultInteger as Z, Limits};
///
/// fn main() -> qform::Result<()> {
///     // Discriminant 5 has one class of quadratic forms, but three of cubic forms.
///     let f: TriplicateCubic<Z> = "1, 3, 6, 3".parse()?;
///     let identity = TriplicateCubic::identity(&Z::from(5))?;
///     assert!(f.equivalence_to(&identity, Limits::default())?.is_none());
///     assert_eq!(f.pow(3)?, identity.reduce()?.into_form());
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TriplicateCubic<I> {
    /// Three times its middle entries fit the backend.
    cube: Cube<I>,
}

impl<I: Integer> TriplicateCubic<I> {
    /// The given form.
    ///
    /// # Errors
    /// A middle coefficient is not a multiple of 3; overflow.
    pub fn new(form: CubicForm<I>) -> Result<Self> {
        for middle in &form.coefficients()[1..3] {
            if !(middle % 3).checked()?.is_zero() {
                let (form, middle) = (brief(&form), brief(middle));
                return Err(invalid(format_args!(
                    "{form} has the middle coefficient {middle}; both must be multiples of 3"
                )));
            }
        }
        let [a, b, c, d] = form.into_coefficients();
        Self::from_entries([a, b / 3, c / 3, d])
    }

    /// The cubic form.
    pub fn form(&self) -> CubicForm<I> {
        let [a, b, _, c, _, _, _, d] = self.cube.entries.clone();
        CubicForm::new(a, b * 3, c * 3, d)
    }

    /// The form (b² − ac, ad − bc, c² − bd) that the cube has on all three axes. The cube of its class
    /// is trivial.
    ///
    /// # Errors
    /// Overflow.
    pub fn covariant(&self) -> Result<Form<I>> {
        self.cube.form(0)
    }

    fn from_entries([a, b, c, d]: [I; 4]) -> Result<Self> {
        Cube::new([&a, &b, &b, &c, &b, &c, &c, &d].map(I::clone))?.try_into()
    }

    /// H, which unlike the covariant changes by the same matrix as the cubic form.
    fn hessian(&self) -> Result<Form<I>> {
        Ok(self.covariant()?.opposite())
    }

    /// The cube of g.
    fn companion(&self) -> Result<Cube<I>> {
        let [a, b, c] = self.hessian()?.into_coefficients();
        self.cube.clone().along(0, &Matrix::new([[-&b, c * -2], [a * 2, b]]))
    }
}

impl<I: Integer> Sealed<I> for TriplicateCubic<I> {
    fn quadratic_forms(&self) -> Result<Vec<Form<I>>> {
        Ok(vec![self.hessian()?])
    }

    fn is_product(&self, factors: [&Self; 2], gauss: &qform_core::Composition<I>) -> Result<bool> {
        self.satisfies_identity(factors, gauss)
    }
}

impl<I: Integer> HigherForm<I> for TriplicateCubic<I> {
    const NAME: &'static str = "a binary cubic form";
    const LEN: usize = 4;
    const SIZES: &'static [usize] = &[2];

    fn from_coefficients(coefficients: Vec<I>) -> Result<Self> {
        let [a, b, c, d] = law::counted::<I, Self, 4>(coefficients)?;
        Self::new(CubicForm::new(a, b, c, d))
    }

    fn coefficients(&self) -> Vec<I> {
        self.form().into_coefficients().into()
    }

    fn from_cube(cube: Cube<I>) -> Result<Self> {
        cube.try_into()
    }

    fn to_cube(&self) -> Result<Cube<I>> {
        Ok(self.cube.clone())
    }

    fn discriminant(&self) -> Result<I> {
        self.cube.discriminant()
    }

    fn is_projective(&self) -> Result<bool> {
        self.covariant()?.is_primitive()
    }

    fn transform(&self, substitution: &Substitution<I>) -> Result<Self> {
        substitution.check_sizes(Self::SIZES, Self::NAME)?;
        self.cube.substitute([&substitution.binary(0)?; 3])?.try_into()
    }

    /// The one reduced form of the class, for either sign of D. Its Hessian is reduced.
    fn reduce(&self) -> Result<Equivalence<I, Self>> {
        law::nonzero_discriminant(self)?;
        let (cubic, matrix) = self.canonical()?;
        Ok(Equivalence::new(cubic, Substitution::from_binary([matrix])?))
    }

    /// This compares the reduced forms. It walks no cycle, and needs no limits.
    fn equivalence_to(&self, other: &Self, _: Work<'_>) -> Result<Option<Equivalence<I, Self>>> {
        if !law::comparable(self, other)? {
            return Ok(None);
        }
        self.reduce()?.meet(other, &other.reduce()?)
    }

    fn inverse(&self) -> Self {
        Self { cube: self.cube.inverse() }
    }

    fn compose(&self, other: &Self) -> Result<Composition<I, Self>> {
        law::common_discriminant([self, other])?;
        let (product, bilinear) = self.times(other)?;
        let (reduced, matrix) = product.canonical()?;
        Ok(Composition::new(reduced, vec![matrix.inverse()?.product(&bilinear)?]))
    }
}

impl<I: Integer> From<TriplicateCubic<I>> for Cube<I> {
    fn from(cubic: TriplicateCubic<I>) -> Self {
        cubic.cube
    }
}

impl<I: Integer> From<TriplicateCubic<I>> for FormPair<I> {
    /// A third of the two partial derivatives.
    fn from(cubic: TriplicateCubic<I>) -> Self {
        Self { cube: cubic.cube }
    }
}

impl<I: Integer> TryFrom<Cube<I>> for TriplicateCubic<I> {
    type Error = Error;

    /// Fails unless the cube is triply symmetric, and on overflow.
    fn try_from(cube: Cube<I>) -> Result<Self> {
        let [_, b, b2, c, b3, c2, c3, _] = &cube.entries;
        if [b, b, c, c] != [b2, b3, c2, c3] {
            return Err(invalid(format_args!(
                "{} is no cubic form: it must be (a, b, b, c, b, c, c, d)",
                brief(&cube)
            )));
        }
        [b * 3, c * 3].iter().try_for_each(I::check)?;
        Ok(Self { cube })
    }
}

impl<I: Integer> FromStr for TriplicateCubic<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(text.parse()?)
    }
}

impl<I: Integer> fmt::Display for TriplicateCubic<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.form().fmt(out)
    }
}
