//! Gauss's composition of the forms themselves (*Disquisitiones Arithmeticae*, articles 235 and 236),
//! as van der Poorten puts it in *Ideal multiplication in fields of low degree*.
//!
//! Any 2×4 matrix, with rows (A, B, C, D) and (A′, B′, C′, D′) and minors mᵢⱼ, gives an identity
//! φ(x, y)·ψ(u, v) = Φ(X, Y) between
//!
//! ```text
//! φ = (m₁₂, m₁₄ − m₂₃, m₃₄),   ψ = (m₁₃, m₁₄ + m₂₃, m₂₄),
//! Φ = (B′C′ − A′D′, AD′ + A′D − BC′ − B′C, BC − AD).
//! ```
//!
//! Six numbers are the minors of a matrix exactly if φ and ψ have one discriminant. So to compose
//! primitive forms f and g, take the coprime s, σ > 0 for which sf and σg have one discriminant, and
//! [find the matrix](unwedge_pair). Its minors are coprime, and Φ/sσ is the composite. Nothing here
//! divides by a coefficient, so none has to be other than zero.

mod plucker;

use core::array;

use qform_arith::error::{brief, invalid};
use qform_arith::matrix::shear;
use qform_arith::number;

pub use self::plucker::unwedge_pair;
use crate::{Form, Integer, Matrix, Result};

/// An identity f(x, y)·g(u, v) = F(X, Y): the form F, and the matrix that gives X and Y in terms of
/// xu, xv, yu and yv.
///
/// ```
/// use qform::{DefaultInteger as Z, Form, Matrix};
///
/// fn main() -> qform::Result<()> {
///     let (f, g) = (Form::<Z>::from([2, 3, -10]), Form::from([5, 3, -4]));
///     let composition = f.compose(&g)?;
///     assert_eq!(*composition.form(), Form::from([10, 3, -2]));
///     // X = xu + 2yv and Y = 2xv + 5yu + 3yv.
///     assert_eq!(*composition.matrix(), Matrix::from([[1, 0, 0, 2], [0, 2, 5, 3]]));
///     assert!(composition.verify(&f, &g)?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Composition<I> {
    form: Form<I>,
    matrix: Matrix<I, [[I; 4]; 2]>,
}

/// What a claimed [`Composition`] of f and g turns out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// A composition, in which (m₁₂, m₁₄ − m₂₃, m₃₄) is a positive multiple of f and
    /// (m₁₃, m₁₄ + m₂₃, m₂₄) is one of g. Only then is the class of F the product of the classes.
    Direct,
    /// A composition, but one of those multiples is not positive.
    Indirect,
    /// The identity holds, but the minors mᵢⱼ of the matrix have a common factor.
    Transformation,
    /// The identity does not hold.
    False,
}

impl<I: Integer> Form<I> {
    /// A direct composition of this form and `other`. They may be of any kind, sign and content.
    ///
    /// The discriminant of the composite F is ±gcd(D₁m₂², D₂m₁²), for discriminants Dᵢ and contents
    /// mᵢ. F is not reduced, but has −|a| < b ≤ |a| unless a = 0. To multiply classes, a
    /// [`Group`](crate::Group) is much faster.
    ///
    /// # Errors
    /// A form is zero, or the ratio of the discriminants is not the square of a fraction other than
    /// zero (two zero discriminants will do); overflow.
    pub fn compose(&self, other: &Self) -> Result<Composition<I>> {
        let [[a, b, c], [alpha, beta, gamma]] =
            matching_multiples(self, other)?.map(Self::into_coefficients);
        let [x, y] = unwedge_pair(4, &[a, alpha, (&beta + &b) / 2, (beta - b) / 2, gamma, c])?;
        let matrix = Matrix::new([x, y].map(|row| array::from_fn(|j| row[j].clone())));
        Composition::new(composite_of(&matrix)?, matrix).fitted_to(self, other)
    }
}

/// The multiples of the primitive parts of f and g, by coprime s, σ > 0, that have one discriminant.
pub(crate) fn matching_multiples<I: Integer>(f: &Form<I>, g: &Form<I>) -> Result<[Form<I>; 2]> {
    let parts = [f.primitive_part()?, g.primitive_part()?];
    let (first, second) = (parts[0].discriminant()?, parts[1].discriminant()?);
    if first == second {
        return Ok(parts);
    } else if first.signum() == second.signum() {
        let common = number::gcd(&first, &second)?;
        let root = |discriminant: I| number::exact_sqrt(&discriminant.abs().div_exact(&common));
        if let (Some(s), Some(sigma)) = (root(second)?, root(first)?) {
            return Ok([parts[0].scaled(&s)?, parts[1].scaled(&sigma)?]);
        }
    }
    let [first, second] = [f.discriminant()?, g.discriminant()?].each_ref().map(brief);
    Err(invalid(format_args!(
        "{} and {} have no direct composition: the ratio of their discriminants {first} and \
         {second} is not a positive square",
        brief(f),
        brief(g)
    )))
}

impl<I: Integer> Composition<I> {
    /// The claim that `matrix` leads to `form`, for [`verify`](Self::verify) to check.
    pub fn new(form: Form<I>, matrix: Matrix<I, [[I; 4]; 2]>) -> Self {
        Self { form, matrix }
    }

    /// Brahmagupta's identity (x² − ny²)(u² − nv²) = (xu + nyv)² − n(xv + yu)².
    pub fn brahmagupta(n: &I) -> Self {
        let (one, zero) = (I::one, I::zero);
        let matrix = [[one(), zero(), zero(), n.clone()], [zero(), one(), one(), zero()]];
        Self::new(Form::new(one(), zero(), -n), Matrix::new(matrix))
    }

    /// The primitive forms f and g of which a matrix is a direct composition, and that composition.
    /// Contents leave no trace in the matrix: it takes mf and ng to mnF.
    ///
    /// # Errors
    /// The minors have a common factor, or would make f or g zero; overflow.
    pub fn recover(matrix: Matrix<I, [[I; 4]; 2]>) -> Result<([Form<I>; 2], Self)> {
        let (factors, common) = factors_of(&matrix)?;
        let refuse = |cause: &str| {
            let matrix = brief(&matrix);
            Err(invalid(format_args!("{matrix} is no direct composition: {cause}")))
        };
        if factors.iter().any(Form::is_zero) {
            return refuse("one of the two forms that it multiplies is zero");
        } else if !common.is_one() {
            return refuse(&alloc::format!("its minors share the factor {}", brief(&common)));
        }
        let [f, g] = factors.each_ref().map(Form::primitive_part);
        Ok(([f?, g?], Self::new(composite_of(&matrix)?.primitive_part()?, matrix)))
    }

    /// The composite F.
    pub fn form(&self) -> &Form<I> {
        &self.form
    }

    /// The witness: a row each for X and Y, and a column each for xu, xv, yu and yv.
    pub fn matrix(&self) -> &Matrix<I, [[I; 4]; 2]> {
        &self.matrix
    }

    /// The point (X, Y) at which F takes the value f(x, y)·g(u, v).
    ///
    /// # Errors
    /// Overflow.
    pub fn apply(&self, [x, y]: &[I; 2], [u, v]: &[I; 2]) -> Result<[I; 2]> {
        self.matrix.apply(&[x * u, x * v, y * u, y * v])
    }

    /// Whether this is a direct composition of f and g.
    ///
    /// # Errors
    /// Overflow.
    pub fn verify(&self, f: &Form<I>, g: &Form<I>) -> Result<bool> {
        Ok(self.judge(f, g)? == Verdict::Direct)
    }

    /// As [`verify`](Self::verify), but says how near the claim comes.
    ///
    /// # Errors
    /// Overflow.
    pub fn judge(&self, f: &Form<I>, g: &Form<I>) -> Result<Verdict> {
        // Both sides are quadratic in each pair, and three values determine a quadratic form.
        let points = [[1, 0], [0, 1], [1, 1]].map(|point| point.map(I::from));
        let value = |form: &Form<I>, [x, y]: &[I; 2]| form.evaluate(x, y);
        for (p, q) in points.iter().flat_map(|p| points.iter().map(move |q| (p, q))) {
            if (value(f, p)? * value(g, q)?).checked()? != value(&self.form, &self.apply(p, q)?)? {
                return Ok(Verdict::False);
            }
        }
        let ([phi, psi], common) = factors_of(&self.matrix)?;
        let aligned = |first: &Form<I>, second: &Form<I>| -> Result<bool> {
            let zero = first.is_zero() || second.is_zero();
            Ok(!zero && first.primitive_part()? == second.primitive_part()?)
        };
        Ok(if !common.is_one() {
            Verdict::Transformation
        } else if aligned(&phi, f)? && aligned(&psi, g)? {
            Verdict::Direct
        } else {
            Verdict::Indirect
        })
    }

    /// Makes a composition of multiples of f and g one of f and g themselves, whose b is in (−|a|, |a|].
    pub(crate) fn fitted_to(mut self, f: &Form<I>, g: &Form<I>) -> Result<Self> {
        self.form = self.form.primitive_part()?.scaled(&(f.content()? * g.content()?))?;
        let [a, b, _] = self.form.coefficients();
        if a.is_zero() {
            return Ok(self);
        }
        let q = (a.abs() - b).div_rem_floor(&(a.abs() * 2)).0 * a.signum();
        let matrix = shear(-&q).product(&self.matrix)?;
        Ok(Self::new(self.form.transform(&shear(q))?, matrix))
    }
}

/// φ and ψ, and the gcd of the minors.
fn factors_of<I: Integer>(matrix: &Matrix<I, [[I; 4]; 2]>) -> Result<([Form<I>; 2], I)> {
    let [x, y] = matrix.rows();
    let minors = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]
        .map(|(i, j)| I::difference_of_products(&x[i], &y[j], &x[j], &y[i]));
    let common = number::gcd_of(&minors)?;
    let [m12, m13, m14, m23, m24, m34] = minors;
    let (phi, psi) = (Form::new(m12, &m14 - &m23, m34), Form::new(m13, m14 + m23, m24));
    Ok(([phi.checked()?, psi.checked()?], common))
}

/// Φ.
fn composite_of<I: Integer>(matrix: &Matrix<I, [[I; 4]; 2]>) -> Result<Form<I>> {
    let [[a, b, c, d], [a1, b1, c1, d1]] = matrix.rows();
    let cross = I::difference_of_products;
    let middle = cross(a, d1, b, c1) + cross(a1, d, b1, c);
    Form::new(cross(b1, c1, a1, d1), middle, cross(b, c, a, d)).checked()
}
