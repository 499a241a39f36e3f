//! How much a class group may cost, and what it may assume.

use std::cell::RefCell;

use clap::Args;
use qform::equations::{DEFAULT_DISCRIMINANT_BITS, Solver};
use qform::number::gcd;
use qform::structure::{Assumption, MAX_DISCRIMINANT_BITS, MAX_SUBORDER_BITS, Plan, Structure};
use qform::{Error, ErrorKind, Integer, Limits, MAX_LISTING_BITS};

use super::failure::{Bound, Failure};
use super::integer::{self, Kind, Z};
use super::operand::at_most;
use super::progress;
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
            self.structure_with_divisors(
                discriminant.clone(),
                shared.collect::<qform::Result<_>>()?,
            )
        };
        work(&Solver::new(limits).with_divisors(divisors).with_class_groups(&source))
    }

    pub(crate) fn structure(&self, discriminant: Z) -> qform::Result<Structure<Z>> {
        self.structure_with_divisors(discriminant, Vec::new())
    }

    pub(crate) fn structure_with_divisors(
        &self,
        discriminant: Z,
        divisors: Vec<Z>,
    ) -> qform::Result<Structure<Z>> {
        let kind = integer::selected();
        let allowed = if self.unconditional { Assumption::Nothing } else { Assumption::Grh };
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
        let plan = Plan::new(discriminant, allowed, &divisors)?;
        self.check(&plan)?;
        let structure = Structure::from_plan(&plan, progress::bar())?;
        LAST.set(Some(Known { kind, allowed, divisors, plan, structure: structure.clone() }));
        Ok(structure)
    }

    fn check(&self, plan: &Plan<Z>) -> qform::Result<()> {
        let ceiling = if self.unconditional { MAX_LISTING_BITS } else { MAX_DISCRIMINANT_BITS };
        let bound =
            Bound::new("--max-discriminant-bits", self.max_discriminant_bits).up_to(ceiling);
        let bits = plan.parent_discriminant().bits();
        let checked = bound.check(bits.into(), format_args!("{}", plan.size()));
        checked.map_err(|failure| Error::new(ErrorKind::TooLarge, failure))
    }
}
