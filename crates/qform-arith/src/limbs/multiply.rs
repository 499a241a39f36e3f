//! Schoolbook multiplication, four rows at a time so that partial sums stay in registers.

use super::{add_scaled, add_word, split, wide_mul};

/// `x ← x + yz` modulo the length of `x`, which is at least that of `y` and `z` together.
#[inline(always)]
pub fn add_product(x: &mut [u64], y: &[u64], z: &[u64]) {
    let (long, short) = if y.len() < z.len() { (z, y) } else { (y, z) };
    let (blocks, rest) = short.as_chunks::<4>();
    let mut carry = 0;
    for (index, block) in blocks.iter().enumerate() {
        carry = add_rows(&mut x[4 * index..], long, *block, carry);
    }
    let tail = &mut x[4 * blocks.len()..];
    carry = match *rest {
        [p] => add_rows(tail, long, [p], carry),
        [p, q] => add_rows(tail, long, [p, q], carry),
        [p, q, r] => add_rows(tail, long, [p, q, r], carry),
        _ => carry,
    };
    add_word(&mut x[long.len() + short.len()..], carry);
}

/// `x ← y²`, where `x` is 0 and twice as long as `y`. Products of different blocks of four limbs are taken once, and doubled.
#[inline(always)]
pub(crate) fn square(x: &mut [u64], y: &[u64]) {
    let mut carry = 0;
    for (index, block) in y.as_chunks::<4>().0.iter().enumerate() {
        carry = add_rows(&mut x[8 * index + 4..], &y[4 * index + 4..], *block, carry);
    }
    add_word(&mut x[y.len() + y.len() / 4 * 4..], carry);
    carry = 0;
    for (part, block) in x.chunks_mut(8).zip(y.chunks(4)) {
        let mut diagonal = [0; 8];
        add_product(&mut diagonal, block, block);
        for (limb, addend) in part.iter_mut().zip(diagonal) {
            (carry, *limb) = split(wide_mul(*limb, 2) + u128::from(addend) + u128::from(carry));
        }
    }
}

/// Adds the multiple of an odd modulus that clears the lower half of `x`, which is twice as long. Returns the carry out.
/// `minus_inverse` is −1/modulus modulo 2⁶⁴.
#[inline(always)]
pub(crate) fn clear_lower_half(x: &mut [u64], modulus: &[u64], minus_inverse: u64) -> u64 {
    let in_blocks = modulus.len() / 4 * 4;
    let mut carry = 0;
    for start in (0..in_blocks).step_by(4) {
        // Each factor takes the place of the limb that it clears.
        let mut factors: [u64; 4] = core::array::from_fn(|row| x[start + row]);
        for row in 0..4 {
            let factor = factors[row].wrapping_mul(minus_inverse);
            add_scaled(&mut factors[row..], &modulus[..4], factor);
            factors[row] = factor;
        }
        carry = add_rows(&mut x[start..], modulus, factors, carry);
    }
    for start in in_blocks..modulus.len() {
        let factor = x[start].wrapping_mul(minus_inverse);
        carry = add_rows(&mut x[start..], modulus, [factor], carry);
    }
    carry
}

/// Adds `long`·`factors` to the first `long.len()` + `ROWS` limbs of `x`, and `carry` to the limb at
/// `long.len()`. Returns the carry out.
#[inline(always)]
fn add_rows<const ROWS: usize>(
    x: &mut [u64],
    long: &[u64],
    factors: [u64; ROWS],
    mut carry: u64,
) -> u64 {
    let (low, high) = x.split_at_mut(long.len());
    let mut window = [0; ROWS];
    for (limb, &digit) in low.iter_mut().zip(long) {
        let mut above;
        (above, *limb) =
            split(wide_mul(digit, factors[0]) + u128::from(*limb) + u128::from(window[0]));
        for row in 1..ROWS {
            (above, window[row - 1]) =
                split(wide_mul(digit, factors[row]) + u128::from(window[row]) + u128::from(above));
        }
        window[ROWS - 1] = above;
    }
    for (limb, digit) in high[..ROWS].iter_mut().zip(window) {
        (carry, *limb) = split(u128::from(*limb) + u128::from(digit) + u128::from(carry));
    }
    carry
}
