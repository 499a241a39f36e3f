//! Sharing a batch out between blocks and the scalar code. None of this is generic.
//!
//! A block takes as long for one form as for a full load, so it runs only if enough forms fit it. A form fits
//! if its a is not far below √|D|. One that does not, such as a small prime form, soon does when it is squared.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;

use fearless_simd::Simd;

use super::block::{Block, Packed};
use super::cost;
use super::long::{LongBlock, SPREAD_BITS};
use super::short::{self, ShortBlock};
use super::vector::LaneSet;
use crate::instructions::{InstructionSet, with_simd};

/// Forms leave the lanes after so many squarings, which is the most that a lost lane has to repeat.
const SEGMENT: u64 = 64;

/// The reduced forms of a batch. Each has a first operand, which becomes the result, and may have a second.
pub(crate) trait Forms {
    fn len(&self) -> usize;
    /// The bits of the shorter a, or 0 if a composition has two that are equal.
    fn leading_bits(&self, index: usize) -> u64;
    fn read(&self, index: usize, operand: usize, packed: &mut Packed);
    fn write(&mut self, index: usize, packed: &Packed);
    /// Squares one form so many times, or composes it, with the scalar code.
    fn run_alone(&mut self, index: usize, times: u64);
}

/// A block and its buffer.
struct Engine {
    set: InstructionSet,
    bits: u64,
    block: Box<dyn Block>,
    packed: Packed,
}

std::thread_local! {
    /// The last one is kept, as its memory would take longer to get than a block takes to run.
    static SPARE: Cell<Option<Engine>> = const { Cell::new(None) };
}

/// Squares each form `times` times.
pub(crate) fn square(set: InstructionSet, bits: u64, forms: &mut dyn Forms, times: u64) {
    with_engine(set, bits, forms, times, &|engine, forms| {
        let lanes = set.lanes();
        for start in (0..forms.len()).step_by(lanes) {
            let end = forms.len().min(start + lanes);
            engine.square(forms, (start..end).map(|index| (index, times)).collect());
        }
    });
}

/// Composes each pair.
pub(crate) fn compose(set: InstructionSet, bits: u64, forms: &mut dyn Forms) {
    with_engine(set, bits, forms, 1, &|engine, forms| {
        let mut waiting = Vec::with_capacity(set.lanes());
        for index in 0..forms.len() {
            if !engine.fits(forms, index) {
                forms.run_alone(index, 1);
                continue;
            }
            waiting.push(index);
            if waiting.len() == set.lanes() {
                engine.run(forms, &waiting, None);
                waiting.clear();
            }
        }
        engine.run(forms, &waiting, None);
    });
}

fn with_engine(
    set: InstructionSet,
    bits: u64,
    forms: &mut dyn Forms,
    times: u64,
    work: &dyn Fn(&mut Engine, &mut dyn Forms),
) {
    let is_worthwhile = cost::pays(set, bits, forms.len(), times);
    let Some(mut engine) = is_worthwhile.then(|| Engine::get(set, bits)).flatten() else {
        return (0..forms.len()).for_each(|index| forms.run_alone(index, times));
    };
    work(&mut engine, forms);
    // While the thread ends there is nowhere to keep it.
    let _ = SPARE.try_with(|spare| spare.set(Some(engine)));
}

impl Engine {
    fn get(set: InstructionSet, bits: u64) -> Option<Self> {
        let spare = SPARE.try_with(Cell::take).ok().flatten();
        if let Some(engine) = spare.filter(|engine| (engine.set, engine.bits) == (set, bits)) {
            return Some(engine);
        }
        let mut packed = Packed::default();
        packed.reserve(bits);
        Some(Self { set, bits, block: with_simd!(set, simd => block_on(simd, bits))?, packed })
    }

    fn fits(&self, forms: &dyn Forms, index: usize) -> bool {
        self.bits <= short::MAX_BITS
            || forms.leading_bits(index) > (self.bits / 2).saturating_sub(SPREAD_BITS)
    }

    /// Runs at most a block of chains, each given with the squarings that it has left.
    fn square(&mut self, forms: &mut dyn Forms, mut chains: Vec<(usize, u64)>) {
        loop {
            for (index, left) in &mut chains {
                let mut burst = 1;
                while *left > 0 && !self.fits(forms, *index) {
                    forms.run_alone(*index, burst.min(*left));
                    *left -= burst.min(*left);
                    burst = burst.saturating_mul(2);
                }
            }
            chains.retain(|&(_, left)| left > 0);
            if !cost::pays(self.set, self.bits, chains.len(), SEGMENT) {
                return chains.into_iter().for_each(|(index, left)| forms.run_alone(index, left));
            }
            let times = chains.iter().map(|&(_, left)| left).fold(SEGMENT, u64::min);
            self.run(forms, &Vec::from_iter(chains.iter().map(|&(index, _)| index)), Some(times));
            chains.iter_mut().for_each(|(_, left)| *left -= times);
        }
    }

    /// Squares at most a block of forms, or composes them if there is no number of `squarings`.
    fn run(&mut self, forms: &mut dyn Forms, indices: &[usize], squarings: Option<u64>) {
        let mut lost = LaneSet::MAX;
        if cost::pays(self.set, self.bits, indices.len(), squarings.unwrap_or(1)) {
            let operands = if squarings.is_some() { 1 } else { 2 };
            self.block.clear(self.bits, operands);
            for (lane, &index) in indices.iter().enumerate() {
                for operand in 0..operands {
                    forms.read(index, operand, &mut self.packed);
                    self.block.load(lane, operand, &self.packed);
                }
            }
            let loaded = (1 << indices.len()) - 1;
            lost = match squarings {
                Some(times) => self.block.square(loaded, times),
                None => self.block.compose(loaded),
            };
        }
        for (lane, &index) in indices.iter().enumerate() {
            if lost >> lane & 1 == 1 {
                forms.run_alone(index, squarings.unwrap_or(1));
            } else {
                self.block.store(lane, &mut self.packed);
                forms.write(index, &self.packed);
            }
        }
    }
}

fn block_on<S: Simd>(simd: S, bits: u64) -> Box<dyn Block> {
    if bits <= short::MAX_BITS {
        Box::new(ShortBlock::new(simd))
    } else {
        Box::new(LongBlock::new(simd))
    }
}
