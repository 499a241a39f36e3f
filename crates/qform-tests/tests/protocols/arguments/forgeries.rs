//! Proofs that satisfy the verifier's equations, and that only its other checks stop. They are made here from
//! `docs/formats.md`, without the prover.

use qform_core::{Class, ErrorKind, Exponent, Group, Integer, Result};
use qform_protocols::arguments::Arguments;
use qform_protocols::{Cl, Format, Transcript, is_valid};
use qform_testing::{Source, Z, assert_false_claim, assert_refused};

use crate::arguments::{order_two, parameters};

/// The statement is that h¹⁰⁰ has a logarithm of so many bits.
const BITS: u64 = 8;
const MASK_BITS: u64 = BITS + 128 + 128;

fn power(cl: &Cl<Z>, exponent: &Z) -> Result<Class<Z>> {
    cl.group().pow(cl.h(), Exponent::from_integer(exponent)?)
}

/// Whether the proof with this commitment and mask is accepted.
fn is_accepted(cl: &Cl<Z>, commitment: &Class<Z>, mask: &Z) -> Result<bool> {
    is_accepted_for(cl, &Z::from(100), commitment, mask)
}

/// The same for the power of h by any logarithm.
pub(crate) fn is_accepted_for(
    cl: &Cl<Z>,
    logarithm: &Z,
    commitment: &Class<Z>,
    mask: &Z,
) -> Result<bool> {
    let (group, image) = (cl.group(), power(cl, logarithm)?);
    let mut statement = Transcript::new(b"relation");
    statement.append("name", b"logarithm");
    statement.append("parameters", &cl.to_bytes());
    statement.append("integer", &BITS.to_be_bytes());
    statement.append_element("image", group, &image)?;
    statement.append_element("base", group, cl.h())?;
    statement.append("unknown", &[0; 8]);
    let (mut digest, mut challenge) = ([0; 64], [0; 16]);
    statement.challenge("digest", &mut digest);

    let (mut transcript, commitment) =
        (Transcript::new(b""), Format::Native.encode(group, commitment)?);
    transcript.append("statement", &digest);
    transcript.append("commitments", &commitment);
    transcript.challenge("challenge", &mut challenge);
    let response = mask + Z::from_be_bytes(&challenge) * logarithm;
    let response = (0..=MASK_BITS / 8).rev().map(|place| (&response >> (8 * place)).limb(0) as u8);
    let proof = [&b"qfA\x01"[..], &commitment, &Vec::from_iter(response)].concat();

    let (arguments, context) = (Arguments::new(cl)?, Transcript::new(b""));
    let relation = arguments.logarithm(cl.h(), &image, BITS)?;
    let verdict = is_valid(relation.verify(&proof, &context))?;
    // In a batch, an error of order 2 would vanish under half of all weights. The copies of a valid proof are replays.
    for count in 8..12 {
        let mut verdicts = arguments.verify_many(&vec![(&relation, &proof[..], &context); count]);
        assert_eq!(is_valid(verdicts.remove(0))?, verdict);
        for copy in verdicts {
            let kind = if verdict { ErrorKind::Invalid } else { ErrorKind::FalseClaim };
            assert_refused(copy, kind, "");
        }
    }
    Ok(verdict)
}

#[test]
fn a_response_out_of_range_is_not_accepted() -> Result<()> {
    let cl = Cl::<Z>::new(parameters())?;
    let longest = (Z::from(1) << MASK_BITS) - 1;
    for (mask, is_valid) in [
        (Z::from(0), true),
        (longest.clone(), true),
        (&longest + (Z::from(1) << (BITS + 128)) + 1, false),
        (longest * 100, false),
    ] {
        assert_eq!(is_accepted(&cl, &power(&cl, &mask)?, &mask)?, is_valid);
    }
    Ok(())
}

#[test]
fn a_commitment_times_the_element_of_order_two_is_not_accepted() -> Result<()> {
    let (cl, source) = (Cl::<Z>::new(parameters())?, &mut Source::seeded(1));
    for _ in 0..4 {
        let mask = source.uniform(MASK_BITS);
        assert!(!is_accepted(
            &cl,
            &cl.group().compose(&power(&cl, &mask)?, &order_two(&cl))?,
            &mask
        )?);
    }
    Ok(())
}

#[test]
fn a_residue_plus_its_modulus_is_not_accepted() -> Result<()> {
    let (cl, source, context) =
        (Cl::<Z>::new(parameters())?, &mut Source::seeded(1), Transcript::new(b""));
    let mut relation = Arguments::new(&cl)?.relation("");
    let m = relation.residue()?;
    relation.equation(cl.f(), &[(cl.f(), m)])?;
    let mut proof = relation.prove(&[&1.into()], &context, source)?;
    relation.verify(&proof, &context)?;

    let start = proof.len() - 17;
    let shifted = Z::from_be_bytes(&proof[start..]) + cl.modulus();
    proof.splice(start.., (0..17_u64).rev().map(|place| (&shifted >> (8 * place)).limb(0) as u8));
    assert_false_claim(relation.verify(&proof, &context));
    Ok(())
}
