//! Honest keepers and holders, against the definitions.

use qform_core::number::is_probable_prime;
use qform_core::{Class, ErrorKind, Exponent, Group, Integer, Result};
use qform_crypto_bigint::ConstantTime256;
use qform_protocols::accumulators::{Accumulator, Exponentiation};
use qform_protocols::{Format, Size, Transcript, hash_to_group, hash_to_prime, is_valid};
use qform_testing::{Source, Z, assert_refused};

use crate::accumulators::accumulator;

const ITEMS: [&str; 3] = ["", "ash", "birch"];

fn subset(mask: usize) -> Vec<&'static str> {
    (0..ITEMS.len()).filter(|place| mask >> place & 1 == 1).map(|place| ITEMS[place]).collect()
}

fn by_definition(accumulator: &Accumulator<Z>, items: &[impl AsRef<[u8]>]) -> Result<Class<Z>> {
    items.iter().try_fold(accumulator.generator().clone(), |value, item| {
        accumulator
            .group()
            .pow(&value, Exponent::from_integer(&accumulator.prime_of(item.as_ref())?)?)
    })
}

#[test]
fn hashed_primes_are_prime_and_apart() -> Result<()> {
    for bits in 2..=70 {
        let prime: Z = hash_to_prime(b"domain", b"message", bits)?;
        assert!(prime.bits() == bits && is_probable_prime(&prime)?);
    }
    let [first, second] = [(&b"ab"[..], &b"c"[..]), (b"a", b"bc")]
        .map(|(domain, message)| hash_to_prime::<Z>(domain, message, 64));
    assert_ne!(first?, second?);
    assert_refused(hash_to_prime::<Z>(b"", b"", 1), ErrorKind::Invalid, "not 1");
    assert_refused(hash_to_prime::<Z>(b"", b"", 8193), ErrorKind::TooLarge, "8192");
    Ok(())
}

#[test]
fn every_claim_about_every_small_set() -> Result<()> {
    let accumulator = accumulator();
    for mask in 0..1 << ITEMS.len() {
        let set = accumulator.accumulate(&subset(mask))?;
        assert_eq!(*set.value(), by_definition(&accumulator, &subset(mask))?);
        for asked in 1..1 << ITEMS.len() {
            let (items, mut reversed) = (subset(asked), subset(asked));
            reversed.reverse();
            let (membership, absence) = (set.prove_membership(&items), set.prove_absence(&items));
            assert_eq!(
                [membership.is_ok(), absence.is_ok()],
                [asked & mask == asked, asked & mask == 0]
            );
            for (proof, is_member) in [(membership, true), (absence, false)] {
                let Ok(proof) = proof else { continue };
                assert_eq!(
                    is_valid(accumulator.verify_membership(set.value(), &reversed, &proof))?,
                    is_member
                );
                assert_eq!(
                    is_valid(accumulator.verify_absence(set.value(), &reversed, &proof))?,
                    !is_member
                );
            }
        }
    }
    Ok(())
}

#[test]
fn all_witnesses_are_the_single_ones() -> Result<()> {
    let accumulator = accumulator();
    for len in [0, 1, 2, 3, 7, 70] {
        let items: Vec<_> = (0..len).map(|number: u8| [number]).collect();
        let set = accumulator.accumulate(&items)?;
        assert_eq!(*set.value(), by_definition(&accumulator, &items)?);
        let witnesses = set.all_witnesses()?;
        assert_eq!(witnesses.len(), items.len());
        for ((item, witness), expected) in witnesses.iter().zip(&items) {
            assert_eq!((*item, witness), (&expected[..], &set.witness(item)?));
        }
        if let Some(some) = witnesses.get(..5) {
            assert_eq!(
                accumulator.merge_witnesses(set.value(), some)?,
                set.prove_membership(&items[..5])?
            );
        }
    }
    Ok(())
}

#[test]
fn witnesses_follow_random_changes() -> Result<()> {
    let (accumulator, source) = (accumulator(), &mut Source::seeded(1));
    let mut set = accumulator.accumulate(&[b"in"])?;
    let mut witnesses = [set.witness(b"in")?, set.absence_witness(b"out")?];
    for round in 0..16 {
        let before = set.value().clone();
        let chosen =
            (0..6).map(|number| [number]).filter(|item| set.contains(item) == (round % 2 == 1));
        let chosen: Vec<_> = chosen.filter(|_| !source.one_in(3)).collect();
        let change = match round % 4 {
            1 => set.delete(&chosen)?,
            3 => set.delete_with_witnesses(&Vec::from_iter(
                chosen.iter().map(|item| (item, set.witness(item).unwrap())),
            ))?,
            _ => set.add(&chosen)?,
        };
        assert_eq!(set.value(), accumulator.accumulate(&Vec::from_iter(set.items()))?.value());
        assert_eq!(accumulator.decode_change(&accumulator.encode_change(&change)?)?, change);
        accumulator.verify_change(&before, &change)?;
        assert_eq!(change.after(), set.value());
        assert_eq!(is_valid(accumulator.verify_change(set.value(), &change))?, chosen.is_empty());

        let [member, stranger] = &witnesses;
        witnesses = [
            accumulator.update_witness(b"in", member, &change)?,
            accumulator.update_witness(b"out", stranger, &change)?,
        ];
        assert_eq!(witnesses, [set.witness(b"in")?, set.absence_witness(b"out")?]);
    }
    accumulator.verify_membership(set.value(), &["in"], &witnesses[0])?;
    accumulator.verify_absence(set.value(), &["out"], &witnesses[1])?;
    Ok(())
}

#[test]
fn wrong_changes_are_refused_and_change_nothing() -> Result<()> {
    let accumulator = accumulator();
    assert_refused(
        accumulator.accumulate(&[b"a\n", b"b\n", b"a\n"]),
        ErrorKind::Invalid,
        r#""a\n" is given twice"#,
    );
    let mut set = accumulator.accumulate(&["a", "b"])?;
    let (value, witness, absent) =
        (set.value().clone(), set.witness(b"a")?, set.absence_witness(b"c")?);
    assert_refused(set.add(&["c", "a"]), ErrorKind::Invalid, "\"a\" is in the set already");
    assert_refused(set.add(&["c", "c"]), ErrorKind::Invalid, "twice");
    assert_refused(set.delete(&["a", "c"]), ErrorKind::Invalid, "\"c\" is not in the set");
    assert_refused(set.delete(&["a", "a"]), ErrorKind::Invalid, "twice");
    assert_refused(
        set.delete_with_witnesses(&[("b", &witness)]),
        ErrorKind::Invalid,
        "no right witness",
    );
    assert_refused(set.prove_membership(&[""; 0]), ErrorKind::Invalid, "at least one");
    assert_refused(
        accumulator.verify_absence(&value, &[""; 0], &absent),
        ErrorKind::Invalid,
        "at least one",
    );
    assert_eq!((set.value(), set.items().len()), (&value, 2));

    let (first, second) = (set.add(&["c"])?, set.delete(&["a"])?);
    assert_refused(
        accumulator.update_witness(b"c", &absent, &first),
        ErrorKind::Invalid,
        "is added",
    );
    assert_refused(
        accumulator.update_witness(b"a", &witness, &second),
        ErrorKind::Invalid,
        "is deleted",
    );
    assert_refused(
        accumulator.update_witness(b"b", &witness, &first),
        ErrorKind::Invalid,
        "no right witness",
    );
    let mut forged = accumulator.encode_change(&first)?;
    *forged.last_mut().unwrap() = b'd';
    assert_refused(
        accumulator.update_witness(b"a", &witness, &accumulator.decode_change(&forged)?),
        ErrorKind::Invalid,
        "false",
    );
    Ok(())
}

#[test]
fn powers_of_any_sign_and_length_are_proved() -> Result<()> {
    let (proofs, source) =
        (Exponentiation::<Z>::from_label(b"tests", Size::toy(100))?, &mut Source::seeded(1));
    let (base, context) = (hash_to_group(proofs.group(), b"", b"")?, Transcript::new(b""));
    for count in [0, 1, 1, 1, 1, 2, 2, 3, 3, 9] {
        let factors: Vec<_> =
            (0..count).map(|_| source.integer(if count == 3 { 9000 } else { 600 })).collect();
        let exponent = factors.iter().fold(Z::from(1), |product, factor| product * factor);
        let expected = proofs.group().pow(&base, Exponent::from_integer(&exponent)?)?;
        let (power, proof) = proofs.prove_power(&base, &factors, &context)?;
        assert_eq!(power, expected);
        proofs.verify_power(&base, &factors, &power, &proof, &context)?;
        let (power, proof) = proofs.prove_knowledge(&base, &exponent, &context)?;
        assert_eq!(power, expected);
        proofs.verify_knowledge(&base, &power, &proof, &context)?;
    }
    assert_refused(Exponentiation::<Z>::new(Z::from(-15)), ErrorKind::Invalid, "minus a prime");
    Ok(())
}

#[test]
fn the_constant_time_group_gives_the_same_bytes() -> Result<()> {
    let (ours, theirs) =
        (accumulator(), Accumulator::<Z, ConstantTime256>::from_label(b"tests", Size::toy(100))?);
    let (set, other) = (ours.accumulate(&ITEMS)?, theirs.accumulate(&ITEMS)?);
    assert_eq!(
        Format::Native.encode(ours.group(), set.value())?,
        Format::Native.encode::<Z, _>(theirs.group(), other.value())?
    );
    assert_eq!(set.prove_absence(&["elm"])?, other.prove_absence(&["elm"])?);
    Ok(())
}
