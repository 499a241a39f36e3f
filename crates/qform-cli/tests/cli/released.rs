//! What commit 6316a00 wrote, in `tests/released`, opens as it did then. Those files never change.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{assert_prints, output, run};

const DELAY: &str = "--seed c0ffee --bits 256 --iterations 9000";

fn released(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/6316a00").join(name)
}

fn digits(name: &str) -> String {
    fs::read_to_string(released(name)).unwrap().trim_end().into()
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
        fs::copy(released(name), &path).unwrap();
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
    let path = folder.path().join("key");
    fs::copy(released("secret-key"), &path).unwrap();
    #[cfg(unix)]
    fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o600)).unwrap();
    let secret = format!("--secret-key '{}'", path.display());
    let [parameters, public, ciphertext] = ["parameters", "public-key", "ciphertext"].map(digits);

    assert_prints("cl setup --modulus 2^127-1 --bits 512 --seed c0ffee", &parameters);
    assert_eq!(output(&format!("cl info {parameters}")), output(&format!("cl info {public}")));
    assert_prints(&format!("cl public-key {secret}"), &public);
    assert_prints(&format!("cl decrypt {ciphertext} {secret}"), "42");
    let fresh = output(&format!("cl encrypt 8 --public-key {public}"));
    let sum = output(&format!("cl add {ciphertext} {fresh} --public-key {public}"));
    assert_prints(&format!("cl decrypt {sum} {secret}"), "50");
}
