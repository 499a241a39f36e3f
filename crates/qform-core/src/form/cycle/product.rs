//! The product of many matrices [[0, −1], [1, s]], in time close to linear in its length.
//!
//! Steps are gathered on machine words while they fit. The results go on a stack, where neighbours
//! are multiplied once they are of similar length, so the tree is balanced and never stored.

use alloc::vec::Vec;
use core::mem;

use qform_arith::matrix::{product_modulo, turn_and_shear};

use crate::{Integer, Matrix, Result};

const IDENTITY: [[i64; 2]; 2] = [[1, 0], [0, 1]];

pub(super) struct ProductTree<I> {
    /// The earlier factors, in falling length.
    stack: Vec<Matrix<I>>,
    /// The last factors.
    leaf: [[i64; 2]; 2],
    /// If there is one, only the residues of the entries are wanted.
    modulus: Option<I>,
}

impl<I: Integer> ProductTree<I> {
    pub(super) fn new(modulus: Option<I>) -> Self {
        Self { stack: Vec::new(), leaf: IDENTITY, modulus }
    }

    #[inline(always)]
    pub(super) fn push_word(&mut self, s: i64) -> Result<()> {
        let step =
            |[left, right]: [i64; 2]| Some([right, right.checked_mul(s)?.checked_sub(left)?]);
        match (step(self.leaf[0]), step(self.leaf[1])) {
            (Some(upper), Some(lower)) => self.leaf = [upper, lower],
            _ => self.start_leaf([[0, -1], [1, s]])?,
        }
        Ok(())
    }

    pub(super) fn push(&mut self, s: I) -> Result<()> {
        self.start_leaf(IDENTITY)?;
        self.merge(turn_and_shear(s))
    }

    pub(super) fn finish(self) -> Result<Matrix<I>> {
        let last = Matrix::from(self.leaf);
        self.stack.iter().try_rfold(last, |right, left| left.product(&right))
    }

    #[inline(never)]
    fn start_leaf(&mut self, leaf: [[i64; 2]; 2]) -> Result<()> {
        let full = mem::replace(&mut self.leaf, leaf);
        self.merge(Matrix::from(full))
    }

    fn merge(&mut self, mut right: Matrix<I>) -> Result<()> {
        if let Some(modulus) = &self.modulus {
            let left = self.stack.pop().unwrap_or_else(Matrix::identity);
            self.stack.push(product_modulo(&left, &right, modulus)?);
            return Ok(());
        }
        // The last entry is the largest.
        let length = |matrix: &Matrix<I>| matrix.rows()[1][1].bits();
        while let Some(left) = self.stack.pop_if(|left| 2 * length(left) <= 3 * length(&right)) {
            right = left.product(&right)?;
        }
        self.stack.push(right);
        Ok(())
    }
}
