//! Representation, Pell's equation and units.

use clap::Subcommand;
use qform::num_traits::ToPrimitive;
use qform::{Family, Form, Integer, Limit, Order, Pell, Representations};

use crate::base::limits::{CycleLimit, Factoring};
use crate::base::{Answer, Bound, Context, Failure, Item, Operand, Outcome, Reader, Run, Z, count};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// All solutions of f(x, y) = N, or one of each infinite family
    #[command(
        after_help = "Examples:\n  qform represent 1,0,1 25\n  qform represent \"x^2 + 5y^2 = 405\""
    )]
    Represent {
        /// Any form F, or the whole equation "F = N"
        form: Operand,
        /// Any integer
        n: Option<Operand>,
        #[command(flatten)]
        factoring: Factoring,
        #[command(flatten)]
        limit: CycleLimit,
        /// The most candidates for solutions
        #[arg(long, value_name = "N", value_parser = count, default_value_t = Limit::Solutions.default_bound())]
        max_solutions: u64,
    },
    /// The least positive solution of x^2 - Dy^2 = 1 or -1
    #[command(after_help = "Example:\n  qform pell 61 --norm -1")]
    Pell {
        /// A positive integer
        d: Operand,
        /// The right-hand side: 1 or -1
        #[arg(long, default_value = "1")]
        norm: Operand,
        #[command(flatten)]
        limit: CycleLimit,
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
        limit: CycleLimit,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        match self {
            Self::Represent { form, n, factoring, limit, max_solutions } => {
                let limits =
                    factoring.within(limit.limits()).with(Limit::Solutions, *max_solutions);
                let (form, n) = match n {
                    Some(n) => (read.form(form)?, read.integer(n)?),
                    None => read_equation(form, read)?,
                };
                let divisors = factoring.divisors(read)?;
                Ok(representations(&form.represent_with_divisors(&n, &divisors, limits)?))
            }
            Self::Pell { d, norm, limit } => {
                let (pell, norm) = (Pell::new(read.integer(d)?)?, read.integer(norm)?);
                let solution = match norm.to_i8() {
                    Some(1) => pell.solve(limit.limits())?,
                    Some(-1) => pell.solve_negative(limit.limits())?,
                    _ => {
                        return Err(Failure::new(
                            "--norm must be 1 or -1; for other numbers, use `represent`",
                        ));
                    }
                };
                let mut fields = vec![("solvable", Item::Flag(solution.is_some()))];
                fields.extend(
                    ["x", "y"]
                        .into_iter()
                        .zip(solution.iter().flatten().map(|value| Item::text(value))),
                );
                Ok(Answer::fields(fields))
            }
            Self::Chakravala { d, max_steps } => chakravala(&read.integer(d)?, *max_steps),
            Self::Unit { discriminant, limit } => {
                let unit =
                    Order::new(read.integer(discriminant)?)?.fundamental_unit(limit.limits())?;
                Ok(Answer::fields(vec![
                    ("x", Item::text(&unit.trace()?)),
                    ("y", Item::text(&unit.numerators()[1])),
                    ("norm", Item::text(&unit.norm()?)),
                ]))
            }
        }
    }
}

/// The two sides of "F = N" or "N = F".
fn read_equation(text: &str, read: &Reader) -> Result<(Form<Z>, Z), Failure> {
    let Some((left, right)) = text.rsplit_once('=') else {
        return Err(Failure::new("N is missing; give it after the form, or write \"F = N\""));
    };
    let left = left.strip_suffix('=').unwrap_or(left);
    match read.unbounded(left) {
        Ok(n) => Ok((read.form(right)?, n.convert()?)),
        Err(_) => Ok((read.form(left)?, read.integer(right)?)),
    }
}

fn representations(found: &Representations<Z>) -> Answer {
    let (family, generator) = match found.family() {
        Family::Powers(matrix) => ("powers", Some(("automorph", Item::matrix(matrix)))),
        Family::Translates(vector) => ("translates", Some(("direction", Item::integers(vector)))),
        Family::Multiples => ("multiples", None),
        Family::Everything => ("everything", None),
        _ => ("finite", None),
    };
    let mut fields = vec![
        ("solvable", Item::Flag(!found.solutions().is_empty())),
        ("solutions", Item::list(found.solutions().iter().map(|point| Item::integers(point)))),
        ("family", Item::text(&family)),
    ];
    fields.extend(generator);
    Answer::fields(fields)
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
