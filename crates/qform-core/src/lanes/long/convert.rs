//! Between the limbs of one number and the digits of one lane. Three limbs are four pairs of digits.

use fearless_simd::Simd;
use qform_arith::limbs;

use super::number::{BASE, DIGIT_BITS, Number};
use crate::lanes::block::Packed;
use crate::lanes::vector::{Vector, on_lanes};

const PAIR_BITS: u64 = 2 * DIGIT_BITS;
const MASK: u64 = (1 << PAIR_BITS) - 1;

fn digits_for(limbs: usize) -> usize {
    2 * (64 * limbs).div_ceil(PAIR_BITS as usize)
}

impl<S: Simd> Number<S> {
    /// Sets the number to zero, with room for the limbs of so many bits.
    pub(super) fn clear_for_loading(&mut self, bits: u64) {
        self.digits.clear();
        on_lanes!(self.simd, self.widen(digits_for(limbs::count(bits))));
    }

    /// Writes a lane that is zero. Each pair of digits goes whole into the lower, for the carries to split.
    pub(super) fn load(&mut self, lane: usize, (is_negative, limbs): (bool, &[u64])) {
        let len = digits_for(limbs.len());
        let sign = if is_negative { -1.0 } else { 1.0 };
        for (digits, limbs) in self.digits[..len].chunks_mut(8).zip(limbs.chunks(3)) {
            let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
            let pairs = [
                limb(0),
                limb(0) >> 48 | limb(1) << 16,
                limb(1) >> 32 | limb(2) << 32,
                limb(2) >> 16,
            ];
            for ([low, _], pair) in digits.as_chunks_mut().0.iter_mut().zip(pairs) {
                low.set_lane(lane, (pair & MASK) as i64 as f64 * sign);
            }
        }
    }

    /// Gives the number a whole number of pairs, and each pair to its lower digit. It is then no longer normal.
    pub(super) fn join_pairs(&mut self) {
        on_lanes!(self.simd, {
            self.widen(self.digits.len().next_multiple_of(8));
            for [low, high] in self.digits.as_chunks_mut().0 {
                *low = low.plus_times(*high, Vector::splat(self.simd, BASE));
            }
        });
    }

    /// Writes a lane to a coefficient of the form, after [`join_pairs`](Self::join_pairs).
    pub(super) fn store(&self, lane: usize, form: &mut Packed, index: usize) {
        let groups = self.digits.as_chunks::<8>().0;
        form.set(index, 3 * groups.len(), |limbs| {
            limbs[0] = 0;
            let mut carry = 0;
            for (digits, limbs) in groups.iter().zip(limbs.as_chunks_mut().0) {
                let mut pairs = [0; 4];
                for (place, pair) in pairs.iter_mut().enumerate() {
                    let sum = digits[2 * place].lane(lane) as i64 + carry;
                    *pair = sum as u64 & MASK;
                    carry = sum >> PAIR_BITS;
                }
                let [a, b, c, d] = pairs;
                *limbs = [a | b << 48, b >> 16 | c << 32, c >> 32 | d << 16];
            }
            // The limbs hold the two's complement.
            limbs::negate_if(limbs, carry < 0);
            carry < 0
        });
    }
}
