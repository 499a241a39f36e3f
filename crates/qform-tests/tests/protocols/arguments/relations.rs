//! True statements are proved, and their proofs serve for nothing else.

use k256::{ProjectivePoint, Scalar};
use qform_core::{ClassGroup, ErrorKind, FormGroup, Group, Result};
use qform_crypto_bigint::ConstantTime512;
use qform_protocols::arguments::{Arguments, Relation};
use qform_protocols::{
    Allow, Cl, ClParameters, SecretInteger, Size, Transcript, discriminant_from_label,
    hash_to_group,
};
use qform_testing::{Source, Z, assert_false_claim, assert_refused};

use crate::arguments::{curve_order, order_two, parameters};

/// The first relation is true of the witness, and each of the others differs from it in one field.
fn check<G: FormGroup<Z>>(
    relations: &[Relation<'_, Z, G>],
    witness: &[&SecretInteger],
    changes: usize,
) -> Result<()> {
    let (source, context) = (&mut Source::seeded(1), Transcript::new(b"context").with_party(1));
    let proof = relations[0].prove(witness, &context, source)?;
    relations[0].verify(&proof, &context)?;
    assert_eq!(proof.len(), relations[0].proof_len()?);
    assert_ne!(proof, relations[0].prove(witness, &context, source)?);

    for replay in [
        Transcript::new(b"other").with_party(1),
        Transcript::new(b"context").with_party(2),
        Transcript::new(b"context"),
    ] {
        assert_false_claim(relations[0].verify(&proof, &replay));
    }
    for relation in &relations[1..] {
        assert_false_claim(relation.verify(&proof, &context));
        assert_refused(
            relation.prove(witness, &context, source),
            ErrorKind::Invalid,
            "does not satisfy",
        );
        assert_false_claim(
            relation.verify(&relation.prove_unchecked(witness, &context, source)?, &context),
        );
    }
    for place in (4..proof.len()).step_by(proof.len().div_ceil(changes)) {
        let mut changed = proof.clone();
        changed[place] ^= 1 << source.below(8);
        assert_false_claim(relations[0].verify(&changed, &context));
    }
    assert_refused(
        relations[0].verify(&proof[..proof.len() - 1], &context),
        ErrorKind::Parse,
        "bytes, not",
    );
    assert_refused(relations[0].verify(&proof[1..], &context), ErrorKind::Parse, "no label");
    Ok(())
}

fn check_statements<G: FormGroup<Z>>(parameters: ClParameters<Z>, changes: usize) -> Result<()> {
    let (cl, source) = (Cl::<Z, G>::new(parameters)?, &mut Source::seeded(2));
    let (arguments, group) = (Arguments::new(&cl)?, cl.key_group());
    let [(secret, key), (_, other)] = [cl.generate_keys(source)?, cl.generate_keys(source)?];
    let key = cl.prepare_key_within(&key, 300_000)?;
    let (message, x) = (cl.modulus() - 1, secret.exponent());
    let (m, r) = (cl.secret_message(&message)?, cl.random_exponent(source)?);
    let c = cl.encrypt_with(&key, &m, &r)?;
    let moved_first = cl.ciphertext_from(group.compose(c.c1(), cl.h())?, c.c2().clone())?;
    let moved_second = cl.ciphertext_from(c.c1().clone(), cl.group().compose(c.c2(), cl.f())?)?;
    let fields = [(&key, &c), (&other, &c), (&key, &moved_first), (&key, &moved_second)];

    check(&fields.map(|(key, c)| arguments.plaintext(key, c).unwrap()), &[&m, &r], changes)?;
    let mut decryptions =
        Vec::from(fields.map(|(key, c)| arguments.decryption(key, c, &message).unwrap()));
    decryptions.push(arguments.decryption(&key, &c, &Z::from(0))?);
    check(&decryptions, &[x], changes)?;
    check(&[arguments.key(&key)?, arguments.key(&other)?], &[x], changes)?;

    let (u, v) = (group.square(cl.h())?, group.square(key.element())?);
    let (h, y) = (cl.h(), key.element());
    let all = [
        [(h, y), (&u, &v)],
        [(&u, y), (&u, &v)],
        [(h, &v), (&u, &v)],
        [(h, y), (h, &v)],
        [(h, y), (&u, y)],
    ];
    check(&all.map(|pairs| arguments.equal_logarithms(&pairs, x.bits()).unwrap()), &[x], changes)
}

#[test]
fn each_statement_with_every_byte_changed() -> Result<()> {
    check_statements::<ClassGroup<Z>>(parameters(), usize::MAX)
}

#[test]
fn each_statement_in_every_variant() -> Result<()> {
    check_statements::<ClassGroup<Z>>(parameters().with_power(2)?.compact()?, 16)?;
    check_statements::<ConstantTime512>(parameters().compact()?, 4)?;
    // These take 8 rounds, and 128.
    check_statements::<ClassGroup<Z>>(
        ClParameters::from_seed(Z::from(65537), b"", Size::toy(64))?,
        16,
    )?;
    check_statements::<ClassGroup<Z>>(
        ClParameters::from_seed(Z::from(3), b"", Size::toy(40))?.with_power(2)?,
        4,
    )
}

#[test]
fn a_plaintext_that_matches_a_point() -> Result<()> {
    let (cl, source) = (
        Cl::<Z>::new(
            ClParameters::from_primes(curve_order(), Z::from(16777259))?
                .allowing(Allow::TOY | Allow::TRUSTED),
        )?,
        &mut Source::seeded(1),
    );
    let (key, r, m) = (
        cl.generate_keys(source)?.1,
        cl.random_exponent(source)?,
        cl.secret_message(&(curve_order() - 7))?,
    );
    let (c, arguments) = (cl.encrypt_with(&key, &m, &r)?, Arguments::new(&cl)?);
    let point = ProjectivePoint::GENERATOR * -Scalar::from(7_u64);
    let points = [point, -point, ProjectivePoint::IDENTITY];
    check(
        &points.map(|point| arguments.plaintext_of_point(&key, &c, &point).unwrap()),
        &[&m, &r],
        100,
    )?;

    let other = Cl::<Z>::new(parameters())?;
    let key = other.generate_keys(source)?.1;
    let c = other.encrypt_with(&key, &m, &r)?;
    assert_refused(
        Arguments::new(&other)?.plaintext_of_point(&key, &c, &point),
        ErrorKind::Invalid,
        "curve's order",
    );
    Ok(())
}

#[test]
fn a_logarithm_in_a_bare_group() -> Result<()> {
    let group = ClassGroup::new(discriminant_from_label::<Z>(b"bare", 128)?)?;
    let (arguments, g) = (
        Arguments::in_group(&group)?.allowing(Allow::TOY | Allow::TRUSTED),
        hash_to_group(&group, b"", b"")?,
    );
    let powers = [group.pow(&g, 1234)?, group.pow(&g, 1235)?, group.pow(&g, -1234)?];
    check(
        &powers.map(|power| arguments.logarithm(&g, &power, 11).unwrap()),
        &[&1234.into()],
        usize::MAX,
    )?;
    assert_refused(arguments.relation("").residue(), ErrorKind::Invalid, "bare group");
    assert_refused(
        Arguments::in_group(&ClassGroup::new(Z::from(-15))?),
        ErrorKind::Invalid,
        "minus a prime",
    );
    Ok(())
}

#[test]
fn a_batch_names_exactly_the_wrong_proofs() -> Result<()> {
    let small = ClParameters::from_seed(Z::from(65537), b"", Size::toy(64))?;
    for parameters in [parameters(), parameters().compact()?, small] {
        let (cl, source) = (Cl::<Z>::new(parameters)?, &mut Source::seeded(1));
        let (arguments, key) = (Arguments::new(&cl)?, cl.generate_keys(source)?.1);
        let mut all = Vec::new();
        for party in 0..12 {
            let (m, r, context) =
                (party.into(), cl.random_exponent(source)?, Transcript::new(b"").with_party(party));
            let relation = arguments.plaintext(&key, &cl.encrypt_with(&key, &m, &r)?)?;
            let right = relation.prove(&[&m, &r], &context, source)?;
            // Only the second equation fails, and by an element of F.
            let wrong = relation.prove_unchecked(&[&(party + 1).into(), &r], &context, source)?;
            all.push((relation, [right, wrong, Vec::new()], context));
        }
        for choices in [
            [0; 12],
            [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1],
            [2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
            [1, 0, 2, 0, 1, 0, 0, 0, 0, 0, 1, 0],
        ] {
            let claims = all.iter().zip(choices).map(|((relation, proofs, context), choice)| {
                (relation, &proofs[choice][..], context)
            });
            let verdicts = arguments.verify_many(&Vec::from_iter(claims));
            let kinds = Vec::from_iter(
                verdicts.into_iter().map(|verdict| verdict.err().map(|error| error.kind())),
            );
            assert_eq!(
                kinds,
                choices
                    .map(|choice| [None, Some(ErrorKind::FalseClaim), Some(ErrorKind::Parse)]
                        [choice])
            );
        }
        assert_eq!(arguments.verify_many(&[]), []);
        let other = Cl::<Z>::setup(Z::from(65537), b"other", Size::toy(64))?;
        let (relation, proofs, context) = &all[0];
        assert_refused(
            Arguments::new(&other)?.verify_many(&[(relation, &proofs[0], context)]).remove(0),
            ErrorKind::Mismatch,
            "other param",
        );
    }
    Ok(())
}

#[test]
fn unsound_relations_are_refused() -> Result<()> {
    let (cl, source, context) =
        (Cl::<Z>::new(parameters())?, &mut Source::seeded(1), Transcript::new(b""));
    let (arguments, h, one) = (Arguments::new(&cl)?, cl.h(), SecretInteger::from(1));
    assert_refused(arguments.logarithm(h, &order_two(&cl), 8), ErrorKind::Invalid, "squares");
    assert_refused(arguments.logarithm(&order_two(&cl), h, 8), ErrorKind::Invalid, "squares");
    assert_refused(arguments.logarithm(h, h, u64::MAX), ErrorKind::TooLarge, "at most");
    assert_refused(
        arguments.logarithm(h, &ClassGroup::new(Z::from(-23))?.identity(), 8),
        ErrorKind::Mismatch,
        "",
    );
    let short = arguments.logarithm(h, h, 1)?;
    assert_refused(short.prove(&[&2.into()], &context, source), ErrorKind::Invalid, "its 1 bits");
    assert_refused(
        short.prove(&[&one, &one], &context, source),
        ErrorKind::Invalid,
        "1 values, not 2",
    );

    let mut relation = arguments.relation("");
    assert_refused(relation.verify(b"qfA\x01", &context), ErrorKind::Invalid, "no equations");
    assert_refused(
        relation.equation(h, &[(h, short.unknowns()[0])]),
        ErrorKind::Mismatch,
        "another relation",
    );
    let (x, m) = (relation.integer(1)?, relation.residue()?);
    assert_refused(
        relation.equation(h, &[(h, short.unknowns()[0])]),
        ErrorKind::Mismatch,
        "another relation",
    );
    assert_refused(relation.equation(h, &[]), ErrorKind::Invalid, "one term");
    assert_refused(relation.equation(h, &[(h, m)]), ErrorKind::Invalid, "power of f");
    relation.equation(h, &[(h, x)])?;
    assert_refused(
        relation.prove(&[&one, &one], &context, source),
        ErrorKind::Invalid,
        "unknown 2 is in no equation",
    );

    let trusted = Cl::<Z>::new(ClParameters::trusted_setup(8, Size::toy(64), source)?)?;
    assert_refused(Arguments::new(&trusted), ErrorKind::Unsupported, "even order");
    Ok(())
}
