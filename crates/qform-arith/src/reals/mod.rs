//! Real numbers in fixed point, with bounds on their errors.

pub mod decimal;
pub mod fixed;
pub mod logarithm;

use crate::Integer;

/// The series of artanh at 0 ≤ z ≤ 1/3 and a bound on its error, all in units of 2^−`width`.
pub fn artanh<I: Integer>(z: I, width: u64) -> (I, i64) {
    let (square, mut power) = ((&z * &z) >> width, z);
    let (mut value, mut terms) = (I::zero(), 0);
    while !power.is_zero() {
        value += &power / (2 * terms + 1);
        power *= &square;
        power >>= width;
        terms += 1;
    }
    (value, 3 * (terms + 1))
}
