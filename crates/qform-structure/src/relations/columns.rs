//! The factor base of a class group, and the form that each of its columns stands for.

use qform_core::__private::sieve::base::{FactorBase, Size};
use qform_core::{Form, Integer, Result};

use crate::discriminant::Discriminant;

/// The time goes into the matrix as much as into the sieve, so the bases are small.
const SIZES: [Size; 13] = [
    (24, 12, 8, 4),
    (40, 22, 9, 8),
    (50, 32, 10, 12),
    (66, 56, 12, 20),
    (83, 100, 13, 30),
    (100, 180, 14, 40),
    (116, 320, 15, 50),
    (133, 450, 15, 60),
    (150, 650, 15, 80),
    (166, 950, 16, 100),
    (183, 1500, 16, 250),
    (200, 2400, 16, 500),
    (217, 3300, 16, 1000),
];

/// It has all primes below `bound`.
pub(super) fn factor_base(d: Discriminant, bound: u32) -> FactorBase {
    FactorBase::new(d, bound, &SIZES)
}

/// The form of a column: the prime form with the least b ≥ 0, or the sign form.
pub(super) fn form<I: Integer>(base: &FactorBase, d: &I, column: usize) -> Result<Form<I>> {
    let odd = i64::from(base.d.is_odd());
    let (a, b) = match base.primes.get(column).map(|&p| i64::from(p)) {
        None => (-1, odd),
        Some(2) if odd == 0 => (2, base.d.residue(8) as i64 / 2),
        Some(p) => {
            let root = i64::from(base.roots[column]);
            (p, if root & 1 == odd { root } else { p - root })
        }
    };
    Form::with_discriminant(I::from(a), I::from(b), d)
}
