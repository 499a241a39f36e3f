//! The laws on each backend in pure Rust, and what compares them. One binary shares their code.

mod crypto_bigint;
mod hostile;
mod i128;
mod num_bigint;
mod programs;
mod sources;
