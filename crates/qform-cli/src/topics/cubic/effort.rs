//! What a question on classes or units may assume and cost, and answers that may be too long to write.

use clap::Args;
use qform::cubic::{Assumption, Element, PowerProduct, Ring, Structure};
use qform::{ErrorKind, Limit, Limits};

use super::values::element_item;
use crate::base::limits::CycleLimit;
use crate::base::progress::{self, Task};
use crate::base::{Answer, Context, Failure, Item, Outcome, Z, count};

/// It lets a unit have coordinates of 166,000 digits, which is more than Voronoi's method reaches by default.
const DEFAULT_DIGITS: u64 = 1_000_000;

#[derive(Args)]
pub(crate) struct Method {
    /// Assume nothing, not even GRH; this is Voronoi's method, which ends at 48 bits
    #[arg(long)]
    unconditional: bool,
    #[command(flatten)]
    limit: CycleLimit,
}

/// The flags of a question whose answer has an element in it.
#[derive(Args)]
pub(crate) struct Effort {
    #[command(flatten)]
    pub(super) method: Method,
    /// The most digits of an element that is written out; each counts k times in a number of k * 100,000
    #[arg(long, value_name = "N", value_parser = count, default_value_t = DEFAULT_DIGITS)]
    max_digits: u64,
}

impl Effort {
    pub(super) fn limits(&self) -> Limits {
        self.method.limits().with(Limit::Digits, self.max_digits)
    }
}

impl Method {
    pub(super) fn limits(&self) -> Limits {
        let allowed = if self.unconditional { Assumption::Nothing } else { Assumption::Grh };
        self.limit.limits().assuming(allowed)
    }

    pub(super) fn structure(&self, ring: &Ring<Z>) -> qform::Result<Structure<Z>> {
        Structure::with_work(ring, self.limits().watched_by(&progress::bar(Task::Relations)))
    }
}

/// A product multiplied out, or the reason why it is too long. An overflow is such a reason, as only the wider
/// backend finds a product of several factors.
pub(super) fn expanded(
    product: &PowerProduct<Z>,
    limits: Limits,
    context: &Context,
) -> Result<Result<Element<Z>, String>, Failure> {
    match product.expand(limits) {
        Err(error) if matches!(error.kind(), ErrorKind::TooLarge | ErrorKind::Overflow) => {
            Ok(Err(context.too_long(&error)))
        }
        element => Ok(Ok(element?)),
    }
}

/// Pairs of a factor and its exponent.
pub(super) fn product_item(product: &PowerProduct<Z>) -> qform::Result<Item> {
    product_item_with(product, &element_item)
}

/// The same, in another notation for the factors.
pub(super) fn product_item_with(
    product: &PowerProduct<Z>,
    factor_item: &dyn Fn(&Element<Z>) -> qform::Result<Item>,
) -> qform::Result<Item> {
    let pair =
        |(factor, exponent)| Ok(Item::list([factor_item(factor)?, Item::integer(&exponent)]));
    product.factors().iter().zip(product.exponents()).map(pair).collect()
}

/// Adds an element under the first key or, if it is too long, its product of powers under the second.
pub(super) fn with_element(
    answer: Answer,
    [key, product_key]: [&'static str; 2],
    product: &PowerProduct<Z>,
    effort: &Effort,
    context: &Context,
) -> Outcome {
    Ok(match expanded(product, effort.limits(), context)? {
        Ok(element) => answer.and(key, element_item(&element)?),
        Err(reason) => {
            answer.and(product_key, product_item(product)?).and_if_known(key, Err(reason))
        }
    })
}
