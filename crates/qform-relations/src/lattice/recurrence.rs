//! The shortest linear recurrence of a sequence, by the method of Berlekamp and Massey.

use alloc::vec::Vec;

use ethnum::U256;
use qform_arith::Result;
use qform_arith::montgomery::{Cell, Ring};

use super::Report;
use super::modulus::{limbs, of_limbs};

/// The c₀, …, c_L with Σ cᵢ·sₙ₋ᵢ ≡ 0 modulo an odd m for all n ≥ L, and c₀ prime to m. It treats m as a prime,
/// and gives `None` if that leads it to a divisor.
pub(super) fn shortest(
    sequence: &[U256],
    m: U256,
    report: Report<'_>,
) -> Result<Option<Vec<U256>>> {
    let len = (255 - m.leading_zeros()) as usize / 64 + 1;
    let ring = &mut Ring::new(&limbs(m)[..len]);
    // Montgomery's form only scales the sequence, and the answer.
    let mut cells = |count: usize| Vec::from_iter((0..count).map(|_| ring.cell()));
    let [terms, mut current, mut before, mut next] = [(); 4].map(|()| cells(sequence.len() + 1));
    let [error, reciprocal, factor, product] = [(); 4].map(|()| ring.cell());
    terms.iter().zip(sequence).for_each(|(&cell, &term)| ring.write(cell, &limbs(term)[..len]));
    [current[0], before[0], reciprocal].into_iter().for_each(|cell| ring.copy(cell, ring.one));

    // `before` is the recurrence from before the length last grew, `shift` terms ago, and `reciprocal` is one
    // over its error there.
    let (mut length, mut length_before, mut shift) = (0, 0, 0);
    for n in 0..sequence.len() {
        report(n as u64, sequence.len() as u64)?;
        shift += 1;
        ring.copy(error, ring.zero);
        for (&coefficient, &term) in current[..=length].iter().zip(terms[..=n].iter().rev()) {
            ring.multiply(product, coefficient, term);
            ring.add(error, error, product);
        }
        if ring.read(error) == ring.read(ring.zero) {
            continue;
        }
        let grows = 2 * length <= n;
        if grows {
            copy(ring, &next, &current[..=length]);
        }
        ring.multiply(factor, error, reciprocal);
        for (&target, &source) in current[shift..].iter().zip(&before[..=length_before]) {
            ring.multiply(product, factor, source);
            ring.subtract(target, target, product);
        }
        if grows {
            ring.copy(reciprocal, error);
            if ring.invert(reciprocal).is_err() {
                return Ok(None);
            }
            core::mem::swap(&mut before, &mut next);
            (length, length_before, shift) = (n + 1 - length, length, 0);
        }
    }
    current.truncate(length + 1);
    Ok(Some(current.into_iter().map(|cell| of_limbs(ring.read(cell))).collect()))
}

fn copy(ring: &mut Ring, targets: &[Cell], sources: &[Cell]) {
    targets.iter().zip(sources).for_each(|(&target, &source)| ring.copy(target, source));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fibonacci_numbers_have_their_recurrence() {
        let m = (U256::ONE << 127_u32) - 1;
        let sequence = [0_u8, 1, 1, 2, 3, 5, 8, 13].map(U256::from);
        let found = shortest(&sequence, m, &mut |_, _| Ok(())).unwrap().unwrap();
        assert_eq!(found, [found[0], m - found[0], m - found[0]]);
        // The first error is 3.
        assert_eq!(shortest(&sequence[4..], m * 3, &mut |_, _| Ok(())).unwrap(), None);
    }
}
