//! The way back from a multiplication table to a pair.

use qform_arith::error::{brief, invalid};
use qform_core::{Integer, Matrix, Result};

use crate::quartic::table::Table;
use crate::quartic::{Element, Ring};

impl<I: Integer> Ring<I> {
    /// A ring with a basis (1, ξ₁, ξ₂, ξ₃) that has the given [`table`](Self::table), and the ξᵢ as its
    /// elements. Each is αᵢ plus an integer.
    ///
    /// A maximal ring has just one resolvent, and so one pair up to the action of GL₂(ℤ). A ring of the
    /// shape ℤ + nR for a quartic ring R and n > 1 has several, and this gives one of them.
    ///
    /// # Errors
    /// The table is not associative; overflow.
    pub fn from_table(table: &Matrix<I, [[I; 4]; 6]>) -> Result<(Self, [Element<I>; 3])> {
        table.rows().as_flattened().iter().try_for_each(I::check)?;
        let given = Table(table.rows().clone());
        let [a, b] = given.pair()?;
        let (ring, basis) = (Self::new(a, b)?, given.basis());
        if !ring.table.carries(&given, &basis)? {
            return Err(invalid(format_args!("the table {} is not associative", brief(table))));
        }
        let [_, elements @ ..] = basis.map(|coordinates| Element::new(&ring, coordinates));
        Ok((ring, elements))
    }
}
