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

use core::{array, fmt};

use qform_arith::rows::checked;
use qform_arith::tuples::{write_named, write_tuple};
use qform_core::linear::DynamicMatrix;
use qform_core::{Form, Integer, Matrix, Result};

pub(crate) use self::equivalence::Symmetry;
pub(crate) use self::reduce::mirrored;

/// Where the entries of each Mᵢ and Nᵢ are.
const FACES: [[[usize; 4]; 2]; 3] =
    [[[0, 1, 2, 3], [4, 5, 6, 7]], [[0, 2, 4, 6], [1, 3, 5, 7]], [[0, 4, 1, 5], [2, 6, 3, 7]]];

/// A cube (x₁, …, x₄, y₁, …, y₄): the front face row by row, and then the back face.
///
/// The matrix `[[p, q], [r, s]]` in place i of a [`Substitution`](crate::Substitution) takes the faces Mᵢ and Nᵢ to
/// pMᵢ + rNᵢ and qMᵢ + sNᵢ. It changes Qᵢ by `[[p, −q], [−r, s]]`, and leaves the other two forms.
///
/// ```
/// use qform::higher::{Cube, HigherForm};
/// use qform::{DefaultInteger as Z, Form, Work};
///
/// fn main() -> qform::Result<()> {
///     let cube = Cube::<Z>::from([1, -3, -4, 11, 0, -5, -8, 18]);
///     assert_eq!(cube.forms()?, [[1, -26, 40], [8, 22, -1], [5, 14, -16]].map(Form::from));
///
///     let product = cube.compose(&cube.inverse())?.into_form();
///     let identity = Cube::identity(&Z::from(516))?;
///     let witness = product.equivalence_to(&identity, Work::default())?.unwrap();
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
        Ok(Self { entries: checked(entries)? })
    }

    /// The cube whose front and back faces are the rows of a 2×4 matrix.
    fn from_faces(faces: &DynamicMatrix<I>) -> Result<Self> {
        Self::new(array::from_fn(|place| faces[(place / 4, place % 4)].clone()))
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

impl<I: Integer> From<[i64; 8]> for Cube<I> {
    fn from(entries: [i64; 8]) -> Self {
        Self { entries: entries.map(I::from) }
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
