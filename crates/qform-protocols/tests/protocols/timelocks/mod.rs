//! Time locks and puzzles. The pinned bytes are what users have stored, and must never change. They come from a separate
//! reading of `docs/formats.md`, with PARI for the arithmetic and OpenSSL for the cipher.

mod files;
mod puzzles;
mod safety;

fn pinned(name: &str) -> Vec<u8> {
    let mut rows = include_str!("pinned.txt").lines().filter_map(|line| line.split_once(' '));
    hex::decode(rows.find(|row| row.0 == name).unwrap().1).unwrap()
}
