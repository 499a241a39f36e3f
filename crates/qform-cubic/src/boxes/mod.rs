//! Boxes of 2×3×3 integers, after Bhargava, as told in van der Poorten, *Ideal multiplication in fields
//! of low degree*.

mod change;
mod comparison;
mod composition;
mod equivalence;
mod group;
mod pair;
mod reduce;

use core::str::FromStr;
use core::{array, fmt};

use qform_arith::error::invalid;
use qform_core::linear::DynamicMatrix;
use qform_core::{CubicForm, Error, Integer, Matrix, Result};

pub use self::change::{BoxChange, BoxEquivalence};
pub use self::comparison::BoxComparison;
pub use self::composition::BoxComposition;
pub use self::equivalence::BoxFactor;
pub use self::group::BoxGroup;
use crate::vector::{self, Rows};

/// A pair (A, B) of 3×3 integer matrices.
///
/// It prints as six rows, those of A and then those of B. It parses from that, from two rows of nine, and
/// from one of 18. Every operation can fail by overflow.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::cubic::{CubicBox, CubicForm};
///
/// fn main() -> qform::Result<()> {
///     let f = CubicForm::<Z>::from([1, 0, 0, -7]);
///     let principal = CubicBox::principal(&f)?;
///     assert_eq!(principal, "0,0,1; 0,-1,0; 1,0,0;  0,1,0; 1,0,0; 0,0,-7".parse()?);
///     assert_eq!(principal.form()?, f);
///     assert!(principal.is_projective()?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CubicBox<I> {
    faces: [Rows<I>; 2],
}

impl<I: Integer> CubicBox<I> {
    /// The box (A, B).
    pub fn new(a: Matrix<I, [[I; 3]; 3]>, b: Matrix<I, [[I; 3]; 3]>) -> Result<Self> {
        let faces = [a, b].map(Matrix::into_rows);
        faces.as_flattened().iter().flatten().try_for_each(I::check)?;
        Ok(Self { faces })
    }

    /// The box of the pair (R, R), for the ring R of a form.
    pub fn principal(form: &CubicForm<I>) -> Result<Self> {
        let [a, b, c, d] = form.coefficients();
        let mut faces = [[[0, 0, 1], [0, 0, 0], [1, 0, 0]], [[0, 1, 0], [1, 0, 0], [0, 0, 0]]]
            .map(|face| Matrix::<I, [[I; 3]; 3]>::from(face).into_rows());
        for (face, [middle, last]) in faces.iter_mut().zip([[-a, -c], [b.clone(), d.clone()]]) {
            (face[1][1], face[2][2]) = (middle.checked()?, last.checked()?);
        }
        Ok(Self { faces })
    }

    /// The matrices `[A, B]`.
    pub fn matrices(&self) -> [Matrix<I, [[I; 3]; 3]>; 2] {
        self.faces.clone().map(Matrix::new)
    }

    /// The form det(Ax − By).
    pub fn form(&self) -> Result<CubicForm<I>> {
        let [a, b] = &self.faces;
        let mixed = |twice: &Rows<I>, once: &Rows<I>| {
            let cofactors = vector::transpose(&vector::adjugate(twice)?);
            vector::dot(cofactors.as_flattened(), once.as_flattened())
        };
        let (first, last) = (vector::determinant(a)?, vector::determinant(b)?);
        Ok(CubicForm::new(first, -mixed(a, b)?, mixed(b, a)?, -last))
    }

    /// The box (Aᵀ, Bᵀ), whose ideals are exchanged. For a projective box it is the inverse.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self { faces: self.faces.each_ref().map(vector::transpose) }
    }
}

impl<I: Integer> FromStr for CubicBox<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let matrix = text.parse::<DynamicMatrix<I>>()?;
        let (height, width) = (matrix.height(), matrix.width());
        if ![(6, 3), (2, 9), (1, 18)].contains(&(height, width)) {
            return Err(invalid(format_args!(
                "a box has 18 entries, as 6x3, 2x9 or 1x18, but this is {height}x{width}"
            )));
        }
        let entries = matrix.into_rows().concat();
        let row = |start: usize| array::from_fn(|j| entries[start + j].clone());
        Ok(Self { faces: [0, 9].map(|face| [0, 3, 6].map(|i| row(face + i))) })
    }
}

impl<I: Integer> fmt::Display for CubicBox<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Matrix::<I, [[I; 3]; 6]>::new(array::from_fn(|i| self.faces[i / 3][i % 3].clone())).fmt(out)
    }
}
