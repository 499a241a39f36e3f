//! Schoolbook multiplication, four rows at a time so that partial sums stay in registers.

use super::{add_word, split, wide_mul};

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
