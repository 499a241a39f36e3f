//! Secret integers, and the powers by them that encryption and proofs are made of.

use std::hint::black_box;

use anyhow::ensure;
use qform::protocols::{Cl, ClParameters, SecretInteger, Size};
use qform::{ConstantTime1024, Group};
use qform_laws::{Source, Z};

use crate::{memcheck, secret_region};

/// Every secret here is computed from bytes that are marked as secret.
pub(crate) fn exercise() -> anyhow::Result<()> {
    let parameters = ClParameters::from_seed((Z::from(1) << 89) - 1, b"leaks", Size::toy(200))?;
    for parameters in [parameters.clone(), parameters.with_power(2)?.compact()?] {
        let (cl, source) = (Cl::<Z, ConstantTime1024>::new(parameters)?, &mut Source::seeded(1));
        let plain = cl.generate_keys(source)?.1;
        let prepared = cl.prepare_key_within(&plain, 1_000_000)?;
        let public = cl.encrypt(&plain, &Z::from(1), source)?;
        let (mut random, challenge) = (source.bytes(500), source.uniform(128));
        memcheck::make_secret(&mut random[..]);

        let mut output = vec![0; cl.group().encoded_len()];
        let response = secret_region(&mut || -> qform::Result<_> {
            let generator = &mut Source::from_bytes(&random);
            let m = SecretInteger::random_below(cl.modulus(), generator)?;
            let r = cl.random_exponent(generator)?;
            let mask = SecretInteger::random(r.bits() + 256, generator)?;
            let response = (&mask + &r.times(&challenge)?).with_bits(1000)?;
            let residue =
                (&response * &SecretInteger::from_be_bytes(&random[..9])).modulo(cl.modulus())?;
            black_box(cl.secret_key_from(&r)?);

            // Within the tables, without them, and beyond them.
            let first = cl.encrypt_with(&prepared, &m, &r)?;
            let second = cl.encrypt_with(&plain, &residue, &r)?;
            let third = cl.scale_by_secret(&prepared, &public, &residue, generator)?;
            let mut sum = cl.add(&cl.add(&first, &second)?, &third)?.c2().clone();
            let long = cl.encrypt_with(&prepared, &response, &r)?;
            cl.group().compose_assign(&mut sum, long.c2())?;
            cl.group().encode(&sum, &mut output)?;
            Ok(response.to_be_bytes())
        })?;
        for result in [&output, &*response] {
            ensure!(
                memcheck::is_secret(result) != Some(false),
                "a result does not depend on the secrets"
            );
        }
    }
    Ok(())
}
