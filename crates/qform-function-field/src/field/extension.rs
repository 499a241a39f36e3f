//! The field F_q = F_p\[t\]/m of a monic irreducible m of degree n, where q = pⁿ.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::limbs::{div_rem_of_limbs, product_of_limbs, scale_add};
use qform_arith::number::binary_power;
use qform_core::{Result, Work};

use super::{Dense, Field};
use crate::draw::fixed_sequence;

impl Field {
    /// The limbs of q.
    pub(crate) fn size_of_extension(&self, degree: usize) -> Vec<u64> {
        (0..degree).fold(vec![1], |size, _| product_of_limbs(&size, &self.modulus))
    }

    /// Ben-Or's test of a monic m of positive degree. A factor of degree i would divide t^(pⁱ) − t, and
    /// most polynomials have a small one.
    pub(crate) fn is_irreducible(&self, m: &[u64], work: Work<'_>) -> Result<bool> {
        let times =
            |x: &Dense, y: &Dense| work.check().map(|()| self.remainder(self.product(x, y), m));
        let t = self.shifted_sum(Vec::new(), self.one(), 1);
        let mut power = t.clone();
        for _ in 0..self.degree(m) / 2 {
            power = binary_power(self.one().to_vec(), &power, &self.modulus, times)?;
            if !self.is_one(&self.gcd(m, &self.difference(power.clone(), &t)).r) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A root of a square x ≠ 0 of F_q, by Cipolla's method. If n = r² − x is not a square, the
    /// conjugate of r + √n is its q-th power, so its power (q + 1)/2 is a root of r² − n.
    pub(crate) fn square_root(&self, x: &[u64], m: &[u64], work: Work<'_>) -> Result<Dense> {
        let mut draw = fixed_sequence();
        // Nearly half of all r will do.
        let (r, n) = loop {
            work.check()?;
            let r = self.remainder(self.random_monic(self.degree(m), &mut draw)?, m);
            let n = self.remainder(self.difference(self.product(&r, &r), x), m);
            if self.symbol(&n, m) == -1 {
                break (r, n);
            }
        };
        let times = |[a, b]: &[Dense; 2], [c, d]: &[Dense; 2]| {
            let bd = self.remainder(self.product(b, d), m);
            let parts = [self.dot([a, &bd], [c, &n]), self.dot([a, b], [d, c])];
            work.check().map(|()| parts.map(|part| self.remainder(part, m)))
        };
        let (mut exponent, _) = div_rem_of_limbs(&self.size_of_extension(self.degree(m)), &[2]);
        scale_add(&mut exponent, 1, 1);
        let one = [self.one().to_vec(), Vec::new()];
        let [root, _] = binary_power(one, &[r, self.one().to_vec()], &exponent, times)?;
        Ok(root)
    }
}
