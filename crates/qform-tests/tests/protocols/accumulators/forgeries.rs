//! What must not verify.

use qform_core::{Class, ClassGroup, ErrorKind, Exponent, Group, Integer, Result};
use qform_protocols::accumulators::{Accumulator, Exponentiation};
use qform_protocols::is_valid;
use qform_protocols::{Allow, Format, Size, Transcript, hash_to_group, hash_to_prime};
use qform_testing::{Z, assert_false_claim, assert_refused};

use crate::accumulators::accumulator;

/// The proof is accepted, and is not with any byte changed or any end cut off.
fn check_bytes(proof: &[u8], verify: &dyn Fn(&[u8]) -> Result<()>) {
    assert_eq!(verify(proof), Ok(()));
    for place in 0..proof.len() {
        let mut changed = proof.to_vec();
        changed[place] ^= 1 << (place % 8);
        assert_ne!(verify(&changed), Ok(()), "{place}");
        assert_ne!(verify(&proof[..place]), Ok(()), "{place}");
    }
}

#[test]
fn no_changed_byte_is_accepted() -> Result<()> {
    let accumulator = accumulator();
    let mut set = accumulator.accumulate(&["a"])?;
    let (before, change) = (set.value().clone(), set.add(&["b", "c"])?);
    let value = set.value();
    check_bytes(&set.prove_membership(&["a", "b"])?, &|proof| {
        accumulator.verify_membership(value, &["a", "b"], proof)
    });
    check_bytes(&set.witness(b"a")?, &|proof| accumulator.verify_membership(value, &["a"], proof));
    check_bytes(&set.prove_absence(&["d"])?, &|proof| {
        accumulator.verify_absence(value, &["d"], proof)
    });
    check_bytes(&set.absence_witness(b"d")?, &|proof| {
        accumulator.verify_absence(value, &["d"], proof)
    });
    check_bytes(&accumulator.encode_change(&change)?, &|bytes| {
        accumulator.verify_change(&before, &accumulator.decode_change(bytes)?)
    });
    check_bytes(&accumulator.encode_value(value)?, &|bytes| {
        let is_same = accumulator.decode_value(bytes)? == *value;
        is_same
            .then_some(())
            .ok_or_else(|| qform_core::Error::new(ErrorKind::FalseClaim, "it is another value"))
    });
    Ok(())
}

#[test]
fn a_proof_serves_only_its_own_items_value_and_group() -> Result<()> {
    let (accumulator, foreign) =
        (accumulator(), Accumulator::<Z>::from_label(b"other", Size::toy(100))?);
    let (set, smaller, elsewhere) = (
        accumulator.accumulate(&["a", "b", "c"])?,
        accumulator.accumulate(&["a", "b"])?,
        foreign.accumulate(&["a", "b", "c"])?,
    );
    for proof in [set.witness(b"a")?, set.prove_membership(&["a"])?] {
        for items in [&["b"][..], &["d"], &["a", "b"], &["a", "d"]] {
            assert_false_claim(accumulator.verify_membership(set.value(), items, &proof));
        }
        assert_false_claim(accumulator.verify_membership(smaller.value(), &["a"], &proof));
        assert_false_claim(foreign.verify_membership(elsewhere.value(), &["a"], &proof));
        assert_refused(
            accumulator.verify_membership(set.value(), &["a", "a"], &proof),
            ErrorKind::Invalid,
            "twice",
        );
    }
    for proof in [smaller.absence_witness(b"c")?, smaller.prove_absence(&["c"])?] {
        assert_false_claim(accumulator.verify_absence(set.value(), &["c"], &proof));
        for items in [&["a"][..], &["d"], &["c", "a"]] {
            assert_false_claim(accumulator.verify_absence(smaller.value(), items, &proof));
        }
        assert_false_claim(foreign.verify_absence(elsewhere.value(), &["c"], &proof));
    }
    assert_refused(
        foreign.decode_value(&accumulator.encode_value(set.value())?),
        ErrorKind::Mismatch,
        "another group",
    );
    Ok(())
}

/// Each half of such a proof is true by itself: the forger knows a, and Bˣ is some element. Only g/V ties them.
#[test]
fn absence_of_a_member_cannot_be_put_together_from_true_proofs() -> Result<()> {
    let accumulator = accumulator();
    let (group, set, context) = (
        accumulator.group(),
        accumulator.accumulate(&["a"])?,
        Transcript::new(b"qform accumulator"),
    );
    let proofs = Exponentiation::<Z>::new(group.discriminant().clone())?
        .allowing(Allow::TOY | Allow::TRUSTED);
    let assemble = |item: &[u8], a: &Z, b: &Class<Z>| -> Result<()> {
        let (v, knowledge) = proofs.prove_knowledge(set.value(), a, &context)?;
        let (_, power) = proofs.prove_power(b, &[accumulator.prime_of(item)?], &context)?;
        let [v, b] = [&v, b].map(|element| Format::Native.encode(group, element));
        accumulator.verify_absence(
            set.value(),
            &[item],
            &[&b"qfN\x01"[..], &v?, &b?, &power[4..], &knowledge[4..]].concat(),
        )
    };
    let (_, a, b) =
        qform_core::number::xgcd(&accumulator.prime_of(b"a")?, &accumulator.prime_of(b"b")?)?;
    let b = group.pow(accumulator.generator(), Exponent::from_integer(&b)?)?;
    assemble(b"b", &a, &b)?;
    assert_false_claim(assemble(b"a", &a, &b));
    assert_false_claim(assemble(b"a", &Z::from(0), &group.identity()));
    Ok(())
}

fn number(bytes: &[u8]) -> Z {
    Z::from_be_bytes(bytes)
}

fn number_bytes(n: &Z) -> Option<Vec<u8>> {
    (n.bits() <= 256)
        .then(|| (0..32_u64).rev().map(|place| (n >> (8 * place)).limb(0) as u8).collect())
}

/// The g, ℓ and α of a proof of knowledge in the empty context, whose z is given for its g.
fn challenges(
    group: &ClassGroup<Z>,
    base: &Class<Z>,
    power: &Class<Z>,
    z: &dyn Fn(&Class<Z>) -> Class<Z>,
) -> Result<(Class<Z>, Z, Exponent)> {
    let (mut transcript, mut seed, mut alpha) = (Transcript::new(b""), [0; 32], [0; 16]);
    transcript.append("proof", b"knowledge");
    transcript.append_element("base", group, base)?;
    transcript.append_element("power", group, power)?;
    transcript.challenge("g", &mut seed);
    let g = hash_to_group(group, b"qform knowledge", &seed)?;
    transcript.append_element("z", group, &z(&g))?;
    transcript.challenge("prime", &mut seed);
    transcript.challenge("alpha", &mut alpha);
    Ok((g, hash_to_prime(b"qform challenge", &seed, 256)?, Exponent::from_be_bytes(&alpha)))
}

/// Why the manual promises only a fraction: with square roots, r = 1/2 mod ℓ passes.
#[test]
fn knowledge_of_one_half_is_accepted() -> Result<()> {
    let proofs =
        Exponentiation::<Z>::new(Z::from(-1_000_003))?.allowing(Allow::TOY | Allow::TRUSTED);
    let (group, base) = (proofs.group(), proofs.group().prime_class(13)?);
    // The class number is 105, so the 53rd power is the square root.
    let root = |x: &Class<Z>| group.pow(x, 53).unwrap();
    assert_eq!(group.square(&root(&base))?, base);
    let (g, prime, alpha) = challenges(group, &base, &root(&base), &root)?;
    let quotient = group.inverse(&root(&group.compose(&base, &group.pow(&g, alpha)?)?))?;
    let [z, quotient] = [root(&g), quotient].map(|x| Format::Native.encode(group, &x).unwrap());
    let proof =
        [&b"qfZ\x01"[..], &z, &quotient, &number_bytes(&((prime + 1) / 2)).unwrap()].concat();
    proofs.verify_knowledge(&base, &root(&base), &proof, &Transcript::new(b""))?;
    Ok(())
}

/// With r + ℓ for r and Q/(u·g^α) for Q, the equation still holds.
#[test]
fn a_remainder_out_of_range_is_not_accepted() -> Result<()> {
    let (proofs, context) =
        (Exponentiation::<Z>::from_label(b"tests", Size::toy(100))?, Transcript::new(b""));
    let (group, base) = (proofs.group(), hash_to_group(proofs.group(), b"", b"")?);
    let (power, proof) = proofs.prove_knowledge(&base, &Z::from(5), &context)?;
    let len = (proof.len() - 36) / 2;
    let z = Format::Native.decode(group, &proof[4..4 + len])?;
    let (g, prime, alpha) = challenges(group, &base, &power, &|_| z.clone())?;
    let joined = group.compose(&base, &group.pow(&g, alpha)?)?;

    for (shift, expected) in [(0, true), (1, false)] {
        let quotient = Format::Native.encode(group, &group.pow(&joined, -shift)?)?;
        let forged =
            [&proof[..4 + len], &quotient, &number_bytes(&(&prime * shift + 5)).unwrap()].concat();
        assert_eq!(is_valid(proofs.verify_knowledge(&base, &power, &forged, &context))?, expected);
    }
    check_bytes(&proof, &|proof| proofs.verify_knowledge(&base, &power, proof, &context));
    assert_false_claim(proofs.verify_knowledge(&base, &power, &proof, &Transcript::new(b"other")));
    assert_false_claim(proofs.verify_knowledge(&base, &group.square(&power)?, &proof, &context));

    let factors = [(Z::from(1) << 600) + 1];
    let (power, proof) = proofs.prove_power(&base, &factors, &context)?;
    check_bytes(&proof, &|proof| proofs.verify_power(&base, &factors, &power, proof, &context));
    assert_false_claim(proofs.verify_power(
        &base,
        &factors,
        &power,
        &proof,
        &Transcript::new(b"other"),
    ));
    assert_false_claim(proofs.verify_power(&base, &[&factors[0] + 1], &power, &proof, &context));
    Ok(())
}

/// With a + e for a and B/A for B, the equation still holds.
#[test]
fn a_witness_of_absence_out_of_range_is_not_accepted() -> Result<()> {
    let accumulator = accumulator();
    let (group, set) = (accumulator.group(), accumulator.accumulate(&["a"])?);
    let mut tried = 0;
    for item in (0..20).map(|number| [number]) {
        let witness = set.absence_witness(item)?;
        let (b, a) = witness[4..].split_at(witness.len() - 36);
        let Some(a) = number_bytes(&(number(a) + accumulator.prime_of(item)?)) else { continue };
        let b = group.compose(&Format::Native.decode(group, b)?, &group.inverse(set.value())?)?;
        assert_false_claim(accumulator.verify_absence(
            set.value(),
            &[item],
            &[&witness[..4], &Format::Native.encode(group, &b)?, &a].concat(),
        ));
        tried += 1;
    }
    assert!(tried > 0);
    Ok(())
}
