//! Messages modulo qᵏ and 2ᵏ, large messages, the compact variant, and the parts of keys and ciphertexts.

use std::collections::{HashMap, HashSet};

use qform_core::{ErrorKind, Form, Group, Integer, Result};
use qform_crypto_bigint::ConstantTime512;
use qform_protocols::{Allow, Cl, ClParameters, SecretInteger, Size};
use qform_testing::{Source, Z, assert_refused};

use crate::bytes;

/// The closed form and the logarithm against repeated composition, and the test for squares against squaring, on the
/// whole group.
fn check_whole_group(cl: &Cl<Z>) -> Result<()> {
    let group = cl.group();
    let mut logarithms = HashMap::new();
    let mut power = group.identity();
    for m in (0..).map(Z::from).take_while(|m| m < cl.modulus()) {
        assert_eq!(cl.f_pow_vartime(&m)?, power);
        assert_eq!(cl.f_pow_vartime(&(&m - cl.modulus() * 5))?, power);
        assert_eq!(logarithms.insert(power.clone(), m), None);
        group.compose_assign(&mut power, cl.f())?;
    }
    assert!(power.is_identity());

    let classes =
        Form::list_reduced(cl.discriminant())?.filter_map(|form| group.element(&form).ok());
    let classes: Vec<_> = classes.collect();
    let squares: HashSet<_> = classes.iter().map(|x| group.square(x).unwrap()).collect();
    for x in &classes {
        assert_eq!(
            cl.f_log_vartime(x)?.as_ref(),
            logarithms.get(x),
            "{x} for {:?}",
            cl.parameters()
        );
        let is_seen = cl.is_square(x)?;
        assert!(is_seen == squares.contains(x) || is_seen && cl.parameters().is_trusted());
    }
    Ok(())
}

#[test]
fn the_easy_subgroup_of_every_small_group() -> Result<()> {
    let mut all = Vec::new();
    for (q, most) in [(3, 4), (5, 3), (7, 2), (11, 2), (23, 1), (47, 1)] {
        for p in (1..110).chain(2000..2060) {
            let parameters = ClParameters::from_primes(Z::from(q), Z::from(p));
            all.extend((1..=most).filter_map(|k| parameters.clone().ok()?.with_power(k).ok()));
        }
    }
    for n in [3 * 5, 3 * 13, 11 * 5, 11 * 13, 19 * 29, 43 * 53, 3 * 17, 7 * 11] {
        all.extend((1..=7).map(|k| ClParameters::from_trusted_modulus(k, Z::from(n)).unwrap()));
    }
    let all: Vec<_> = all
        .into_iter()
        .filter_map(|parameters| Cl::new(parameters.allowing(Allow::TOY)).ok())
        .collect();
    assert!(
        all.len() > 100 && all.iter().any(|cl| *cl.parameters().p() == Z::from(1)),
        "{}",
        all.len()
    );
    all.iter().try_for_each(check_whole_group)
}

fn variants(source: &mut Source<'_>) -> Result<Vec<ClParameters<Z>>> {
    let small = ClParameters::from_seed(Z::from(65537), b"variants", Size::toy(64))?;
    let large = ClParameters::from_primes((Z::from(1) << 89) - 1, Z::from(1048589))?
        .allowing(Allow::TOY | Allow::TRUSTED);
    let alone = ClParameters::from_primes((Z::from(1) << 88) + 12387, Z::from(1))?
        .allowing(Allow::TOY | Allow::TRUSTED);
    let ternary =
        ClParameters::from_seed(Z::from(3), b"variants", Size::toy(64))?.with_power(70)?;
    let mut all =
        vec![small.clone(), small.clone().with_power(9)?, large, alone.with_power(2)?, ternary];
    all.extend(all.clone().into_iter().map(|parameters| parameters.compact().unwrap()));
    for k in [1, 16, 64, 150] {
        all.push(ClParameters::trusted_setup(k, Size::toy(101), source)?);
    }
    Ok(all)
}

#[test]
fn every_variant_adds_scales_and_is_stored() -> Result<()> {
    let source = &mut Source::seeded(1);
    for parameters in variants(source)? {
        let cl = Cl::<Z>::new(parameters.clone())?;
        let (modulus, q) = (cl.modulus(), parameters.q());
        assert_eq!(*modulus, q.pow(parameters.power()));
        let (secret, public) = cl.generate_keys(source)?;
        let guarded = Cl::<Z, ConstantTime512>::from_bytes(&cl.encode_public_key(&public)?)?
            .allowing(Allow::TOY | Allow::TRUSTED);
        assert_eq!(*guarded.parameters(), parameters);
        let stored_secret = guarded.decode_secret_key(&cl.encode_secret_key(&secret)?)?;
        assert_eq!(
            cl.decode_public_key(
                &guarded.encode_public_key(&guarded.public_key(&stored_secret)?)?
            )?,
            public
        );

        for m in [Z::from(0), Z::from(1), modulus - 1, modulus / q, source.uniform(400) % modulus] {
            let (n, factor) = (source.uniform(400) % modulus, source.integer(200));
            let [x, y] = [&m, &n].map(|m| cl.encrypt(&public, m, source).unwrap());
            assert_eq!(cl.decrypt(&secret, &x)?, m);
            let result = cl.rerandomise(&public, &cl.add(&cl.scale(&x, &factor)?, &y)?, source)?;
            let received = guarded.decode_ciphertext(&cl.encode_ciphertext(&result)?)?;
            assert_eq!(
                guarded.decrypt(&stored_secret, &received)?,
                (m * factor + n).rem_floor(modulus)
            );
        }
        let foreign = cl.encrypt(&cl.generate_keys(source)?.1, &Z::from(1), source)?;
        assert_refused(cl.decrypt(&secret, &foreign), ErrorKind::Invalid, "not made for this key");
    }
    Ok(())
}

#[test]
fn no_variant_reads_the_bytes_of_another() -> Result<()> {
    let source = &mut Source::seeded(1);
    let all: Vec<_> =
        variants(source)?.into_iter().map(|parameters| Cl::<Z>::new(parameters).unwrap()).collect();
    for cl in &all {
        let (secret, public) = cl.generate_keys(source)?;
        let ciphertext = cl.encode_ciphertext(&cl.encrypt(&public, &Z::from(1), source)?)?;
        let (secret, public) = (cl.encode_secret_key(&secret)?, cl.encode_public_key(&public)?);
        for other in all.iter().filter(|other| other.parameters() != cl.parameters()) {
            assert_refused(
                other.decode_secret_key(&secret),
                ErrorKind::Mismatch,
                "other parameters",
            );
            assert_refused(
                other.decode_public_key(&public),
                ErrorKind::Mismatch,
                "other parameters",
            );
            assert_refused(
                other.decode_ciphertext(&ciphertext),
                ErrorKind::Mismatch,
                "other parameters",
            );
        }
    }
    Ok(())
}

/// The parameters, the secret key 0x0102…, its public key, and the ciphertext of 42 with the randomness 1000003.
const PINNED: [[&str; 4]; 3] = [
    [
        "7166470200030100010006bde61a37ba3f000300",
        "7166530300030100010006bde61a37ba3f0003000102030405060708090a0b0c0d0e0f101112131415f125b3b6bea1c3f7844d03763a41d132",
        "71664b0200030100010006bde61a37ba3f000300003b4729cfb5addd7db97c14408c8c7740",
        "7166430133379b4034fa063c006f1738b778f829ef89941a0980a92c8100c10fff29e496b00ce8410c23e5802f00",
    ],
    [
        "7166470200030100010006bde61a37ba3f000101",
        "7166530300030100010006bde61a37ba3f0001010102030405060708090a0b0c0d0e0f101112131415ec95032efee2393483d232499b8e32c7",
        "71664b0200030100010006bde61a37ba3f00010123a8f71d8b27d0",
        "71664301a5b66a7f8cf0112c0a9f2b7f8dc390677d0d72ee33461c9f00",
    ],
    [
        "716647020001020005e8d7076a6f000800",
        "716653030001020005e8d7076a6f0008000102030405060708090a0b0c0d0e0f10111213142c7fd55d3d4c0aa64176de3e522d3e16",
        "71664b020001020005e8d7076a6f0008000253e65484c600",
        "71664301a942cd11f9c3a2b801618ba883c5101613b0e0af0f80",
    ],
];

#[test]
fn pinned_variants() -> Result<()> {
    for [parameters, secret, public, ciphertext] in PINNED.map(|row| row.map(bytes)) {
        let cl = Cl::<Z>::from_bytes(&secret)?.allowing(Allow::TOY | Allow::TRUSTED);
        assert_eq!(cl.to_bytes(), parameters);
        let key = cl.decode_secret_key(&secret)?;
        let again = cl.decode_secret_key(&cl.encode_secret_key(&key)?)?;
        assert_eq!(cl.public_key(&again)?, cl.public_key(&key)?);
        assert_eq!(cl.encode_public_key(&cl.public_key(&key)?)?, public);
        let made = cl.encrypt_with(
            &cl.decode_public_key(&public)?,
            &42.into(),
            &cl.randomness_from(&1_000_003.into())?,
        )?;
        assert_eq!(cl.encode_ciphertext(&made)?, ciphertext);
        assert_eq!(cl.decrypt(&key, &cl.decode_ciphertext(&ciphertext)?)?, Z::from(42));
    }
    Ok(())
}

#[test]
fn parts_go_out_and_come_back_checked() -> Result<()> {
    let (cl, source) =
        (Cl::<Z>::setup(Z::from(65537), b"parts", Size::toy(64))?, &mut Source::seeded(1));
    let (q, p) = (cl.parameters().q(), cl.parameters().p());
    assert_eq!(
        ClParameters::from_primes(q.clone(), p.clone())?.allowing(Allow::TOY | Allow::TRUSTED),
        *cl.parameters()
    );
    let (secret, public) = cl.generate_keys(source)?;
    assert_eq!(
        cl.public_key(&cl.secret_key_from(secret.exponent())?)?,
        cl.public_key_from(public.element().clone())?
    );
    let ciphertext = cl.encrypt(&public, &Z::from(5), source)?;
    assert_eq!(cl.ciphertext_from(ciphertext.c1().clone(), ciphertext.c2().clone())?, ciphertext);

    let order_two =
        cl.group().element(&Form::with_discriminant(p.clone(), p.clone(), cl.discriminant())?)?;
    assert_refused(cl.public_key_from(order_two.clone()), ErrorKind::Invalid, "squares");
    assert_refused(
        cl.ciphertext_from(cl.h().clone(), order_two.clone()),
        ErrorKind::Invalid,
        "squares",
    );
    assert_refused(cl.ciphertext_from(order_two, cl.h().clone()), ErrorKind::Invalid, "squares");
    let long = SecretInteger::from_be_bytes(&[1; 25]);
    assert_refused(cl.secret_key_from(&long), ErrorKind::Invalid, "does not fit 192 bits");
    Ok(())
}

#[test]
fn bad_variants_are_refused() -> Result<()> {
    let source = &mut Source::seeded(1);
    let parameters = ClParameters::from_seed(Z::from(65537), b"", Size::toy(64))?;
    assert_refused(parameters.clone().with_power(0), ErrorKind::Invalid, "at least 1");
    for k in [512, u32::MAX] {
        assert_refused(parameters.clone().with_power(k), ErrorKind::TooLarge, "8192 bits");
    }
    assert_refused(
        ClParameters::from_seed(Z::from(256), b"", Size::toy(64)),
        ErrorKind::Invalid,
        "trusted setup",
    );
    // A seed must not give K = 1 − 2ⁿ, whose h has small order, or come near a K that was chosen.
    let mersenne = (Z::from(1) << 521) - 1;
    for bits in [521, 648] {
        assert_refused(
            ClParameters::from_seed(mersenne.clone(), b"", Size::toy(bits)),
            ErrorKind::Invalid,
            "at least 649 bits",
        );
    }
    assert_eq!(ClParameters::from_seed(mersenne, b"", Size::toy(649))?.p().bits(), 128);
    for p in [-7, 0, 1, 11, 27] {
        assert_refused(
            ClParameters::from_primes(Z::from(5), Z::from(p)),
            ErrorKind::Invalid,
            "not valid",
        );
    }
    assert_refused(
        Cl::<Z>::new(
            ClParameters::from_primes(Z::from(3), Z::from(1))?
                .allowing(Allow::TOY | Allow::TRUSTED),
        ),
        ErrorKind::Invalid,
        "too small",
    );
    for n in [-15, 0, 1, 30, 49, 101] {
        assert_refused(
            ClParameters::from_trusted_modulus(8, Z::from(n)),
            ErrorKind::Invalid,
            "RSA modulus",
        );
    }
    assert_refused(
        ClParameters::<Z>::trusted_setup(8, Size::toy(31), source),
        ErrorKind::Invalid,
        "at least 32",
    );
    assert_refused(
        ClParameters::<Z>::trusted_setup(8, Size::toy(16385), source),
        ErrorKind::TooLarge,
        "16384",
    );
    let trusted = ClParameters::<Z>::trusted_setup(8, Size::toy(33), source)?;
    assert_eq!((trusted.p().bits(), trusted.p().limb(0) % 8), (33, 7));
    assert_refused(trusted.compact(), ErrorKind::Unsupported, "compact");

    // Plain parameters have one encoding, which is that of version 1.
    let given = ClParameters::from_primes(parameters.q().clone(), parameters.p().clone())?;
    let mut plain = [Cl::<Z>::new(given.allowing(Allow::TOY))?.to_bytes(), vec![0, 1, 0]].concat();
    plain[3] = 2;
    assert_refused(Cl::<Z>::from_bytes(&plain), ErrorKind::Parse, "malformed");
    Ok(())
}
