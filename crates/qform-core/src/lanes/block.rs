//! What a batch sees of the lanes: blocks of forms that go in and out as limbs.

use alloc::vec::Vec;

use qform_arith::limbs::{self, Limbs};
use qform_arith::register::Word;

use super::vector::LaneSet;
use crate::form::reduce::reduce_positive;
use crate::{Form, Integer};

/// Two operands in each lane. The first becomes the result.
pub(super) trait Block {
    /// Empties all lanes of one operand or both, for a discriminant of so many bits.
    fn clear(&mut self, bits: u64, operands: usize);

    fn load(&mut self, lane: usize, operand: usize, form: &Packed);

    /// Squares the lanes that are `loaded`, and gives those of them that were lost on the way.
    fn square(&mut self, loaded: LaneSet, times: u64) -> LaneSet;

    /// Composes them, likewise.
    fn compose(&mut self, loaded: LaneSet) -> LaneSet;

    /// Gives the reduced form of a result.
    fn store(&mut self, lane: usize, form: &mut Packed);
}

/// The coefficients of a form, as signs and limbs.
#[derive(Default)]
pub(crate) struct Packed {
    /// Six registers of one length: the coefficients, and room for reducing them.
    buffer: Vec<u64>,
    capacity: usize,
    lengths: [usize; 3],
    signs: [bool; 3],
}

impl Packed {
    /// Makes room for coefficients of so many bits.
    pub(super) fn reserve(&mut self, bits: u64) {
        self.capacity = self.capacity.max(limbs::count(bits) + 3 + Limbs::MARGIN);
        self.buffer.resize(6 * self.capacity, 0);
    }

    /// Whether a coefficient is negative, and its limbs, of which there is at least one.
    #[inline]
    pub(super) fn get(&self, index: usize) -> (bool, &[u64]) {
        (self.signs[index], &self.buffer[index * self.capacity..][..self.lengths[index]])
    }

    /// Sets a coefficient, given a function that writes its limbs and says whether it is negative.
    #[inline]
    pub(super) fn set(&mut self, index: usize, len: usize, write: impl FnOnce(&mut [u64]) -> bool) {
        self.lengths[index] = len.max(1);
        self.signs[index] = write(&mut self.buffer[index * self.capacity..][..len.max(1)]);
    }

    #[inline]
    pub(crate) fn read<I: Integer>(&mut self, form: &Form<I>) {
        for (index, n) in form.coefficients().iter().enumerate() {
            self.set(index, limbs::count(n.bits()), |limbs| {
                n.write_limbs(limbs);
                n.is_negative()
            });
        }
    }

    #[inline]
    pub(crate) fn write<I: Integer>(&self, form: &mut Form<I>) {
        for (index, n) in form.coefficients.iter_mut().enumerate() {
            let (is_negative, limbs) = self.get(index);
            n.assign_limbs(is_negative, limbs);
        }
    }

    /// Takes the reduced form of a positive one.
    pub(super) fn assign_words(&mut self, coefficients: [i64; 3]) {
        let mut form = coefficients.map(Word);
        reduce_positive(&mut form, [Word(0); 3].each_mut(), &mut ());
        for (index, Word(n)) in form.into_iter().enumerate() {
            self.set(index, 1, |limbs| {
                limbs[0] = n.unsigned_abs();
                n < 0
            });
        }
    }

    /// Reduces a positive form. Lanes leave little to do here, but only this decides that it is done.
    pub(super) fn reduce(&mut self) {
        let mut scratch = &mut self.buffer[..];
        let mut form = [0, 1, 2].map(|index| {
            let mut register = Limbs::carve(&mut scratch, self.capacity);
            register.trim_from(self.lengths[index]);
            register.negative = self.signs[index];
            register
        });
        let mut spare = [(); 3].map(|()| Limbs::carve(&mut scratch, self.capacity));
        let first = form[0].buffer.as_ptr();
        reduce_positive(&mut form, spare.each_mut(), &mut ());
        let has_turned = form[0].buffer.as_ptr() != first;
        for (index, register) in form.iter_mut().enumerate() {
            register.buffer[register.len] = 0;
            self.lengths[index] = register.len.max(1);
            self.signs[index] = register.negative && register.len > 0;
        }
        if has_turned {
            let [a, _, c] = form;
            a.buffer.swap_with_slice(c.buffer);
        }
    }
}
