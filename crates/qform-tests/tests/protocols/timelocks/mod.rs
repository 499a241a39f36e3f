//! Time locks and puzzles. The pinned bytes are what users have stored, and must never change. They come from a separate
//! reading of `docs/formats.md`, with PARI for the arithmetic and OpenSSL for the cipher.

mod files;
mod puzzles;
mod safety;
mod specified;

fn pinned(name: &str) -> Vec<u8> {
    let mut rows = include_str!("pinned.txt").lines().filter_map(|line| line.split_once(' '));
    hex::decode(rows.find(|row| row.0 == name).unwrap().1).unwrap()
}

/// Panics unless bytes with a change at this place are refused for what the change has hit.
#[track_caller]
fn assert_damaged<T: std::fmt::Debug>(result: qform_core::Result<T>, place: usize) {
    use qform_core::ErrorKind::{Invalid, Parse, TooLarge, Unsupported};

    let error = result.expect_err("the bytes are damaged");
    let causes: &[&str] = match error.kind() {
        Parse => &["the bytes", "malformed", " takes "],
        Unsupported => &["format version"],
        Invalid => {
            &["does not verify", "does not give", "at least 1", "prime", "encod", "not valid"]
        }
        TooLarge => &["has more than 8192 bits"],
        _ => &[],
    };
    let message = error.to_string();
    assert!(causes.iter().any(|cause| message.contains(cause)), "{place}: {error:?}");
}
