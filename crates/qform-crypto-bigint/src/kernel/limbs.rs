//! Constant-time operations on numbers of a public length, least significant limb first.

use core::hint::black_box;

use qform_arith::limbs::{split, wide_mul};

use super::mask::{Mask, Spreader};

/// The limbs of `x`, and then zeros.
fn padded(x: &[u64]) -> impl Iterator<Item = u64> {
    x.iter().copied().chain(core::iter::repeat(0))
}

/// `x ← value`, cut short or padded with zeros.
pub(crate) fn assign(x: &mut [u64], value: &[u64]) {
    let (low, high) = x.split_at_mut(x.len().min(value.len()));
    low.copy_from_slice(&value[..low.len()]);
    high.fill(0);
}

/// Fills `x` from big-endian bytes, and then with the byte `padding`.
pub(crate) fn read_be_bytes(bytes: &[u8], padding: u8, x: &mut [u64]) {
    let mut bytes = bytes.iter().rev().copied();
    x.fill_with(|| u64::from_le_bytes([(); 8].map(|()| bytes.next().unwrap_or(padding))));
}

/// `x ← value` over their common length, if `condition` holds.
#[inline]
pub(crate) fn assign_if(x: &mut [u64], value: &[u64], condition: Mask) {
    x.iter_mut().zip(value).for_each(|(limb, &new)| *limb = condition.select(new, *limb));
}

#[inline]
pub(super) fn swap_if(x: &mut [u64], y: &mut [u64], condition: Mask) {
    x.iter_mut().zip(y).for_each(|(x, y)| condition.swap(x, y));
}

/// The sign of a two's complement number.
#[inline]
pub(crate) fn is_negative(x: &[u64]) -> Mask {
    Mask::top_bit(x[x.len() - 1])
}

/// `x ← −x` in two's complement, if `condition` holds.
#[inline]
pub(crate) fn negate_if(x: &mut [u64], condition: Mask) {
    let mut carry = condition.keep(1);
    for limb in x {
        let (sum, overflow) = condition.flip(*limb).overflowing_add(carry);
        (*limb, carry) = (sum, overflow.into());
    }
}

/// `x ← x + y`, or `x − y` if `subtract` holds, modulo the length of `x`.
pub(super) fn add_or_subtract(x: &mut [u64], y: &[u64], subtract: Mask) {
    let mut carry = u128::from(subtract.keep(1));
    for (limb, other) in x.iter_mut().zip(padded(y)) {
        carry += u128::from(*limb) + u128::from(subtract.flip(other));
        (*limb, carry) = (carry as u64, carry >> 64);
    }
}

/// x < y, where `y` is not the longer slice.
pub(super) fn less(x: &[u64], y: &[u64]) -> Mask {
    let borrow = x
        .iter()
        .zip(padded(y))
        .fold(0, |borrow, (&limb, other)| (i128::from(limb) - i128::from(other) + borrow) >> 64);
    Mask::top_bit(borrow as u64)
}

pub(crate) fn equal(x: &[u64], y: &[u64]) -> Mask {
    let pairs = padded(x).zip(padded(y)).take(x.len().max(y.len()));
    !Mask::nonzero(pairs.fold(0, |bits, (limb, other)| bits | (limb ^ other)))
}

/// The high limb of (`high`, `low`) shifted left by `shift` mod 64.
#[inline(always)]
fn funnel(high: u64, low: u64, shift: u64) -> u64 {
    high << (shift & 63) | low >> 1 >> (!shift & 63)
}

/// The length in bits, and the 64 bits from the highest set one downwards.
#[inline]
pub(super) fn length_and_top(x: &[u64]) -> (u64, u64) {
    let spreader = Spreader::new();
    let (mut high, mut low, mut end, mut below) = (0, 0, 0, 0);
    for (count, &limb) in (1..).zip(x) {
        let used = spreader.nonzero(limb);
        (high, low, end) =
            (used.select(limb, high), used.select(below, low), used.select(count, end));
        below = limb;
    }
    // With a bit set, the count needs no test for zero.
    let zeros = u64::from((high | 1).leading_zeros());
    (spreader.nonzero(high).keep((64 * end).wrapping_sub(zeros)), funnel(high, low, zeros))
}

pub(super) fn length(x: &[u64]) -> u64 {
    length_and_top(x).0
}

/// `x ← x·2^shift` modulo its length, for a secret `shift` < 64·`most_limbs`.
#[inline]
pub(super) fn shift_left(x: &mut [u64], shift: u64, most_limbs: usize) {
    for (bit, distance) in distances(most_limbs.min(x.len())) {
        let moves = Mask::top_bit(shift << (57 - bit));
        for index in (distance..x.len()).rev() {
            x[index] = moves.select(x[index - distance], x[index]);
        }
        x[..distance].iter_mut().for_each(|limb| *limb = (!moves).keep(*limb));
    }
    let (factor, mut carried) = (power_of_two(shift), 0);
    for limb in x {
        let (high, low) = split(wide_mul(*limb, factor));
        (*limb, carried) = (low | carried, high);
    }
}

/// `x ← ⌊x/2^shift⌋`, for a secret `shift` below the length of `x`.
pub(super) fn shift_right(x: &mut [u64], shift: u64) {
    for (bit, distance) in distances(x.len()) {
        let moves = Mask::top_bit(shift << (57 - bit));
        for index in 0..x.len() {
            x[index] = moves.select(x.get(index + distance).copied().unwrap_or(0), x[index]);
        }
    }
    let (factor, mut carried) = (power_of_two(!shift), 0);
    for limb in x.iter_mut().rev() {
        let (high, low) = split(wide_mul(*limb, factor) << 1);
        (*limb, carried) = (high | carried, low);
    }
}

/// 2^(`exponent` mod 64), hidden from the optimiser. Whole numbers are shifted by multiplying, as a
/// loop of shifts becomes vector shifts by a secret amount, which memcheck cannot vouch for.
#[inline(always)]
fn power_of_two(exponent: u64) -> u64 {
    black_box(1 << (exponent & 63))
}

/// The stages of a barrel shifter: each power of two below `limbs`, with its exponent.
#[inline(always)]
fn distances(limbs: usize) -> impl Iterator<Item = (u32, usize)> {
    (0..).map(|bit| (bit, 1 << bit)).take_while(move |&(_, distance)| distance < limbs)
}
