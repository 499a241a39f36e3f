//! Parameters, keys and ciphertexts, in each variant.

use std::sync::LazyLock;

use qform::protocols::{Allow, Cl, ClParameters, Size};
use qform::{CryptoInt256, ErrorKind, Result};

use super::damaged;
use crate::{Source, Z};

/// An encryption, and the bytes of its parameters, a secret key, its public key and a ciphertext of 42.
type Sample = (Cl<Z>, [Vec<u8>; 4]);

static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| samples().expect("the samples are valid"));

fn samples() -> Result<Vec<Sample>> {
    let source = &mut Source::seeded(0);
    let plain = ClParameters::from_seed(Z::from(251), b"hostile", Size::toy(40))?;
    let all = [
        plain.clone(),
        plain.with_power(4)?.compact()?,
        ClParameters::trusted_setup(30, Size::toy(40), source)?,
    ];
    let sample = |parameters| {
        let cl = Cl::<Z>::new(parameters)?;
        let (secret, public) = cl.generate_keys(source)?;
        let stored = [
            cl.to_bytes(),
            cl.encode_secret_key(&secret)?.to_vec(),
            cl.encode_public_key(&public)?,
            cl.encode_ciphertext(&cl.encrypt(&public, &Z::from(42), source)?)?,
        ];
        Ok((cl, stored))
    };
    all.into_iter().map(sample).collect()
}

/// Parameters, keys and ciphertexts that are read are written again the same, and can be used.
pub fn encryption(source: &mut Source<'_>) -> Result<()> {
    let (cl, stored) = &SAMPLES[source.below(SAMPLES.len() as u64) as usize];
    let bytes = damaged(&source.pick(stored), source);
    let secret = cl.decode_secret_key(&stored[1])?;
    if let Ok(other) = Cl::<CryptoInt256>::from_bytes(&bytes) {
        assert!(bytes[4..].starts_with(&other.to_bytes()[4..]));
        let other = other.allowing(Allow::TOY | Allow::TRUSTED);
        match round_trip(&other, source) {
            Err(error) if error.kind() == ErrorKind::Overflow => {}
            message => assert_eq!(message?, CryptoInt256::from(1)),
        }
    }
    if let Ok(key) = cl.decode_secret_key(&bytes) {
        assert_eq!(*cl.encode_secret_key(&key)?, bytes);
    }
    if let Ok(key) = cl.decode_public_key(&bytes) {
        assert_eq!(cl.encode_public_key(&key)?, bytes);
    }
    if let Ok(ciphertext) = cl.decode_ciphertext(&bytes) {
        assert_eq!(cl.encode_ciphertext(&ciphertext)?, bytes);
        assert!(bytes != stored[3] || cl.decrypt(&secret, &ciphertext)? == Z::from(42));
        assert!(!cl.decrypt(&secret, &ciphertext).is_ok_and(|message| message >= *cl.modulus()));
    }
    Ok(())
}

/// What an encryption of 1 decrypts to.
fn round_trip(cl: &Cl<CryptoInt256>, source: &mut Source<'_>) -> Result<CryptoInt256> {
    let (secret, public) = cl.generate_keys(source)?;
    cl.decrypt(&secret, &cl.encrypt(&public, &CryptoInt256::from(1), source)?)
}
