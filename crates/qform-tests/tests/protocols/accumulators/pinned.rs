//! One of each format, for the label `pinned` at 64 bits.

use qform_core::{ErrorKind, Result};
use qform_protocols::accumulators::{Accumulator, Exponentiation};
use qform_protocols::{Allow, Size, Transcript};
use qform_testing::{Z, assert_refused};

fn pinned(name: &str) -> Vec<u8> {
    hex::decode(crate::accumulators::row(include_str!("pinned.txt"), name)).unwrap()
}

#[test]
fn values_proofs_witnesses_and_changes() -> Result<()> {
    let accumulator = Accumulator::<Z>::from_label(b"pinned", Size::toy(64))?;
    let mut set = accumulator.accumulate(&["cedar"])?;
    assert_eq!(accumulator.encode_change(&set.add(&["birch", "ash"])?)?, pinned("change_2"));
    let old = accumulator.decode_change(&pinned("change"))?;
    assert_eq!((old.after(), accumulator.encode_change(&old)?), (set.value(), pinned("change")));
    assert_refused(
        accumulator.verify_change(old.before(), &old),
        ErrorKind::Untrusted,
        "items are new",
    );
    accumulator.clone().allowing(Allow::TRUSTED).verify_change(old.before(), &old)?;
    assert_eq!(accumulator.encode_value(set.value())?, pinned("value"));
    assert_eq!(set.prove_membership(&["cedar", "ash"])?, pinned("membership"));
    assert_eq!(set.prove_absence(&["fir", "elm"])?, pinned("absence"));
    assert_eq!(set.witness(b"ash")?, pinned("witness"));
    assert_eq!(set.absence_witness(b"elm")?, pinned("absence_witness"));

    let proofs = Exponentiation::<Z>::from_label(b"pinned", Size::toy(64))?;
    let (base, exponent, context) =
        (accumulator.generator(), -(Z::from(1) << 300), Transcript::new(b"pinned"));
    assert_eq!(proofs.prove_knowledge(base, &exponent, &context)?.1, pinned("knowledge"));
    assert_eq!(proofs.prove_power(base, &[exponent, Z::from(3)], &context)?.1, pinned("power"));
    Ok(())
}

/// What commit 416db40 wrote for a group that now has longer challenges.
#[test]
fn proofs_of_version_1_in_a_large_group() -> Result<()> {
    let text = |name| crate::accumulators::row(include_str!("released.txt"), name);
    let stored = |name| hex::decode(text(name)).unwrap();
    let discriminant: Z = text("discriminant").parse()?;
    let accumulator = Accumulator::<Z>::new(discriminant.clone())?.allowing(Allow::TRUSTED);
    let [addition, deletion] =
        ["addition", "deletion"].map(|name| accumulator.decode_change(&stored(name)).unwrap());
    accumulator.verify_change(addition.before(), &addition)?;
    accumulator.verify_change(addition.after(), &deletion)?;
    let value = deletion.after();
    accumulator.verify_membership(value, &["ash"], &stored("membership"))?;
    accumulator.verify_membership(value, &["ash"], &stored("witness"))?;
    accumulator.verify_absence(value, &["elm"], &stored("absence"))?;

    let proofs = Exponentiation::<Z>::new(discriminant)?.allowing(Allow::TRUSTED);
    let (base, context) = (accumulator.generator(), Transcript::new(b"pinned"));
    let exponent = [Z::from(1) << 600];
    let (power, proof) = proofs.prove_knowledge(base, &exponent[0], &context)?;
    proofs.verify_power(base, &exponent, &power, &stored("power"), &context)?;
    proofs.verify_knowledge(base, &power, &stored("knowledge"), &context)?;

    // The new remainder is that by a prime of 384 bits.
    proofs.verify_knowledge(base, &power, &proof, &context)?;
    assert_eq!((&proof[..4], proof.len()), (&b"qfZ\x02"[..], stored("knowledge").len() + 16));
    assert_ne!(proof[proof.len() - 48..][..8], [0; 8]);
    let mut set = accumulator.accumulate(&["cedar"])?;
    for change in [set.add(&["ash"])?, set.delete(&["cedar"])?] {
        let bytes = accumulator.encode_change(&change)?;
        assert_eq!(bytes[..4], *b"qfB\x02");
        accumulator.verify_change(change.before(), &accumulator.decode_change(&bytes)?)?;
    }
    Ok(())
}
