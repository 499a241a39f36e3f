//! The table of baby steps.

use alloc::vec;
use alloc::vec::Vec;

use crate::curve::Triple;
use crate::draw::mix;

/// The most baby steps. Their table takes 128 MiB.
pub(super) const MAX_BABIES: u128 = 3 << (PLACE_BITS - 2);

/// The bits of a slot that hold the number of its step. The others hold part of a hash.
const PLACE_BITS: u32 = 24;

const EMPTY: u64 = 0;

/// Hashes of classes, each with its number. A class and its inverse have one hash, and other classes may
/// share it too, so a match is only a proposal.
pub(super) struct Table {
    slots: Vec<u64>,
}

impl Table {
    /// A table for the steps below `count`, which is at most [`MAX_BABIES`].
    pub(super) fn new(count: u128) -> Self {
        Self { slots: vec![EMPTY; (count + count / 3 + 1) as usize] }
    }

    /// What the slot of a class starts with, and the slots that it may be in, in their order.
    fn probe(&self, x: &Triple) -> (u64, impl Iterator<Item = usize> + use<>) {
        let hash = x.a.iter().fold(1, |hash, &limb| mix(hash ^ limb));
        let len = self.slots.len();
        let first = (((hash >> 32) * len as u64) >> 32) as usize;
        // The top bit tells it from an empty slot.
        ((hash << PLACE_BITS) | (1 << 63), (first..len).chain(0..first))
    }

    pub(super) fn insert(&mut self, x: &Triple, place: u128) {
        let (tag, mut indices) = self.probe(x);
        let free = indices.find(|&index| self.slots[index] == EMPTY);
        self.slots[free.expect("there are more slots than steps")] = tag | place as u64;
    }

    /// The numbers of the steps that may be x or its inverse.
    pub(super) fn matches(&self, x: &Triple) -> impl Iterator<Item = u128> {
        let (tag, indices) = self.probe(x);
        let slots = indices.map(|index| self.slots[index]).take_while(|&slot| slot != EMPTY);
        slots.map(move |slot| u128::from(slot ^ tag)).filter(|place| place >> PLACE_BITS == 0)
    }
}
