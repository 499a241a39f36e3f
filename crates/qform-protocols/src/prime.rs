//! Primes from a seed, by Chia's rule.

use alloc::vec;

use qform_core::number::is_probable_prime;
use qform_core::{Error, ErrorKind, Integer, Result};
use sha2::{Digest, Sha256};

use crate::{bytes, invalid};

/// The most bits of a discriminant that is made from a seed or tested for primality. At this size
/// the search takes up to a few minutes.
pub const MAX_DISCRIMINANT_BITS: u64 = 8192;

pub(crate) fn check_size(bits: u64) -> Result<()> {
    if bits <= MAX_DISCRIMINANT_BITS {
        return Ok(());
    }
    let message =
        format_args!("the discriminant has {bits} bits, but the limit is {MAX_DISCRIMINANT_BITS}");
    Err(Error::new(ErrorKind::TooLarge, message))
}

/// The prime of exactly `bits` bits that a message hashes to. Give each use its own `domain`, and their primes are
/// unrelated, as are those of different lengths.
///
/// With SHA-256 as a random oracle it is uniform among those primes, so two messages with one prime take about
/// 2^(`bits`/2) hashes to find. Primality is that of the Baillie-PSW test. It takes variable time.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::protocols::hash_to_prime;
///
/// fn main() -> qform::Result<()> {
///     let p: Z = hash_to_prime(b"my register", b"an entry", 256)?;
///     assert!(qform::number::is_probable_prime(&p)?);
///     Ok(())
/// }
/// ```
///
/// # Errors
/// `bits` is below 2 or above 8,192; the backend does not hold the square of such a number.
pub fn hash_to_prime<I: Integer>(domain: &[u8], message: &[u8], bits: u64) -> Result<I> {
    if !(2..=MAX_DISCRIMINANT_BITS).contains(&bits) {
        let kind = if bits < 2 { ErrorKind::Invalid } else { ErrorKind::TooLarge };
        return Err(Error::new(
            kind,
            format_args!("a hashed prime has 2 to {MAX_DISCRIMINANT_BITS} bits, not {bits}"),
        ));
    }
    prime_of_seed(&bytes::digest("hash to prime", &[domain, &bits.to_be_bytes(), message]), bits)
}

/// The prime of `bits` bits that belongs to a seed.
pub(crate) fn prime_of_seed<I: Integer>(seed: &[u8], bits: u64) -> Result<I> {
    search(seed, bits, |candidate| prime_with_low_bits(candidate, 1)).map(|(prime, _)| prime)
}

/// The candidate with its `count` lowest bits set, if that is prime.
pub(crate) fn prime_with_low_bits<I: Integer>(candidate: I, count: u64) -> Result<Option<I>> {
    let candidate = ((candidate >> count) << count) + ((1 << count) - 1);
    Ok(is_probable_prime(&candidate)?.then_some(candidate))
}

/// What `accept` makes of the first candidate that it takes, and how many it has passed over.
pub(crate) fn search<I: Integer>(
    seed: &[u8],
    bits: u64,
    mut accept: impl FnMut(I) -> Result<Option<I>>,
) -> Result<(I, u32)> {
    let mut counter = seed.to_vec();
    for skipped in 0..=u32::MAX {
        if let Some(prime) = accept(next_candidate(&mut counter, bits)?)? {
            return Ok((prime, skipped));
        } else if counter == seed {
            break;
        }
    }
    Err(invalid(format_args!(
        "the seed is too short: its counter came round without a prime of {bits} bits"
    )))
}

/// The candidate that a [`search`] comes to after passing over so many.
pub(crate) fn candidate<I: Integer>(seed: &[u8], bits: u64, skipped: u32) -> Result<I> {
    let mut counter = seed.to_vec();
    advance(&mut counter, u64::from(skipped) * bits.div_ceil(256));
    next_candidate(&mut counter, bits)
}

/// A candidate of exactly `bits` bits, cut from the digests of the counter's next values.
fn next_candidate<I: Integer>(counter: &mut [u8], bits: u64) -> Result<I> {
    let mut candidate = vec![0; bytes::count(bits)];
    for chunk in candidate.chunks_mut(32) {
        advance(counter, 1);
        chunk.copy_from_slice(&Sha256::digest(&*counter)[..chunk.len()]);
    }
    let top = 1 << ((bits - 1) % 8);
    candidate[0] = candidate[0] & (top - 1) | top;
    bytes::from_be(&candidate)
}

/// Adds to a big-endian counter that wraps.
fn advance(counter: &mut [u8], mut steps: u64) {
    for byte in counter.iter_mut().rev() {
        steps += u64::from(*byte);
        *byte = steps as u8;
        steps >>= 8;
        if steps == 0 {
            break;
        }
    }
}
