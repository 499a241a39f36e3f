//! Between the limbs of one number and the digits of one lane.

use fearless_simd::Simd;
use qform_arith::limbs;

use super::number::Number;
use crate::instructions::on_lanes;
use crate::lanes::block::Packed;
use crate::lanes::vector::Vector;
use crate::pairs::{self, BASE, digits_for};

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
        for (group, digits) in self.digits[..len].chunks_mut(8).enumerate() {
            let pairs = pairs::from_limbs(limbs, 3 * group);
            for ([low, _], pair) in digits.as_chunks_mut().0.iter_mut().zip(pairs) {
                low.set_lane(lane, pair * sign);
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
        form.set(index, self.digits.len() / 8 * 3, |limbs| {
            limbs[0] = 0;
            pairs::to_limbs(limbs, |pair| self.digits[2 * pair].lane(lane))
        });
    }
}
