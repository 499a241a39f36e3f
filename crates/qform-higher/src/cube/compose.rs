//! Cubes and Gauss's composition (Chua, section 3.2).
//!
//! With X the wedge of the front and back faces, Q₂ = (−X₁₃, X₁₄ + X₂₃, −X₂₄) and
//! Q₃ = (−X₁₂, X₁₄ − X₂₃, −X₃₄). The one Plücker relation says that their discriminants are equal, so
//! inverting the wedge map gives a cube for any two such forms.
//!
//! Gauss's 2×4 matrix is those two faces, with the middle columns exchanged and negated.

use alloc::vec;

use qform_arith::error::{brief, invalid};
use qform_core::{Composition, Form, Integer, Matrix, Orientation, Result, Work};

use super::{Cube, mirrored};
use crate::composition::check_discriminants;
use crate::wedge::Multivector;

impl<I: Integer> Cube<I> {
    /// A cube with these forms as Q₂ and Q₃ (Chua, Theorem 3.3). Any of their coefficients may be
    /// zero. If they are primitive, the class of the cube is unique, and Q₁ is inverse to their
    /// product.
    ///
    /// # Errors
    /// Their discriminants differ; overflow.
    pub fn from_forms(second: &Form<I>, third: &Form<I>) -> Result<Self> {
        let discriminants = [&second.discriminant()?, &third.discriminant()?];
        check_discriminants([second, third], discriminants)?;
        let ([a2, b2, c2], [a3, b3, c3]) = (second.coefficients(), third.coefficients());
        let minors = vec![-a3, -a2, (b2 + b3) / 2, (b2 - b3) / 2, -c2, -c3];
        Self::from_faces(&Multivector::new(4, 2, minors)?.unwedge()?)
    }

    /// A cube with just these primitive forms as Q₁, Q₂ and Q₃, or `None` unless their narrow classes
    /// multiply to 1. For D > 0 this walks the cycle of Q₁.
    ///
    /// # Errors
    /// One is not primitive; their discriminants differ; a limit is reached; overflow.
    pub fn from_three_forms(forms: &[Form<I>; 3], work: Work<'_>) -> Result<Option<Self>> {
        let [first, second, third] = forms;
        check_discriminants([first, second], [&first.discriminant()?, &second.discriminant()?])?;
        for form in forms {
            if !form.is_primitive()? {
                return Err(invalid(format_args!("{} is not primitive", brief(form))));
            }
        }
        let cube = Self::from_forms(second, third)?;
        let matrix = cube.form(0)?.equivalence_to(first, Orientation::Proper, work)?;
        matrix.map(|witness| cube.along(0, &mirrored(witness.matrix()))).transpose()
    }

    /// The cube of the matrix of a [`Composition`]. For a direct one of two primitive forms f and g of
    /// one discriminant, to (a, b, c), the cube's forms are (c, b, a), f and g.
    ///
    /// # Errors
    /// Overflow.
    pub fn from_matrix(matrix: &Matrix<I, [[I; 4]; 2]>) -> Result<Self> {
        let [[a, b, c, d], [e, f, g, h]] = matrix.rows().clone();
        Self::new([a, -c, -b, d, e, -g, -f, h])
    }

    /// The inverse of [`from_matrix`](Self::from_matrix).
    pub fn to_matrix(&self) -> Matrix<I, [[I; 4]; 2]> {
        let [a, b, c, d, e, f, g, h] = self.entries.clone();
        Matrix::new([[a, -c, -b, d], [e, -g, -f, h]])
    }

    /// The composition of the primitive parts of Q₂ and Q₃ that the cube stands for.
    ///
    /// # Errors
    /// One of them is zero, or the wedge of the front and back faces is not primitive; overflow.
    pub fn composition(&self) -> Result<Composition<I>> {
        Ok(Composition::recover(self.to_matrix())?.1)
    }
}
