//! A family of operations that share their random programs.

use std::fmt::Debug;

use clap::ValueEnum;
use qform::Integer;

use super::{Case, Outcome};
use crate::Source;
use crate::pari::Gp;

/// The values that the mathematics determines, and a witness, which is one of possibly many.
pub type Numbers<I> = (Vec<I>, Vec<I>);

/// Carries out the cases of a program.
pub type Runner<'a, T> = &'a mut dyn FnMut(&Case<T>) -> anyhow::Result<Outcome>;

/// The operations of a topic, as an enum. No two topics share the name of an operation.
pub trait Topic: ValueEnum + Copy + Ord + Debug {
    /// The name for `--topic`.
    const NAME: &str;
    /// The topic runs one case for this many of the cheapest topic's.
    const COST: u64 = 1;
    /// The definitions of the `gp` functions that [`pari_function`](Self::pari_function) names.
    const PARI: &str = "";

    /// How many numbers the operation takes, if a line has `given`.
    fn operands(self, given: usize) -> usize;

    /// Makes a random program for discriminants of at most `most_bits` ≥ 8 bits, and has `run` carry
    /// out each of its cases.
    fn program(
        source: &mut Source<'_>,
        most_bits: u64,
        run: Runner<'_, Self>,
    ) -> anyhow::Result<()>;

    /// Runs a case on the backend `I`.
    fn evaluate<I: Integer>(case: &Case<Self>) -> qform::Result<Numbers<I>>;

    /// Checks an outcome by its witness or by another method.
    fn verify(case: &Case<Self>, outcome: &Outcome) -> anyhow::Result<()>;

    /// The outcome on the constant-time group, if the case can run there.
    fn in_constant_time(_case: &Case<Self>) -> Option<Outcome> {
        None
    }

    /// Whether a backend whose class groups end at `most_bits` has promised not to overflow.
    fn must_fit(case: &Case<Self>, most_bits: u64) -> bool;

    /// The `gp` function from the vector of operands to the vector of values, if there is one.
    fn pari_function(self) -> Option<String>;

    /// Compares a whole range of inputs with PARI, in proportion to the number of cases.
    fn sweep(_gp: &mut Gp, _cases: u64) -> anyhow::Result<()> {
        Ok(())
    }

    /// The name of the operation.
    fn name(self) -> String {
        self.to_possible_value().map_or_else(String::new, |value| value.get_name().into())
    }
}

/// Calls a function that is generic over the [`Topic`], once for each, and gives the results.
#[macro_export]
macro_rules! for_each_topic {
    ($function:ident($($argument:expr),*)) => {
        [
            $function::<$crate::cases::definite::Operation>($($argument),*),
            $function::<$crate::cases::batches::Operation>($($argument),*),
            $function::<$crate::cases::quadratic::Operation>($($argument),*),
            $function::<$crate::cases::higher::Operation>($($argument),*),
            $function::<$crate::cases::cubic::Operation>($($argument),*),
            $function::<$crate::cases::structure::Operation>($($argument),*),
            $function::<$crate::cases::equations::Operation>($($argument),*),
            $function::<$crate::cases::function_field::Operation>($($argument),*),
            $function::<$crate::cases::quartic::Operation>($($argument),*),
            $function::<$crate::cases::protocols::Operation>($($argument),*),
        ]
    };
}
