use qform_core::{ErrorKind, Integer, Result};
use qform_crypto_bigint::ConstantTime256;
use qform_i128::I128;
use qform_protocols::{Allow, Cl, Size};
use qform_testing::Source;
use qform_testing::Z;
use qform_testing::assert_refused;

use crate::bytes;

const PARAMETERS: &str = "7166470100030100010006bde61a37ba3f";
const SECRET: &str = "7166530100030100010006bde61a37ba3f0102030405060708090a0b0c0d0e0f101112131415";
const SECRET_2: &str = "7166530200030100010006bde61a37ba3f0102030405060708090a0b0c0d0e0f101112131415653d34a2d333db88b86a18b3ce87a21f";
const PARAMETERS_3: &str = "7166470300030100010006bde61a37ba3f000100010003c0ffee0000004f";
const PUBLIC_3: &str =
    "71664b0300030100010006bde61a37ba3f000100010003c0ffee0000004f26894b475eca2b7bf580";
const SECRET_4: &str = "7166530400030100010006bde61a37ba3f000100010003c0ffee0000004f0000000102030405060708090a0b0c0d0e0f101112131415655675ee3ae837b03cf448a8829a2c1c";
const SECRET_4_WITHOUT_SEED: &str = "7166530400030100010006bde61a37ba3f000100000000000102030405060708090a0b0c0d0e0f101112131415bdd20b28904dda70451c377ff45ca4bf";
const PUBLIC: &str = "71664b0100030100010006bde61a37ba3f26894b475eca2b7bf580";
const CIPHERTEXT: &str = "716643011eadf5ce37270e9330b1cf2326ed09e569a036b97edff73091e5c5c3";

#[test]
fn pinned_keys_and_ciphertexts() -> Result<()> {
    let cl = Cl::<Z, ConstantTime256>::setup(Z::from(65537), &bytes("c0ffee"), Size::toy(64))?;
    assert_eq!(cl.to_bytes(), bytes(PARAMETERS_3));
    for stored in [PARAMETERS_3, PUBLIC_3, SECRET_4] {
        assert_eq!(Cl::<Z>::from_bytes(&bytes(stored))?.to_bytes(), bytes(PARAMETERS_3));
    }
    for stored in [PARAMETERS, SECRET, SECRET_2, SECRET_4_WITHOUT_SEED, PUBLIC] {
        let old = Cl::<Z>::from_bytes(&bytes(stored))?;
        let secret = old.decode_secret_key(&bytes(SECRET_4))?;
        assert_eq!(old.to_bytes(), bytes(PARAMETERS));
        assert_eq!(old.encode_public_key(&old.public_key(&secret)?)?, bytes(PUBLIC));
        assert_eq!(*old.encode_secret_key(&secret)?, bytes(SECRET_4_WITHOUT_SEED));
        assert_eq!(old.upgrade(&bytes("c0ffee"))?.to_bytes(), bytes(PARAMETERS_3));
    }
    let secret = cl.decode_secret_key(&bytes(SECRET))?;
    assert_eq!(cl.encode_public_key(&cl.public_key(&secret)?)?, bytes(PUBLIC_3));
    assert_eq!(cl.decrypt(&secret, &cl.decode_ciphertext(&bytes(CIPHERTEXT))?)?, Z::from(42));
    assert_eq!(*cl.encode_secret_key(&secret)?, bytes(SECRET_4));
    assert_eq!(cl.public_key(&cl.decode_secret_key(&bytes(SECRET_2))?)?, cl.public_key(&secret)?);
    assert_eq!(format!("{secret:?}"), "SecretKey { .. }");
    Ok(())
}

#[test]
fn small_moduli_add_and_scale_every_message() -> Result<()> {
    let source = &mut Source::seeded(1);
    for q in [3, 5, 7, 11, 13] {
        let cl = Cl::<I128>::setup(I128::from(q), b"small", Size::toy(40))?;
        assert_eq!((cl.discriminant() / (q * q)).bits(), 40);
        let (secret, public) = cl.generate_keys(source)?;
        for (m, n) in (0..q).flat_map(|m| (0..q).map(move |n| (m, n))) {
            let [x, y] = [m, n].map(|m| cl.encrypt(&public, &I128::from(m), source).unwrap());
            let (sum, multiple) = (cl.add(&x, &y)?, cl.scale(&x, &I128::from(n - 2 * q))?);
            let fresh = cl.rerandomise(&public, &multiple, source)?;
            assert_eq!(cl.decrypt(&secret, &sum)?, I128::from((m + n) % q));
            assert_eq!(cl.decrypt(&secret, &fresh)?, I128::from(m * n % q));
            assert_eq!(cl.decode_ciphertext(&cl.encode_ciphertext(&fresh)?)?, fresh);
            assert_ne!(fresh, multiple);
        }
    }
    Ok(())
}

#[test]
fn what_lies_outside_the_group_is_refused() -> Result<()> {
    let (cl, source) = (
        Cl::<Z>::from_bytes(&bytes(PARAMETERS))?.allowing(Allow::TOY | Allow::TRUSTED),
        &mut Source::seeded(1),
    );
    // The pinned ciphertext, with its first half times the element of order 2.
    let twisted = bytes("716643011eadf5ce37270e933c79540d0ecab469a24136b97edff73091e5c5c3");
    assert_refused(cl.decode_ciphertext(&twisted), ErrorKind::Invalid, "group of squares");
    let key = [&bytes(PUBLIC)[..17], &twisted[12..22]].concat();
    assert_refused(cl.decode_public_key(&key), ErrorKind::Invalid, "group of squares");

    let (ciphertext, (secret, public)) =
        (cl.decode_ciphertext(&bytes(CIPHERTEXT))?, cl.generate_keys(source)?);
    assert_refused(cl.decrypt(&secret, &ciphertext), ErrorKind::Invalid, "not made for this key");
    let zero = cl.encode_ciphertext(&cl.scale(&ciphertext, &Z::from(0))?)?;
    let identity = [&bytes(PUBLIC)[..17], &zero[12..22]].concat();
    assert_refused(cl.decode_public_key(&identity), ErrorKind::Invalid, "identity");
    for message in [-1, 65537] {
        let refusal = cl.encrypt(&public, &Z::from(message), source);
        assert_refused(refusal, ErrorKind::Invalid, "between 0 and 65536");
    }

    let other = Cl::<Z>::setup(Z::from(65537), b"other", Size::toy(64))?;
    assert_refused(other.decode_ciphertext(&bytes(CIPHERTEXT)), ErrorKind::Mismatch, "other param");
    assert_refused(other.decode_public_key(&bytes(PUBLIC)), ErrorKind::Mismatch, "other param");
    assert_refused(other.decrypt(&secret, &ciphertext), ErrorKind::Mismatch, "");
    assert_refused(other.public_key(&secret), ErrorKind::Mismatch, "other parameters");
    assert_refused(other.add(&ciphertext, &ciphertext), ErrorKind::Mismatch, "discriminant");
    assert_refused(cl.decode_public_key(&bytes(SECRET)), ErrorKind::Parse, "are a secret key");
    Ok(())
}

#[test]
fn bad_parameters_are_refused() {
    let setup = |q: i64, bits| Cl::<Z>::setup(Z::from(q), b"", Size::toy(bits));
    for q in [-3, 0, 1, 2, 15] {
        assert_refused(setup(q, 64), ErrorKind::Invalid, "not an odd prime");
    }
    assert_refused(setup(65537, 37), ErrorKind::Invalid, "at least 38 bits");
    assert_refused(setup(65537, 8193), ErrorKind::TooLarge, "8192");
    let composite = bytes(&PARAMETERS.replace("ba3f", "ba43"));
    assert_refused(Cl::<Z>::from_bytes(&composite), ErrorKind::Invalid, "not valid");
}

#[test]
fn a_secret_key_with_a_flipped_bit_or_cut_off_is_refused() -> Result<()> {
    let (cl, key) = (
        Cl::<Z>::from_bytes(&bytes(PARAMETERS))?.allowing(Allow::TOY | Allow::TRUSTED),
        bytes(SECRET_2),
    );
    for bit in 0..8 * key.len() {
        let mut damaged = key.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        let errors = [
            Cl::<Z>::from_bytes(&damaged).unwrap_err(),
            cl.decode_secret_key(&damaged).unwrap_err(),
        ];
        let is_in_label = bit < 32;
        assert!(
            is_in_label || errors.iter().all(|error| error.to_string().contains("damaged")),
            "{bit}"
        );
        let (kind, cause) = if is_in_label {
            (ErrorKind::Parse, "no label")
        } else {
            (ErrorKind::Invalid, "cut off")
        };
        assert_refused(cl.decode_secret_key(&key[..bit / 8]), kind, cause);
    }
    Ok(())
}
