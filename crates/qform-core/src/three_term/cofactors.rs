//! The long numbers that grow as the remainders shrink: for each remainder, its three cofactors.

use fearless_simd::{Simd, SimdBase, SimdCombine, SimdFloat, SimdMask, f64x4, f64x8};

use super::digits::{Digit, Memory, split};
use super::steps::Matrix;
use crate::pairs::BASE;

/// Two digits of each row.
type Block = [[f64; 8]; 3];

pub(super) struct Cofactors<'a> {
    blocks: &'a mut [Block],
    /// The blocks in use. Their last digit is 0, to take a carry, and so is the block after them.
    used: usize,
}

impl<'a> Cofactors<'a> {
    pub(super) fn new(memory: &mut Memory<'a>, capacity: usize) -> Self {
        Self { blocks: memory.take(capacity.div_ceil(2) + 1), used: 0 }
    }

    /// A row (p, r, y) says that its remainder is −x₀p + x₁r + x₂y, for the first remainders x₀, x₁ and x₂.
    #[inline(always)]
    pub(super) fn start(&mut self) {
        self.blocks[0] = [
            [-1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
            [0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
            [0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0],
        ];
        self.blocks[1] = Block::default();
        self.used = 1;
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        2 * self.used
    }

    /// The k-th digit of the first row and of the second. It is 0 beyond the length.
    #[inline(always)]
    pub(super) fn digit<S: Simd>(&self, simd: S, k: usize) -> f64x8<S> {
        let [first, second, _] = &self.blocks[(k / 2).min(self.used)];
        let first = f64x4::load_array(simd, first.as_chunks().0[k % 2]);
        first.combine(f64x4::load_array(simd, second.as_chunks().0[k % 2]))
    }

    /// The k-th digit of one coordinate of those two rows.
    #[inline(always)]
    pub(super) fn coordinate(&self, lane: usize, k: usize) -> Digit {
        let [first, second, _] = &self.blocks[k / 2];
        let index = (4 * k + lane) % 8;
        [first[index], second[index], 0.0, 0.0]
    }

    /// Makes the first `NEW` rows combinations of the first `OLD`.
    #[inline(always)]
    pub(super) fn apply<S: Simd, const NEW: usize, const OLD: usize>(
        &mut self,
        simd: S,
        matrix: &Matrix,
    ) {
        let zero = f64x8::splat(simd, 0.0);
        let mut entries = [[zero; OLD]; NEW];
        for i in 0..NEW {
            for j in 0..OLD {
                entries[i][j] = f64x8::splat(simd, matrix[i][j]);
            }
        }
        let mut carries = [zero; NEW];
        for block in &mut self.blocks[..self.used] {
            let old = *block;
            for i in 0..NEW {
                let mut sum = entries[i][0] * f64x8::load_array(simd, old[0]);
                for j in 1..OLD {
                    sum = entries[i][j].mul_add_precise(f64x8::load_array(simd, old[j]), sum);
                }
                let (low, carry) = split(sum);
                block[i] = *low.mul_add_precise(BASE, carries[i].slide::<4>(carry));
                carries[i] = carry;
            }
        }
        let mut last = f64x4::splat(simd, 0.0).to_bits();
        for row in &self.blocks[self.used - 1][..NEW] {
            last |= f64x4::load_array(simd, row.as_chunks().0[1]).to_bits();
        }
        let is_full = f64x4::from_bits(last).simd_ne(0.0).any_true();
        self.used = (self.used + usize::from(is_full)).min(self.blocks.len() - 1);
        self.blocks[self.used] = Block::default();
    }
}
