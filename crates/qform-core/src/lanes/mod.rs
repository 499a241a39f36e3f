//! Many compositions at once, one in each lane of the processor's vector registers.
//!
//! NUCOMP is the same code as for one form, on another [`Operand`](qform_arith::register::Operand). Numbers are held
//! in doubles, which AVX-512, AVX2 and NEON all multiply, so there is one source for the three. A double is
//! either an integer that is proved to be exact, or a proposal for a quotient, of which any is right. Results
//! leave through the exact reduction of the scalar code, so they are the same bit for bit.
//!
//! | module | job |
//! | --- | --- |
//! | `vector` | doubles in lanes |
//! | `steps` | Euclid and reduction on single doubles |
//! | `block` | forms on their way in and out |
//! | `short`, `long` | a block for discriminants that fit a double, and for the others |
//! | `cost` | when a block pays |
//! | `batch` | which forms go into a block, and which to the scalar code |

#![cfg_attr(
    not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")),
    allow(
        dead_code,
        unused_imports,
        unused_variables,
        reason = "other processors use only the loop"
    )
)]

pub(crate) mod batch;
pub(crate) mod block;
pub(crate) mod cost;
mod long;
mod short;
mod steps;
mod vector;

pub use crate::instructions::InstructionSet;
