//! The commands for encodings, hashing, delay functions and encryption.

use std::fs;
use std::time::Duration;

use crate::support::{assert_examples_are_true, assert_prints, assert_refused, output, run, start};

const RUN: &str = "--toy --label test --bits 128 --iterations 2000";

#[test]
fn the_examples_in_the_manual_are_true() {
    assert_examples_are_true(include_str!("../../../../docs/cryptography.md"), 4);
    assert_examples_are_true(include_str!("../../../../docs/encryption.md"), 2);
    assert_examples_are_true(include_str!("../../../../docs/formats.md"), 5);
}

#[test]
fn proofs_verify_and_false_ones_give_status_1() {
    for options in ["", "--scheme pietrzak", "--format chia", "--format chia --depth 3"] {
        let proof = output(&format!("vdf prove {RUN} {options}"));
        assert_eq!(proof, output(&format!("--backend crypto-bigint vdf prove {RUN} {options}")));
        let verify =
            |run: &str, proof: &str| format!("--json vdf verify {run} {options} --proof {proof}");
        assert_prints(&verify(RUN, &proof), r#"{"valid":true}"#);
        for line in [
            verify(&RUN.replace("2000", "2001"), &proof),
            verify(RUN, &format!("ff{}", &proof[2..])),
        ] {
            let (status, out, _) = run(&line, b"");
            assert!(status == 1 && out.starts_with(r#"{"valid":false"#), "{line}: {out}");
        }
        assert_refused(&verify(RUN, &proof[2..]), "bytes");
    }
    let half = output("vdf evaluate --toy --label test --bits 128 --iterations 1000");
    let rest = format!("vdf prove --toy --label test --bits 128 --iterations 1000 --input {half}");
    assert!(output(&rest).starts_with(&output(&format!("vdf evaluate {RUN}"))));
}

#[test]
fn bad_arguments_name_their_cause() {
    let chia = output(&format!("vdf prove {RUN} --format chia"));
    for (line, cause) in [
        ("vdf discriminant --seed 01 --bits 0", "at least 8 bits"),
        ("vdf discriminant --seed 01 --bits 1827", "such as 1832"),
        ("vdf discriminant --seed 01 --bits 1000000", "limit is 8192"),
        ("vdf discriminant --seed 0g --bits 64", "digit 2 is 'g'"),
        ("vdf discriminant --seed 012 --bits 64", "odd number"),
        ("vdf prove --seed 01 --bits 2048 --iterations 1 --format chia", "ends at 1024"),
        ("vdf prove --toy --label a --bits 64 --iterations 99999999999", "--max-times"),
        ("vdf prove --toy --discriminant -11 --iterations 1", "give --input"),
        (&format!("vdf prove {RUN} --depth 1"), "--format chia"),
        (&format!("vdf verify {RUN} --proof {chia}"), "--format chia"),
        (&format!("vdf verify {RUN} --proof @missing"), "cannot read missing"),
        ("decode -23 0090 --lenient", "--format chia"),
        ("decode -23 0091", "no element"),
        ("encode 2,2,2", "not primitive"),
        ("hash 5 text", "negative discriminant"),
    ] {
        assert_refused(line, cause);
    }
    assert_eq!(run(&format!("vdf verify {RUN} --format chia --depth 1 --proof {chia}"), b"").0, 1);
}

#[test]
fn a_killed_run_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let (path, line) =
        (folder.path().join("run"), "vdf prove --toy --label test --bits 512 --iterations 1000000");
    let kept = format!("{line} --checkpoint {}", path.display());
    let mut child = start(&kept.split(' ').collect::<Vec<_>>());
    // The header alone has 77 bytes.
    while !fs::metadata(&path).is_ok_and(|file| file.len() > 77) {
        assert!(child.try_wait().unwrap().is_none_or(|status| status.success()));
        std::thread::sleep(Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_refused(&kept.replace("1000000", "1000001"), "another run");
    let verify = line.replace("prove", "verify");
    assert_prints(&format!("{verify} --proof {}", output(&kept)), "valid: yes");
}

#[test]
fn encryption_keeps_its_key_in_a_private_file() {
    let folder = tempfile::tempdir().unwrap();
    let [secret, public] =
        ["secret", "public"].map(|name| folder.path().join(name).display().to_string());
    let parameters = output("--toy cl setup --modulus 65537 --bits 200 --seed c0ffee");
    let keygen = format!("--toy cl keygen --parameters {parameters} --secret-key {secret}");
    let key = output(&keygen);
    // As PowerShell saves it.
    let utf16 =
        format!("\u{feff}{key}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    fs::write(&public, utf16).unwrap();
    let stored = fs::read(&secret).unwrap();
    assert_refused(&keygen, "never overwritten");
    assert_eq!(fs::read(&secret).unwrap(), stored);
    assert_prints(&format!("cl public-key --secret-key {secret}"), &key);

    for backend in ["auto", "crypto-bigint"] {
        let cl = |line: String| {
            output(&format!("--backend {backend} --toy cl {line} --public-key @{public}"))
        };
        let [x, y] = [20, 1].map(|message| cl(format!("encrypt {message}")));
        let result =
            cl(format!("rerandomise {}", cl(format!("scale {} -2", cl(format!("add {x} {y}"))))));
        let decrypt =
            format!("--backend {backend} --json cl decrypt {result} --secret-key {secret}");
        assert_prints(&decrypt, r#"{"message":"65495"}"#);
    }
    let digits = String::from_utf8(stored).unwrap();
    assert_refused(&format!("cl public-key --secret-key {digits}"), "never the key itself");
    fs::write(&secret, "\n").unwrap();
    assert_refused(&format!("cl public-key --secret-key {secret}"), "it is empty");
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        assert_eq!(fs::metadata(&secret).unwrap().permissions().mode() & 0o777, 0o600);
        fs::set_permissions(&secret, fs::Permissions::from_mode(0o644)).unwrap();
        assert_refused(&format!("cl public-key --secret-key {secret}"), "chmod 600");
    }
}

#[test]
fn text_is_hashed_as_it_is_given() {
    let texts = ["-5", "−5", "-x y", "(a", "b)", "it’s “so”", "a\tb\u{a0}c", "batch", "-"];
    let group = qform::ClassGroup::new(qform::NumBigInt::from(-(1 << 61) + 1)).unwrap();
    for (message, domain) in texts.iter().zip(texts.iter().cycle().skip(1)) {
        let class = qform::protocols::hash_to_group(&group, domain.as_bytes(), message.as_bytes());
        let expected = class.unwrap().form().to_string();
        let line = format!("hash -0x1fffffffffffffff \"{message}\" --domain \"{domain}\"");
        assert_prints(&line, &expected);
        assert_eq!(run("batch", line.as_bytes()).1.trim_end(), expected, "{line}");
    }
    let hex = output("--backend num-bigint hash -1000003 2d2d6a736f6e --hex");
    assert_prints("hash -1000003 -- --json", &hex);
}

#[test]
fn the_name_of_a_file_is_not_read_as_a_form() {
    assert_refused("cl public-key --secret-key=-1.key", "cannot read -1.key");
    assert_refused("cl public-key --secret-key -1.key", "unexpected argument");
    for line in ["cl public-key --secret-key Gauss’s", "cl info @Gauss’s"] {
        let (_, out, _) = run("batch", line.as_bytes());
        assert!(out.contains("cannot read Gauss’s"), "{out}");
    }
}

#[test]
fn labels_are_text_and_short_seeds_draw_a_warning() {
    for label in ["round 1", "-5", "--json", "(a", "“so”", "@file"] {
        let expected = qform::protocols::discriminant_from_label::<qform::NumBigInt>(
            label.as_bytes(),
            1827 / 7,
        );
        let line = format!("vdf discriminant --label '{label}' --bits 1827/7");
        let expected = expected.unwrap().to_string();
        assert_prints(&line, &expected);
        assert_eq!(run("batch", line.as_bytes()).1.trim_end(), expected, "{line}");
    }
    // The first run overflows, and the second does not warn again.
    let (status, _, warnings) =
        run(&format!("vdf discriminant --seed {} --bits 256", "ab".repeat(31)), b"");
    assert!(
        status == 0 && warnings.lines().count() == 1 && warnings.contains("--label"),
        "{warnings}"
    );
    assert_eq!(
        run(&format!("vdf discriminant --chia-seed {} --bits 256", "ab".repeat(32)), b"").2,
        ""
    );
    assert_refused("vdf discriminant --label a --seed 01 --bits 64", "cannot be used with");
    assert_refused("vdf discriminant --bits 64", "--label");
    assert_refused(
        "vdf evaluate --label a --bits 64 --discriminant -23 --iterations 1",
        "cannot be used with",
    );
}

#[test]
fn small_orders_change_no_verdict_in_chias_format() {
    let identity = format!("04{}", "00".repeat(99));
    for (delay, warning) in [
        ("--trusted --discriminant 1-2^521".into(), "(2, 1, c) has small order 519"),
        (format!("--label test --bits 256 --input {identity}"), "input has small order 1,"),
    ] {
        let delay = format!("{delay} --format chia --iterations 1000");
        let proof = output(&format!("vdf prove {delay}"));
        let (status, out, err) = run(&format!("vdf verify {delay} --proof {proof}"), b"");
        assert!(status == 0 && out == "valid: yes\n" && err.contains(warning), "{err}");
    }
}

#[test]
fn a_very_deep_proof_is_refused_unless_it_is_asked_for() {
    let delay = "--label test --bits 64 --format chia --iterations 0";
    let proof = output(&format!("vdf prove {delay} --depth 1"));
    let (pair, segment) = proof.split_at(400);
    let verify = |depth: usize, flags: &str| {
        let proof = pair.to_owned() + &segment.repeat(depth);
        run(&format!("vdf verify {delay} --proof @/dev/stdin {flags}"), proof.as_bytes())
    };
    assert!(
        verify(1025, "").2.contains("depth 1025, but the limit is 1024; --max-depth raises it")
    );
    assert_eq!([verify(3, "--max-depth 2").0, verify(3, "--max-depth 3").0], [2, 0]);
    assert_eq!(verify(3, "--max-depth 2 --depth 3").0, 0);
}

/// Makes keys for parameters in a folder, and gives the options that name them.
fn keys(folder: &std::path::Path, setup: &str) -> [String; 2] {
    let secret = format!("--secret-key {}", folder.join("secret").display());
    let public = output(&format!(
        "--toy --trusted cl keygen --parameters {} {secret}",
        output(&format!("--toy cl {setup}"))
    ));
    [secret, format!("--public-key {public}")]
}

#[test]
fn each_variant_encrypts_several_messages_and_shows_its_parts() {
    let variants = [
        ("setup --modulus 101 --bits 64 --seed c0ffee --power 3", "1030301"),
        ("setup --modulus 2^89-1 --prime 1048589 --compact", "618970019642690137449562111"),
        ("setup --modulus 65537 --prime 1000003", "65537"),
        ("trusted-setup --power 64 --bits 100", "18446744073709551616"),
        ("trusted-setup --power 8 --rsa-modulus 1000003*1000037", "256"),
    ];
    for (setup, modulus) in variants {
        let folder = tempfile::tempdir().unwrap();
        let ([secret, public], list) = (keys(folder.path(), setup), folder.path().join("list"));
        assert!(
            output(&public.replace("--public-key", "cl info"))
                .starts_with(&format!("modulus: {modulus}\n"))
        );
        let ciphertexts = output(&format!("--toy --trusted cl encrypt 7 0 {modulus}-1 {public}"));
        fs::write(&list, &ciphertexts).unwrap();
        let sum = output(&format!("cl add @{} {public}", list.display()));
        let first = ciphertexts.lines().next().unwrap();
        for backend in ["auto", "crypto-bigint"] {
            assert_prints(
                &format!("--backend {backend} --json cl decrypt {sum} {first} {secret}"),
                r#"{"messages":["6","7"]}"#,
            );
        }
        assert_refused(
            &format!("cl encrypt 1 {modulus} {public}"),
            "message 2: the message is not between",
        );

        let parameters = public.replace("--public-key", "--parameters");
        let parts = output(&format!("cl parts {sum} {public}"))
            .replace("c1: ", "'")
            .replace("\nc2: ", "' '");
        assert_prints(&format!("cl assemble {parts}' {parameters}"), &sum);
        let key = output(&format!(
            "cl assemble '{}' {parameters}",
            output(&format!("cl parts {public}"))
        ));
        assert!(public.ends_with(&key));
    }
    assert_refused("cl setup --modulus 2^64 --seed 00", "trusted setup");
    assert_refused("cl setup --modulus 7 --seed 00 --level 100", "112, 128, 192 or 256");
    assert_refused("cl setup --modulus 7 --seed 00 --toy --bits 64 --power 100000", "8192 bits");
}

#[test]
fn proofs_about_ciphertexts_verify_only_as_they_were_made() {
    let folder = tempfile::tempdir().unwrap();
    let [secret, public] = keys(folder.path(), "setup --modulus 2^128+51 --bits 260 --seed c0ffee");
    let public = format!("--toy {public}");
    let [proofs, opening] =
        ["proofs", "opening"].map(|name| folder.path().join(name).display().to_string());
    let encrypt =
        format!("cl encrypt 1 2 3 4 5 {public} --proof-file {proofs} --context vote --party 3");
    let ciphertexts = output(&encrypt);
    let ciphertexts: Vec<_> = ciphertexts.lines().collect();
    assert_refused(&encrypt, "never overwritten");

    let verify = |order: [usize; 5], context: &str| {
        let list = order.map(|place| ciphertexts[place]).join(" ");
        let (status, out, _) = run(
            &format!("--json cl verify-plaintext {list} {public} --proof @{proofs} {context}"),
            b"",
        );
        (status, out.trim_end().to_owned())
    };
    assert_eq!(
        verify([0, 1, 2, 3, 4], "--context vote --party 3"),
        (0, r#"{"valid":true}"#.into())
    );
    assert_eq!(
        verify([0, 3, 2, 1, 4], "--context vote --party 3"),
        (1, r#"{"valid":false,"invalid":["2","4"]}"#.into())
    );
    for context in ["--context vote", "--context vote --party 4", "--context veto --party 3"] {
        assert_eq!(verify([0, 1, 2, 3, 4], context).0, 1);
    }
    let first = ciphertexts[0];
    assert_refused(
        &format!("cl verify-plaintext {first} {public} --proof @{proofs} --context vote"),
        "must be 1, not 5",
    );
    assert_refused(
        &format!("cl verify-plaintext {first} {public} --proof {first} --context vote"),
        "are a ciphertext",
    );
    assert_refused(&format!("cl encrypt 1 {public} --context vote"), "add --prove");

    assert_prints(
        &format!(
            "--backend crypto-bigint cl decrypt {first} {secret} --proof-file {opening} --context vote"
        ),
        "1",
    );
    assert_prints(
        &format!("cl verify-decryption {first} 1 {public} --proof @{opening} --context vote"),
        "valid: yes",
    );
    assert_eq!(
        run(
            &format!("cl verify-decryption {first} 2 {public} --proof @{opening} --context vote"),
            b""
        )
        .0,
        1
    );
    let proof = output(&format!("cl prove-key {secret} --context a --party 1"));
    assert_prints(
        &format!("cl verify-key {public} --proof {proof} --context a --party 1"),
        "valid: yes",
    );
    assert_eq!(
        run(&format!("cl verify-key {public} --proof {proof} --context a --party 2"), b"").0,
        1
    );
}
