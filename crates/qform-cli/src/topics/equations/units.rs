//! Pell's equation and units.

use clap::{Args, Subcommand};
use qform::equations::Solver;
use qform::num_traits::ToPrimitive;
use qform::{Integer, Limit, Limits, Order, Pell};

use crate::base::effort::Effort;
use crate::base::limits::{CycleLimit, DigitLimit, Factoring};
use crate::base::{Answer, Bound, Context, Failure, Item, Operand, Outcome, Run, Z, count};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The least positive solution of x^2 - Dy^2 = 1 or -1
    ///
    /// If it is too long to write, the answer has the digits of x instead.
    #[command(
        after_help = "Examples:\n  qform pell 61 --norm -1\n  qform pell 2 --count 5\n  qform pell 10^20+39"
    )]
    Pell {
        /// A positive integer
        d: Operand,
        /// The right-hand side: 1 or -1
        #[arg(long, default_value = "1")]
        norm: Operand,
        /// List the first K positive solutions
        #[arg(long, value_name = "K", value_parser = count)]
        count: Option<u64>,
        /// The most solutions that are listed
        #[arg(long, value_name = "N", value_parser = count, default_value_t = Limit::Solutions.default_bound())]
        max_solutions: u64,
        #[command(flatten)]
        digits: DigitLimit,
        #[command(flatten)]
        work: Task,
    },
    /// The steps x^2 - Dy^2 = k by which the chakravala method reaches k = 1
    #[command(after_help = "Example:\n  qform chakravala 61")]
    Chakravala {
        /// A positive integer that is not a square
        d: Operand,
        /// The most steps; each counts once for every 128 bits of D
        #[arg(long, value_name = "N", value_parser = count, default_value_t = 5000)]
        max_steps: u64,
    },
    /// The fundamental unit (x + y sqrt(D))/2 of a discriminant
    #[command(after_help = "Example:\n  qform unit 13")]
    Unit {
        /// A positive integer that is 0 or 1 mod 4, and not a square
        discriminant: Operand,
        #[command(flatten)]
        work: Task,
    },
}

#[derive(Args)]
pub(crate) struct Task {
    #[command(flatten)]
    limit: CycleLimit,
    #[command(flatten)]
    factoring: Factoring,
    #[command(flatten)]
    effort: Effort,
}

impl Task {
    fn limits(&self) -> Limits {
        self.factoring.within(self.limit.limits())
    }
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        match self {
            Self::Pell { d, norm, count, max_solutions, digits, work } => {
                let d = read.integer(d)?;
                let is_negative = match read.integer(norm)?.to_i8() {
                    Some(norm @ (1 | -1)) => norm < 0,
                    _ => {
                        return Err(Failure::new(
                            "--norm must be 1 or -1; for other numbers, use `represent`",
                        ));
                    }
                };
                let limits = digits.within(work.limits()).with(Limit::Solutions, *max_solutions);
                let divisors = work.factoring.divisors(read)?;
                work.effort.with_solver(limits, &divisors, |solver| match count {
                    Some(count) => several_solutions(solver, &d, is_negative, *count, context),
                    None => least_solution(solver, &d, is_negative, context),
                })
            }
            Self::Chakravala { d, max_steps } => chakravala(&read.integer(d)?, *max_steps),
            Self::Unit { discriminant, work } => {
                let order = Order::new(read.integer(discriminant)?)?;
                let divisors = work.factoring.divisors(read)?;
                let unit = work
                    .effort
                    .with_solver(work.limits(), &divisors, |solver| solver.unit(&order))?;
                let mut fields = Vec::new();
                if let Some(number) = unit.decision().witness() {
                    fields.push(("x", Item::text(&number.trace()?)));
                    fields.push(("y", Item::text(&number.numerators()[1])));
                }
                fields.push(("norm", Item::text(&unit.norm())));
                Ok(Answer::fields(fields).supported_by(unit.decision(), "x", context))
            }
        }
    }
}

fn least_solution(solver: &Solver<'_, Z>, d: &Z, is_negative: bool, context: &Context) -> Outcome {
    let found = if is_negative { solver.negative_pell(d)? } else { solver.pell(d)? };
    let mut fields = vec![("solvable", Item::Flag(found.holds()))];
    if let Some([x, y]) = found.witness() {
        fields.extend([("x", Item::text(x)), ("y", Item::text(y))]);
    }
    Ok(Answer::fields(fields).supported_by(&found, "x", context))
}

fn several_solutions(
    solver: &Solver<'_, Z>,
    d: &Z,
    is_negative: bool,
    count: u64,
    context: &Context,
) -> Outcome {
    let count = usize::try_from(count).unwrap_or(usize::MAX);
    let found = if is_negative {
        solver.negative_pell_solutions(d, count)?
    } else {
        solver.pell_solutions(d, count)?
    };
    let mut fields = vec![("solvable", Item::Flag(found.holds()))];
    if found.limit_reached().is_none() {
        fields.push(("solutions", Item::points(found.witness().map_or(&[], Vec::as_slice))));
    }
    Ok(Answer::fields(fields).supported_by(&found, "solutions", context))
}

fn chakravala(d: &Z, max_steps: u64) -> Outcome {
    let bound = Bound::new("--max-steps", max_steps / d.bits().div_ceil(128).max(1));
    let mut steps = Vec::new();
    for step in Pell::new(d.clone())?.chakravala()? {
        bound.check(steps.len() as u128 + 1, format_args!("the method takes more steps"))?;
        steps.push(step?);
    }
    let d = d.clone();
    let items = steps.into_iter().map(move |step| {
        let [x, y] = step.point().clone();
        let numbers = [x, y, step.k().clone(), step.m().clone()];
        let d = d.clone();
        Item::integers(&numbers).shown_as(move || {
            let [x, y, k, m] = numbers;
            format!("m = {m}: {x}^2 - {d}*{y}^2 = {k}")
        })
    });
    Ok(Answer::list("steps", items))
}
