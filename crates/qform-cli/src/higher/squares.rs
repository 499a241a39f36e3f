//! Sums of three squares.

use clap::{Subcommand, value_parser};
use qform::higher::{MAX_SOLUTION_BITS, ThreeSquares};
use qform::{Integer, Limit, Limits};

use super::read_rows;
use crate::answer::{Answer, Item, Outcome};
use crate::arguments::count;
use crate::failure::Failure;
use crate::input::Reader;
use crate::limits::Factoring;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The primitive solutions of x^2 + y^2 + z^2 = N, with signs and order counted
    #[command(after_help = "Example:\n  qform three-squares 29 --form 5,2,6")]
    ThreeSquares {
        /// Any integer
        n: String,
        /// Give only their number, from a class number
        #[arg(long)]
        count: bool,
        /// Give only those whose plane has this form, of discriminant -4N; N may then have any length
        #[arg(long, conflicts_with = "count")]
        form: Option<String>,
        /// The most bits of an N whose solutions are all listed
        #[arg(long, default_value_t = 32, value_name = "BITS", value_parser = value_parser!(u64).range(..=MAX_SOLUTION_BITS))]
        max_listing_bits: u64,
        /// The most solutions of one form
        #[arg(long, value_name = "N", value_parser = count, default_value_t = Limit::Solutions.default_bound())]
        max_solutions: u64,
        #[command(flatten)]
        factoring: Factoring,
    },
    /// The reduced form that the sum of three squares has on the plane orthogonal to a point
    #[command(after_help = "Example:\n  qform plane-form 2,3,4")]
    PlaneForm {
        /// Three integers with no common factor
        point: String,
    },
}

pub(super) fn run<I: Integer>(command: &Command, read: &Reader) -> Outcome {
    match command {
        Command::ThreeSquares { n, count, form, max_listing_bits, max_solutions, factoring } => {
            let n = read.integer::<I>(n)?;
            let (bits, sums) = (n.bits(), ThreeSquares::new(n)?);
            let solutions = if *count {
                return Ok(Answer::Lone("count", Item::text(&sums.count()?)));
            } else if let Some(form) = form {
                let limits = factoring.within(Limits::default());
                let limits = limits.with(Limit::Solutions, *max_solutions);
                sums.solutions_of_with_divisors(
                    &read.form(form)?,
                    &factoring.divisors(read)?,
                    limits,
                )?
            } else if sums.is_solvable() && bits > *max_listing_bits {
                let (found, flag) = (format_args!("N has {bits} bits"), "--max-listing-bits");
                let failure = Failure::beyond(found, *max_listing_bits, flag, MAX_SOLUTION_BITS);
                return Err(failure.with_advice("--count and --form go further"));
            } else {
                sums.solutions()?
            };
            let count = Item::text(&solutions.len());
            if solutions.is_empty() {
                return Ok(Answer::Lone("solutions", Item::list([])).and("count", count));
            }
            let points = solutions.into_iter().map(|point| Item::integers(&point));
            Ok(Answer::List("solutions", Box::new(points)).and("count", count))
        }
        Command::PlaneForm { point } => {
            let entries = read_rows::<I>(point, read)?.into_rows().concat();
            let point = entries.try_into().map_err(|entries: Vec<I>| {
                Failure::new(format_args!("a point has 3 coordinates, not {}", entries.len()))
            })?;
            Ok(Answer::form(&ThreeSquares::form_of(&point)?))
        }
    }
}
