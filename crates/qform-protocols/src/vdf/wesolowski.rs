//! Wesolowski's proof, from *Efficient verifiable delay functions*.
//!
//! For a prime challenge B it is π = x^⌊2^T/B⌋, and then y = π^B · x^(2^T mod B).
//!
//! Write the quotient with signed digits dᵢ of w bits, and keep every ℓ-th power x^(2^(wi)) from the
//! evaluation. Round j multiplies up those powers with the digits j, ℓ + j, 2ℓ + j, …, and Horner's rule
//! joins the ℓ rounds. That takes T/w + ℓ·2^(w − 1) compositions and stores T/wℓ elements. The quotient
//! is never written out: its bits below position p are the first bits of (2^(T − p) mod B)/B.

use alloc::vec::Vec;

use qform_arith::group::{booth_digit, small_powers};
use qform_arith::threads;
use qform_core::number::pow_mod;
use qform_core::{Exponent, FormGroup, Group, Integer, Result, Watched, Work};

use super::claim::Claim;
use super::function::{CHIA_CHALLENGE_BITS, Vdf};
use super::scheme::Scheme;
use crate::encoding::chia::as_chia_writes;
use crate::prime::prime_of_seed;

pub(super) fn challenge<I: Integer, G: FormGroup<I>>(
    claim: &Claim<'_, I, G>,
    scheme: Scheme,
) -> Result<I> {
    match scheme {
        Scheme::Chia => chia_challenge(claim.vdf, claim.input, claim.output),
        _ => prime_of_seed(&claim.digest("Wesolowski")?, 2 * claim.challenge_bits()),
    }
}

pub(super) fn chia_challenge<I: Integer, G: FormGroup<I>>(
    vdf: &Vdf<I, G>,
    input: &G::Element,
    output: &G::Element,
) -> Result<I> {
    let seed = [as_chia_writes(vdf.group(), input)?, as_chia_writes(vdf.group(), output)?];
    prime_of_seed(&seed.concat(), CHIA_CHALLENGE_BITS)
}

/// A witness π for the input x after T squarings, under the challenge B > 0.
pub(super) struct Relation<'a, I, E> {
    pub(super) input: &'a E,
    pub(super) iterations: u64,
    pub(super) prime: I,
    pub(super) witness: &'a E,
}

/// π^B · x^(2^T mod B) for each. In batches the two powers are apart, which takes twice the squarings.
pub(super) fn implied_outputs<I: Integer, G: Group>(
    group: &G,
    relations: &[Relation<'_, I, G::Element>],
) -> Result<Vec<G::Element>> {
    /// With fewer, too many lanes are empty for that to pay.
    const LEAST_BATCH: usize = 12;
    let mut exponents = Vec::new();
    for Relation { iterations, prime, .. } in relations {
        exponents.push(Exponent::from_integer(prime)?);
        exponents.push(Exponent::from_integer(&power_of_two(*iterations, prime)?)?);
    }
    let bases = relations.iter().flat_map(|relation| [relation.witness, relation.input]);
    let terms: Vec<_> = bases.zip(&exponents).collect();
    if relations.len() < LEAST_BATCH || !group.prefers_batches() {
        return terms.chunks(2).map(|pair| group.multi_pow(pair)).collect();
    }
    let powers = group.pow_many(&terms)?;
    let mut outputs: Vec<_> = powers.iter().step_by(2).cloned().collect();
    group.compose_many(&mut outputs, &Vec::from_iter(powers.iter().skip(1).step_by(2)))?;
    Ok(outputs)
}

fn power_of_two<I: Integer>(exponent: u64, modulus: &I) -> Result<I> {
    pow_mod(&I::from(2), &I::from_u64(exponent), modulus)
}

/// So many digits of the quotient take some milliseconds.
const DIGITS_PER_CHECK: usize = 8192;

/// The w and ℓ of the method.
#[derive(Clone, Copy, Debug)]
pub(super) struct Windows {
    pub(super) width: u32,
    pub(super) rounds: u64,
}

impl Windows {
    pub(super) const WIDEST: u32 = 24;

    /// The cheapest that store at most `capacity` powers.
    pub(super) fn best(iterations: u64, capacity: u64) -> Self {
        let of_width = |width: u32| Self {
            width,
            rounds: iterations.div_ceil(u64::from(width) * capacity).max(1),
        };
        let all = (1..=Self::WIDEST).map(of_width);
        all.min_by_key(|windows| windows.cost(iterations)).unwrap_or(of_width(1))
    }

    /// The operations of all rounds.
    pub(super) fn cost(self, iterations: u64) -> u64 {
        let each_round = (1 << (self.width - 1)) + u64::from(self.width);
        self.rounds.saturating_mul(each_round).saturating_add(iterations / u64::from(self.width))
    }

    /// The squarings between two stored powers.
    pub(super) fn stride(self) -> u64 {
        u64::from(self.width) * self.rounds
    }

    /// Takes `witness` through one round. They run from the last to the first.
    pub(super) fn advance<I: Integer, G: FormGroup<I>>(
        self,
        claim: &Claim<'_, I, G>,
        prime: &I,
        powers: &[G::Element],
        round: u64,
        witness: &mut G::Element,
    ) -> Result<()> {
        let (group, width) = (claim.vdf.group(), u64::from(self.width));
        group.square_assign(witness, width)?;
        // A digit that reaches above T is zero, as the quotient is shorter by the length of B.
        let Some(above) = claim.iterations.checked_sub(width * (round + 1)) else { return Ok(()) };
        let step = power_of_two(self.stride(), prime)?;
        let mut remainder = power_of_two(above % self.stride(), prime)?;
        let mut terms = Vec::with_capacity(powers.len());
        for (index, power) in powers[..=(above / self.stride()) as usize].iter().enumerate().rev() {
            if index % DIGITS_PER_CHECK == DIGITS_PER_CHECK - 1 {
                claim.vdf.work.check()?;
            }
            // The field of the digit and the bit below it, which the lowest digit does not have.
            let bits = ((&remainder << (width + 1)) / prime).limb(0);
            let bits = if (index, round) == (0, 0) { bits & !1 } else { bits };
            terms.push((power, booth_digit(&[bits << (width - 1)], 1, self.width)));
            remainder = remainder * &step % prime;
        }
        let shares = multiply_in_shares(group, &mut terms, claim.vdf.work)?;
        shares.iter().flatten().try_for_each(|share| group.compose_assign(witness, share))
    }
}

/// The factors of the product of the terms. Each thread takes a range of digits, so that neither work
/// nor memory grows with their number.
fn multiply_in_shares<G: Group<Element: Send + Sync> + Sync>(
    group: &G,
    terms: &mut [(&G::Element, i32)],
    work: Work<'_>,
) -> Result<Vec<Option<G::Element>>> {
    let count = if terms.len() > 1024 { threads::count() } else { 1 };
    let shares = terms.chunks_mut(terms.len().div_ceil(count));
    let mut shares = Vec::from_iter(shares.map(|share| (share, Ok(None))));
    threads::for_each(&mut shares, |(share, product)| {
        *product = small_powers(&Watched::new(group, work), share);
    });
    shares.into_iter().map(|(_, product)| product).collect()
}
