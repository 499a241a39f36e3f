//! When a block is faster than a loop.

use super::short;
use crate::instructions::InstructionSet;

/// The times of one size of discriminant, in hundredths of an operation of the scalar code.
struct Costs {
    most_bits: u64,
    /// An operation on a block of AVX-512, of AVX2 and of NEON.
    block: [u64; 3],
    /// Moving one form in and out.
    transfer: u64,
}

/// As measured on a Zen 5. The scalar code is at its best on machine words, up to
/// 124 bits. NEON is not measured: its block is taken to cost what AVX2's does, and its scalar code what NUCOMP does.
const COSTS: [Costs; 8] = [
    Costs { most_bits: short::MAX_BITS, block: [400, 400, 400], transfer: 45 },
    Costs { most_bits: 124, block: [1900, 1700, 1700], transfer: 130 },
    Costs { most_bits: 320, block: [620, 560, 550], transfer: 12 },
    Costs { most_bits: 640, block: [830, 720, 600], transfer: 8 },
    Costs { most_bits: 1400, block: [1000, 870, 750], transfer: 5 },
    Costs { most_bits: 2800, block: [1170, 1020, 950], transfer: 4 },
    Costs { most_bits: 5600, block: [1400, 1130, 1100], transfer: 3 },
    Costs { most_bits: 8192, block: [1650, 1200, 1400], transfer: 3 },
];

/// Whether a block is the faster way to do `times` operations on each of `count` forms, or of as many as fit.
pub(crate) fn pays(set: InstructionSet, bits: u64, count: usize, times: u64) -> bool {
    let Some(costs) = COSTS.iter().find(|costs| bits <= costs.most_bits) else { return false };
    let block = match set {
        InstructionSet::Avx512 => costs.block[0],
        InstructionSet::Avx2 => costs.block[1],
        InstructionSet::Neon | InstructionSet::Scalar => costs.block[2],
    };
    let count = count.min(set.lanes()) as u64;
    let times = times.min(1 << 16);
    block * times + costs.transfer * count < 100 * count * times
}
