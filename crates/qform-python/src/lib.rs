//! The native part of the Python package. It converts, calls the library and converts back.
//!
//! `base` has the conversions, the errors and the running of long work, and `types` the classes that topics share. Each
//! other module is one topic. Doc comments are the docstrings, and `python/qform/_qform.pyi` has the types.
//!
//! PyO3 derives a signature from `signature`, but shows only literals and `None` as defaults. Any other default needs a
//! `text_signature` too.

mod base;
mod classes;
mod cubic;
mod equations;
mod fixed_base;
mod forms;
mod groups;
mod higher;
mod pictures;
mod protocols;
mod structure;
mod types;
mod witnesses;

#[pyo3::pymodule]
mod _qform {
    #[pymodule_export]
    use crate::{
        cubic::{CubicElement, CubicIdeal, CubicRing, CubicStructure, cubic_fields},
        equations::{
            Solutions, continued_fraction, equivalent, factor, fundamental_unit, pell,
            rational_points, solve, solve_within,
        },
        fixed_base::FixedBase,
        forms::reduced_forms,
        higher::{Cube, CubeComposition, CubeEquivalence, three_squares, unwedge, wedge},
        pictures::{draw_classes, draw_cube, draw_reduction, draw_river, save_picture},
        protocols::accumulators::{AccumulatedSet, Accumulator},
        protocols::chia::{Chiavdf, chia_discriminant},
        protocols::keys::{PublicKey, SecretKey},
        protocols::logarithms::{prove_logarithm, verify_logarithm},
        protocols::timelocks::{Puzzles, Sealed, TimeLock},
        protocols::types::Ciphertext,
        protocols::types::Cl,
        protocols::vdf::Vdf,
        structure::{Structure, class_numbers, processor_time, sieve_shard, structure},
        types::{Class, ClassGroup, Composition, Equivalence, Form},
    };

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "it is Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
