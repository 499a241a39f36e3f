//! Cryptography in class groups. Applications use it as `qform::protocols`.
//!
//! - [`discriminant`] makes a group of unknown order from a public seed.
//! - [`Format`] turns its elements into bytes and back.
//! - [`hash_to_group`] and [`random_element`] give elements with no known relation.
//! - [`Vdf`] is a verifiable delay function, with Wesolowski's, Pietrzak's or Chia's proofs.
//! - [`Cl`] is the linearly homomorphic encryption of Castagnos and Laguillaumie.
//!
//! The protocols run over any [`FormGroup`](qform_core::FormGroup): a
//! [`ClassGroup`](qform_core::ClassGroup), or the constant-time group. None of this has had an outside
//! audit. `docs/cryptography.md` in the repository covers sizes and security, and `docs/formats.md`
//! specifies the bytes.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod bytes;
mod cl;
mod encoding;
mod hash;
mod label;
mod prime;
mod setting;
mod vdf;

pub use rand_core;
pub use zeroize;

pub use self::cl::{Ciphertext, Cl, PublicKey, SecretKey};
pub use self::encoding::Format;
pub use self::hash::{hash_to_group, random_element};
pub use self::prime::{MAX_DISCRIMINANT_BITS, MAX_SEED_BYTES, discriminant};
pub use self::vdf::{MAX_ITERATIONS, Proof, Prover, Scheme, Vdf};

use qform_core::__private::invalid;
