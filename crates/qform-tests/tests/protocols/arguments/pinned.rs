//! One of each format: a key generation of two parties with a complaint, and proofs under the keys.

use qform_core::{Group, Result};
use qform_protocols::arguments::Arguments;
use qform_protocols::arguments::threshold::Committee;
use qform_protocols::{Allow, Cl, Transcript};
use qform_testing::{Source, Z};

fn pinned(name: &str) -> Vec<u8> {
    let mut rows = include_str!("pinned.txt").lines().filter_map(|line| line.split_once(' '));
    hex::decode(rows.find(|row| row.0 == name).unwrap().1).unwrap()
}

#[test]
fn a_key_generation_and_a_decryption() -> Result<()> {
    let (cl, source) = (
        Cl::<Z>::from_bytes(&pinned("parameters"))?.allowing(Allow::TOY | Allow::TRUSTED),
        &mut Source::seeded(1),
    );
    let committee = Committee::new(&cl, 2, 1, &Transcript::new(b"pinned"))?;
    let round = |name: &str| [1, 2].map(|party| (party, pinned(&format!("{name}_{party}"))));
    let key = committee
        .observe(&round("dealing"), &round("complaints"), &round("replies"))?
        .into_value()?;
    assert_eq!(committee.encode_shared_key(&key)?, pinned("shared_key"));
    assert_eq!(committee.decode_shared_key(&pinned("shared_key"))?, key);

    let dealings = &round("dealing")[..1];
    let second = committee.deal(2, source)?.receive(dealings, &[(1, pinned("share"))])?;
    assert_eq!(second.complaints(), b"qfO\x01\x00\x02");
    let second = committee.deal(2, source)?.receive_withheld(dealings, &[(1, b"")], &[1])?;
    assert_eq!(second.complaints(), pinned("complaints_2"));

    // Version 2 has the same fields, and the M-th power for its public key.
    let mut newer = pinned("shared_key");
    newer[3] = 2;
    let newer = committee.decode_shared_key(&newer)?;
    assert_eq!(
        *newer.public_key().element(),
        cl.group().pow(key.public_key().element(), cl.modulus())?
    );

    let share = committee.decode_key_share(&pinned("key_share"))?;
    assert_eq!(*committee.encode_key_share(&share)?, pinned("key_share"));
    let ciphertext = cl.decode_ciphertext(&pinned("ciphertext"))?;
    let partials =
        [(1, committee.decrypt_partially(&share, &ciphertext, source)?), (2, pinned("partial_2"))];
    assert_eq!(committee.combine(&key, &ciphertext, &partials)?.into_value()?, Z::from(42));
    let relation = Arguments::new(&cl)?.plaintext(key.public_key(), &ciphertext)?;
    relation.verify(&pinned("plaintext_proof"), &Transcript::new(b"pinned"))?;
    Ok(())
}

#[test]
fn a_proof_of_decryption() -> Result<()> {
    let cl = Cl::<Z>::from_bytes(&pinned("parameters"))?.allowing(Allow::TOY | Allow::TRUSTED);
    let key = cl.public_key(&cl.secret_key_from(&12345.into())?)?;
    let ciphertext = cl.encrypt_with(&key, &42.into(), &cl.randomness_from(&678.into())?)?;
    let relation = Arguments::new(&cl)?.decryption(&key, &ciphertext, &Z::from(42))?;
    relation.verify(&pinned("decryption_proof"), &Transcript::new(b"pinned"))?;
    Ok(())
}
