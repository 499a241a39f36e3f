//! Time locks: what is sealed opens only after T squarings, one after the other. They follow Thyagarajan, Castagnos,
//! Laguillaumie and Malavolta, *Efficient CCA timed commitments in class groups*. Applications use it as
//! `qform::timelocks`.
//!
//! There is no trapdoor. A setup squares a base h once for everyone, and publishes y = h^(2^T) with a proof. From then on
//! anyone locks at once: with a random r, the secret is yʳ, and the lock is hʳ. Squaring that T times gives the secret,
//! and its proof, the *solution*, lets anyone else open at once.
//!
//! - A [`TimeLock`] seals bytes, of any length.
//! - [`Puzzles`] hold numbers, and add, so that one solution opens a sum.
//!
//! None of this has had an outside audit. `docs/time-locks.md` in the repository says what it rests on.

// Each uses only those before it, in the order `delay`, `puzzles`, `lock`, `chunks`, `sealed`.
#[cfg(feature = "std")]
mod chunks;
mod delay;
mod lock;
mod puzzles;
#[cfg(feature = "std")]
mod sealed;

pub use self::delay::check_size;
pub use self::lock::TimeLock;
pub use self::puzzles::Puzzles;
#[cfg(feature = "std")]
pub use self::sealed::Sealed;
