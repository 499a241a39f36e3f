//! Equations of degree up to 2 in two unknowns.

use clap::{Args, Subcommand};
use qform::equations::{Equation, Formula, Listing, Represented, Rule, Solutions};
use qform::{Family, Form, Integer, Limit, Limits, Representations};
use qform_arith::integer::longest;

use crate::base::effort::Effort;
use crate::base::limits::{CycleLimit, DigitLimit, Factoring};
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Reader, Run, Z, count};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// All integer solutions of an equation of degree up to 2 in two letters
    #[command(
        after_help = "Examples:\n  qform solve \"x(x + 1)/2 = y^2\"\n  qform solve \"x^2 = 7y + 2\"\n  qform solve \"3x^2 + xy - 5y^2 = 2x + 7\" --bound 10^40"
    )]
    Solve {
        /// The equation, such as "2x^2 - 9x + 4y^2 - 8y + 14 = 0"
        equation: Operand,
        #[command(flatten)]
        options: Options,
    },
    /// All solutions of f(x, y) = N, or one of each infinite family
    #[command(
        after_help = "Examples:\n  qform represent 1,0,1 25\n  qform represent \"x^2 + 5y^2 = 405\"\n  qform represent 1,0,-2 7 --bound 1000"
    )]
    Represent {
        /// Any form F, or the whole equation "F = N"
        form: Operand,
        /// Any integer
        n: Option<Operand>,
        #[command(flatten)]
        options: Options,
    },
}

#[derive(Args)]
pub(crate) struct Options {
    /// List all solutions with |x|, |y| <= B
    #[arg(long, value_name = "B")]
    bound: Option<Operand>,
    /// List the K least solutions, by the larger of |x| and |y|
    #[arg(long, value_name = "K", value_parser = count, conflicts_with = "bound")]
    count: Option<u64>,
    #[command(flatten)]
    factoring: Factoring,
    #[command(flatten)]
    limit: CycleLimit,
    /// The most solutions, and candidates for them
    #[arg(long, value_name = "N", value_parser = count, default_value_t = Limit::Solutions.default_bound())]
    max_solutions: u64,
    #[command(flatten)]
    digits: DigitLimit,
    #[command(flatten)]
    effort: Effort,
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        match self {
            Self::Solve { equation, options } => {
                let bits = |equation: &Equation<Z>| longest(equation.coefficients());
                options.solve(&read.read("an equation", equation, bits)?, context)
            }
            Self::Represent { form, n, options } => {
                let (form, n) = match n {
                    Some(n) => (read.form(form)?, read.integer(n)?),
                    None => read_sides(form, read)?,
                };
                if options.bound.is_some() || options.count.is_some() {
                    return options.solve(&Equation::from_form(&form, &n), context);
                }
                let divisors = options.factoring.divisors_of(&n, read)?;
                let found = options.effort.with_solver(options.limits(), &divisors, |solver| {
                    solver.represent(&form, &n)
                })?;
                match found {
                    Represented::Orbits(orbits) => Ok(representations(&orbits)),
                    Represented::Solved(solutions) => Ok(description(&solutions, context)),
                    _ => Err(Failure::new("the solutions have a shape that cannot be shown")),
                }
            }
        }
    }
}

impl Options {
    fn limits(&self) -> Limits {
        let limits = self.digits.within(self.factoring.within(self.limit.limits()));
        limits.with(Limit::Solutions, self.max_solutions)
    }

    fn solve(&self, equation: &Equation<Z>, context: &Context) -> Outcome {
        let divisors = self.factoring.divisors(&context.read)?;
        if let Some(bound) = &self.bound {
            let bound = context.read.integer(bound)?;
            let found = self.effort.with_solver(self.limits(), &divisors, |solver| {
                solver.solve_within(equation, &bound)
            });
            return Ok(listing(&found?));
        }
        let solutions =
            self.effort.with_solver(self.limits(), &divisors, |solver| solver.solve(equation))?;
        let Some(count) = self.count else { return Ok(description(&solutions, context)) };
        let least = solutions.least(usize::try_from(count).unwrap_or(usize::MAX))?;
        Ok(solvable_by(solutions.is_solvable(), &least).assuming(solutions.assumes()))
    }
}

/// The two sides of "F = N" or "N = F".
fn read_sides(text: &str, read: &Reader) -> Result<(Form<Z>, Z), Failure> {
    let Some((left, right)) = text.rsplit_once('=') else {
        return Err(Failure::new("N is missing; give it after the form, or write \"F = N\""));
    };
    let left = left.strip_suffix('=').unwrap_or(left);
    match read.unbounded(left) {
        Ok(n) => Ok((read.form(right)?, n.convert()?)),
        Err(_) => Ok((read.form(left)?, read.integer(right)?)),
    }
}

fn solvable_by(is_solvable: bool, points: &[[Z; 2]]) -> Answer {
    Answer::fields(vec![("solvable", Item::Flag(is_solvable)), ("solutions", Item::points(points))])
}

fn of_family(answer: Answer, name: &str) -> Answer {
    answer.and("family", Item::text(&name))
}

fn listing(found: &Listing<Z>) -> Answer {
    let unknown = "no solution is within the bound; without --bound, the search goes further";
    let solvable = found.is_solvable().map(Item::Flag).ok_or_else(|| unknown.into());
    let answer = Answer::default().and_if_known("solvable", solvable);
    answer
        .and("solutions", Item::points(found.points()))
        .and("count", Item::text(&found.points().len()))
}

fn representations(found: &Representations<Z>) -> Answer {
    let answer = solvable_by(!found.solutions().is_empty(), found.solutions());
    match found.family() {
        Family::Powers(matrix) => {
            of_family(answer, "powers").and("automorph", Item::matrix(matrix))
        }
        Family::Translates(vector) => {
            of_family(answer, "translates").and("direction", Item::integers(vector))
        }
        Family::Multiples => of_family(answer, "multiples"),
        Family::Everything => of_family(answer, "everything"),
        _ => of_family(answer, "finite"),
    }
}

fn description(solutions: &Solutions<Z>, context: &Context) -> Answer {
    let answer = solvable_by(solutions.is_solvable(), solutions.listed());
    let answer = match solutions.rule() {
        Rule::Formulas(formulas) => {
            let letters = solutions.equation().letters();
            of_family(answer, "formulas").and("formulas", formulas_item(formulas, letters))
        }
        Rule::Recurrence(recurrence) => {
            let rows = recurrence.matrix().rows().iter().zip(recurrence.shift());
            let rows = Item::list(rows.map(|([p, q], k)| Item::list([p, q, k].map(Item::integer))));
            let denominator = Item::integer(recurrence.denominator()).hidden();
            let recurrence = recurrence.clone();
            let answer = of_family(answer, "recurrence");
            answer
                .and("recurrence", rows.shown_as(move || recurrence.to_string()))
                .and("denominator", denominator)
        }
        Rule::TooLong(error) => {
            let answer =
                of_family(answer, "long").and_if_known("recurrence", Err(context.too_long(error)));
            match solutions.digits() {
                Some(digits) => answer.and("digits", Item::text(digits)),
                None => answer,
            }
        }
        Rule::Everything => of_family(answer, "everything"),
        _ => of_family(answer, "finite"),
    };
    answer.assuming(solutions.assumes())
}

/// People see the parameter as t, or as k if an unknown has that name.
fn formulas_item(formulas: &[Formula<Z>], [x, y]: [char; 2]) -> Item {
    let item = Item::list(formulas.iter().map(|formula| Item::rows(formula.coefficients())));
    let formulas = formulas.to_vec();
    item.shown_as(move || {
        let parameter =
            ['t', 'k', 'n'].into_iter().find(|letter| ![x, y].contains(letter)).unwrap_or('t');
        let texts: Vec<_> = formulas.iter().map(Formula::to_string).collect();
        format!("({x}, {y}) = {}", texts.join(" or ").replace('t', &parameter.to_string()))
    })
}
