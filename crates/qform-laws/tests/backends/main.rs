//! The laws on each backend in pure Rust. One binary shares their code.

mod crypto_bigint;
mod i128;
mod num_bigint;
mod properties;
mod sources;
