//! What the property tests draw: limbs that provoke carries and wrong estimates, and shrink to few and small ones.

use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// The same cases on every run, and no files.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub(crate) fn limb() -> impl Strategy<Value = u64> {
    const EDGES: &[u64] = &[0, 1, 2, (1 << 63) - 1, 1 << 63, !1, u64::MAX];
    prop_oneof![2 => select(EDGES), 1 => any::<u64>()]
}

/// Up to ten, which may end in zeros.
pub(crate) fn limbs() -> BoxedStrategy<Vec<u64>> {
    vec(limb(), 0..=10).boxed()
}

pub(crate) fn natural(limbs: &[u64]) -> BigUint {
    limbs.iter().rev().fold(BigUint::ZERO, |n, &limb| (n << 64_u8) + limb)
}

pub(crate) fn signed(is_negative: bool, limbs: &[u64]) -> BigInt {
    let magnitude = BigInt::from(natural(limbs));
    if is_negative { -magnitude } else { magnitude }
}

pub(crate) fn integer() -> BoxedStrategy<BigInt> {
    (any::<bool>(), limbs()).prop_map(|(is_negative, limbs)| signed(is_negative, &limbs)).boxed()
}

pub(crate) fn positive() -> BoxedStrategy<BigInt> {
    limbs().prop_map(|limbs| signed(false, &limbs).max(1.into())).boxed()
}
