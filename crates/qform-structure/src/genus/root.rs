//! The square root of a class, by ternary forms, as in article 286 of Gauss's *Disquisitiones*.
//!
//! A form f of the principal genus represents 1 modulo D: f(m, −l) + kD = 1. Then
//! f(x, y) + (lx + my)z + kz² has the discriminant of Y² − XZ, and is equivalent to it. So f = Y² − XZ for
//! linear forms X, Y, Z in x and y, and the minors of their coefficients are a form whose square is f.
//!
//! The equivalence needs a zero of the ternary form. Reducing its first two basis vectors makes the first
//! value |a| at most √(|d|/3), where d is their discriminant; and reducing the last two, apart from the
//! first, makes |d| at most √(16|a|/3). In turn these take a to 0, in about log log |D| rounds.

use alloc::vec;

use qform_core::linear::DynamicMatrix;
use qform_core::number::{Factorisation, sqrt_mod_prime, xgcd};
use qform_core::{Form, Integer, Matrix, Result};
use qform_relations::gave_up;

/// A root of a primitive form of the principal genus, positive if the form is.
pub(super) fn halve<I: Integer>(form: &Form<I>, factors: &Factorisation<I>) -> Result<Form<I>> {
    let ([a, b, c], [m, minus_l]) = (form.coefficients().clone(), represent_one(form, factors)?);
    let (k, l) = ((I::one() - form.evaluate(&m, &minus_l)?) / factors.value(), -minus_l);
    let rows =
        vec![vec![a * 2, b.clone(), l.clone()], vec![b, c * 2, m.clone()], vec![l, m, k * 2]];
    let mut ternary = Ternary {
        gram: DynamicMatrix::from_rows(rows)?,
        inverse: DynamicMatrix::identity_of_size(3),
    };
    loop {
        let entry = |i, j| &ternary.gram[(i, j)];
        ternary.minimise(0, &Form::new(entry(0, 0) / 2, entry(0, 1).clone(), entry(1, 1) / 2))?;
        let entry = |i, j| &ternary.gram[(i, j)];
        if entry(0, 0).is_zero() {
            break;
        }
        let apart =
            |i, j| I::difference_of_products(entry(0, 0), entry(i, j), entry(0, i), entry(0, j));
        ternary.minimise(1, &Form::new(apart(1, 1), apart(1, 2) * 2, apart(2, 2)))?;
    }
    // With the terms in x brought to −xz, the form is y² − z(x − m′y − k′z).
    let (b, l) = (ternary.gram[(0, 1)].clone(), ternary.gram[(0, 2)].clone());
    let (_, u, v) = xgcd(&b, &l)?;
    ternary.change(1, &Matrix::new([[-l, -u], [b, -v]]))?;
    let Ternary { gram, inverse } = ternary;
    let [[x1, y1, z1], [x2, y2, z2]] = [0, 1].map(|j| {
        let [x, y, z] = [0, 1, 2].map(|i| &inverse[(i, j)]);
        [x - &gram[(1, 2)] * y - &gram[(2, 2)] / 2 * z, y.clone(), z.clone()]
    });
    let minor = I::difference_of_products;
    let (a, b, c) =
        (minor(&x1, &y2, &x2, &y1), minor(&x1, &z2, &x2, &z1), minor(&y1, &z2, &y2, &z1));
    // The sign form has order 2, so the outer signs are free.
    Ok(if a.is_negative() { Form::new(-a, b, -c) } else { Form::new(a, b, c) })
}

/// A ternary form as the matrix of F(u + v) − F(u) − F(v), on a basis that changes.
struct Ternary<I> {
    gram: DynamicMatrix<I>,
    /// Its columns are the first basis on the present one.
    inverse: DynamicMatrix<I>,
}

impl<I: Integer> Ternary<I> {
    /// Changes two basis vectors, from `first` on, by a proper matrix.
    fn change(&mut self, first: usize, matrix: &Matrix<I>) -> Result<()> {
        let widened = |matrix: &Matrix<I>| {
            DynamicMatrix::from_fn(3, 3, |i, j| {
                match (i.wrapping_sub(first), j.wrapping_sub(first)) {
                    (i @ 0..2, j @ 0..2) => matrix.rows()[i][j].clone(),
                    _ => I::from(i64::from(i == j)),
                }
            })
        };
        let forwards = widened(matrix)?;
        self.gram = forwards.transpose().product(&self.gram)?.product(&forwards)?;
        self.inverse = widened(&matrix.inverse()?)?.product(&self.inverse)?;
        Ok(())
    }

    /// Changes them so that `form`, a binary form on them, starts with a small coefficient.
    fn minimise(&mut self, first: usize, form: &Form<I>) -> Result<()> {
        let reduction = form.reduce()?;
        self.change(first, reduction.matrix())?;
        if reduction.form().c().abs() < reduction.form().a().abs() {
            self.change(first, &Matrix::from([[0, -1], [1, 0]]))?;
        }
        Ok(())
    }
}

/// A point at which the form is 1 modulo D, put together from the prime powers of D.
fn represent_one<I: Integer>(form: &Form<I>, factors: &Factorisation<I>) -> Result<[I; 2]> {
    let (mut point, mut modulus) = ([I::zero(), I::zero()], I::one());
    for (p, exponent) in factors.primes() {
        let power = p.pow(*exponent);
        let (_, reciprocal, _) = xgcd(&modulus, &power)?;
        for (x, local) in point.iter_mut().zip(local_point(form, p, &power)?) {
            *x = ((local - &*x) % &power * &reciprocal % &power * &modulus + &*x).checked()?;
        }
        modulus *= power;
    }
    Ok(point)
}

/// Scales a point whose value v is a square of a unit, by Newton's iteration for w = 1/√v.
fn local_point<I: Integer>(form: &Form<I>, p: &I, power: &I) -> Result<[I; 2]> {
    for index in 1..64 {
        let point = [index % 8, index / 8].map(I::from);
        let value = form.evaluate(&point[0], &point[1])?.rem_floor(power).checked()?;
        let start = match p.is_odd() {
            true => sqrt_mod_prime(&xgcd(&value, p)?.1, p)?.filter(|_| !(&value % p).is_zero()),
            false => (value.limb(0) % 8 == 1).then(I::one),
        };
        let Some(mut w) = start else { continue };
        loop {
            let excess = ((&w * &w % (power * 2) * &value - 1) % (power * 2)).checked()?;
            if (&excess % power).is_zero() {
                return Ok(point.map(|x| x * &w));
            }
            let half = if excess.is_odd() { excess + power } else { excess } / 2;
            w = (&w - &w * half) % power;
        }
    }
    Err(gave_up("a square that the form represents"))
}
