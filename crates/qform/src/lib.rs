//! Binary quadratic forms and class groups.
//!
//! ```
//! use qform::{ClassGroup, DefaultInteger, Form, Group};
//!
//! let f: Form<DefaultInteger> = "3x^2 + xy + 2y^2".parse()?;
//! let group = ClassGroup::new(f.discriminant()?)?;
//! let g = group.element(&f)?;
//! assert_eq!(g.to_string(), "(2, -1, 3)");
//! assert!(group.pow(&g, 3)?.is_identity());
//! # Ok::<(), qform::Error>(())
//! ```
//!
//! Everything is generic over an [`Integer`], which a backend supplies. Any set of backends can be
//! on at once, and [`DefaultInteger`] is the first of them in this table. Cargo joins the features of
//! all crates in a build, so a library should be generic or name its backend.
//!
//! | feature | type | |
//! | --- | --- | --- |
//! | `rug` | `RugInt` | any size, on GMP; the build needs a C compiler and `m4` |
//! | `num-bigint` (default) | `NumBigInt` | any size, pure Rust |
//! | `crypto-bigint` | `CryptoInt4096` and smaller | fixed widths; also brings the constant-time group |
//! | `i128` | `I128` | discriminants of up to 120 bits, no allocation |
//!
//! | feature | brings |
//! | --- | --- |
//! | `higher` | `higher`: the wedge map, Bhargava's cubes and the higher composition laws |
//! | `cubic` | `cubic`: cubic forms, rings, ideals, boxes and their elliptic curves |
//! | `structure` | `structure`: class numbers, logarithms, regulators and genera |
//! | `equations` | `equations`: quadratic equations, conics, continued fractions and long cycles; also `structure` |
//! | `function-field` | `function_field`: forms over F_p\[t\], and the Jacobians of hyperelliptic curves |
//! | `quartic` | `quartic`: quartic rings and their cubic resolvents; also `cubic` |
//! | `protocols` | `protocols`: encodings, hashing, delay functions and encryption |
//! | `arguments` | `arguments`: zero-knowledge proofs about ciphertexts, and threshold decryption; also `protocols` |
//! | `accumulators` | `accumulators`: short commitments to sets, and proofs of exponentiation; also `protocols` |
//! | `timelocks` | `timelocks`: sealed files and puzzles that open after a delay; also `protocols` |
//! | `serde` | `Serialize` and a checked `Deserialize` for quadratic forms, their classes, `ClassGroup` and `NarrowClassGroup` |
//! | `parallel` | long computations on rayon's threads, with the same results |
//!
//! Without the default feature `std` the library needs only `alloc`. It then cannot detect the
//! processor's instructions: it uses those that the target is compiled for, and runs batches as loops.
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "accumulators")]
pub use qform_accumulators as accumulators;
#[cfg(feature = "arguments")]
pub use qform_arguments as arguments;
pub use qform_core::*;
#[cfg(feature = "crypto-bigint")]
pub use qform_crypto_bigint::*;
#[cfg(feature = "cubic")]
pub use qform_cubic as cubic;
#[cfg(feature = "equations")]
pub use qform_equations as equations;
#[cfg(feature = "function-field")]
pub use qform_function_field as function_field;
#[cfg(feature = "higher")]
pub use qform_higher as higher;
#[cfg(feature = "i128")]
pub use qform_i128::I128;
#[cfg(feature = "num-bigint")]
pub use qform_num_bigint::{NumBigInt, num_bigint};
#[cfg(feature = "protocols")]
pub use qform_protocols as protocols;
#[cfg(feature = "quartic")]
pub use qform_quartic as quartic;
#[cfg(feature = "rug")]
pub use qform_rug::{RugInt, rug};
#[cfg(feature = "structure")]
pub use qform_structure as structure;
#[cfg(feature = "timelocks")]
pub use qform_timelocks as timelocks;

cfg_if::cfg_if! {
    if #[cfg(feature = "rug")] {
        /// The integer of the widest and fastest backend that is on.
        pub type DefaultInteger = RugInt;
    } else if #[cfg(feature = "num-bigint")] {
        /// The integer of the widest and fastest backend that is on.
        pub type DefaultInteger = NumBigInt;
    } else if #[cfg(feature = "crypto-bigint")] {
        /// The integer of the widest and fastest backend that is on.
        pub type DefaultInteger = CryptoInt4096;
    } else if #[cfg(feature = "i128")] {
        /// The integer of the widest and fastest backend that is on.
        pub type DefaultInteger = I128;
    }
}
