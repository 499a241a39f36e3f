//! Zero-knowledge arguments in class groups, and threshold decryption. Applications use it as `qform::arguments`.
//!
//! An *argument* is a proof that convinces unless its maker can solve a hard problem. These are about a
//! [`Relation`]: equations in which public elements are products of powers with secret exponents. [`Arguments`] makes
//! the usual relations about keys and ciphertexts, and empty ones for other statements.
//!
//! ```
//! use qform::DefaultInteger as Z;
//! use qform::arguments::Arguments;
//! use qform::getrandom::SysRng; // with the feature `getrandom`
//! use qform::protocols::{Cl, Transcript, is_valid};
//!
//! fn main() -> qform::Result<()> {
//!     let generator = &mut SysRng;
//!     let cl = Cl::<Z>::setup((Z::from(1) << 255) - 19, b"a public seed", 1827)?;
//!     let (_, key) = cl.generate_keys(generator)?;
//!     let m = cl.secret_message(&Z::from(42))?;
//!     let r = cl.randomness_for(&key, &m, generator)?;
//!     let ciphertext = cl.encrypt_with(&key, &m, &r)?;
//!
//!     let relation = Arguments::new(&cl)?.plaintext(&key, &ciphertext)?;
//!     let context = Transcript::new(b"my auction, lot 7");
//!     let proof = relation.prove(&[&m, &r], &context, generator)?;
//!     relation.verify(&proof, &context)?;
//!     assert!(!is_valid(relation.verify(&proof, &Transcript::new(b"my auction, lot 8")))?);
//!     Ok(())
//! }
//! ```
//!
//! None of this has had an outside audit. `docs/arguments.md` in the repository names the assumption under each
//! statement.

// Each uses only those before it, in the order `curve`, `setting`, `relation`, `proof`, `prove`, `verify`,
// `statements`, `threshold`.
mod curve;
mod proof;
mod prove;
mod relation;
mod setting;
mod statements;
pub mod threshold;
mod verify;

pub use group;

pub use self::relation::{Relation, Unknown};
pub use self::setting::Arguments;
pub use self::verify::Claim;
