//! The attacks that the defaults stop.

use qform_core::{ErrorKind, Group, Result};
use qform_protocols::accumulators::{Accumulator, Exponentiation};
use qform_protocols::{Allow, Format, Size, Transcript};
use qform_testing::{Z, assert_false_claim, assert_refused};

use crate::accumulators::accumulator;

#[test]
fn toy_sizes_and_given_discriminants_are_asked_for_by_name() -> Result<()> {
    for bits in [8, 1347] {
        assert_refused(Accumulator::<Z>::from_label(b"a", bits), ErrorKind::ToySize, "1348");
        assert_refused(Exponentiation::<Z>::from_label(b"a", bits), ErrorKind::ToySize, "1348");
    }
    let discriminant = accumulator().group().discriminant().clone();
    for (risks, kind) in [(Allow::TRUSTED, ErrorKind::ToySize), (Allow::TOY, ErrorKind::Untrusted)]
    {
        let given = Accumulator::<Z>::new(discriminant.clone())?.allowing(risks);
        let mut set = given.accumulate(&["a"])?;
        let change = set.add(&["b"])?;
        assert_refused(given.verify_change(change.before(), &change), kind, "");
        assert_refused(given.verify_membership(set.value(), &["a"], &set.witness("a")?), kind, "");
        assert_refused(
            given.verify_absence(set.value(), &["c"], &set.prove_absence(&["c"])?),
            kind,
            "",
        );

        let proofs = Exponentiation::<Z>::new(discriminant.clone())?.allowing(risks);
        let (base, exponent, context) = (given.generator(), [Z::from(5)], Transcript::new(b""));
        let (power, proof) = proofs.prove_power(base, &exponent, &context)?;
        assert_refused(proofs.verify_power(base, &exponent, &power, &proof, &context), kind, "");
        let (_, proof) = proofs.prove_knowledge(base, &exponent[0], &context)?;
        assert_refused(proofs.verify_knowledge(base, &power, &proof, &context), kind, "");
    }
    Ok(())
}

#[test]
fn an_item_cannot_be_added_twice() -> Result<()> {
    let accumulator = accumulator();
    let encode = |x| Format::Native.encode(accumulator.group(), x).unwrap();
    let first = accumulator.accumulate(&[""; 0])?.add(&["a"])?;
    let honest = accumulator.encode_change(&first)?;
    let (head, rest) = honest.split_at(13);
    let (absence, item) = rest[3 * encode(first.after()).len()..]
        .split_at(rest.len() - 3 * encode(first.after()).len() - 9);

    // The power by the item's prime is true, and has a true proof.
    let proofs = Exponentiation::<Z>::from_label(b"tests", Size::toy(100))?;
    let context = Transcript::new(b"qform accumulator");
    let (twice, power) =
        proofs.prove_power(first.after(), &[accumulator.prime_of("a")?], &context)?;
    let start = [head, &encode(first.after()), &encode(&twice), &power[4..]].concat();
    let verify =
        |bytes: &[u8]| accumulator.verify_change(first.after(), &accumulator.decode_change(bytes)?);
    assert_false_claim(verify(&[&start, absence, item].concat()));

    let mut old = [&start, item].concat();
    old[3] = 1;
    assert_refused(verify(&old), ErrorKind::Untrusted, "items are new");
    Ok(())
}

#[test]
fn the_identity_is_no_value() -> Result<()> {
    let accumulator = accumulator();
    let identity = accumulator.group().identity();
    let bytes = Format::Native.encode(accumulator.group(), &identity)?;
    let witness = [&b"qfI\x01"[..], &bytes].concat();
    assert_refused(
        accumulator.verify_membership(&identity, &["a"], &witness),
        ErrorKind::Invalid,
        "identity",
    );
    assert_refused(
        accumulator.merge_witnesses(&identity, &[("a", &witness)]),
        ErrorKind::Invalid,
        "identity",
    );
    assert_refused(accumulator.encode_value(&identity), ErrorKind::Invalid, "identity");
    let value = [&accumulator.encode_value(accumulator.generator())?[..12], &bytes].concat();
    assert_refused(accumulator.decode_value(&value), ErrorKind::Invalid, "identity");
    Ok(())
}

#[test]
fn text_has_one_spelling_and_bytes_are_as_they_are() -> Result<()> {
    let accumulator = accumulator();
    let (composed, combining) = ("Zo\u{eb}", "Zoe\u{308}");
    let set = accumulator.accumulate(&[combining])?;
    assert_eq!(set.value(), accumulator.accumulate(&[composed.as_bytes()])?.value());
    for name in [composed, combining] {
        assert!(set.contains(name));
        assert_refused(set.prove_absence(&[name]), ErrorKind::Invalid, "is in the set");
        accumulator.verify_membership(set.value(), &[name], &set.witness(composed)?)?;
    }
    let proof = set.prove_absence(&[combining.as_bytes()])?;
    accumulator.verify_absence(set.value(), &[combining.as_bytes()], &proof)?;
    assert_false_claim(accumulator.verify_absence(set.value(), &[combining], &proof));
    assert_refused(accumulator.accumulate(&[composed, combining]), ErrorKind::Invalid, "twice");

    for code in [
        0x0, 0x9, 0x1b, 0x7f, 0x85, 0xa0, 0xad, 0x200b, 0x200d, 0x2028, 0x202e, 0xfe0f, 0xfeff,
        0xe0041,
    ] {
        let item = format!("Zo{}e", char::from_u32(code).unwrap());
        assert_refused(set.prove_absence(&[&item]), ErrorKind::Invalid, &format!("U+{code:04X}"));
        assert!(accumulator.accumulate(&[item.as_bytes()])?.contains(item.as_bytes()));
    }
    assert_eq!(accumulator.accumulate(&["a b", "山田\u{3000}花子", "🌲"])?.items().len(), 3);
    Ok(())
}
