//! The group of the classes of cubes.

use alloc::vec;
use alloc::vec::Vec;
use core::str::FromStr;

use qform_arith::error::invalid;
use qform_core::{Error, Form, Integer, Result, Work};

use crate::composition::reduced_product;
use crate::cube::Symmetry;
use crate::law::{self, Sealed};
use crate::{Composition, Cube, Equivalence, HigherForm, Substitution};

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
        substitution.check_sizes(Self::SIZES, Self::NAME)?;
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

impl<I: Integer> FromStr for Cube<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        law::parse(text)
    }
}
