use qform_core::{ErrorKind, Group, Result};
use qform_crypto_bigint::{ConstantTime256, CryptoInt256};
use qform_i128::I128;
use qform_protocols::{Allow, Format, Scheme, Size, Vdf};
use qform_testing::assert_refused;
use qform_testing::{Z, assert_false_claim};

use crate::bytes;

pub(crate) const SCHEMES: [Scheme; 3] = [Scheme::Wesolowski, Scheme::Pietrzak, Scheme::Chia];

pub(crate) const WESOLOWSKI: &str = "1fecf8a33f3441262c5bc726ee9071665701";

#[test]
fn pinned_proofs() -> Result<()> {
    let chia_seed = "e9192936a0b28ce40770e6f8326708cd70953255f3c58d57f7d961b3ed1ac40b";
    let chia = "03005e8c360aa2c69ed56060f42454827b5f4f99a629ba79b771a80761d4bf234a8a91b6c006924e3696405faa4dc8740454010000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000004000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000";
    let pietrzak = "1fecf8a33f34411d1ca7c30306111a87c55f91cb8071665001";
    for (scheme, format, seed, bits, iterations, digits) in [
        (Scheme::Wesolowski, Format::Native, "c0ffee", 64, 1001, WESOLOWSKI),
        (Scheme::Pietrzak, Format::Native, "c0ffee", 64, 1001, pietrzak),
        (Scheme::Chia, Format::Chia, chia_seed, 512, 77, chia),
    ] {
        let vdf =
            Vdf::<Z>::from_chia_seed(&bytes(seed), bits)?.allowing(Allow::TOY | Allow::TRUSTED);
        let (input, proof) = (vdf.default_input()?, vdf.decode_proof(format, &bytes(digits))?);
        vdf.verify(&input, iterations, &proof)?;
        assert_eq!(proof.scheme(), scheme);
        assert_eq!(hex::encode(vdf.encode_proof(&vdf.prove(scheme, &input, iterations)?)?), digits);
    }
    Ok(())
}

#[test]
fn every_short_run_is_proved() -> Result<()> {
    let vdf = Vdf::<Z>::from_chia_seed(b"short", 100)?.allowing(Allow::TOY | Allow::TRUSTED);
    let (input, mut output) = (vdf.default_input()?, vdf.default_input()?);
    for iterations in 0..1100 {
        let scheme = SCHEMES[iterations as usize % 3];
        let proof = vdf.prove(scheme, &input, iterations)?;
        assert_eq!(*proof.output(), output);
        vdf.verify(&input, iterations, &proof)?;
        assert_false_claim(vdf.verify(&input, iterations + 1, &proof));
        output = vdf.group().square(&output)?;
    }
    Ok(())
}

#[test]
fn long_runs_do_not_depend_on_threads() -> Result<()> {
    let vdf = Vdf::<Z>::from_chia_seed(b"long", 56)?.allowing(Allow::TOY | Allow::TRUSTED);
    let input = vdf.default_input()?;
    // This takes two rounds of windows.
    for (scheme, iterations) in SCHEMES.into_iter().zip([7_000_003, 1_000_003, 100_003]) {
        let [alone, shared] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| vdf.prove(scheme, &input, iterations))
        });
        assert_eq!(alone, shared);
        vdf.verify(&input, iterations, &alone?)?;
    }
    Ok(())
}

#[test]
fn no_flipped_bit_verifies() -> Result<()> {
    let vdf = Vdf::<Z>::from_chia_seed(b"flips", 128)?.allowing(Allow::TOY | Allow::TRUSTED);
    let input = vdf.default_input()?;
    let first = vdf.prove(Scheme::Chia, &input, 400)?;
    let second = vdf.prove(Scheme::Chia, first.output(), 350)?;
    let rest =
        vdf.join(first.output(), 350, &second, vdf.prove(Scheme::Chia, second.output(), 450)?)?;
    assert_refused(vdf.join(&input, 800, &rest, first.clone()), ErrorKind::Invalid, "depth 0");
    for (format, proof) in [
        (Format::Native, vdf.prove(Scheme::Wesolowski, &input, 1200)?),
        (Format::Native, vdf.prove(Scheme::Pietrzak, &input, 1200)?),
        (Format::Chia, vdf.join(&input, 400, &first, rest)?),
    ] {
        vdf.verify(&input, 1200, &proof)?;
        assert_false_claim(vdf.verify(proof.output(), 1200, &proof));
        let honest = vdf.encode_proof(&proof)?;
        assert!(honest.starts_with(&format.encode(vdf.group(), proof.output())?));
        for bit in 0..8 * honest.len() {
            let mut flipped = honest.clone();
            flipped[bit / 8] ^= 1 << (bit % 8);
            if let Ok(proof) = vdf.decode_proof(format, &flipped) {
                assert_false_claim(vdf.verify(&input, 1200, &proof));
            }
        }
    }
    Ok(())
}

#[test]
fn the_constant_time_group_gives_the_same_proof() -> Result<()> {
    let vdf = Vdf::<CryptoInt256, ConstantTime256>::from_chia_seed(&bytes("c0ffee"), 64)?
        .allowing(Allow::TOY | Allow::TRUSTED);
    let proof = vdf.prove(Scheme::Wesolowski, &vdf.default_input()?, 1001)?;
    assert_eq!(hex::encode(vdf.encode_proof(&proof)?), WESOLOWSKI);
    Ok(())
}

#[test]
fn bad_parameters_are_refused() -> Result<()> {
    assert_refused(Vdf::<Z>::new(Z::from(-15)), ErrorKind::Invalid, "not minus a prime");
    assert_refused(Vdf::<Z>::new(Z::from(-13)), ErrorKind::Invalid, "3 mod 4");
    assert_refused(Vdf::<Z>::new(Z::from(1) - (Z::from(1) << 9000)), ErrorKind::TooLarge, "8192");
    assert_refused(Vdf::<I128>::new(I128::from(-23)), ErrorKind::Overflow, "wider");
    let vdf = Vdf::<Z>::new(Z::from(-65_584_151))?.allowing(Allow::TOY);
    let other = Vdf::<Z>::from_chia_seed(b"wide", 1032)?;
    let (input, foreign) = (vdf.default_input()?, other.default_input()?);
    assert_refused(vdf.prove(Scheme::Wesolowski, &foreign, 1), ErrorKind::Mismatch, "-65584151");
    assert_refused(vdf.prove(Scheme::Pietrzak, &input, u64::MAX), ErrorKind::TooLarge, "2^62");
    assert_refused(other.prove(Scheme::Chia, &foreign, 1), ErrorKind::TooLarge, "1024");

    let mut later = vdf.encode_proof(&vdf.prove(Scheme::Wesolowski, &input, 1)?)?;
    assert_refused(other.decode_proof(Format::Native, &later), ErrorKind::Parse, "not 12");
    assert_refused(vdf.decode_proof(Format::Chia, &later), ErrorKind::Parse, "200 bytes and 141");
    *later.last_mut().unwrap() = 3;
    assert_refused(vdf.decode_proof(Format::Native, &later), ErrorKind::Unsupported, "version 3");
    Ok(())
}

#[test]
fn small_orders_are_found() -> Result<()> {
    // By PARI, these groups have the prime orders 3, 16,381 and 16,411.
    for (discriminant, order) in [(-23, Some(3)), (-75_474_671, Some(16_381)), (-65_584_151, None)]
    {
        let vdf = Vdf::<Z>::new(Z::from(discriminant))?.allowing(Allow::TOY | Allow::TRUSTED);
        assert_eq!(vdf.small_order(&vdf.default_input()?)?, order);
        assert_eq!(vdf.small_order(&vdf.group().identity())?, Some(1));
    }
    for n in [7, 127, 521] {
        let vdf = Vdf::<Z>::new(-(Z::from(1) << n) + 1)?.allowing(Allow::TOY | Allow::TRUSTED);
        assert_eq!(vdf.small_order(&vdf.default_input()?)?, Some(n - 2));
    }
    let vdf = Vdf::<Z>::from_label(b"orders", Size::toy(256))?;
    assert_eq!(vdf.small_order(&vdf.default_input()?)?, None);
    Ok(())
}

#[test]
fn a_proof_beyond_the_depth_limit_opens_and_verifies_on_request() -> Result<()> {
    let vdf = Vdf::<Z>::from_label(b"deep", Size::toy(64))?;
    let input = vdf.default_input()?;
    let empty = vdf.encode_proof(&vdf.prove(Scheme::Chia, &input, 0)?)?;
    let pair = vdf.decode_proof(Format::Chia, &empty)?;
    let segment = &vdf.encode_proof(&vdf.join(&input, 0, &pair, pair.clone())?)?[empty.len()..];
    let of_depth =
        |depth| vdf.decode_proof(Format::Chia, &[empty.clone(), segment.repeat(depth)].concat());
    // A block of Chia's can ask for 255 at most.
    vdf.verify(&input, 0, &of_depth(255)?)?;
    assert_refused(vdf.verify(&input, 0, &of_depth(1025)?), ErrorKind::TooLarge, "limit is 1024");
    let strict = vdf.clone().with_max_depth(2);
    assert_refused(strict.verify(&input, 0, &of_depth(3)?), ErrorKind::TooLarge, "limit is 2");
    strict.with_max_depth(3).verify(&input, 0, &of_depth(3)?)?;
    Ok(())
}

#[test]
fn many_proofs_each_get_their_own_verdict() -> Result<()> {
    let vdf = Vdf::<Z>::from_label(b"many", Size::toy(160))?;
    let mut inputs = vec![vdf.default_input()?];
    let mut proofs = Vec::new();
    for index in 0..40 {
        let input = &inputs[index];
        let proof = match index % 4 {
            0 => vdf.prove(Scheme::Wesolowski, input, 500)?,
            1 => vdf.prove(Scheme::Pietrzak, input, 500)?,
            _ => {
                let first = vdf.prove(Scheme::Chia, input, 200)?;
                vdf.join(input, 200, &first, vdf.prove(Scheme::Chia, first.output(), 300)?)?
            }
        };
        inputs.push(proof.output().clone());
        proofs.push(proof);
    }
    // Every fifth has the wrong input, and every seventh the wrong length.
    let statement = |index: usize| {
        let iterations = if index.is_multiple_of(7) { 150 + 351 * (index as u64 % 2) } else { 500 };
        (&inputs[index + usize::from(index.is_multiple_of(5))], iterations, &proofs[index])
    };
    let expected: Vec<_> = (0..40).map(|index| index % 5 != 0 && index % 7 != 0).collect();
    let verdicts = vdf.verify_many(&Vec::from_iter((0..40).map(statement)));
    for (verdict, is_valid) in verdicts.into_iter().zip(expected) {
        if is_valid { verdict? } else { assert_false_claim(verdict) }
    }
    assert!(vdf.verify_many(&[]).is_empty());

    // A statement that cannot be judged spoils no other.
    let foreign = Vdf::<Z>::from_label(b"other", Size::toy(160))?.default_input()?;
    let verdicts = vdf.verify_many(&[(&foreign, 500, &proofs[0]), (&inputs[0], 500, &proofs[0])]);
    assert_refused(verdicts[0].clone(), ErrorKind::Mismatch, "");
    verdicts[1].clone()?;
    Ok(())
}
