//! For [`impl_operators!`](crate::impl_operators) and this project's own crates. None of it is part of the
//! public interface.

/// Errors of the kinds that only this project makes, and values as messages show them.
pub mod errors {
    pub use crate::error::{beyond_limit, brief, invalid, is_unprintable, printable};
}

/// Long work: paying for it out of a limit, and stopping it from a callback.
pub mod work {
    pub use crate::limits::Budget;
    pub use crate::progress::stop_if_cancelled;
}

/// Files that one run at a time may use.
#[cfg(feature = "std")]
pub mod files {
    pub use crate::files::{open_locked, sync_directory};
}

/// Integers from digits, and the notations of the topic crates.
pub mod text {
    pub use crate::integer::text::parse_radix;
    pub use crate::notation::coefficients::read_binary;
    pub use crate::notation::equation::{Terms, read_equation};
    pub use crate::notation::surd::read_surd;
    pub use crate::notation::ternary::read_ternary;
    pub use crate::notation::univariate::{Instruction, Rational, read_polynomials};
}

/// Integers as Rust's own numbers.
pub mod primitives {
    pub use crate::integer::operators::{to_f64, to_sign_and_magnitude};
}

/// The methods of `Ord` that must pass on the overflow marker.
pub mod marker {
    pub use crate::integer::operators::{clamp_or_marker, max_or_marker};
}

/// Values as `(x, y, z)`.
pub mod tuples {
    pub use crate::tuples::{write_named, write_tuple};
}

/// An integer of any backend, as serde sees it.
#[cfg(feature = "serde")]
pub mod serde {
    pub use crate::serialisation::integer::Decimal;
}

/// Number theory on machine words.
pub mod words {
    pub use crate::cpu::vectorised;
    pub use crate::number::gcd::word_gcd;
    pub use crate::number::sieve::primes_up_to;
    pub use crate::number::word::{inverse_mod, jacobi, sqrt_mod};
}

/// Natural numbers as slices of 64-bit limbs, least significant first.
pub mod limbs {
    pub use crate::euclid::{gcd_of_limbs, inverse_of_limbs, short_vector_of_limbs};
    pub use crate::limbs::multiply::add_product;
    pub use crate::limbs::owned::{div_rem_of_limbs, product_of_limbs};
    pub use crate::limbs::{
        add_scaled, bits, join, odd_inverse, scale_add, split, sub_scaled, wide_mul,
    };
}

/// Arithmetic modulo an odd number of several limbs.
pub mod montgomery {
    pub use crate::number::montgomery::{ADD, Cell, MULTIPLY, Ring, SUBTRACT, operate};
}

/// Arithmetic on any backend.
pub mod numbers {
    pub use crate::fraction::lowest_terms;
    pub use crate::narrow::distance::artanh;
    pub use crate::number::nearest::nearest_quotient;
}

/// Vectors and matrices as bare arrays.
pub mod rows {
    pub use crate::composition::plucker::unwedge_pair;
    pub use crate::linear::ternary::reduce_ternary;
    pub use crate::linear::triples::{adjugate, cross, determinant, transpose};
    pub use crate::matrix::{adjugate_of_pair, apply_rows, dot, multiply_rows, product_modulo};
}

/// Checks on the makings of a form, the pieces of listing forms on words, and the way to a larger order.
pub mod forms {
    pub use crate::form::discriminant::check_negative_discriminant;
    pub use crate::form::listing::roots::RootTable;
    pub use crate::form::prime::check_prime;
    pub use crate::form::reduce::indefinite::rho_on_words;
    pub use crate::order::suborder::descend;
}

/// Walks along a cycle that may be cut short.
pub mod cycles {
    pub use crate::form::cycle::search::{Survey, Wanted, matrix_of_steps, survey};
}

/// The two halves of solving f(x, y) = N.
pub mod represent {
    pub use crate::represent::irreducible::solve;
    pub use crate::represent::{Candidates, none};
}

/// What another implementation of the class group needs.
pub mod groups {
    pub use crate::class_group::form_group::Sealed;
    pub use crate::class_group::tag::Tag;
}

/// The instruction sets that batches run on, for tests and benchmarks.
#[cfg(feature = "std")]
pub mod lanes {
    pub use crate::lanes::instructions::InstructionSet;
}

/// The pieces of the algorithms for powers.
pub mod powers {
    pub use crate::group::batches::{Factor, products};
    pub use crate::group::buckets::small_powers;
    pub use crate::group::exponent::{booth_digit, overflowed_exponent};
    pub use crate::group::fixed_base::check_length;
    pub use crate::number::power::binary_power;
}

/// The quadratic sieve, which factoring and class groups share.
pub mod sieve {
    pub use crate::sieve::{
        base, chooser, cofactor, discriminant, family, fixed, rows, smooth, wide,
    };
}

/// Factoring that stops as soon as a prime decides the question.
pub mod factoring {
    pub use crate::number::factor::{check_divisors, factor_unless};
}

/// Sorting that is compiled once.
pub mod sorting {
    pub use crate::sorting::sort;
}
