//! The roots of a binary cubic form modulo a prime.
//!
//! The finite ones are those of gcd(f, Xᵖ − X). For most k, some of them make X + k a square and others
//! do not, so a gcd with (X + k)^((p − 1)/2) ∓ 1 parts them.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::number::binary_power;
use qform_arith::sorting::sort;
use qform_core::{CubicForm, Integer, Result, number};

use super::small::roots_by_trial;

/// Below this, every residue is tried.
const TRIAL_BOUND: i64 = 200;

/// A root (r : 1) or (1 : 0), with 0 ≤ r < p.
pub(crate) struct Root<I> {
    pub(crate) point: [I; 2],
    pub(crate) multiplicity: u32,
}

/// The roots in ascending order, (1 : 0) last; `None` if p divides the form.
pub(crate) fn roots<I: Integer>(form: &CubicForm<I>, p: &I) -> Result<Option<Vec<Root<I>>>> {
    let [a, b, c, d] = &form.coefficients().clone().map(|n| n.rem_floor(p));
    let field = Polynomials(p);
    let f = field.trim(vec![d.clone(), c.clone(), b.clone(), a.clone()])?;
    if f.is_empty() {
        return Ok(None);
    }
    let mut finite = Vec::new();
    if let Some(small) = p.to_i64().filter(|&p| p < TRIAL_BOUND) {
        let words = [a, b, c, d].map(|n| n.low_word() as u32);
        finite.extend(roots_by_trial(words, small as u32).into_iter().map(|r| I::from(r.into())));
    } else {
        let monic = field.monic(&f)?;
        let power = field.power(&I::zero(), p, &monic)?;
        field.part(field.gcd(monic, field.plus(power, 1, -1)?)?, 0, &mut finite)?;
        sort(&mut finite);
    }
    let mut roots = Vec::new();
    for r in finite {
        let slopes = crate::vector::checked([(a * &r * 3 + b * 2) % p * &r + c, a * &r * 3 + b])?;
        let multiplicity = 1 + slopes.iter().take_while(|n| (*n % p).is_zero()).count() as u32;
        roots.push(Root { point: [r, I::one()], multiplicity });
    }
    if f.len() < 4 {
        roots.push(Root { point: [I::one(), I::zero()], multiplicity: 4 - f.len() as u32 });
    }
    Ok(Some(roots))
}

/// Polynomials modulo p, as their coefficients from the constant one up to the last that is not zero.
struct Polynomials<'a, I>(&'a I);

impl<I: Integer> Polynomials<'_, I> {
    fn trim(&self, f: Vec<I>) -> Result<Vec<I>> {
        let residues = f.into_iter().map(|n| n.rem_floor(self.0).checked());
        let mut f = residues.collect::<Result<Vec<_>>>()?;
        f.truncate(f.iter().rposition(|n| !n.is_zero()).map_or(0, |last| last + 1));
        Ok(f)
    }

    /// f + nXᵏ.
    fn plus(&self, mut f: Vec<I>, k: usize, n: i64) -> Result<Vec<I>> {
        f.resize(f.len().max(k + 1), I::zero());
        f[k] += n;
        self.trim(f)
    }

    /// For f ≠ 0.
    fn monic(&self, f: &[I]) -> Result<Vec<I>> {
        let inverse = number::xgcd(&f[f.len() - 1], self.0)?.1;
        self.trim(f.iter().map(|n| n * &inverse).collect())
    }

    fn remainder(&self, mut f: Vec<I>, monic: &[I]) -> Result<Vec<I>> {
        while let Some(shift) = f.len().checked_sub(monic.len()) {
            let last = f.pop().unwrap_or_default() % self.0;
            f[shift..].iter_mut().zip(monic).for_each(|(n, m)| n.sub_mul(&last, m));
            last.check()?;
        }
        self.trim(f)
    }

    /// It is monic, as f must be.
    fn gcd(&self, mut f: Vec<I>, mut g: Vec<I>) -> Result<Vec<I>> {
        while !g.is_empty() {
            let monic = self.monic(&g)?;
            (g, f) = (self.remainder(f, &monic)?, monic);
        }
        Ok(f)
    }

    fn product(&self, f: &[I], g: &[I], monic: &[I]) -> Result<Vec<I>> {
        let mut product = vec![I::zero(); f.len() + g.len()];
        for (i, m) in f.iter().enumerate() {
            product[i..].iter_mut().zip(g).for_each(|(sum, n)| sum.add_mul(m, n));
        }
        self.remainder(product, monic)
    }

    /// (X + k)ᵉ modulo a monic polynomial.
    fn power(&self, k: &I, e: &I, monic: &[I]) -> Result<Vec<I>> {
        let base = vec![k.clone(), I::one()];
        binary_power(vec![I::one()], &base, &e.to_limbs(), |g, h| self.product(g, h, monic))
    }

    /// Collects the roots of a monic product of distinct linear factors, by the shifts from k on.
    fn part(&self, f: Vec<I>, k: i64, roots: &mut Vec<I>) -> Result<()> {
        if f.len() <= 2 {
            roots.extend((f.len() == 2).then(|| (-&f[0]).rem_floor(self.0)));
            return Ok(());
        }
        let character = self.power(&I::from(k), &(self.0 >> 1), &f)?;
        [-1, 0, 1].into_iter().try_for_each(|value| {
            let part = self.gcd(f.clone(), self.plus(character.clone(), 0, value)?)?;
            self.part(part, k + 1, roots)
        })
    }
}
