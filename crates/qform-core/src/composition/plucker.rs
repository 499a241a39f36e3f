//! Two vectors with given 2×2 minors: Theorem 3.2 of Chua, *Inverting the wedge map and Gauss
//! composition*.
//!
//! Extend the minors to the skew matrix Mⱼₖ = xⱼyₖ − xₖyⱼ, and let row i be the first that is not
//! zero. A unimodular change of the pair makes yᵢ = 0, and then that row is xᵢy. So take for xᵢ the
//! gcd of the row and for y the quotient. If Σλⱼyⱼ = 1, then ΣλⱼMₖⱼ = xₖ − (Σλⱼxⱼ)yₖ, which is x up
//! to a multiple of y.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use qform_arith::number;

use crate::{Integer, Result};

/// Vectors x and y of length n with the given n(n − 1)/2 minors, in lexicographic order, provided
/// that those satisfy the Plücker relations. That is not checked.
///
/// The first entry of x that is not zero is positive and lies over a zero of y, which is primitive;
/// x is reduced modulo y. Minors that are all zero give zero vectors.
///
/// # Errors
/// Overflow.
pub fn unwedge_pair<I: Integer>(n: usize, minors: &[I]) -> Result<[Vec<I>; 2]> {
    let above = |j: usize, k: usize| &minors[j * (2 * n - j - 1) / 2 + k - j - 1];
    let entry = |j: usize, k: usize| match j.cmp(&k) {
        Ordering::Less => above(j, k).clone(),
        Ordering::Equal => I::zero(),
        Ordering::Greater => -above(k, j),
    };
    minors.iter().try_for_each(I::check)?;
    let mut x = vec![I::zero(); n];
    let mut pairs = (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j)));
    let Some((i, pivot)) = pairs.find(|&(i, j)| !above(i, j).is_zero()) else {
        return Ok([x.clone(), x]);
    };
    // x is the combination of columns that puts the gcd so far in row i.
    for j in pivot..n {
        if j == pivot || !(above(i, j) % &x[i]).is_zero() {
            let (_, new, old) = number::xgcd(above(i, j), &x[i])?;
            x.iter_mut().enumerate().for_each(|(k, x)| *x = &old * &*x + &new * entry(k, j));
            x[i].check()?;
        }
    }
    let y: Vec<I> = (0..n).map(|k| entry(i, k).div_exact(&x[i])).collect();
    let (multiple, _) = x[pivot].clone().div_rem_floor(&y[pivot]);
    x.iter_mut().zip(&y).for_each(|(x, y)| x.sub_mul(&multiple, y));
    x.iter().try_for_each(I::check)?;
    Ok([x, y])
}
