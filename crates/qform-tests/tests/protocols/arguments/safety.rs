//! The attacks that the defaults stop.

use qform_core::{ClassGroup, ErrorKind, Group, Integer, Result};
use qform_protocols::arguments::Arguments;
use qform_protocols::arguments::threshold::Committee;
use qform_protocols::{
    Allow, Cl, ClParameters, Format, SecretInteger, Size, Transcript, discriminant_from_label,
};
use qform_testing::{Source, Z, assert_false_claim, assert_refused};

use crate::arguments::parameters;

/// With p = 1 and q = 2ⁿ − 1, the keys x and x + n − 2 have one public key, and decrypt (f, 1) differently.
#[test]
fn primes_that_the_prover_chose_verify_nothing() -> Result<()> {
    let (source, context) = (&mut Source::seeded(1), Transcript::new(b""));
    let chosen = ClParameters::from_primes((Z::from(1) << 2203) - 1, Z::from(1))?;
    let cl = Cl::<Z>::from_bytes(&Cl::<Z>::new(chosen)?.to_bytes())?;
    let ciphertext = cl.ciphertext_from(cl.f().clone(), cl.group().identity())?;
    let key = cl.public_key(&cl.secret_key_from(&5.into())?)?;
    for x in [5, 5 + 2201] {
        let message = cl.modulus() - x;
        let arguments = Arguments::new(&cl)?;
        let relation = arguments.decryption(&key, &ciphertext, &message)?;
        let proof = relation.prove_unchecked(&[&(x as u64).into()], &context, source)?;
        assert_refused(relation.verify(&proof, &context), ErrorKind::Untrusted, "no label or seed");
        let verdict = arguments.verify_many(&[(&relation, &proof, &context)]).remove(0);
        assert_refused(verdict, ErrorKind::Untrusted, "no label or seed");
        let trusting =
            arguments.allowing(Allow::TRUSTED).decryption(&key, &ciphertext, &message)?;
        trusting.verify(&proof, &context)?;
    }
    let committee = Committee::new(&cl, 3, 1, &context)?;
    assert_refused(committee.deal(1, source), ErrorKind::Untrusted, "no label or seed");
    Ok(())
}

#[test]
fn a_bare_group_is_large_and_trusted_by_name() -> Result<()> {
    let (source, context) = (&mut Source::seeded(1), Transcript::new(b""));
    let group = ClassGroup::new(discriminant_from_label::<Z>(b"bare", 128)?)?;
    let g = group.prime_class(2)?;
    for (risks, kind) in [(Allow::TRUSTED, ErrorKind::ToySize), (Allow::TOY, ErrorKind::Untrusted)]
    {
        let relation = Arguments::in_group(&group)?.allowing(risks).logarithm(&g, &g, 8)?;
        let proof = relation.prove(&[&1.into()], &context, source)?;
        assert_refused(relation.verify(&proof, &context), kind, "");
    }
    Ok(())
}

/// Two responses with one mask would give the witness as the quotient of two differences.
#[test]
fn a_generator_that_repeats_itself_repeats_no_mask() -> Result<()> {
    let cl = Cl::<Z>::new(parameters())?;
    let (arguments, h) = (Arguments::new(&cl)?, cl.h());
    let commitment = |name, x: u64, context: &[u8]| -> Result<Vec<u8>> {
        let mut relation = arguments.relation(name);
        let unknown = relation.integer(8)?;
        relation.equation(h, &[(h, unknown)])?;
        let proof = relation.prove_unchecked(
            &[&x.into()],
            &Transcript::new(context),
            &mut Source::seeded(1),
        )?;
        Ok(proof[..4 + Format::Native.encode(cl.group(), h)?.len()].to_vec())
    };
    let first = commitment("a", 1, b"a")?;
    assert_eq!(first, commitment("a", 1, b"a")?);
    for other in [commitment("b", 1, b"a")?, commitment("a", 2, b"a")?, commitment("a", 1, b"b")?] {
        assert_ne!(first, other);
    }
    Ok(())
}

/// The proof is checked here by `docs/formats.md`, without the verifier.
#[test]
fn a_proof_about_a_new_key_has_version_2() -> Result<()> {
    let (source, context) = (&mut Source::seeded(1), Transcript::new(b"pinned"));
    let cl = Cl::<Z>::setup((Z::from(1) << 128) + 51, b"", Size::toy(260))?;
    let (group, (secret, key)) = (cl.group(), cl.generate_keys(source)?);
    let relation = Arguments::new(&cl)?.key(&key)?;
    let mut proof = relation.prove(&[secret.exponent()], &context, source)?;
    let (commitment, response) = proof[4..].split_at(Format::Native.encode(group, cl.h())?.len());
    assert_eq!(
        (&proof[..4], response.len() as u64),
        (&b"qfA\x02"[..], (cl.key_bits() + 257).div_ceil(8))
    );

    let unseeded = ClParameters::from_primes(cl.modulus().clone(), cl.parameters().p().clone())?;
    let mut statement = Transcript::new(b"relation");
    statement.append("name", b"logarithm");
    statement.append("parameters", &Cl::<Z>::new(unseeded.allowing(Allow::TOY))?.to_bytes());
    statement.append("integer", &cl.exponent_bits().to_be_bytes());
    statement.append_element("image", group, key.element())?;
    statement.append_element("base", group, cl.h())?;
    statement.append("unknown", &[0; 8]);
    let (mut digest, mut challenge) = ([0; 64], [0; 16]);
    statement.challenge("digest", &mut digest);
    let mut transcript = context.clone();
    transcript.append("statement", &digest);
    transcript.append("version", &[2]);
    transcript.append("commitments", commitment);
    transcript.challenge("challenge", &mut challenge);
    let image = group.pow(key.element(), Z::from_be_bytes(&challenge))?;
    let expected = group.compose(&Format::Native.decode(group, commitment)?, &image)?;
    assert_eq!(group.pow(cl.h(), Z::from_be_bytes(response))?, expected);

    // Any other relation has only version 1.
    let logarithm = Arguments::new(&cl)?.logarithm(cl.h(), cl.h(), 8)?;
    proof = logarithm.prove(&[&1.into()], &context, source)?;
    proof[3] = 2;
    assert_false_claim(logarithm.verify(&proof, &context));
    Ok(())
}

/// Why the manual calls no proof a range proof: the response for 2¹²⁷ fits the room of an unknown of 8 bits.
#[test]
fn the_bits_of_an_unknown_bind_only_an_honest_prover() -> Result<()> {
    let cl = Cl::<Z>::new(parameters())?;
    let long = Z::from(1) << 127;
    let power = cl.group().pow(cl.h(), &long)?;
    let relation = Arguments::new(&cl)?.logarithm(cl.h(), &power, 8)?;
    let witness = SecretInteger::from_integer(&long, 128)?;
    let refusal = relation.prove(&[&witness], &Transcript::new(b""), &mut Source::seeded(1));
    assert_refused(refusal, ErrorKind::Invalid, "its 8 bits");
    assert!(crate::arguments::forgeries::is_accepted_for(
        &cl,
        &long,
        &cl.group().identity(),
        &Z::from(0)
    )?);
    Ok(())
}
