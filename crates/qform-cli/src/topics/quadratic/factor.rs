//! `qform factor`.

use clap::Args;
use qform::num_traits::Signed;
use qform::number::Factorisation;

use crate::base::limits::Factoring;
use crate::base::{Answer, Context, Item, Operand, Outcome, Run, Z};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Any integer but 0; its sign is left out of the list
    n: Operand,
    #[command(flatten)]
    factoring: Factoring,
}

impl Run for Arguments {
    fn run(&self, context: &Context) -> Outcome {
        let n = context.read.integer(&self.n)?;
        let divisors = self.factoring.divisors_of(&n, &context.read)?;
        let found = Factorisation::new(&n, self.factoring.limits().with_divisors(&divisors))?;
        let pair = |(p, exponent): &(Z, u32)| {
            Item::list([Item::integer(p), Item::Short((*exponent).into())])
        };
        let factors = Item::list(found.primes().iter().map(pair));
        Ok(Answer::lone("factors", factors.shown_as(move || product(&found))))
    }
}

/// An expression whose value is the number.
fn product(found: &Factorisation<Z>) -> String {
    let power = |(p, exponent): &(Z, u32)| {
        if *exponent == 1 { p.to_string() } else { format!("{p}^{exponent}") }
    };
    let powers: Vec<_> = found.primes().iter().map(power).collect();
    let sign = if found.value().is_negative() { "-" } else { "" };
    if powers.is_empty() { format!("{sign}1") } else { format!("{sign}{}", powers.join(" * ")) }
}
