//! The factor base of a class group, and the form that each of its columns stands for.

use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::discriminant::Discriminant;
use qform_core::{Form, Integer, Result};
use qform_relations::analytic::generation_bound;
use qform_relations::gave_up;

use super::sizes;

/// The base, and a bound below which it has all primes and these generate the wide group.
pub(super) fn factor_base(d: Discriminant) -> Result<(FactorBase, u32)> {
    let bound = generation_bound(&d).ok_or_else(|| gave_up("a bound on generators"))?;
    Ok((FactorBase::new(d, bound, sizes::size(&d)), bound))
}

/// The form of a column: the prime form with the least b ≥ 0, or the sign form.
pub(super) fn form<I: Integer>(base: &FactorBase, d: &I, column: usize) -> Result<Form<I>> {
    let odd = i64::from(base.d.is_odd());
    let (a, b) = match base.primes.get(column).map(|&p| i64::from(p)) {
        None => (-1, odd),
        Some(2) if odd == 0 => (2, base.d.residue(8) as i64 / 2),
        Some(p) => {
            let root = i64::from(base.roots[column]);
            (p, if root & 1 == odd { root } else { p - root })
        }
    };
    Form::with_discriminant(I::from(a), I::from(b), d)
}
