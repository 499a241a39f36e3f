//! The witness of a product of boxes.
//!
//! The class of a projective box is that of its first ideal as a module over the ring R. Let I, J and K
//! be those of three boxes. A map I × J → K that is bilinear over R and whose values span K makes K a
//! quotient of I ⊗ J ≅ IJ. Both have rank 3, so they are isomorphic.

use core::array;

use qform_core::{Integer, Matrix, Result};

use super::CubicBox;
use crate::Element;
use crate::vector::{self, Rows, try_three};

/// A box in the product of two classes, and the bilinear substitution that proves it.
///
/// Let α, β and γ be the first [bases](CubicBox::bases) of the factors and of the product. Column 3i + j of
/// the 3×9 matrix, counting from 0, has the coordinates of αᵢβⱼ on κγ, for one element κ.
///
/// ```
/// use qform::cubic::{BoxGroup, CubicForm, Ring};
/// use qform::{DefaultInteger as Z, Group};
///
/// fn main() -> qform::Result<()> {
///     let f = CubicForm::<Z>::from([1, 0, 0, -7]);
///     let group = BoxGroup::new(f.clone())?;
///     let x = group.element(Ring::new(f)?.split(&Z::from(2))?[0].ideal())?;
///     let square = group.composition(&x, &x)?;
///     assert!(square.verify(&x, &x)? && !square.verify(&x, &group.identity())?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoxComposition<I> {
    product: CubicBox<I>,
    matrix: Matrix<I, [[I; 9]; 3]>,
}

impl<I: Integer> BoxComposition<I> {
    /// The claim that `matrix` leads to `product`, for [`verify`](Self::verify) to check.
    pub fn new(product: CubicBox<I>, matrix: Matrix<I, [[I; 9]; 3]>) -> Self {
        Self { product, matrix }
    }

    /// From the bases α and β, and a basis of the lattice of their products that `change` takes to κγ.
    pub(super) fn from_bases(
        product: CubicBox<I>,
        [alpha, beta, basis]: [&[Element<I>; 3]; 3],
        change: &Rows<I>,
    ) -> Result<Self> {
        let products = try_three(|i| try_three(|j| alpha[i].product(&beta[j])))?;
        let (rows, _) = Element::over_one_denominator(&[basis, products.as_flattened()].concat())?;
        let gamma = vector::product(change, &array::from_fn(|i| rows[i].clone()))?;
        let products: [_; 9] = array::from_fn(|i| rows[3 + i].clone());
        let columns = vector::on_basis(&products, &gamma)?;
        let matrix = array::from_fn(|k| columns.each_ref().map(|column| column[k].clone()));
        Ok(Self { product, matrix: Matrix::new(matrix) })
    }

    /// The product.
    pub fn product(&self) -> &CubicBox<I> {
        &self.product
    }

    /// The witness.
    pub fn matrix(&self) -> &Matrix<I, [[I; 9]; 3]> {
        &self.matrix
    }

    /// Whether the three boxes are projective and have one form, whose discriminant is not 0; the
    /// substitution commutes with their [modules](CubicBox::modules) in each variable; and its columns
    /// span ℤ³. It searches for nothing, so a form of any size will do.
    ///
    /// # Errors
    /// Overflow.
    pub fn verify(&self, first: &CubicBox<I>, second: &CubicBox<I>) -> Result<bool> {
        let (boxes, form) = ([first, second, &self.product], first.form()?);
        for x in boxes {
            if x.form()? != form || !x.is_projective()? {
                return Ok(false);
            }
        }
        let rows = self.matrix.rows();
        rows.as_flattened().iter().try_for_each(I::check)?;
        let products: [Rows<I>; 3] = [0, 3, 6]
            .map(|start| array::from_fn(|j| rows.each_ref().map(|row| row[start + j].clone())));
        if form.discriminant()?.is_zero() || !vector::spans_all(products.as_flattened())? {
            return Ok(false);
        }
        let [[left, _], [right, _], [result, _]] = try_three(|i| boxes[i].modules())?;
        for (actions, slices) in [(left, vector::transpose(&products)), (right, products)] {
            for (before, after) in actions.iter().zip(&result) {
                for slice in &slices {
                    let inside = vector::product(before.rows(), slice)?;
                    if inside != vector::product(slice, after.rows())? {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }
}
