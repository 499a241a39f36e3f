//! The primes of the index f, as lines of a saved structure: p, its exponent, and the primes of p ∓ 1 if
//! logarithms need them. So loading takes the same f, whatever a search would find.

use alloc::vec::Vec;

use qform_core::number::{Factorisation, is_probable_prime, kronecker};
use qform_core::{Integer, Limit, Result, Work};

use super::local::PrimePower;
use super::plan::{MAX_SUBORDER_BITS, Plan, search_bits};
use super::squares::MOST_SEARCH_BITS;
use crate::classes::Classes;
use crate::records::{Writer, inconsistent};

/// With all primes given, factoring takes only their tests.
const FACTORING_STEPS: u64 = 1 << 20;

impl<I: Integer> PrimePower<I> {
    pub(crate) fn save(&self, out: &mut Writer) {
        out.line("conductor").word(&self.prime).word(&self.exponent);
        for (prime, _) in self.cyclic_order.iter().flat_map(Factorisation::primes) {
            out.word(prime);
        }
    }
}

impl<'a, I: Integer> Plan<'a, I> {
    /// From the numbers of those lines.
    pub(crate) fn load(discriminant: I, lines: &[Vec<I>], work: Work<'a>) -> Result<Self> {
        if discriminant.bits() > MAX_SUBORDER_BITS {
            return Err(inconsistent());
        }
        let mut plan = Self::direct(Classes::new(discriminant)?, work);
        for line in lines {
            let [prime, exponent, ..] = &line[..] else { return Err(inconsistent()) };
            let exponent = exponent.to_i64().and_then(|e| u32::try_from(e).ok()).unwrap_or(0);
            let is_new = plan.powers.iter().all(|power| power.prime != *prime);
            if exponent == 0 || !is_new || !prime.is_positive() || !is_probable_prime(prime)? {
                return Err(inconsistent());
            }
            for _ in 0..2 * u64::from(exponent) {
                let (quotient, rest) = plan.parent.div_rem_floor(prime);
                plan.parent = rest.is_zero().then_some(quotient).ok_or_else(inconsistent)?;
            }
            plan.powers.push(PrimePower { prime: prime.clone(), exponent, cyclic_order: None });
        }
        let work = work.unmeasured().with(Limit::FactoringSteps, FACTORING_STEPS);
        for (power, line) in plan.powers.iter_mut().zip(lines) {
            let symbol = i64::from(kronecker(&plan.parent, &power.prime)?);
            if symbol != 0 {
                let order =
                    Factorisation::new(&(&power.prime - symbol), work.with_divisors(&&line[2..]))?;
                if search_bits(&order) > MOST_SEARCH_BITS {
                    return Err(inconsistent());
                }
                power.cyclic_order = Some(order);
            }
        }
        Ok(plan)
    }
}
