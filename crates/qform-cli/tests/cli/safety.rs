//! What the protocols refuse by default, and the options that allow it.

use std::fs;

use crate::support::{assert_prints, assert_refused, output, run};

#[test]
fn toy_sizes_are_asked_for_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let set = folder.path().join("set");
    fs::write(&set, "ash\n").unwrap();
    for line in [
        "vdf prove --label a --bits 128 --iterations 10",
        "vdf evaluate --label a --bits 1023 --iterations 10",
        "vdf evaluate --discriminant -65584151 --iterations 10",
        &format!("accumulator value --label a --bits 8 --set {}", set.display()),
        "timelock setup --label a --bits 16 --iterations 10",
        "timelock setup --label a --bits 1024 --iterations 10",
        "timelock setup --label a --bits 1348 --iterations 10 --modulus 65537",
        "cl setup --modulus 2^128+51 --seed 00 --bits 512",
        "cl setup --modulus 2^127-1 --seed 00 --bits 1348",
        "cl setup --modulus 65537 --prime 1000003 --trusted",
        "cl trusted-setup --power 8 --bits 512",
        "cl trusted-setup --power 8 --rsa-modulus 1000003*(2^2203-1)",
    ] {
        assert_refused(line, "--toy allows it");
        assert_eq!(run("--toy batch", line.as_bytes()).0, 0, "{line}");
    }
    assert_prints("reduce 3,1,2 --toy --trusted --get form", "(2, -1, 3)");
}

#[test]
fn a_size_may_be_left_out() {
    let discriminant: qform::NumBigInt = output("vdf discriminant --label c").parse().unwrap();
    assert_eq!(qform::Integer::bits(&discriminant), 3072);
    let chia = format!("vdf prove --format chia --seed {} --iterations 10", "ab".repeat(32));
    assert_eq!(output(&chia), output(&format!("{chia} --bits 1024")));
}

#[test]
fn native_proofs_need_a_label_and_an_input_with_a_delay() {
    let seed = format!("--seed {} --bits 1024", "ab".repeat(32));
    let given = format!("--discriminant {}", output(&format!("vdf discriminant {seed}")));
    let proof = output(&format!("vdf prove {given} --iterations 300"));
    for group in [&seed, &given] {
        let verify = format!("vdf verify {group} --iterations 300 --proof {proof}");
        assert_refused(&verify, "--trusted accepts it");
        assert_prints(&format!("{verify} --trusted"), "valid: yes");
    }
    assert_refused(&format!("vdf prove {seed} --iterations 300"), "only Chia's format");
    assert_refused(
        "vdf prove --discriminant 1-2^2203 --iterations 300",
        "input has small order 2201",
    );
}

/// Makes keys in a folder, and gives the options that name them.
fn keys(folder: &std::path::Path) -> [String; 2] {
    let secret = format!("--secret-key {}", folder.join("secret").display());
    let parameters = output("cl setup --modulus 2^128+51 --bits 1348 --seed c0ffee");
    let public = output(&format!("cl keygen --parameters {parameters} {secret}"));
    [secret, public]
}

#[test]
fn a_made_up_ciphertext_gives_away_no_key_and_no_factor() {
    let folder = tempfile::tempdir().unwrap();
    let [secret, public] = keys(folder.path());
    let [f, h] = ["f", "h"].map(|name| output(&format!("cl info {public} --get {name}")));
    let one = output(&format!("pow '{f}' 0"));
    let assemble =
        |first, second| output(&format!("cl assemble '{first}' '{second}' --parameters {public}"));
    assert_prints(&format!("cl decrypt {} {secret}", assemble(&f, &one)), "0");

    let scaled = output(&format!("cl scale {} 1234 --public-key {public}", assemble(&one, &h)));
    let parts = output(&format!("cl parts {scaled} --public-key {public}"));
    assert!(!parts.contains(&one) && !parts.contains(&output(&format!("pow '{h}' 1234"))));
}

#[test]
fn proofs_need_a_context_and_count_once() {
    let folder = tempfile::tempdir().unwrap();
    let [secret, public] = keys(folder.path());
    let answer = output(&format!("cl encrypt 1 --public-key {public} --prove --context vote"));
    let (ciphertext, proof) =
        answer.strip_prefix("ciphertext: ").unwrap().split_once("\nproof: ").unwrap();
    let verifier = format!("--public-key {public} --proof {proof}");
    for line in [
        format!("cl verify-plaintext {ciphertext} {ciphertext} {verifier} --proof {proof}"),
        format!("cl decrypt {ciphertext} {ciphertext} {secret} --prove"),
    ] {
        assert_refused(
            &format!("{line} --context vote"),
            "listed twice, as number 1 and as number 2",
        );
    }
    for line in [
        format!("cl encrypt 1 --public-key {public} --prove"),
        format!("cl decrypt {ciphertext} {secret} --prove"),
        format!("cl prove-key {secret}"),
        format!("cl verify-plaintext {ciphertext} {verifier}"),
        format!("cl verify-decryption {ciphertext} 1 {verifier}"),
        format!("cl verify-key {verifier}"),
    ] {
        assert_refused(&line, "needs --context");
    }
}

#[test]
fn a_set_has_what_it_shows() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("set");
    let set = format!("--label a --bits 1348 --set {}", path.display());
    fs::write(&path, "ash\nZo\u{eb}\n").unwrap();
    let value = output(&format!("accumulator value {set}"));
    for (item, kind) in [("Zoe\u{308}", "membership"), ("Zoe", "absence")] {
        let (_, proof, note) = run(&format!("accumulator prove {set} {item}"), b"");
        assert_eq!(note, format!("note: this is a proof of {kind}\n"));
        let json = format!(r#"{{"proof":"{}","kind":"{kind}"}}"#, proof.trim_end());
        assert_eq!(output(&format!("--json accumulator prove {set} {item}")), json);
    }
    fs::write(&path, "617368\n5a6fc3ab\n").unwrap();
    assert_prints(&format!("accumulator value {set} --hex"), &value);

    for (text, cause) in [
        (
            "ash\nZo\u{200b}e\n",
            "line 2: the item \"Zo\\u{200b}e\" has the invisible or control character U+200B",
        ),
        ("a\n\n\u{1b}[2Jb\n", "line 3"),
        ("Zo\u{eb}\nZoe\u{308}\n", "twice, on lines 1 and 2"),
    ] {
        fs::write(&path, text).unwrap();
        assert_refused(&format!("accumulator value {set}"), cause);
    }
}

#[test]
fn a_sealed_file_shows_its_label_and_can_be_held_to_its_parameters() {
    let folder = tempfile::tempdir().unwrap();
    let [plain, sealed] =
        ["plain", "sealed"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&plain, "a bid").unwrap();
    let [agreed, short] = [20, 1].map(|squarings| {
        output(&format!("timelock setup --label 'lot\u{1b}7' --bits 1348 --iterations {squarings}"))
    });
    output(&format!("timelock seal --parameters {short} {plain} --output {sealed}"));
    assert_prints(
        &format!("timelock info {sealed} --parameters {short} --get label"),
        "lot\\u{1b}7",
    );
    for command in ["info".into(), format!("open --output {plain}.opened")] {
        assert_refused(
            &format!("timelock {command} {sealed} --parameters {agreed}"),
            "other parameters",
        );
    }
}
