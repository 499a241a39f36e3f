//! The test suite that every backend must pass, and the random cases that compare backends with
//! each other and with PARI.
//!
//! A backend instantiates the suite in one line: `qform_laws::backend_laws!(MyInteger);`.
#![forbid(unsafe_code)]

pub mod cases;
pub mod chiavdf;
pub mod cubic_fields;
#[cfg(feature = "tools")]
pub mod hostile;
pub mod laws;
pub mod pari;
mod peer;

/// Runs the examples of the manual as documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/accumulators.md")]
#[doc = include_str!("../../../docs/arguments.md")]
#[doc = include_str!("../../../docs/backends.md")]
#[doc = include_str!("../../../docs/composition.md")]
#[doc = include_str!("../../../docs/conics.md")]
#[doc = include_str!("../../../docs/constant-time.md")]
#[doc = include_str!("../../../docs/cryptography.md")]
#[doc = include_str!("../../../docs/encryption.md")]
#[doc = include_str!("../../../docs/equations.md")]
#[doc = include_str!("../../../docs/formats.md")]
#[doc = include_str!("../../../docs/forms.md")]
#[doc = include_str!("../../../docs/function-fields.md")]
#[doc = include_str!("../../../docs/higher.md")]
#[doc = include_str!("../../../docs/indefinite.md")]
#[doc = include_str!("../../../docs/long-cycles.md")]
#[doc = include_str!("../../../docs/orders.md")]
#[doc = include_str!("../../../docs/pictures.md")]
#[doc = include_str!("../../../docs/quartic.md")]
#[doc = include_str!("../../../docs/cubic.md")]
#[doc = include_str!("../../../docs/cubic-boxes.md")]
#[doc = include_str!("../../../docs/cubic-classes.md")]
#[doc = include_str!("../../../docs/structure.md")]
#[doc = include_str!("../../../docs/time-locks.md")]
#[doc = include_str!("../../../docs/tutorial.md")]
struct Manual;

pub use qform_testing::{Source, Z};

/// Declares a `#[test]` for each law, on the given backend.
#[macro_export]
macro_rules! backend_laws {
    ($integer:ty) => {
        $crate::backend_laws!($integer;
            integer::operators_match_num_bigint,
            integer::the_marker_behaves_as_documented,
            integer::limbs_and_text_round_trip,
            integer::primitives_and_bytes_convert,
            integer::partial_xgcd_gives_a_short_basis,
            number::small_values_match_their_definitions,
            number::large_values_satisfy_their_identities,
            number::primality_matches_a_sieve_and_known_pseudoprimes,
            number::bad_operands_are_refused,
            forms::reduction_is_reduced_and_witnessed,
            forms::equivalence_matches_a_search_for_matrices,
            forms::the_action_is_substitution,
            forms::listing_matches_brute_force,
            forms::prime_forms_match_brute_force,
            forms::kinds_and_reducedness,
            forms::bad_input_is_refused,
            parsing::notations_are_read,
            parsing::doubtful_text_is_refused_with_its_place,
            parsing::expressions_have_their_values,
            parsing::tables_have_one_notation,
            group::small_groups_match_the_textbook,
            group::products_match_united_forms,
            group::powers_match_repeated_products,
            group::many_powers_match_single_ones,
            group::foreign_elements_are_refused,
            group::random_programs_match_the_textbook,
            composition::small_forms_compose_exactly_if_the_ratio_is_a_square,
            composition::false_compositions_are_told_apart,
            composition::modules_match_their_spans,
            indefinite::reduction_takes_every_kind,
            indefinite::cycles_match_brute_force,
            indefinite::automorphs_match_a_search,
            indefinite::narrow_groups_match_gauss,
            indefinite::distances_match_sums_of_steps,
            indefinite::long_cycles_end_at_the_limit,
            equations::representations_match_a_search,
            equations::hard_representations_are_solved_or_refused,
            equations::units_are_the_least_solutions,
            equations::factors_are_prime_and_complete,
            orders::numbers_match_surds,
            orders::primes_split_as_the_symbol_says,
            orders::ideals_obey_their_laws,
            orders::ideal_classes_are_form_classes,
            orders::suborders_project_and_lift,
        );
    };
    ($integer:ty; $($module:ident::$law:ident,)*) => {$(
        #[test]
        fn $law() -> ::qform::Result<()> {
            $crate::laws::$module::$law::<$integer>()
        }
    )*};
}
