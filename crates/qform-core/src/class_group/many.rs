//! Batches of classes, handed to the [lanes](crate::lanes) and to threads.

use alloc::vec::Vec;

use qform_arith::threads;

use super::Class;
use super::engine::{self, Task};
use crate::Integer;
use crate::instructions::InstructionSet;
use crate::lanes::batch::{self, Forms};
use crate::lanes::block::Packed;
use crate::lanes::cost;

struct Classes<'a, I> {
    bits: u64,
    first: &'a mut [Class<I>],
    /// Empty for squarings.
    second: &'a [&'a Class<I>],
}

/// Squares each class `times` > 0 times.
pub(super) fn square<I: Integer>(bits: u64, classes: &mut [Class<I>], times: u64) {
    let set = InstructionSet::current();
    in_parts(bits, classes, times, &|_, first| {
        batch::square(set, bits, &mut Classes { bits, first, second: &[] }, times);
    });
}

/// Multiplies each class by its factor.
pub(super) fn compose<I: Integer>(bits: u64, classes: &mut [Class<I>], factors: &[&Class<I>]) {
    let set = InstructionSet::current();
    in_parts(bits, classes, 1, &|start, first| {
        batch::compose(set, bits, &mut Classes { bits, first, second: &factors[start..] });
    });
}

/// Whether a large batch of single operations is faster than a loop.
pub(super) fn has_lanes(bits: u64) -> bool {
    cost::pays(InstructionSet::current(), bits, usize::MAX, 1)
}

/// Is given a part of a batch, and the index at which that starts.
type Part<'a, I> = &'a (dyn Fn(usize, &mut [Class<I>]) + Sync);

/// Shares a batch among the threads, if it is long enough.
fn in_parts<I: Integer>(bits: u64, classes: &mut [Class<I>], times: u64, work: Part<'_, I>) {
    /// Operations times bits that take about 100 µs on lanes, which pays for waking a thread.
    const LEAST_WORK: u64 = 1 << 17;
    /// Parts are whole blocks on every instruction set.
    const BLOCK: usize = 32;

    if !cfg!(feature = "parallel") {
        return work(0, classes);
    }
    let least = (LEAST_WORK / times.saturating_mul(bits.max(128))).max(1) as usize;
    let is_on_lanes = cost::pays(InstructionSet::current(), bits, usize::MAX, times);
    let least = if is_on_lanes { least.next_multiple_of(BLOCK) } else { least };
    if classes.len() < 2 * least || threads::count() == 1 {
        return work(0, classes);
    }
    let halvings = (classes.len() / least).ilog2();
    let size = classes.len().div_ceil(1 << halvings).next_multiple_of(BLOCK.min(least));
    let mut parts = Vec::from_iter(classes.chunks_mut(size).enumerate());
    threads::for_each(&mut parts, |(index, part)| work(*index * size, part));
}

impl<I: Integer> Forms for Classes<'_, I> {
    fn len(&self) -> usize {
        self.first.len()
    }

    fn leading_bits(&self, index: usize) -> u64 {
        let a = self.first[index].form.a();
        match self.second.get(index).map(|class| class.form.a()) {
            Some(other) if other == a => 0,
            Some(other) => a.bits().min(other.bits()),
            None => a.bits(),
        }
    }

    fn read(&self, index: usize, operand: usize, packed: &mut Packed) {
        packed.read(if operand == 0 { &self.first[index].form } else { &self.second[index].form });
    }

    fn write(&mut self, index: usize, packed: &Packed) {
        packed.write(&mut self.first[index].form);
    }

    fn run_alone(&mut self, index: usize, times: u64) {
        let task = match self.second.get(index) {
            Some(class) => Task::ComposeWith(&class.form.coefficients),
            None => Task::Square { times },
        };
        engine::run(self.bits, &mut self.first[index].form.coefficients, task);
    }
}
