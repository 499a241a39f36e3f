//! Verifiable delay functions: y = x^(2^T), with a proof that is quick to check.
//!
//! Each module uses only those in the lines above its own:
//!
//! 1. `scheme` and `function`, which evaluates, and its bytes in `stored`;
//! 2. `claim`, and `proof` with its `serialisation`;
//! 3. the schemes `wesolowski` and `pietrzak`;
//! 4. `plan`, which says what a run stores;
//! 5. `verify`, and `state`, which is a run in memory;
//! 6. `journal`, which is a run in bytes;
//! 7. `file`, which keeps those on a disk;
//! 8. `prover`;
//! 9. `chia`, which chains Wesolowski's proofs, and `chiavdf`, which has the operations of that package.

mod chia;
mod chiavdf;
mod claim;
#[cfg(feature = "std")]
mod file;
mod function;
mod journal;
mod pietrzak;
mod plan;
mod proof;
mod prover;
mod scheme;
#[cfg(feature = "serde")]
mod serialisation;
mod state;
mod stored;
mod verify;
mod wesolowski;

pub use self::chiavdf::Chiavdf;
pub use self::function::{DEFAULT_MAX_DEPTH, Vdf};
pub use self::journal::Resumption;
pub use self::proof::Proof;
pub use self::prover::{MAX_ITERATIONS, Prover};
pub use self::scheme::Scheme;
