//! Euclid on single words, without division.
//!
//! A step aligns the top bit of the shorter remainder S with that of the longer B and replaces B by
//! |B − 2ᵏS| (the left-shift binary algorithm). That takes about twice as many steps as
//! nearest-integer division, but a step is a subtraction, a count of zeros and a shift, with no
//! branch, and the whole is faster.
//!
//! # Size of the cofactors
//!
//! Write ℓ for length in bits. The basis has determinant ±m, so the ratios y/r of its two vectors
//! differ by m/(BS) ≤ 4m/2^(ℓB + ℓS). Each step lowers ℓB + ℓS, and the first ratio is 0, so summing
//! the geometric series gives |y/r| ≤ 8m/2^(ℓB + ℓS) for both. The next remainder is below
//! 2^(ℓB − 1), so its cofactor is at most 4m/2^ℓS + m/S ≤ **6m/2^ℓS**. Every cofactor obeys that
//! bound, with S the last remainder that was subtracted.

use core::hint::select_unpredictable as select;

/// A remainder, and whatever linear function of the basis vector the caller follows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vector {
    /// What the steps shorten.
    pub(crate) remainder: u64,
    /// It takes the same steps, modulo 2⁶⁴.
    pub(crate) cofactor: i64,
}

/// Shortens two vectors until one remainder has at most `stop_bits` bits, and returns that one
/// second. Cofactors are computed modulo 2⁶⁴.
#[inline(always)]
pub(crate) fn shorten([first, second]: [Vector; 2], stop_bits: u32) -> [Vector; 2] {
    // `new` is the latest difference and `old` the remainder that was subtracted. Both are kept
    // shifted to the top of the word, by their number of leading zeros.
    let too_many_zeros = 64 - stop_bits;
    let (mut old_zeros, mut new_zeros) =
        (first.remainder.leading_zeros(), second.remainder.leading_zeros());
    if new_zeros >= too_many_zeros {
        return [first, second];
    } else if old_zeros >= too_many_zeros {
        return [second, first];
    }
    let (mut old, mut new) = (first.remainder << old_zeros, second.remainder << new_zeros);
    let (mut old_cofactor, mut new_cofactor) = (first.cofactor, second.cofactor);
    loop {
        let new_is_shorter = new_zeros > old_zeros;
        let zeros = select(new_is_shorter, old_zeros, new_zeros);
        let (u, v) = (old_cofactor << (old_zeros - zeros), new_cofactor << (new_zeros - zeros));
        let difference = select(new < old, old.wrapping_sub(new), new.wrapping_sub(old));
        let cofactor = select(new < old, u.wrapping_sub(v), v.wrapping_sub(u));

        old = select(new_is_shorter, new, old);
        old_cofactor = select(new_is_shorter, new_cofactor, old_cofactor);
        old_zeros = select(new_is_shorter, new_zeros, old_zeros);
        let gained = difference.leading_zeros();
        (new, new_cofactor, new_zeros) =
            (difference.wrapping_shl(gained), cofactor, zeros + gained);
        if new_zeros >= too_many_zeros {
            return [
                Vector { remainder: old >> old_zeros, cofactor: old_cofactor },
                Vector { remainder: new.wrapping_shr(new_zeros), cofactor: new_cofactor },
            ];
        }
    }
}
