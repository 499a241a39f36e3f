//! What the released commits wrote, in `tests/released`, opens as it did then. Those files never change.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{assert_prints, assert_refused, output, run};

const DELAY: &str = "--toy --trusted --seed c0ffee --bits 256 --iterations 9000";

fn released(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name)
}

fn digits(name: &str) -> String {
    fs::read_to_string(released(&format!("6316a00/{name}"))).unwrap().trim_end().into()
}

/// The argument for a file of the second release.
fn second(name: &str) -> String {
    format!("'@{}'", released(&format!("416db40/{name}")).display())
}

/// The option for a private copy of a key.
fn secret_key(folder: &Path, name: &str) -> String {
    let path = folder.join("key");
    fs::copy(released(name), &path).unwrap();
    #[cfg(unix)]
    fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o600)).unwrap();
    format!("--secret-key '{}'", path.display())
}

#[test]
fn proofs_verify_and_are_made_again() {
    for (name, options) in [
        ("wesolowski.proof", ""),
        ("pietrzak.proof", "--scheme pietrzak"),
        ("chia.proof", "--format chia"),
        ("chia-depth-2.proof", "--format chia --depth 2"),
    ] {
        let proof = digits(name);
        assert_eq!(output(&format!("vdf verify {DELAY} {options} --proof {proof}")), "valid: yes");
        assert_eq!(output(&format!("vdf prove {DELAY} {options}")), proof);
    }
}

#[test]
fn checkpoints_resume_where_they_stopped() {
    let folder = tempfile::tempdir().unwrap();
    for (name, options, squarings, proof) in [
        ("wesolowski.checkpoint", "", 8192, "wesolowski.proof"),
        ("pietrzak.checkpoint", "--scheme pietrzak", 8192, "pietrzak.proof"),
        ("finished.checkpoint", "--scheme pietrzak", 9000, "pietrzak.proof"),
        ("chia.checkpoint", "--format chia", 8192, "chia.proof"),
    ] {
        let path = folder.path().join(name);
        fs::copy(released(&format!("6316a00/{name}")), &path).unwrap();
        let (status, out, err) =
            run(&format!("vdf prove {DELAY} {options} --checkpoint '{}'", path.display()), b"");
        assert_eq!((status, out.trim_end()), (0, &*digits(proof)), "{name}: {err}");
        assert!(
            err.contains(&format!("after {squarings} of 9000 squarings"))
                && !err.contains("damaged"),
            "{err}"
        );
        #[cfg(unix)]
        assert_eq!(crate::files::mode(&path), 0o600);
    }
}

#[test]
fn keys_and_ciphertexts_work_together() {
    let folder = tempfile::tempdir().unwrap();
    let secret = secret_key(folder.path(), "6316a00/secret-key");
    let [parameters, public, ciphertext] = ["parameters", "public-key", "ciphertext"].map(digits);

    assert_prints(
        "--toy cl setup --modulus 2^127-1 --bits 512 --seed c0ffee",
        &output(&format!("cl upgrade {parameters} --seed c0ffee")),
    );
    assert_eq!(output(&format!("cl info {parameters}")), output(&format!("cl info {public}")));
    assert_prints(&format!("cl public-key {secret}"), &public);
    assert_prints(&format!("cl decrypt {ciphertext} {secret}"), "42");
    let fresh = output(&format!("--toy --trusted cl encrypt 8 --public-key {public}"));
    let sum = output(&format!("cl add {ciphertext} {fresh} --public-key {public}"));
    assert_prints(&format!("cl decrypt {sum} {secret}"), "50");
}

#[test]
fn ciphertexts_of_every_variant_decrypt_with_no_option() {
    let folder = tempfile::tempdir().unwrap();
    for variant in ["", "power.", "compact.", "binary."] {
        let secret = secret_key(folder.path(), &format!("416db40/{variant}secret-key"));
        let [parameters, public, ciphertext] = ["parameters", "public-key", "ciphertext"]
            .map(|name| second(&format!("{variant}{name}")));
        assert_prints(&format!("cl decrypt {ciphertext} {secret}"), "42");
        let own = output(&format!("cl public-key {secret}"));
        assert_eq!(
            output(&format!("cl parts --public-key {own}")),
            output(&format!("cl parts --public-key {public} --parameters {parameters}"))
        );

        let encrypt = |key: &str| format!("--toy cl encrypt 8 --public-key {key}");
        assert_refused(&encrypt(&public), "--trusted");
        let upgrade = format!("cl upgrade {public} --seed c0ffee");
        let fresh = if variant == "binary." {
            assert_refused(&upgrade, "does not give");
            output(&format!("--trusted {}", encrypt(&public)))
        } else {
            output(&encrypt(&output(&upgrade)))
        };
        assert_prints(&format!("cl decrypt {fresh} {secret}"), "8");
    }
}

#[test]
fn proofs_about_ciphertexts_verify_on_trust_or_after_an_upgrade() {
    let [parameters, public, ciphertext] = ["parameters", "public-key", "ciphertext"].map(second);
    let upgraded = output(&format!("cl upgrade {public} --seed c0ffee"));
    let seeded = output(&format!("cl upgrade {parameters} --seed c0ffee"));
    assert_refused(&format!("cl upgrade {public} --seed c0ffef"), "does not give");
    assert_refused(
        &format!("cl upgrade {} --seed c0ffee", second("secret-key")),
        "are a secret key",
    );
    for (claim, proof) in [
        (format!("verify-plaintext {ciphertext} --context ''"), "plaintext.proof"),
        (format!("verify-decryption {ciphertext} 42 --context 'lot 7'"), "decryption.proof"),
        ("verify-key --context joining --party 2".into(), "key.proof"),
    ] {
        let verify = format!("cl {claim} --proof {} --public-key", second(proof));
        assert_refused(&format!("{verify} {public}"), "--trusted");
        for key in [
            format!("{public} --trusted"),
            format!("{public} --parameters {seeded}"),
            upgraded.clone(),
        ] {
            assert_prints(&format!("{verify} {key}"), "valid: yes");
        }
    }
}

#[test]
fn sealed_files_and_puzzles_open_with_no_option() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("opened");
    for bits in [16, 2048, 3598] {
        let sealed = released(&format!("416db40/{bits}.sealed"));
        let open =
            format!("timelock open '{}' --output '{}' --force", sealed.display(), path.display());
        assert_prints(&open, "bytes: 15");
        assert_eq!(fs::read(&path).unwrap(), b"not before noon");
        let by_proof = format!("{open} --toy --proof {}", second(&format!("{bits}.solution")));
        assert_refused(&by_proof, "--trusted");
        assert_prints(&format!("{by_proof} --trusted"), "bytes: 15");

        let seal = |lock: &str| {
            format!(
                "--toy timelock seal --parameters {lock} '{0}' --output '{0}.again' --force",
                path.display()
            )
        };
        let lock = second(&format!("{bits}.lock"));
        assert_refused(&seal(&lock), "--trusted");
        let upgraded = output(&format!("timelock upgrade {lock} --label vault"));
        assert_prints(&seal(&upgraded), "bytes: 15");
        if bits == 3598 {
            // Its challenge is too short even in a group that is accounted for.
            assert_refused(&format!("{by_proof} --parameters {upgraded}"), "format version 1");
        }
    }

    let solve = format!("timelock solve {} --parameters", second("puzzle"));
    let [puzzles, solution] = ["puzzles", "puzzle.solution"].map(second);
    assert_prints(&format!("{solve} {puzzles}"), "42");
    assert_refused(&format!("{solve} {puzzles} --proof {solution}"), "--trusted");
    let upgraded = output(&format!("timelock upgrade {puzzles} --label poll"));
    assert_prints(&format!("{solve} {upgraded} --proof {solution}"), "42");
}

#[test]
fn delay_proofs_and_checkpoints_of_a_large_group_keep_their_version() {
    let folder = tempfile::tempdir().unwrap();
    let delay = format!("--discriminant {} --iterations 1000", second("3598.discriminant"));
    for scheme in ["wesolowski", "pietrzak"] {
        let proof = second(&format!("3598.{scheme}.proof"));
        assert_prints(&format!("vdf verify {delay} --proof {proof} --trusted"), "valid: yes");
    }
    let path = folder.path().join("run");
    fs::copy(released("416db40/3598.checkpoint"), &path).unwrap();
    let proof = output(&format!("vdf prove {delay} --checkpoint '{}'", path.display()));
    assert_eq!(
        proof + "\n",
        fs::read_to_string(released("416db40/3598.wesolowski.proof")).unwrap()
    );
}

#[test]
fn accumulator_proofs_verify_and_an_unnormalised_item_is_bytes() {
    let verify = |proof| {
        let [value, proof] = ["value", proof].map(second);
        format!("accumulator verify --label register --bits 1400 --value {value} --proof {proof}")
    };
    assert_prints(&format!("{} --absent elm", verify("absence.proof")), "valid: yes");
    assert_prints(&format!("{} --hex 617368 5a6f65cc88", verify("membership.proof")), "valid: yes");
}
