//! `qform class-numbers`.

use clap::Args;
use qform::num_traits::ToPrimitive;
use qform::structure::{ClassNumbers, MAX_TABLE_BITS};
use qform::{Integer, Sense};

use crate::base::item::Brackets;
use crate::base::progress;
use crate::base::{Answer, Bound, Context, Failure, Item, Operand, Outcome, Run, count};

#[derive(Args)]
pub(crate) struct Range {
    /// The least discriminant
    from: Operand,
    /// The greatest
    to: Operand,
    /// For D > 0, give the ideal class number instead of the narrow one
    #[arg(long)]
    wide: bool,
    /// The most work, in steps of about a nanosecond
    #[arg(long, value_name = "N", value_parser = count, default_value_t = 10_000_000_000_000)]
    max_steps: u64,
}

impl Run for Range {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        let end = |text: &str| {
            let end = read.with_ceiling(MAX_TABLE_BITS).unbounded(text)?;
            let cause =
                format!("an end has {} bits, but a table ends at {MAX_TABLE_BITS}", end.bits());
            end.to_i64().ok_or_else(|| Failure::new(cause))
        };
        let (from, to) = (end(&self.from)?, end(&self.to)?);
        let table =
            ClassNumbers::new(from..=to, if self.wide { Sense::Wide } else { Sense::Narrow })?;
        let cost = table.cost();
        let bound = Bound::new("--max-steps", self.max_steps);
        bound.check(cost.into(), format_args!("this table takes about {cost} steps"))?;
        let progress = progress::beside_list(to.abs_diff(from));
        let rows = table.map(move |(d, h)| {
            if let (Some(progress), 0) = (&progress, d % 64) {
                progress.set(d.abs_diff(from));
            }
            Item::List(Brackets::None, vec![Item::Short(d), Item::Short(h as i64)])
        });
        Ok(Answer::list("rows", rows))
    }
}
