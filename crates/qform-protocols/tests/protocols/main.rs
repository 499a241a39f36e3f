//! Encodings, hashing, delay functions and encryption. The pinned bytes are what users have stored, and
//! must never change. They come from chiavdf, or from a separate reading of `docs/formats.md`.

mod checkpoints;
mod encodings;
mod encryption;
mod proofs;
mod safety;
mod secrets;
#[cfg(feature = "serde")]
mod serde;
mod tables;
mod variants;

fn bytes(digits: &str) -> Vec<u8> {
    hex::decode(digits).unwrap()
}
