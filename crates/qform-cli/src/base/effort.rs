//! How much a class group may cost, and what it may assume.

use std::cell::RefCell;
use std::time::Duration;

use clap::Args;
use qform::equations::{DEFAULT_DISCRIMINANT_BITS, Solver};
use qform::number::gcd;
use qform::structure::{Assumption, MAX_DISCRIMINANT_BITS, MAX_SUBORDER_BITS, Plan, Structure};
use qform::{Error, ErrorKind, Integer, Limits, MAX_LISTING_BITS};

use super::failure::{Bound, Failure};
use super::integer::{self, Kind, Z};
use super::operand::at_most;
use super::progress::{self, Task};
use super::reader::Reader;

#[derive(Args)]
pub(crate) struct Effort {
    /// Assume nothing, not even GRH; this ends at 50 bits, apart from a conductor
    #[arg(long)]
    unconditional: bool,
    /// The most bits of a discriminant whose class group is computed, apart from a conductor
    #[arg(long, default_value_t = DEFAULT_DISCRIMINANT_BITS, value_name = "BITS", value_parser = at_most(MAX_DISCRIMINANT_BITS))]
    max_discriminant_bits: u64,
}

/// A structure, and how it was asked for.
struct Known {
    kind: Kind,
    allowed: Assumption,
    divisors: Vec<Z>,
    plan: Plan<Z>,
    structure: Structure<Z>,
}

thread_local! {
    /// The last one, as lines of a batch often share it.
    static LAST: RefCell<Option<Known>> = const { RefCell::new(None) };
}

impl Effort {
    pub(crate) fn read(&self, discriminant: &str, read: &Reader) -> Result<Z, Failure> {
        read.with_ceiling(MAX_SUBORDER_BITS).integer(discriminant)
    }

    /// Does some work with a solver whose class groups are those of [`structure`](Self::structure).
    pub(crate) fn with_solver<T>(
        &self,
        limits: Limits,
        divisors: &[Z],
        work: impl FnOnce(&Solver<'_, Z>) -> T,
    ) -> T {
        let source = |discriminant: &Z| {
            let shared = divisors.iter().map(|divisor| gcd(divisor, discriminant));
            let shared = shared.collect::<qform::Result<_>>()?;
            self.structure_with_divisors(discriminant.clone(), shared, &drop)
        };
        work(&Solver::new(limits).with_divisors(divisors).with_class_groups(&source))
    }

    pub(crate) fn structure(&self, discriminant: Z) -> qform::Result<Structure<Z>> {
        self.structure_with_divisors(discriminant, Vec::new(), &drop)
    }

    /// Before a sieve starts, it calls `announce` with the time that it expects.
    pub(crate) fn structure_with_divisors(
        &self,
        discriminant: Z,
        divisors: Vec<Z>,
        announce: &dyn Fn(Duration),
    ) -> qform::Result<Structure<Z>> {
        let kind = integer::selected();
        let allowed = self.allowed();
        let known = LAST.with_borrow(|last| {
            let known =
                last.as_ref().filter(|last| last.kind == kind && last.allowed == allowed)?;
            let is_same =
                *known.structure.discriminant() == discriminant && known.divisors == divisors;
            is_same.then(|| self.check(&known.plan).map(|()| known.structure.clone()))
        });
        if let Some(structure) = known {
            return structure;
        }
        let plan = self.plan(discriminant, &divisors)?;
        if let Some(time) = plan.processor_time() {
            announce(time);
        }
        let structure = Structure::from_plan(&plan, progress::bar(Task::ClassGroup))?;
        LAST.set(Some(Known { kind, allowed, divisors, plan, structure: structure.clone() }));
        Ok(structure)
    }

    /// A plan that is within the limit.
    pub(crate) fn plan(&self, discriminant: Z, divisors: &[Z]) -> qform::Result<Plan<Z>> {
        let plan = Plan::new(discriminant, self.allowed(), divisors)?;
        self.check(&plan).map(|()| plan)
    }

    pub(crate) fn allows(&self, assumption: Assumption) -> bool {
        !self.unconditional || assumption == Assumption::Nothing
    }

    fn allowed(&self) -> Assumption {
        if self.unconditional { Assumption::Nothing } else { Assumption::Grh }
    }

    fn check(&self, plan: &Plan<Z>) -> qform::Result<()> {
        let ceiling = if self.unconditional { MAX_LISTING_BITS } else { MAX_DISCRIMINANT_BITS };
        let bound =
            Bound::new("--max-discriminant-bits", self.max_discriminant_bits).up_to(ceiling);
        let bits = plan.parent_discriminant().bits();
        let checked = bound.check(bits.into(), format_args!("{}", plan.size()));
        checked.map_err(|mut failure| {
            if let Some(time) = plan.processor_time().filter(|time| time.as_secs() > 0) {
                failure = failure.with_advice(&format!("it would take {}", time_in_words(time)));
            }
            Error::new(ErrorKind::TooLarge, failure)
        })
    }
}

/// An estimate, in the largest unit of which it has two.
pub(crate) fn time_in_words(time: Duration) -> String {
    const UNITS: [(u64, &str); 3] = [(86_400, "days"), (3600, "hours"), (60, "minutes")];
    let seconds = time.as_secs().max(2);
    let largest = UNITS.into_iter().find(|(length, _)| seconds >= 2 * length);
    let (length, unit) = largest.unwrap_or((1, "seconds"));
    format!("about {} {unit} of processor time", (seconds + length / 2) / length)
}
