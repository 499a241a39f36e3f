//! `qform continued-fraction`.

use clap::Args;
use qform::Limits;
use qform::equations::{ContinuedFraction, Surd};
use qform_arith::integer::longest;

use crate::base::limits::{CycleLimit, DigitLimit};
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Reader, Run, Z, count};

#[derive(Args)]
pub(crate) struct Arguments {
    /// Arithmetic with square roots, such as "(P + sqrt(D))/Q"
    #[arg(required_unless_present_any = ["preperiod", "period"], conflicts_with_all = ["preperiod", "period"])]
    number: Option<Operand>,
    /// Instead of a number, the terms before the period
    #[arg(long, value_name = "A,B,...")]
    preperiod: Option<Operand>,
    /// Instead of a number, the terms that repeat
    #[arg(long, value_name = "A,B,...")]
    period: Option<Operand>,
    /// Also give the first K convergents p/q, even if the period is too long to find
    #[arg(long, value_name = "K", value_parser = count)]
    convergents: Option<u64>,
    #[command(flatten)]
    limit: CycleLimit,
    #[command(flatten)]
    digits: DigitLimit,
}

impl Run for Arguments {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        let (fraction, value) = if let Some(text) = &self.number {
            let number = read.read("a number", text, |number: &Surd<Z>| longest(number.parts()))?;
            let fraction = ContinuedFraction::of(&number, self.limit.limits());
            match self.convergents {
                Some(_) => (context.if_in_reach(fraction)?, number),
                None => (Ok(fraction?), number),
            }
        } else {
            let fraction =
                ContinuedFraction::new(terms(&self.preperiod, read)?, terms(&self.period, read)?)?;
            let value = fraction.value()?;
            (Ok(fraction), value)
        };
        let part = |terms: fn(&ContinuedFraction<Z>) -> &[Z]| {
            fraction.as_ref().map(|fraction| Item::integers(terms(fraction))).map_err(String::clone)
        };
        let mut answer = Answer::default()
            .and_if_known("preperiod", part(ContinuedFraction::preperiod))
            .and_if_known("period", part(ContinuedFraction::period))
            .and("value", Item::text(&value));
        if let Some(count) = self.convergents {
            let count = usize::try_from(count).unwrap_or(usize::MAX);
            let limits = self.digits.within(Limits::default());
            let convergents = match &fraction {
                Ok(fraction) => fraction.first_convergents(count, limits)?,
                Err(_) => value.first_convergents(count, limits)?,
            };
            let item = |[p, q]: [Z; 2]| {
                Item::integers(&[p.clone(), q.clone()]).shown_as(move || format!("{p}/{q}"))
            };
            answer = answer.and("convergents", Item::several(convergents.into_iter().map(item)));
        }
        Ok(answer)
    }
}

/// One row or column of integers, which may be empty.
fn terms(text: &Option<Operand>, read: &Reader) -> Result<Vec<Z>, Failure> {
    let Some(text) = text.as_deref().filter(|text| !matches!(text.trim(), "" | "[]")) else {
        return Ok(Vec::new());
    };
    let list = read.matrix(text)?;
    if list.height() > 1 && list.width() > 1 {
        return Err(Failure::new("the terms of a continued fraction are a list, not a matrix"));
    }
    Ok(list.into_rows().concat())
}
