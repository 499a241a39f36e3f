//! Multiplication tables, and the form of a ring.

use qform_arith::error::{brief, invalid};
use qform_core::{CubicForm, Fraction, Integer, Matrix, Result};

use super::{Element, Ring};
use crate::vector::{self, Rows, Vector, checked, try_three};

/// A basis (1, ξ, η) of the ring of a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// (1, ρ, ω), which every function uses unless it takes a basis.
    Hambleton,
    /// (1, −ρ, −ω − c), the normal basis of van der Poorten, *Ideal multiplication in fields of low
    /// degree*: ξη = −ad, ξ² = −ac + bξ − aη and η² = −bd + dξ − cη.
    Normal,
}

impl<I: Integer> Ring<I> {
    /// The ring with a basis (1, ξ, η) in which ξ², ξη and η² are the rows of `table`, and that ξ and η
    /// as its elements. Up to adding integers to them, they are the given kind of basis.
    ///
    /// # Errors
    /// The table is not associative; overflow.
    pub fn from_table(
        table: &Matrix<I, [[I; 3]; 3]>,
        basis: Basis,
    ) -> Result<(Self, [Element<I>; 2])> {
        let sign = &I::from(if basis == Basis::Normal { -1 } else { 1 });
        let [[_, x1, y1], [_, x2, y2], [_, x3, y3]] = table.rows();
        let [a, b, c, d] = [y1.clone(), y2 * 2 - x1, y3 - x2 * 2, -x3].map(|n| n * sign);
        let rows = [
            vector::axis(0),
            [y2.clone(), sign.clone(), I::zero()],
            checked([x2 + sign * &c, I::zero(), sign.clone()])?,
        ];
        let ring = Self::new(CubicForm::new(a, b, c, d))?;
        if ring.table_of(&rows)? != *table {
            return Err(invalid(format_args!("the table {} is not associative", brief(table))));
        }
        let [_, xi, eta] = rows.map(|row| ring.quotient(row, I::one()));
        Ok((ring, [xi?, eta?]))
    }

    /// The rows ξ², ξη and η², in the basis (1, ξ, η).
    ///
    /// # Errors
    /// Overflow.
    pub fn table(&self, basis: Basis) -> Result<Matrix<I, [[I; 3]; 3]>> {
        self.table_of(&try_three(|i| self.convert(&vector::axis(i), basis))?)
    }

    /// The element with these coordinates in a basis.
    ///
    /// # Errors
    /// Overflow.
    pub fn element_in(
        &self,
        basis: Basis,
        coordinates: [impl Into<Fraction<I>>; 3],
    ) -> Result<Element<I>> {
        self.element(coordinates)?.converted(basis)
    }

    /// Coordinates from a basis to Hambleton's, or back: the change is its own inverse.
    pub(crate) fn convert(&self, alpha: &Vector<I>, basis: Basis) -> Result<Vector<I>> {
        let [u, x, y] = alpha;
        match basis {
            Basis::Hambleton => Ok(alpha.clone()),
            Basis::Normal => checked([u - &self.form.coefficients()[2] * y, -x, -y]),
        }
    }

    /// The table of a basis of determinant 1.
    fn table_of(&self, rows: &Rows<I>) -> Result<Matrix<I, [[I; 3]; 3]>> {
        let products = try_three(|i| self.multiply(&rows[1 + i / 2], &rows[1 + i.min(1)]))?;
        vector::product(&products, &vector::adjugate(rows)?).map(Matrix::new)
    }
}

impl<I: Integer> Element<I> {
    /// The coordinates in a basis.
    pub fn coordinates_in(&self, basis: Basis) -> Result<[Fraction<I>; 3]> {
        self.converted(basis)?.coordinates()
    }

    fn converted(&self, basis: Basis) -> Result<Self> {
        let numerators = self.ring().convert(self.numerators(), basis)?;
        self.ring().quotient(numerators, self.denominator().clone())
    }
}
