//! The hashes and primes of `docs/formats.md`, written from that page, for tests that put stored bytes together.

use qform_core::number::is_probable_prime;
use qform_core::{Integer, Result};
use sha2::{Digest, Sha256};

use crate::Z;

/// The bytes of a checksum.
pub const CHECKSUM_LEN: usize = 16;

/// H(purpose, A₁, A₂, …).
pub fn digest(purpose: &str, parts: &[&[u8]]) -> [u8; 32] {
    let mut hash = Sha256::new();
    for part in [b"qform", purpose.as_bytes()].iter().chain(parts) {
        hash.update((part.len() as u64).to_be_bytes());
        hash.update(part);
    }
    hash.finalize().into()
}

/// The parts, and then their checksum.
pub fn append_checksum(purpose: &str, parts: &[&[u8]]) -> Vec<u8> {
    let content = parts.concat();
    [&content[..], &digest(purpose, &[&content])[..CHECKSUM_LEN]].concat()
}

/// |n| without leading zeros.
pub fn to_shortest(n: &Z) -> Vec<u8> {
    let bytes = n.to_limbs().into_iter().rev().flat_map(u64::to_be_bytes);
    bytes.skip_while(|&byte| byte == 0).collect()
}

/// prime(seed, n), for a multiple n of 8.
pub fn prime_of_seed(seed: &[u8], bits: u64) -> Result<Z> {
    let len = bits as usize / 8;
    let mut counter = seed.to_vec();
    loop {
        let mut bytes = Vec::new();
        while bytes.len() < len {
            increment(&mut counter);
            bytes.extend(Sha256::digest(&counter));
        }
        bytes[0] |= 0x80;
        bytes[len - 1] |= 1;
        let candidate = Z::from_be_bytes(&bytes[..len]);
        if is_probable_prime(&candidate)? {
            return Ok(candidate);
        }
    }
}

fn increment(counter: &mut [u8]) {
    for byte in counter.iter_mut().rev() {
        *byte = byte.wrapping_add(1);
        if *byte != 0 {
            break;
        }
    }
}
