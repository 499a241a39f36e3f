//! `qform cubic fields`.

use clap::Args;
use qform::cubic::{Fields, MAX_FIELD_DISCRIMINANT};
use qform::{I128, Integer};

use super::values::Operands;
use crate::base::item::Brackets;
use crate::base::progress::{self, Progress, Task};
use crate::base::{Answer, Bound, Failure, Item, Operand, Outcome, Run, count};

const FIELDS_PER_REPORT: usize = 4096;

#[derive(Args)]
pub(crate) struct Arguments {
    /// The least discriminant
    from: Operand,
    /// The greatest
    to: Operand,
    /// Give only their number
    #[arg(long)]
    count: bool,
    /// The most integers in the range
    #[arg(long, value_name = "N", value_parser = count, default_value_t = 2_000_000_001)]
    max_range: u64,
}

impl Run<Operands<'_>> for Arguments {
    fn run(&self, operands: &Operands<'_>) -> Outcome {
        let most = MAX_FIELD_DISCRIMINANT;
        let read = operands.context.read.with_ceiling(most.ilog2() as u64 + 1);
        let beyond =
            || Failure::new(format!("fields are listed up to an absolute value of {most}"));
        let end = |text: &str| read.unbounded(text)?.to_i64().ok_or_else(beyond);
        let (from, to) = (end(&self.from)?, end(&self.to)?);
        if from > to {
            let cause =
                format_args!("the range from {from} to {to} is reversed; put the least first");
            return Err(Failure::new(cause));
        }
        let fields = Fields::new(from..=to)?;
        let width = to.abs_diff(from) + 1;
        let bound = Bound::new("--max-range", self.max_range);
        bound.check(width.into(), format_args!("the range has {width} integers"))?;

        let progress = if self.count {
            Some(Progress::new(Task::Discriminants, width))
        } else {
            progress::beside_list(Task::Discriminants, width)
        };
        let fields = fields.enumerate().map(move |(index, field)| {
            if let (Some(progress), 0) = (&progress, index % FIELDS_PER_REPORT) {
                progress.set(field.discriminant().abs_diff(from));
            }
            field
        });
        if self.count {
            return Ok(Answer::lone("count", Item::text(&fields.count())));
        }
        let forms = fields.map(|field| {
            let coefficients = field.form::<I128>().into_coefficients();
            Item::List(
                Brackets::Round,
                coefficients.map(|n| Item::Short(n.low_word() as i64)).into(),
            )
        });
        Ok(Answer::counted("fields", forms))
    }
}
