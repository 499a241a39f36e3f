//! Arithmetic modulo a word, for loops over very many small primes.

/// `base`^`exponent` modulo a number below 2³².
pub(crate) fn pow_mod(base: u64, exponent: u32, modulus: u64) -> u64 {
    (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = power * power % modulus;
        if exponent >> bit & 1 == 1 { square * base % modulus } else { square }
    })
}

/// The inverse of a modulo m, for 1 < m < 2⁶³, if there is one.
#[inline]
pub fn inverse_mod(a: u64, m: u64) -> Option<u64> {
    let (mut r, mut y) = ([m, a % m], [0_i64, 1]);
    while r[1] > 1 {
        (r, y) = ([r[1], r[0] % r[1]], [y[1], y[0] - (r[0] / r[1]) as i64 * y[1]]);
    }
    (r[1] == 1).then(|| if y[1] < 0 { m - y[1].unsigned_abs() } else { y[1] as u64 })
}

/// The Jacobi symbol (a / n), for odd n.
#[inline]
pub fn jacobi(mut a: u32, mut n: u32) -> i8 {
    // Bit 1 holds the sign.
    let mut flips = 0;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^= (twos << 1) & (n ^ (n >> 1));
        flips ^= if a < n { a & n } else { 0 };
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    if n == 1 { 1 - (flips & 2) as i8 } else { 0 }
}

/// A square root of a < p modulo the odd prime p, by the method of Tonelli and Shanks.
pub fn sqrt_mod(a: u32, p: u32) -> Option<u32> {
    if jacobi(a, p) != 1 {
        return (a == 0).then_some(0);
    }
    let modulus = u64::from(p);
    let times = |x: u64, y: u64| x * y % modulus;
    let mut twos = (p - 1).trailing_zeros();
    let odd = p >> twos;
    let half = pow_mod(a.into(), odd / 2, modulus);
    // Throughout, root² = a·error, and the order of the error is below that of `unit`, 2^twos.
    let mut root = times(half, a.into());
    let mut error = times(root, half);
    if error != 1 {
        let non_residue = (2..p).find(|&n| jacobi(n, p) == -1)?;
        let mut unit = pow_mod(non_residue.into(), odd, modulus);
        while error != 1 {
            let squares = core::iter::successors(Some(error), |&x| Some(times(x, x)));
            let order = squares.take(twos as usize).position(|x| x == 1)? as u32;
            let factor = (order + 1..twos).fold(unit, |x, _| times(x, x));
            twos = order;
            unit = times(factor, factor);
            root = times(root, factor);
            error = times(error, unit);
        }
    }
    Some(root as u32)
}
