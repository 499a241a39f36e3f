//! Puzzles that add.

use qform_core::{ErrorKind, Exponent, Form, Group, Result};
use qform_protocols::timelocks::{Puzzles, TimeLock};
use qform_protocols::{Allow, ClParameters, Format, Size};
use qform_testing::formats::{digest, prime_of_seed, to_shortest};
use qform_testing::{Source, Z, assert_refused};

use crate::timelocks::{assert_damaged, pinned};

#[test]
fn pinned_parameters_puzzles_and_solutions() -> Result<()> {
    let parameters = ClParameters::from_seed(Z::from(65537), &[0xc0, 0xff, 0xee], Size::toy(64))?;
    assert_eq!(Puzzles::<Z>::setup(parameters, 300)?.to_bytes()?, pinned("puzzles_2"));
    let old = Puzzles::<Z>::from_bytes(&pinned("puzzles"))?;
    assert_eq!(old.upgrade(&[0xc0, 0xff, 0xee])?.to_bytes()?, pinned("puzzles_2"));
    let puzzles =
        Puzzles::<Z>::from_bytes(&pinned("puzzles"))?.allowing(Allow::TOY | Allow::TRUSTED);
    let puzzle = puzzles.cl().decode_ciphertext(&pinned("puzzle"))?;
    let solution = puzzles.solve(&puzzle)?;
    assert_eq!(puzzles.vdf().encode_proof(&solution)?, pinned("puzzle_solution"));
    assert_eq!(puzzles.open(&puzzle, &solution)?, Z::from(42));
    for place in 0..pinned("puzzles").len() {
        let mut changed = pinned("puzzles");
        changed[place] ^= 1 << (place % 8);
        assert_damaged(Puzzles::<Z>::from_bytes(&changed), place);
    }
    Ok(())
}

#[test]
fn one_solution_opens_each_sum() -> Result<()> {
    let source = &mut Source::seeded(1);
    let puzzles = Puzzles::<Z>::setup(
        ClParameters::from_seed(Z::from(3), b"", Size::toy(64))?.with_power(2)?,
        100,
    )?;
    // With so few squarings, the secret key 2^T can be written down.
    let key = puzzles.cl().secret_key_from(&qform_protocols::SecretInteger::from_integer(
        &(Z::from(1) << 100),
        101,
    )?)?;
    assert_eq!(puzzles.cl().public_key(&key)?, *puzzles.key());
    for (m, n) in (0..9).flat_map(|m| (0..9).map(move |n| (m, n))) {
        let [x, y] = [m, n].map(|m| puzzles.lock(&Z::from(m), source).unwrap());
        let sum = puzzles.cl().add(&x, &y)?;
        let solution = puzzles.solve(&sum)?;
        assert_eq!(puzzles.open(&sum, &solution)?, Z::from((m + n) % 9));
        assert_refused(puzzles.open(&x, &solution), ErrorKind::FalseClaim, "not that of this lock");
    }
    let foreign =
        puzzles.cl().encrypt(&puzzles.cl().generate_keys(source)?.1, &Z::from(1), source)?;
    assert_refused(
        puzzles.open(&foreign, &puzzles.solve(&foreign)?),
        ErrorKind::Invalid,
        "holds no message",
    );
    assert_refused(
        Puzzles::<Z>::setup(ClParameters::trusted_setup(8, Size::toy(64), source)?, 1),
        ErrorKind::Unsupported,
        "power of 2",
    );
    Ok(())
}

/// The output and the witness, each times the element of order 2, satisfy Wesolowski's equation.
#[test]
fn a_solution_times_the_element_of_order_two_is_refused() -> Result<()> {
    let puzzles =
        Puzzles::<Z>::from_bytes(&pinned("puzzles"))?.allowing(Allow::TOY | Allow::TRUSTED);
    let (vdf, group, q) = (puzzles.vdf(), puzzles.vdf().group(), puzzles.cl().modulus());
    let puzzle = puzzles.cl().decode_ciphertext(&pinned("puzzle"))?;
    let order_two =
        group.element(&Form::with_discriminant(q.clone(), q.clone(), vdf.discriminant())?)?;
    let encode = |x| Format::Native.encode(group, &x).unwrap();
    let output = encode(group.compose(puzzles.solve(&puzzle)?.output(), &order_two)?);
    let ends = [encode(puzzle.c1().clone()), output.clone()].concat();
    let seed =
        digest("Wesolowski", &[&to_shortest(vdf.discriminant()), &300_u64.to_be_bytes(), &ends]);
    let prime: Z = prime_of_seed(&seed, 256)?;
    let witness =
        group.pow(puzzle.c1(), Exponent::from_integer(&((Z::from(1) << 300) / &prime))?)?;
    let witness = group.compose(&witness, &order_two)?;
    let remainder = group.pow(puzzle.c1(), (Z::from(1) << 300) % &prime)?;
    assert_eq!(encode(group.compose(&group.pow(&witness, prime)?, &remainder)?), output);
    let forged = [output, encode(witness), b"qfW\x01".to_vec()].concat();
    let forged = vdf.decode_proof(Format::Native, &forged)?;

    assert_refused(vdf.verify(puzzle.c1(), 300, &forged), ErrorKind::FalseClaim, "not a square");
    vdf.verify(puzzle.c1(), 300, &puzzles.solve(&puzzle)?)?;
    assert_refused(puzzles.open(&puzzle, &forged), ErrorKind::FalseClaim, "not a square");
    Ok(())
}

#[test]
fn their_function_seals_no_files() -> Result<()> {
    let parameters = ClParameters::from_seed(Z::from(65537), b"", Size::toy(64))?;
    let vdf = Puzzles::<Z>::setup(parameters, 10)?.vdf().clone();
    assert_refused(TimeLock::setup(vdf, 10), ErrorKind::Invalid, "not minus a prime");
    Ok(())
}
