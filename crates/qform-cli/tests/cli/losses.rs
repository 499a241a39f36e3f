//! No slip of the user's, and no failure of the disk, costs a file or an answer.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::files::mode;

const D: &str = "-10^30-99";

/// Runs a line of the shell in a folder.
fn shell(folder: &Path, line: &str) -> (i32, String, String) {
    let script = format!("qform() {{ \"$0\" \"$@\"; }}; {line}");
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_qform")]).current_dir(folder);
    let found = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (found.status.code().unwrap(), text(found.stdout), text(found.stderr))
}

fn contents(folder: &Path) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| (path.clone(), fs::read(path).ok())).collect()
}

#[test]
fn a_file_that_is_written_serves_in_no_other_way_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let setup = format!(
        "set -e; qform sieve {D} --relations shard; ln shard hard; ln -s shard soft; ln -s new dangling; ln -s . here
        echo {D} > d; echo 'class-group -23 --save jobs --force' > jobs; : > out
        qform --toy timelock setup --label a --bits 128 --iterations 10 > lock
        qform --toy timelock seal --parameters @lock d --output sealed"
    );
    assert_eq!(shell(folder.path(), &setup).0, 0);
    let before = contents(folder.path());
    for line in [
        "class-group @d --relations new --save ./new",
        "class-group @d --relations new --save here/new --force",
        "class-group @d --relations dangling --save new",
        "class-group @d --merge shard --save shard --force",
        "class-group @d --merge soft --save shard --force",
        "class-group @d --relations hard --save shard --force",
        "class-group @d --save ./d --force",
        "class-group @/dev/stdin --save d --force < d",
        "class-group @d --save out --force >> out",
        "sieve @d --relations out >> out",
        "reduce 3,1,2 --svg out >> out",
        "batch jobs",
        "batch < jobs",
        "timelock open sealed --output new --checkpoint ./new",
        "timelock open sealed --output ./sealed --force",
        "--toy timelock seal --parameters @lock d --output lock --force",
        "--toy timelock seal --parameters @lock d --output ./d --force",
    ] {
        let (status, out, err) = shell(folder.path(), &format!("qform {line}"));
        assert!(status == 2 && (out + &err).contains("must be different files"), "{line}: {err}");
        assert_eq!(contents(folder.path()), before, "{line}");
    }
    assert_eq!(shell(folder.path(), "qform class-group @d --merge ./shard --relations shard").0, 0);
}

#[test]
fn a_failed_write_keeps_the_old_file_and_gives_the_answer() {
    let folder = tempfile::tempdir().unwrap();
    for command in
        [format!("class-group {D} --force --save group"), "reduce 3,1,2 --svg a.svg".into()]
    {
        let (status, answer, _) = shell(folder.path(), &format!("qform {command}"));
        let before = contents(folder.path());
        let full = |flags| {
            shell(folder.path(), &format!("trap '' XFSZ; ulimit -f 0; qform {command} {flags}"))
        };
        let (failed, same, err) = full("");
        assert_eq!((status, failed, same), (0, 2, answer));
        assert!(err.starts_with("error: cannot write"), "{err}");
        assert!(full("--json").1.contains(r#","error":"cannot write"#));
        assert_eq!(contents(folder.path()), before);
    }
}

#[test]
fn a_picture_replaces_only_a_picture() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    symlink("a", folder.path().join("link")).unwrap();
    for (content, is_picture) in [
        ("", true),
        ("\u{feff}<?xml version='1.0'?>\n<!-- mine -->\n<!DOCTYPE svg>\n<svg/>\n", true),
        ("<?xml version='1.0'?><html><body><svg/></body></html>", false),
        ("<svg/>\n\n# My notes", false),
        ("<svgs/>", false),
    ] {
        fs::write(&path, content).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o600)).unwrap();
        let (status, _, err) = shell(folder.path(), "qform reduce 3,1,2 --svg link");
        assert_eq!(status == 0, is_picture, "{content}");
        assert_eq!(err.contains("is no SVG picture"), !is_picture);
        assert_eq!(fs::read_to_string(&path).unwrap() == content, !is_picture);
        assert_eq!(mode(&path), 0o600);
    }
    assert!(shell(folder.path(), "qform reduce 3,1,2 --svg /dev/stdout").1.contains("</svg>"));
}

#[test]
fn what_one_command_expands_to_is_bounded() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("long"), format!("2,{}1,3", " ".repeat(4_000_000))).unwrap();
    for (operand, cause) in [(" 1,1,2^131000", "bits in all"), (" @long", "bytes in all")] {
        let batch = format!("compose{}\nsquare 2,1,3", operand.repeat(200_000));
        fs::write(folder.path().join("jobs"), batch).unwrap();
        let (status, out, _) = shell(folder.path(), "qform batch jobs");
        assert!(status == 2 && out.contains(cause) && out.ends_with("\n(2, -1, 3)\n"), "{out}");
    }
}

#[test]
fn no_control_character_reaches_the_terminal() {
    const NASTY: &str = "a\u{1b}[2J\u{9b}\u{202e}b";
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("header"), format!("qform relations {NASTY}\n")).unwrap();
    fs::write(folder.path().join("set"), NASTY).unwrap();
    let delay = "--toy --label a --bits 128 --iterations 10";
    for line in [
        format!("qform info '@{NASTY}'"),
        format!("qform info '{NASTY}'"),
        format!("qform '{NASTY}'"),
        format!("qform info 2,1,3 --get '{NASTY}'"),
        format!("qform info 2,1,3 --backend '{NASTY}'"),
        format!("qform class-group {D} --merge header"),
        format!("qform class-group {D} --load '{NASTY}' --json"),
        "qform --toy accumulator value --label a --bits 128 --set set".into(),
        format!("for run in 1 2; do qform vdf prove {delay} --checkpoint 'c{NASTY}'; done"),
        format!(
            "qform --toy timelock setup --label '{NASTY}' --bits 128 --iterations 10 > lock
            qform --toy timelock seal --parameters @lock set --output sealed
            qform timelock info sealed; qform timelock info sealed --json"
        ),
    ] {
        let (_, out, err) = shell(folder.path(), &line);
        let all = out + &err;
        assert!(!all.is_empty() && !all.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{all:?}");
    }
}

#[test]
fn relations_are_merged_from_utf_16() {
    let folder = tempfile::tempdir().unwrap();
    let merged = format!("qform class-group {D} --merge shard");
    shell(folder.path(), &format!("qform sieve {D} --relations shard"));
    let expected = shell(folder.path(), &merged);
    let path = folder.path().join("shard");
    let text = format!("\u{feff}{}", fs::read_to_string(&path).unwrap());
    let bytes = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    fs::write(&path, &bytes).unwrap();
    assert_eq!((expected.0, shell(folder.path(), &merged)), (0, expected));
    fs::write(&path, &bytes[2..]).unwrap();
    assert!(shell(folder.path(), &merged).2.contains("UTF-16"));
}
