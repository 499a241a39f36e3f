//! Encodings, hashing, delay functions and encryption. The pinned bytes are what users have stored, and
//! must never change. They come from chiavdf, or from a separate reading of `docs/formats.md`.

#[cfg(feature = "accumulators")]
mod accumulators;
#[cfg(feature = "arguments")]
mod arguments;
mod checkpoints;
mod encodings;
mod encryption;
mod proofs;
mod safety;
mod secrets;
#[cfg(feature = "serde")]
mod serde;
mod tables;
#[cfg(feature = "timelocks")]
mod timelocks;
mod variants;
#[cfg(all(feature = "accumulators", feature = "timelocks"))]
mod work;

fn bytes(digits: &str) -> Vec<u8> {
    hex::decode(digits).unwrap()
}
