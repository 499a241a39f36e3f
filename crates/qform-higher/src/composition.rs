//! Witnesses of composition.
//!
//! But for cubic forms, the class of a projective form is determined by those of at most two quadratic
//! forms, and the law multiplies these. So Gauss's matrices for them prove a product.

use alloc::vec::Vec;
use core::fmt::Display;

use qform_arith::error::brief;
use qform_core::{Error, ErrorKind, Form, Integer, Matrix, Result};

/// A 2×4 matrix, which gives X and Y in terms of xu, xv, yu and yv.
pub(crate) type Bilinear<I> = Matrix<I, [[I; 4]; 2]>;

/// A higher form in the product of two classes, and the bilinear substitutions that prove it.
///
/// Each matrix is that of a direct [composition](qform_core::Composition) of a quadratic form of the
/// first factor and one of the second, to that of the product:
///
/// | type | one matrix for each of |
/// | --- | --- |
/// | [`Cube`](crate::Cube) | Q₂ and Q₃ |
/// | [`FormPair`](crate::FormPair), [`AlternatingPair`](crate::AlternatingPair) | the covariant |
/// | [`TriplicateCubic`](crate::TriplicateCubic) | the Hessian divided by 9 |
/// | [`SenaryForm`](crate::SenaryForm) | nothing, as there is one class |
///
/// The matrix for cubic forms f and f′ also gives 2F(X, Y) = g(x, y)·f′(u, v) + f(x, y)·g′(u, v), where
/// F is the product, and g and g′ are the Jacobians divided by −27.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::higher::{HigherForm, TriplicateCubic};
///
/// fn main() -> qform::Result<()> {
///     let f: TriplicateCubic<Z> = "1, 3, 6, 3".parse()?;
///     let square = f.compose(&f)?;
///     assert_eq!(square.form().to_string(), "(1, -3, 0, -1)");
///     assert!(square.verify(&f, &f)? && !square.verify(&f, &f.inverse())?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Composition<I, T> {
    form: T,
    matrices: Vec<Bilinear<I>>,
}

impl<I: Integer, T> Composition<I, T> {
    /// The claim that `matrices` lead to `form`, for [`verify`](Self::verify) to check.
    pub fn new(form: T, matrices: Vec<Matrix<I, [[I; 4]; 2]>>) -> Self {
        Self { form, matrices }
    }

    /// The product.
    pub fn form(&self) -> &T {
        &self.form
    }

    /// Gives up the product.
    pub fn into_form(self) -> T {
        self.form
    }

    /// The witness.
    pub fn matrices(&self) -> &[Matrix<I, [[I; 4]; 2]>] {
        &self.matrices
    }
}

/// A direct composition of two forms to a reduced one.
pub(crate) fn reduced_product<I: Integer>(
    f: &Form<I>,
    g: &Form<I>,
) -> Result<(Form<I>, Bilinear<I>)> {
    let composition = f.compose(g)?;
    let reduction = composition.form().reduce()?;
    Ok((reduction.form().clone(), reduction.matrix().inverse()?.product(composition.matrix())?))
}

/// Refuses two forms whose discriminants differ.
pub(crate) fn check_discriminants<I: Integer>(
    forms: [&impl Display; 2],
    discriminants: [&I; 2],
) -> Result<()> {
    if discriminants[0] == discriminants[1] {
        return Ok(());
    }
    let ([x, y], [d, e]) = (forms.map(brief), discriminants.map(brief));
    let message = format_args!("{x} has discriminant {d}, but {y} has {e}");
    Err(Error::new(ErrorKind::Mismatch, message))
}
