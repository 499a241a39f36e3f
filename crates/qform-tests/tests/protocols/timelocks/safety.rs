//! The attacks that the defaults stop.

use std::io;

use qform_core::{Class, ErrorKind, Form, Group, Integer, Result};
use qform_protocols::timelocks::{Puzzles, Sealed, TimeLock};
use qform_protocols::{Allow, Format, Proof, Size, Vdf};
use qform_testing::formats::{digest, prime_of_seed, to_shortest};
use qform_testing::{Source, Z, assert_refused};

use crate::timelocks::pinned;

fn seal(lock: &TimeLock<Z>) -> Result<Vec<u8>> {
    let mut file = Vec::new();
    lock.seal(&mut &b"I bid 100 coins"[..], &mut file, &mut Source::seeded(1)).map(|_| file)
}

fn open(sealed: &Sealed<Z>, solution: &Proof<Class<Z>>, file: &[u8]) -> Result<u64> {
    sealed.open(solution, &mut &*file, &mut io::sink())
}

/// The same solution, as it would come from someone else.
fn received(vdf: &Vdf<Z>, solution: &Proof<Class<Z>>) -> Result<Proof<Class<Z>>> {
    vdf.decode_proof(Format::Native, &vdf.encode_proof(solution)?)
}

#[test]
fn a_lock_needs_more_bits_than_a_delay_function() -> Result<()> {
    let vdf = Vdf::<Z>::from_label(b"a", 1024)?;
    assert_refused(TimeLock::setup(vdf.clone(), 10), ErrorKind::ToySize, "at least 1348 bits");
    let stored = TimeLock::setup(vdf.allowing(Allow::TOY), 10)?.to_bytes()?;
    assert_refused(seal(&TimeLock::from_bytes(&stored)?), ErrorKind::ToySize, "at least 1348 bits");
    let seeded = Vdf::<Z>::from_chia_seed(b"a", 64)?.allowing(Allow::TOY);
    assert_refused(TimeLock::setup(seeded, 10), ErrorKind::Untrusted, "only Chia's format");

    // The base of so small a lock has small order, and it opens all the same.
    let file = seal(&TimeLock::setup(Vdf::from_label(b"a", Size::toy(16))?, 10)?)?;
    let sealed = Sealed::<Z>::read(&mut &file[..])?;
    assert_eq!(open(&sealed, &sealed.solve()?, &file)?, 15);
    Ok(())
}

#[test]
fn stored_parameters_without_a_label_lock_nothing_until_they_are_trusted() -> Result<()> {
    let lock = TimeLock::<Z>::from_bytes(&pinned("lock"))?.allowing(Allow::TOY);
    assert_refused(seal(&lock), ErrorKind::Untrusted, "no label or seed");
    assert_refused(lock.clone().upgrade(b"another"), ErrorKind::Invalid, "does not give");
    assert_eq!(
        seal(&lock.clone().upgrade(b"pinned")?)?.len(),
        seal(&lock.allowing(Allow::TRUSTED))?.len() + 12
    );

    let puzzles = Puzzles::<Z>::from_bytes(&pinned("puzzles"))?.allowing(Allow::TOY);
    assert_refused(
        puzzles.lock(&Z::from(1), &mut Source::seeded(1)),
        ErrorKind::Untrusted,
        "no label",
    );
    let puzzle = puzzles.cl().decode_ciphertext(&pinned("puzzle"))?;
    let solution = puzzles.solve(&puzzle)?;
    assert_eq!(puzzles.open(&puzzle, &solution)?, Z::from(42));
    let foreign = received(puzzles.vdf(), &solution)?;
    assert_refused(puzzles.open(&puzzle, &foreign), ErrorKind::Untrusted, "no label");
    Ok(())
}

/// The form (u, 1, u²) has order 3, so each lock has three solutions that verify.
#[test]
fn a_file_that_brings_its_own_discriminant_has_one_content() -> Result<()> {
    let u = (Z::from(1) << 682) + 496;
    let vdf = Vdf::<Z>::new(-(u.pow(3) * 4) + 1)?;
    assert_refused(TimeLock::setup(vdf.clone(), 10), ErrorKind::Untrusted, "no label or seed");
    let lock = TimeLock::setup(vdf.clone().allowing(Allow::TRUSTED), 10)?;
    let file = seal(&lock)?;
    let sealed = Sealed::<Z>::read(&mut &file[..])?;
    let solution = sealed.solve()?;
    assert_eq!(open(&sealed, &solution, &file)?, 15);

    let (group, parameters) = (vdf.group(), lock.to_bytes()?);
    let twist = group.element(&Form::new(u.clone(), Z::from(1), u.pow(2)))?;
    let wrong = Format::Native.encode(group, &group.compose(solution.output(), &twist)?)?;
    let ends = [&file[8 + parameters.len()..][..wrong.len()], &wrong].concat();
    let seed =
        digest("Wesolowski", &[&to_shortest(vdf.discriminant()), &10_u64.to_be_bytes(), &ends]);
    let witness =
        Format::Native.encode(group, &group.pow(&twist, prime_of_seed(&seed, 256)? % 3)?)?;
    let forged = vdf.decode_proof(Format::Native, &[&wrong[..], &witness, b"qfW\x01"].concat())?;
    for foreign in [&forged, &received(&vdf, &solution)?] {
        assert_refused(open(&sealed, foreign, &file), ErrorKind::Untrusted, "no label or seed");
    }
    let trusting = sealed.allowing(Allow::TRUSTED);
    assert_refused(open(&trusting, &forged, &file), ErrorKind::Invalid, "sealed under another key");
    Ok(())
}

#[test]
fn a_reader_can_demand_its_parameters() -> Result<()> {
    let setup = |label, iterations| {
        TimeLock::setup(Vdf::<Z>::from_label(label, Size::toy(64))?, iterations)
    };
    let file = pinned("sealed");
    let sealed = Sealed::<Z>::read(&mut &file[..])?;
    for other in [setup(b"pinned", 299)?, setup(b"others", 300)?] {
        assert_refused(sealed.clone().expecting(&other), ErrorKind::Mismatch, "other parameters");
    }
    // They account for the group of a file of version 1.
    let sealed = sealed.expecting(&setup(b"pinned", 300)?)?;
    let foreign = sealed.parameters().vdf().decode_proof(Format::Native, &pinned("solution"))?;
    assert_eq!(open(&sealed, &foreign, &file)?, 15);
    Ok(())
}

#[test]
fn a_generator_that_repeats_itself_repeats_no_key() -> Result<()> {
    let lock = TimeLock::setup(Vdf::<Z>::from_label(b"a", Size::toy(128))?, 10)?;
    let mut other = Vec::new();
    lock.seal(&mut &b"I bid 999 coins"[..], &mut other, &mut Source::seeded(1))?;
    let solution = |file: &[u8]| Sealed::<Z>::read(&mut &*file)?.solve();
    assert_ne!(solution(&seal(&lock)?)?.output(), solution(&other)?.output());
    Ok(())
}
