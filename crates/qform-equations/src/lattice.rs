//! An equation with a centre, as a form that represents a number.
//!
//! If D = b² − 4ac is not 0, the curve has the centre (2cd − be, 2ae − bd)/D, in lowest terms α/m. With
//! X = mx − α the equation is F(X) = N for its terms F of degree 2, and x is whole if X ≡ −α (mod m).
//!
//! That N has a large factor in common with D. So X is written on a basis of the least lattice that holds
//! all those X and is a module over the order of F. There F has the same factor as its content, which is
//! divided out, and its discriminant does not grow.

use alloc::vec;

use qform_arith::fraction::lowest_terms;
use qform_arith::rows::checked;
use qform_core::linear::DynamicMatrix;
use qform_core::{Form, Integer, Matrix, Result};

use crate::Equation;
use crate::point::{Point, divided, quotient};

/// The point α/m.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Centre<I> {
    pub(crate) numerators: Point<I>,
    pub(crate) denominator: I,
}

/// The points (`basis`·P + α)/m, for integer vectors P.
#[derive(Clone, Debug)]
pub(crate) struct Lattice<I> {
    pub(crate) centre: Centre<I>,
    pub(crate) basis: Matrix<I>,
}

/// The equation `form`(P) = `n` on a lattice. The form is primitive.
pub(crate) struct Central<I> {
    pub(crate) lattice: Lattice<I>,
    pub(crate) form: Form<I>,
    pub(crate) n: I,
}

impl<I: Integer> Centre<I> {
    /// For D ≠ 0.
    pub(crate) fn of(equation: &Equation<I>) -> Result<Self> {
        let [a, b, c, d, e, _] = equation.coefficients();
        let numerators = checked([c * d * 2 - b * e, a * e * 2 - b * d])?;
        let (numerators, denominator) = lowest_terms(numerators, equation.form().discriminant()?)?;
        Ok(Self { numerators, denominator })
    }

    /// X = mx − α.
    pub(crate) fn offset_of(&self, point: &Point<I>) -> Result<Point<I>> {
        checked([0, 1].map(|i| &point[i] * &self.denominator - &self.numerators[i]))
    }
}

impl<I: Integer> Lattice<I> {
    /// The point for a vector P, if it is whole.
    pub(crate) fn point(&self, vector: &Point<I>) -> Result<Option<Point<I>>> {
        divided(self.numerators(vector)?, &self.centre.denominator)
    }

    /// `basis`·P + α modulo m, which is zero for a whole point.
    pub(crate) fn residue(&self, vector: &Point<I>) -> Result<Point<I>> {
        checked(self.numerators(vector)?.map(|n| n.rem_floor(&self.centre.denominator)))
    }

    fn numerators(&self, vector: &Point<I>) -> Result<Point<I>> {
        let [x, y] = self.basis.apply(vector)?;
        Ok([x + &self.centre.numerators[0], y + &self.centre.numerators[1]])
    }

    /// The lattice of the vectors `matrix`·P.
    pub(crate) fn through(self, matrix: &Matrix<I>) -> Result<Self> {
        Ok(Self { basis: self.basis.product(matrix)?, centre: self.centre })
    }
}

impl<I: Integer> Central<I> {
    /// `None` if the content does not divide N.
    pub(crate) fn new(equation: &Equation<I>, centre: Centre<I>) -> Result<Option<Self>> {
        // Up to a multiple of the identity, this is the generator of the order.
        let [a, b, c] = equation.form().primitive_part()?.into_coefficients();
        let image = Matrix::new([[I::zero(), -c], [a, b]]).apply(&centre.numerators)?;
        Self::spanned_by(image, equation, centre)
    }

    /// On the least lattice that holds all X. Its form can have a longer cycle, but more of its points are
    /// whole.
    pub(crate) fn narrowest(equation: &Equation<I>, centre: Centre<I>) -> Result<Option<Self>> {
        Self::spanned_by(centre.numerators.clone(), equation, centre)
    }

    /// On the span of mℤ², α and one more vector.
    fn spanned_by(
        vector: Point<I>,
        equation: &Equation<I>,
        centre: Centre<I>,
    ) -> Result<Option<Self>> {
        let Centre { numerators, denominator } = &centre;
        let n = -equation.value_over(numerators, denominator)?;
        let generators = DynamicMatrix::from_rows(vec![numerators.to_vec(), vector.to_vec()])?;
        let basis = Matrix::try_from(&generators.hermite_form_modulo(denominator)?.transpose())?;

        let form = equation.form().transform(&basis)?;
        let Some(n) = quotient(n, &form.content()?)? else { return Ok(None) };
        Ok(Some(Self { lattice: Lattice { centre, basis }, form: form.primitive_part()?, n }))
    }
}
