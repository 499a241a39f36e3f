use std::fs;
use std::ops::ControlFlow::{self, Break, Continue};

use qform_core::{ErrorKind, Progress, Result};
use qform_crypto_bigint::CryptoInt256;
use qform_protocols::{Allow, Scheme, Vdf};
use qform_testing::Z;
use qform_testing::assert_refused;
use sha2::{Digest, Sha256};

use crate::bytes;
use crate::proofs::{SCHEMES, WESOLOWSKI};

/// After 500 of 1,001 iterations, with digits of 4 bits in 100 rounds.
const PINNED: &str = "71664a0167aeec797f5c7cfaf7f0a0c065f4c046401eca06049f0a96fb3371e5574fa7f40400000000000000645da05eb6a4f47f0fdb3f5df667597bb6b85ef92d9067a965f325a37b6edaeff400000000000001f4005eed8057005db8ce2200472e19f6008aa5ea1d86c95ddd5cbff6f0268e942e4a223a5b39369d6d666e3b8b9795e8ef5bc9ee4e";

fn go_on(_: Progress) -> ControlFlow<()> {
    Continue(())
}

fn pinned_vdf() -> Result<Vdf<Z>> {
    Ok(Vdf::from_chia_seed(&bytes("c0ffee"), 64)?.allowing(Allow::TOY | Allow::TRUSTED))
}

#[test]
fn a_pinned_checkpoint_opens_on_any_backend() -> Result<()> {
    let vdf = Vdf::<CryptoInt256>::from_chia_seed(&bytes("c0ffee"), 64)?
        .allowing(Allow::TOY | Allow::TRUSTED);
    let prover = vdf.prover(Scheme::Wesolowski, &vdf.default_input()?, 1001)?;
    let mut prover = prover.resume(&bytes(PINNED))?;
    assert_eq!((prover.progress().done(), prover.checkpoint()?), (500, bytes(PINNED)));
    assert_eq!(hex::encode(vdf.encode_proof(&prover.run(go_on)?)?), WESOLOWSKI);
    Ok(())
}

#[test]
fn every_plan_gives_the_same_proof_or_is_refused() -> Result<()> {
    let vdf = pinned_vdf()?;
    let input = vdf.default_input()?;
    for (width, rounds) in (0..=25).flat_map(|w| [0, 1, 2, 7, 41, u64::MAX].map(|l| (w, l))) {
        let mut header = [&bytes(PINNED)[..36], &[width], &rounds.to_be_bytes()].concat();
        header.extend(Sha256::digest(&header));
        let prover = vdf.prover(Scheme::Wesolowski, &input, 1001)?.resume(&header);
        if (1..=24).contains(&width) && (1..=41).contains(&rounds) {
            assert_eq!(hex::encode(vdf.encode_proof(&prover?.run(go_on)?)?), WESOLOWSKI);
        } else {
            assert_refused(prover, ErrorKind::Invalid, "damaged");
        }
    }
    Ok(())
}

#[test]
fn a_run_resumes_after_every_report() -> Result<()> {
    let vdf = pinned_vdf()?;
    let input = vdf.default_input()?;
    let start = |scheme, iterations| vdf.prover(scheme, &input, iterations);
    let mut runs =
        vec![(start(Scheme::Wesolowski, 1001)?.resume(&bytes(PINNED))?, SCHEMES[0], 1001)];
    for scheme in SCHEMES {
        runs.push((start(scheme, 20_001)?, scheme, 20_001));
    }
    for (mut prover, scheme, iterations) in runs {
        let (expected, mut stops) = (vdf.prove(scheme, &input, iterations)?, 0);
        loop {
            let before = prover.progress().done();
            assert_eq!(
                start(scheme, iterations)?.resume(&prover.checkpoint()?)?.run(go_on)?,
                expected
            );
            if prover.run(|_| Break(())).is_ok() || prover.progress().done() == before {
                break;
            }
            stops += 1;
        }
        assert!(stops >= 4);
        assert_eq!(prover.run(go_on)?, expected);
    }
    Ok(())
}

#[test]
fn a_file_that_is_cut_anywhere_resumes() -> Result<()> {
    let (vdf, folder) = (pinned_vdf()?, tempfile::tempdir().unwrap());
    let (input, path) = (vdf.default_input()?, folder.path().join("run"));
    let open = || vdf.prover(Scheme::Pietrzak, &input, 9000)?.with_file(&path);
    for reached in [4096, 8192] {
        assert_refused(open()?.run(|_| Break(())), ErrorKind::Cancelled, "cancelled");
        assert_eq!(open()?.progress().done(), reached);
    }
    let (expected, whole) = (open()?.run(go_on)?, fs::read(&path).unwrap());
    let mut reached = Vec::new();
    for len in 0..=whole.len() {
        fs::write(&path, &whole[..len]).unwrap();
        reached.push(open()?.progress().done());
        assert_eq!(open()?.run(go_on)?, expected);
        assert_eq!(open()?.progress().done(), 9000);
        fs::remove_file(folder.path().join("run.damaged")).ok();
    }
    reached.dedup();
    assert_eq!(reached, [0, 4096, 8192, 9000]);
    Ok(())
}

#[test]
fn other_files_are_refused_and_left_alone() -> Result<()> {
    let (vdf, other) = (
        pinned_vdf()?,
        Vdf::<Z>::from_chia_seed(b"other", 64)?.allowing(Allow::TOY | Allow::TRUSTED),
    );
    let (input, folder) = (vdf.default_input()?, tempfile::tempdir().unwrap());
    let path = folder.path().join("run");
    fs::write(&path, bytes(PINNED)).unwrap();
    for prover in [
        vdf.prover(Scheme::Wesolowski, &input, 1002),
        vdf.prover(Scheme::Chia, &input, 1001),
        vdf.prover(Scheme::Wesolowski, &vdf.evaluate(&input, 1)?, 1001),
        other.prover(Scheme::Wesolowski, &other.default_input()?, 1001),
    ] {
        assert_refused(prover?.with_file(&path), ErrorKind::Mismatch, "another run");
    }
    let open = || vdf.prover(Scheme::Wesolowski, &input, 1001)?.with_file(&path);
    let running = open()?;
    assert_refused(open(), ErrorKind::Io, "another run is using it");
    assert_refused(running.resume(&bytes(PINNED)), ErrorKind::Invalid, "only from that file");
    assert_eq!(fs::read(&path).unwrap(), bytes(PINNED));

    fs::write(&path, "a diary").unwrap();
    assert_refused(open(), ErrorKind::Parse, "expected a checkpoint");
    assert_eq!(fs::read(&path).unwrap(), b"a diary");
    Ok(())
}

#[test]
fn a_forged_record_gives_no_proof() -> Result<()> {
    let (vdf, mut forged) = (pinned_vdf()?, bytes(PINNED));
    // The step count goes from 500 to 501, under a matching checksum.
    forged[84] += 1;
    let end = forged.len() - 32;
    let checksum = Sha256::digest(&forged[45..end]);
    forged[end..].copy_from_slice(&checksum);
    let prover = vdf.prover(Scheme::Wesolowski, &vdf.default_input()?, 1001)?;
    assert_refused(prover.resume(&forged)?.run(go_on), ErrorKind::Invalid, "does not verify");
    Ok(())
}

#[test]
fn a_flipped_bit_anywhere_is_reported_and_the_file_is_kept() -> Result<()> {
    const HEADER_LEN: usize = 77;
    let (vdf, folder) = (pinned_vdf()?, tempfile::tempdir().unwrap());
    let (input, path) = (vdf.default_input()?, folder.path().join("run"));
    let start = || vdf.prover(Scheme::Pietrzak, &input, 9000);
    // Where each record starts, and the squarings before it.
    let mut records = vec![(HEADER_LEN, 0)];
    for reached in [4096, 8192] {
        assert_refused(
            start()?.with_file(&path)?.run(|_| Break(())),
            ErrorKind::Cancelled,
            "cancelled",
        );
        records.push((fs::read(&path).unwrap().len(), reached));
    }
    let whole = fs::read(&path).unwrap();
    let intact = start()?.with_file(&path)?.resumption().cloned().unwrap();
    assert_eq!((intact.squarings(), intact.lost_bytes(), intact.damaged_copy()), (8192, 0, None));

    for place in 4..whole.len() {
        let mut damaged = whole.clone();
        damaged[place] ^= 1 << (place % 8);
        fs::write(&path, &damaged).unwrap();
        let Some(&(offset, squarings)) = records.iter().rfind(|(offset, _)| *offset <= place)
        else {
            assert_refused(
                start()?.with_file(&path),
                ErrorKind::Invalid,
                "header of the checkpoint is damaged",
            );
            assert_eq!(fs::read(&path).unwrap(), damaged);
            continue;
        };
        let found = start()?.with_file(&path)?.resumption().cloned().unwrap();
        assert_eq!(
            (found.squarings(), found.lost_bytes()),
            (squarings, (whole.len() - offset) as u64)
        );
        let is_in_step = place < offset + 8;
        assert!(is_in_step || found.lost_squarings() == Some(8192 - squarings), "{place}");
        // No copy takes the place of an earlier one.
        assert_eq!(fs::read(found.damaged_copy().unwrap()).unwrap(), damaged);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), place - HEADER_LEN + 2);
        assert_eq!(
            start()?.resume(&damaged)?.resumption().unwrap().lost_bytes(),
            found.lost_bytes()
        );
    }
    Ok(())
}
