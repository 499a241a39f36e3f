//! `qform class-numbers`.

use std::io::{self, IsTerminal};

use clap::Args;
use qform::num_traits::ToPrimitive;
use qform::structure::{ClassNumbers, MAX_TABLE_BITS};
use qform::{DefaultInteger, Integer, Sense};

use crate::answer::{Answer, Item, Outcome};
use crate::arguments::count;
use crate::failure::Failure;
use crate::input::Reader;
use crate::progress::Progress;

#[derive(Args)]
pub(crate) struct Range {
    /// The least discriminant
    from: String,
    /// The greatest
    to: String,
    /// For D > 0, give the ideal class number instead of the narrow one
    #[arg(long)]
    wide: bool,
    /// The most work, in steps of about a nanosecond
    #[arg(long, value_name = "N", value_parser = count, default_value_t = 10_000_000_000_000)]
    max_steps: u64,
}

pub(super) fn run(range: &Range, read: &Reader) -> Outcome {
    let end = |text: &str| {
        let end = read.integer::<DefaultInteger>(text)?;
        let cause = format!("an end has {} bits, but a table ends at {MAX_TABLE_BITS}", end.bits());
        end.to_i64().ok_or_else(|| Failure::new(cause))
    };
    let (from, to) = (end(&range.from)?, end(&range.to)?);
    let table = ClassNumbers::new(from..=to, if range.wide { Sense::Wide } else { Sense::Narrow })?;
    if table.cost() > range.max_steps {
        let found = format_args!("this table takes about {} steps", table.cost());
        return Err(Failure::beyond(found, range.max_steps, "--max-steps", u64::MAX));
    }
    // On a terminal the rows themselves show the progress.
    let progress = (!io::stdout().is_terminal()).then(|| Progress::new(to.abs_diff(from)));
    let rows = table.map(move |(d, h)| {
        progress.iter().filter(|_| d % 64 == 0).for_each(|progress| progress.set(d.abs_diff(from)));
        Item::list([Item::text(&d), Item::text(&h)]).shown_as(&format_args!("{d},{h}"))
    });
    Ok(Answer::List("rows", Box::new(rows)))
}
