//! The ideal in which relations are sought.
//!
//! In most ideals, the least norms of elements are about |Δ|^½ times the ideal's own. But the ideal (a, ρ) of a
//! primitive form holds the elements ax − ρy, for which that ratio is a value of the form, and so about |Δ|^¼.
//!
//! The ring of a form ng, for a primitive g, is ℤ + nS for the ring S of g, and there (a, ρ) has no inverse. Let J
//! be that ideal of S, and let α be one of those elements whose value is prime to n. Then ℤα + nJ has an inverse,
//! and still holds every nth of them.

use qform_core::number::{gcd, gcd_of};
use qform_core::{Integer, Result};

use crate::{Ideal, Ring, vector};

/// The x and y of α are sought below this.
const SIDE: i64 = 24;

/// An invertible ideal with many elements of small norm. It is the ring if no α is found, as when n and all
/// values of g are even.
pub(super) fn searched_ideal<I: Integer>(ring: &Ring<I>) -> Result<Ideal<I>> {
    let coefficients = ring.form().coefficients();
    let (a, content) = (&coefficients[0], gcd_of(coefficients)?);
    for index in 1..SIDE * SIDE {
        let [x, y] = [index % SIDE, index / SIDE].map(I::from);
        if gcd(&(ring.form().evaluate(&x, &y)? / &content), &content)?.is_one() {
            // These and na span n(ℤα + nJ).
            let alpha = [a * x, -y, I::zero()];
            let rho = vector::scale(&vector::axis(1), &content)?;
            let omega = vector::scale(&vector::axis(2), a)?;
            return ring.lattice(&[alpha, rho, omega], &(a * content), I::one());
        }
    }
    Ok(ring.unit_ideal())
}
