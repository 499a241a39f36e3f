//! Pipes, checkpoints and key files.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use crate::support::{assert_prints, assert_refused, output, run, start};

const DELAY: &str = "--toy --label test --bits 256 --iterations 9000";

pub(crate) fn mode(path: &Path) -> u32 {
    fs::metadata(path).unwrap().permissions().mode() & 0o777
}

/// Makes a key of 512 bits in `path`, and gives its public key.
fn keygen(path: &Path) -> String {
    let parameters = output("--toy cl setup --modulus 65537 --bits 512 --seed c0ffee");
    output(&format!("--toy cl keygen --parameters {parameters} --secret-key {}", path.display()))
}

/// Each of these overflows the first type that its backend tries.
#[test]
fn a_pipe_is_read_once() {
    let proof = output(&format!("vdf prove {DELAY}"));
    for (line, value) in [
        ("hash -1000003 --hex {}", "01"),
        (&format!("vdf verify {DELAY} --proof {{}}"), &proof),
        ("vdf discriminant --seed {} --bits 256", &"ab".repeat(32)),
        ("pow 2,1,2^700 {}", "5"),
        ("square 2,1,2^700 --times {}", "5"),
        ("info {}", "2,1,2^700"),
    ] {
        for backend in ["auto", "crypto-bigint"] {
            let line = format!("--backend {backend} {line}");
            let piped = run(&line.replace("{}", "@/dev/stdin"), format!("{value}\n").as_bytes());
            assert_eq!(
                piped,
                (0, output(&line.replace("{}", value)) + "\n", String::new()),
                "{line}"
            );
        }
    }
}

#[test]
fn a_drained_pipe_is_not_taken_for_an_empty_one() {
    let (status, _, err) = run("compose @/dev/stdin @/dev/stdin", b"2,1,3");
    assert!(status == 2 && err.contains("read already"), "{err}");
    let line = "hash -1000003 --hex @/dev/stdin\n";
    assert!(run("batch", line.as_bytes()).1.contains("the batch itself comes from this pipe"));

    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, line.repeat(2)).unwrap();
    let (_, out, _) = run(&format!("batch {}", file.path().display()), b"01");
    assert!(
        out.starts_with(&output("hash -1000003 --hex 01")) && out.contains("read already"),
        "{out}"
    );
}

#[test]
fn a_key_can_come_through_a_fifo() {
    let folder = tempfile::tempdir().unwrap();
    let [key, fifo] = ["key", "fifo"].map(|name| folder.path().join(name));
    let public = keygen(&key);
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let line = format!("cl public-key --secret-key {}", fifo.display());
    let writer = std::thread::spawn(move || fs::write(fifo, fs::read(key).unwrap()).unwrap());
    assert_prints(&line, &public);
    writer.join().unwrap();
}

#[test]
fn a_damaged_checkpoint_is_kept_and_its_loss_is_told() {
    let folder = tempfile::tempdir().unwrap();
    let [path, copy] = ["run", "run.damaged"].map(|name| folder.path().join(name));
    let line = format!("vdf prove {DELAY} --checkpoint {}", path.display());
    let (_, proof, remarks) = run(&line, b"");
    assert_eq!((remarks.as_str(), mode(&path)), ("", 0o600));

    let mut damaged = fs::read(&path).unwrap();
    damaged[100] ^= 1;
    fs::write(&path, &damaged).unwrap();
    let (status, again, remarks) = run(&line, b"");
    assert_eq!((status, again), (0, proof));
    for words in ["with 9000 squarings, are lost", "run.damaged", "after 0 of 9000 squarings"] {
        assert!(remarks.contains(words), "{remarks}");
    }
    assert_eq!((fs::read(&copy).unwrap(), mode(&copy)), (damaged, 0o600));
}

#[test]
fn a_failed_last_save_does_not_discard_the_proof() {
    let folder = tempfile::tempdir().unwrap();
    // The header fits the limit on the size of a file, and the record does not.
    let script =
        format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" vdf prove {DELAY} --checkpoint run");
    let mut shell = Command::new("sh");
    let result = shell
        .args(["-c", &script, env!("CARGO_BIN_EXE_qform")])
        .current_dir(&folder)
        .output()
        .unwrap();
    let [out, err] = [result.stdout, result.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(result.status.success() && err.contains("was not saved"), "{err}");
    assert_eq!(out.trim_end(), output(&format!("vdf prove {DELAY}")));
}

#[test]
fn no_message_shows_a_secret_key() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("key");
    let public = keygen(&path);
    let key = fs::read_to_string(&path).unwrap().trim_end().to_owned();
    let exponent = &key[key.len() - 120..];
    let spaced: Vec<_> =
        key.as_bytes().chunks(8).map(|part| str::from_utf8(part).unwrap()).collect();
    for line in [
        format!("cl public-key --secret-key 0x{key}"),
        format!("cl public-key --secret-key=@{}", key.to_uppercase()),
        format!("cl public-key --secret-key '{}'", spaced.join(" ")),
        format!("cl public-key --secret-key 0x{exponent}"),
        format!("cl public-key {key}"),
        format!("cl keygen --parameters {public} --secret-key 0x{key}"),
        format!("cl encrypt {key} --public-key {public}"),
        format!("cl info @{key}"),
        format!("square 2,1,3 --times {key}"),
        format!("info @{}", path.display()),
    ] {
        let (status, out, err) = run(&format!("--json {line}"), b"");
        let shown = (out + &err).to_lowercase();
        assert!(
            status == 2 && spaced.iter().all(|part| part.len() < 8 || !shown.contains(part)),
            "{shown}"
        );
    }

    let last = if key.ends_with('0') { '1' } else { '0' };
    fs::write(&path, format!("{}{last}", &key[..key.len() - 1])).unwrap();
    assert_refused(&format!("cl public-key --secret-key {}", path.display()), "damaged");
}

/// A batch waits for its next line, so its heap can be searched after the key has been made and used.
#[test]
#[cfg(target_os = "linux")]
fn no_copy_of_a_secret_key_stays_on_the_heap() {
    use std::os::unix::fs::FileExt;
    let parameters = output("--toy cl setup --modulus 65537 --bits 512 --seed c0ffee");
    for backend in ["auto", "crypto-bigint"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("key");
        let mut child = start(&["--backend", backend, "batch"]);
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for command in [&format!("keygen --parameters {parameters}"), "public-key"] {
            writeln!(
                child.stdin.as_ref().unwrap(),
                "--toy cl {command} --secret-key {}",
                path.display()
            )
            .unwrap();
            assert!(answers.next().unwrap().unwrap().starts_with("71664b"));

            let maps = fs::read_to_string(format!("/proc/{}/maps", child.id())).unwrap();
            let range =
                maps.lines().find(|line| line.ends_with("[heap]")).unwrap().split(['-', ' ']);
            let ends: Vec<_> =
                range.take(2).map(|end| u64::from_str_radix(end, 16).unwrap()).collect();
            let mut heap = vec![0; (ends[1] - ends[0]) as usize];
            let memory = fs::File::open(format!("/proc/{}/mem", child.id())).unwrap();
            memory.read_exact_at(&mut heap, ends[0]).unwrap();
            let holds = |bytes: &[u8]| heap.windows(bytes.len()).any(|window| window == bytes);
            assert!(holds(b"--secret-key"));

            // Ten bytes from the middle of the exponent: as digits, as bytes, and as limbs.
            let digits = fs::read_to_string(&path).unwrap();
            let digits = &digits.trim_end()[digits.len() - 101..][..20];
            let bytes = hex::decode(digits).unwrap();
            let reversed: Vec<_> = bytes.iter().rev().copied().collect();
            assert_eq!(
                [digits.as_bytes(), &bytes, &reversed].map(holds),
                [false; 3],
                "{backend} {command}"
            );
        }
        assert!(child.wait().unwrap().success());
    }
}
