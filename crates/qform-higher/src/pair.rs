//! Pairs of binary quadratic forms with even middle coefficients.
//!
//! The matrices of the two forms are the front and back faces of a cube with Q₂ = Q₃. The class of
//! that form determines the class of a projective pair, and the cube of a form with itself is such a
//! pair, so pairs compose as their forms do.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use qform_arith::error::{brief, invalid};
use qform_core::{Error, Form, Integer, Result, Work};

use crate::composition::reduced_product;
use crate::cube::Symmetry;
use crate::law::{self, Sealed};
use crate::{Composition, Cube, Equivalence, HigherForm, Substitution};

/// The forms (a, 2b, c) and (d, 2e, f), which are the cube (a, b, b, c, d, e, e, f).
///
/// The first matrix of a [`Substitution`] mixes the two forms, and the second changes their variables.
///
/// ```
/// use qform::higher::{Cube, FormPair, HigherForm};
/// use qform::{DefaultInteger as Z, Form};
///
/// fn main() -> qform::Result<()> {
///     let pair: FormPair<Z> = "(1, -2, -1), (0, -4, 1)".parse()?;
///     assert_eq!(pair.covariant()?, Form::from([2, 1, 3]));
///     assert_eq!(pair.compose(&pair)?.form().covariant()?, Form::from([2, -1, 3]));
///     assert_eq!(Cube::from(pair), Cube::from([1, -1, -1, -1, 0, -2, -2, 1]));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FormPair<I> {
    /// Twice its middle entries fit the backend.
    pub(crate) cube: Cube<I>,
}

impl<I: Integer> FormPair<I> {
    /// The pair of these forms.
    ///
    /// # Errors
    /// A middle coefficient is odd; overflow.
    pub fn new(first: Form<I>, second: Form<I>) -> Result<Self> {
        for form in [&first, &second] {
            if form.b().clone().checked()?.is_odd() {
                return Err(invalid(format_args!(
                    "{} has an odd middle coefficient; in a pair both must be even",
                    brief(form)
                )));
            }
        }
        let ([a, b, c], [d, e, f]) = (first.into_coefficients(), second.into_coefficients());
        Ok(Self { cube: Cube::new([a, &b / 2, b / 2, c, d, &e / 2, e / 2, f])? })
    }

    /// A pair with this [covariant](Self::covariant).
    ///
    /// # Errors
    /// Overflow.
    pub fn from_form(form: &Form<I>) -> Result<Self> {
        Cube::from_forms(form, form)?.try_into()
    }

    /// The two forms.
    pub fn forms(&self) -> [Form<I>; 2] {
        let [a, b, _, c, d, e, _, f] = self.cube.entries.clone();
        [Form::new(a, b * 2, c), Form::new(d, e * 2, f)]
    }

    /// The form Q₂ = Q₃ of the cube. On classes this is an isomorphism to the narrow class group.
    ///
    /// # Errors
    /// Overflow.
    pub fn covariant(&self) -> Result<Form<I>> {
        self.cube.form(1)
    }
}

impl<I: Integer> Sealed<I> for FormPair<I> {
    fn quadratic_forms(&self) -> Result<Vec<Form<I>>> {
        Ok(vec![self.covariant()?])
    }
}

impl<I: Integer> HigherForm<I> for FormPair<I> {
    const NAME: &'static str = "a pair of forms";
    const LEN: usize = 6;
    const SIZES: &'static [usize] = &[2, 2];

    fn from_coefficients(coefficients: Vec<I>) -> Result<Self> {
        let [a, b, c, d, e, f] = law::counted::<I, Self, 6>(coefficients)?;
        Self::new(Form::new(a, b, c), Form::new(d, e, f))
    }

    fn coefficients(&self) -> Vec<I> {
        self.forms().map(Form::into_coefficients).concat()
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
        let (mixing, variables) = (substitution.binary(0)?, substitution.binary(1)?);
        self.cube.substitute([&mixing, &variables, &variables])?.try_into()
    }

    /// A pair whose cube is reduced.
    fn reduce(&self) -> Result<Equivalence<I, Self>> {
        law::nonzero_discriminant(self)?;
        let (cube, [mixing, variables, _]) = self.cube.reduce_forms()?;
        Ok(Equivalence::new(cube.try_into()?, Substitution::from_binary([mixing, variables])?))
    }

    /// The cost and the limits are those of [cubes](Cube::equivalence_to).
    fn equivalence_to(&self, other: &Self, work: Work<'_>) -> Result<Option<Equivalence<I, Self>>> {
        if !law::comparable(self, other)? {
            return Ok(None);
        }
        let witness = |[mixing, variables, _]: [_; 3]| {
            Ok(Equivalence::new(other.clone(), Substitution::from_binary([mixing, variables])?))
        };
        self.cube.matrices_to(&other.cube, Symmetry::LastTwo, work)?.map(witness).transpose()
    }

    fn inverse(&self) -> Self {
        Self { cube: self.cube.inverse() }
    }

    fn compose(&self, other: &Self) -> Result<Composition<I, Self>> {
        law::common_discriminant([self, other])?;
        let (product, matrix) = reduced_product(&self.covariant()?, &other.covariant()?)?;
        let (cube, _) = Cube::from_forms(&product, &product)?.reduce_forms()?;
        Ok(Composition::new(cube.try_into()?, vec![matrix]))
    }
}

impl<I: Integer> From<FormPair<I>> for Cube<I> {
    fn from(pair: FormPair<I>) -> Self {
        pair.cube
    }
}

impl<I: Integer> TryFrom<Cube<I>> for FormPair<I> {
    type Error = Error;

    /// Fails unless the front and back faces are symmetric, and on overflow.
    fn try_from(cube: Cube<I>) -> Result<Self> {
        let [_, b, b2, _, _, e, e2, _] = &cube.entries;
        if (b, e) != (b2, e2) {
            return Err(invalid(format_args!(
                "{} is no pair of forms: its front and back faces must be symmetric",
                brief(&cube)
            )));
        }
        [b * 2, e * 2].iter().try_for_each(I::check)?;
        Ok(Self { cube })
    }
}

impl<I: Integer> FromStr for FormPair<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        law::parse(text)
    }
}

impl<I: Integer> fmt::Display for FormPair<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second] = self.forms();
        write!(out, "({first}, {second})")
    }
}
