//! Composition by one Euclid on three numbers, in vector registers.
//!
//! # Derivation
//!
//! For primitive forms (a₁, b₁, c₁) and (a₂, b₂, c₂) of one discriminant put s = (b₁ + b₂)/2 and m = (b₂ − b₁)/2. Call a matrix of
//! integers with the rows (P₀, r₀, y₀, Q₀) and (P₁, r₁, y₁, Q₁) a *witness* if it has the minors
//!
//! ```text
//! r₀y₁ − r₁y₀ = a₁,   P₀y₁ − P₁y₀ = a₂,   r₀P₁ − r₁P₀ = m,   Q₀y₁ − Q₁y₀ = s,   r₀Q₁ − r₁Q₀ = c₂.
//! ```
//!
//! As a₁ ≠ 0, Plücker's relation makes the sixth minor c₁. So a witness is the bilinear substitution of Gauss's article 236,
//! and the composite is the last formula of [`nucomp`](crate::nucomp):
//!
//! ```text
//! (A, B, C) = (r₀P₀ + y₀Q₀,   2(r₀P₁ + y₀Q₁) + b₁,   r₁P₁ + y₁Q₁).
//! ```
//!
//! It is nearly reduced if the rows are short. By the first three minors, the (P, r, y) are a basis of the solutions of
//! a₁P = a₂r + my, and one Euclid on (a₁, a₂, m) finds such a [`plane`]. The other two minors then give the [`fourth`] column.
//! If the three numbers share a factor d, they give dQ, and the rows are replaced by those on which Q is whole.
//!
//! For a square P = r, and the minors say that the (Q, r, y) are a basis of the solutions of aQ = br + cy. So Euclid runs
//! on (a, b, c), and there is no fourth column to find and no common factor.
//!
//! # Exactness
//!
//! All of that only proposes a matrix. Nothing is kept unless [`witness`] finds the five minors, so only that module must be
//! exact, and the way from limbs and back, which splits and joins integers of under 2⁵⁰ and asserts that they fit.
//! Numbers are signed digits of 24 bits in doubles. An operation whose true result is a double returns it in every
//! rounding mode, and every result below is one: an integer of at most 2⁵³, times a power of 2.
//!
//! 1. The proposed digits are rounded to integers. For each entry, the sum of their squares is at most 2⁵², or the proposal is
//!    refused. That test is exact, as the sum only grows, and is first rounded above 2⁵³. NaN fails it too.
//! 2. A digit of a product is Σ xᵢyₖ₋ᵢ, and Σ |xᵢyₖ₋ᵢ| ≤ 2⁵² by the inequality of Cauchy and Schwarz. A minor or a
//!    coefficient has two products, so all its partial sums are at most 2⁵³.
//! 3. Each sum is multiplied by ±1 or 2, and split by an instruction that names its own rounding, into a digit of at most 2²³
//!    and a carry of at most 2³⁰. The carry from below and a given digit of at most 2²⁵ are added. A second split leaves a
//!    digit of at most 2²³ + 2⁷.
//! 4. A minor is right if all digits of its difference from the given number are 0, and no carry leaves the top.
//!
//! Reduction on limbs then gives the one reduced form of the class, so the result does not depend on the proposal.
//! Where there is none, or it is refused, the caller uses NUCOMP.
//!
//! | module | job |
//! | --- | --- |
//! | `kernel` | a chain of squarings and a composition, from limbs to limbs |
//! | `witness` | the exact check and the composite |
//! | `plane`, `fourth` | the proposal |
//! | `passes`, `steps` | Euclid's algorithm on leading bits |
//! | `remainders`, `cofactors`, `digits` | its long numbers |

#![allow(clippy::needless_range_loop, reason = "an index is a row, in several arrays at once")]
#![cfg_attr(
    not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")),
    allow(
        dead_code,
        unused_imports,
        unused_variables,
        reason = "other processors use only NUCOMP"
    )
)]

mod cofactors;
mod digits;
mod fourth;
mod kernel;
mod passes;
mod plane;
mod remainders;
mod steps;
#[cfg(test)]
mod tests;
mod witness;

use qform_arith::limbs::{self, Limbs};
use qform_arith::register::Register;

use self::kernel::{Kernel, SLACK_BITS};
use crate::instructions::{InstructionSet, with_simd};

/// Squares a form up to `times` times, and says how often it did. It stops early when the form needs reducing.
///
/// The discriminant has so many `bits`, and the registers have room for it and four more limbs.
pub(crate) fn square(bits: u64, form: &mut [Limbs<'_>; 3], times: u64) -> u64 {
    // With two equal numbers Euclid meets a 0 at once, and the rows grow too long.
    let is_ambiguous = form[1..].iter().any(|x| x.compare_abs(&form[0]).is_eq());
    if is_ambiguous || !are_balanced(bits, &form.each_ref()) {
        return 0;
    }
    let done = with_simd!(instructions_for(bits), simd => {
        limbs::with_scratch(Kernel::words(bits), &mut |scratch| {
            Kernel::new(bits, scratch).square(simd, form, times)
        })
    });
    done.unwrap_or(0)
}

/// Multiplies a form by another, and says whether it did. The registers are as for [`square`], and two are spare.
pub(crate) fn compose<'a>(
    bits: u64,
    form: &mut [Limbs<'a>; 3],
    [a2, b2, c2]: &[Limbs<'a>; 3],
    [s, m]: [&mut Limbs<'a>; 2],
) -> bool {
    let set = instructions_for(bits);
    if set == InstructionSet::Scalar || !are_balanced(bits, &[&form[0], &form[1], a2, c2]) {
        return false;
    }
    s.copy(&form[1]);
    s.plus(b2);
    s.halve();
    m.copy(b2);
    m.minus(s);
    if !are_balanced(bits, &[s, m]) {
        return false;
    }
    let done = with_simd!(set, simd => {
        limbs::with_scratch(Kernel::words(bits), &mut |scratch| {
            Kernel::new(bits, scratch).compose(simd, form, [a2, c2, s, m])
        })
    });
    done.flatten().is_some()
}

fn instructions_for(bits: u64) -> InstructionSet {
    /// The gain over NUCOMP shrinks with the size, and with the width of a vector. AVX2 gains a third at this size,
    /// which NEON is not expected to keep much further.
    const MAX_NEON_BITS: u64 = 2560;
    let is_unrolled = cfg!(any(opt_level = "2", opt_level = "3"));
    match InstructionSet::current() {
        _ if !is_unrolled => InstructionSet::Scalar,
        InstructionSet::Neon if bits > MAX_NEON_BITS => InstructionSet::Scalar,
        set => set,
    }
}

/// Whether the numbers are all about as long as √|D|. A longer one does not fit the digits. A shorter one makes a
/// quotient that is too long for a pass, and leaves NUCOMP less to do.
fn are_balanced(bits: u64, numbers: &[&Limbs<'_>]) -> bool {
    numbers.iter().all(|x| x.length().abs_diff(bits / 2) <= SLACK_BITS)
}
