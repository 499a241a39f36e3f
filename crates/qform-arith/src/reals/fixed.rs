//! Reals in fixed point, with 32 binary places. Each function is off by less than 2⁻³⁰.

/// A real number, in units of 2⁻³².
pub type Fixed = i64;

/// The binary places of a [`Fixed`].
pub const PLACES: u32 = 32;
/// The real number 1.
pub const ONE: Fixed = 1 << PLACES;

/// ln 2 with 56 places.
const LN_2_FINE: i64 = 0xb1_7217_f7d1_cf79;
/// ln 2, rounded down.
pub const LN_2: Fixed = LN_2_FINE >> 24;

/// n/1,000.
pub const fn thousandths(n: i64) -> Fixed {
    n * ONE / 1000
}

/// xy, rounded down.
#[inline]
pub fn times(x: Fixed, y: Fixed) -> Fixed {
    ((i128::from(x) * i128::from(y)) >> PLACES) as Fixed
}

/// x/y, rounded towards zero.
#[inline]
pub fn over(x: Fixed, y: Fixed) -> Fixed {
    ((i128::from(x) << PLACES) / i128::from(y)) as Fixed
}

/// √x for x ≥ 0, rounded down.
pub fn sqrt(x: Fixed) -> Fixed {
    ((x as u128) << PLACES).isqrt() as Fixed
}

/// ln n for an integer n > 0, by the series of artanh at (m − 1)/(m + 1) ≤ 1/3 for its mantissa m.
#[inline]
pub fn ln(n: u128) -> Fixed {
    let mantissa = ((n << n.leading_zeros()) >> 65) as u64;
    let z = ((u128::from(mantissa - (1 << 62)) << 64) / u128::from(mantissa + (1 << 62))) as u64;
    let high = |x: u64, y: u64| ((u128::from(x) * u128::from(y)) >> 64) as u64;
    let square = high(z, z);
    let tail = [21, 19, 17, 15, 13, 11, 9, 7, 5, 3].map(|odd| u64::MAX / odd);
    let tail = tail.into_iter().fold(0, |sum, coefficient| high(sum + coefficient, square));
    ((z + high(z, tail)) >> 31) as Fixed + ((i64::from(n.ilog2()) * LN_2_FINE) >> 24)
}

/// ln |n| for n ≠ 0, given as limbs.
pub fn ln_of_limbs(limbs: &[u64]) -> Fixed {
    let len = limbs.iter().rposition(|&limb| limb != 0).map_or(1, |top| top + 1);
    let dropped = len.saturating_sub(2);
    let top = limbs[dropped..len].iter().rev().fold(0, |top, &limb| top << 64 | u128::from(limb));
    ln(top) + dropped as i64 * (LN_2_FINE >> 18)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_are_within_their_bound() {
        let samples = (0..128).flat_map(|bits| {
            (0..200).map(move |step| (u128::MAX >> bits) / 400 * (201 + step) + 1)
        });
        for n in (1..3000).chain(samples) {
            let error = ln(n) as f64 / ONE as f64 - (n as f64).ln();
            assert!(error.abs() < 2_f64.powi(-30), "{n}: {error}");
        }
        assert!((ln_of_limbs(&[5, 0, 0, 1, 0]) - 192 * LN_2).abs() < 256);
    }
}
