//! How much a class group may cost, and what it may assume.

use std::cell::RefCell;

use clap::Args;
use qform::structure::{Assumption, MAX_DISCRIMINANT_BITS, Structure};
use qform::{Integer, MAX_LISTING_BITS};

use crate::base::integer::{self, Kind};
use crate::base::{Bound, Failure, Reader, Z, at_most, progress};

/// About 10⁶¹, which takes well under a minute.
const DEFAULT_BITS: u64 = 204;

#[derive(Args)]
pub(crate) struct Effort {
    /// Assume nothing, not even GRH; this ends at 50 bits
    #[arg(long)]
    unconditional: bool,
    /// The most bits of a discriminant whose class group is computed
    #[arg(long, default_value_t = DEFAULT_BITS, value_name = "BITS", value_parser = at_most(MAX_DISCRIMINANT_BITS))]
    max_discriminant_bits: u64,
}

/// A structure, and how it was asked for.
struct Known {
    kind: Kind,
    allowed: Assumption,
    structure: Structure<Z>,
}

thread_local! {
    /// The last one, as lines of a batch often share it.
    static LAST: RefCell<Option<Known>> = const { RefCell::new(None) };
}

impl Effort {
    pub(super) fn read(&self, discriminant: &str, read: &Reader) -> Result<Z, Failure> {
        read.with_ceiling(self.ceiling()).integer(discriminant)
    }

    pub(super) fn allows(&self, discriminant: &Z) -> bool {
        discriminant.bits() <= self.max_discriminant_bits
    }

    pub(super) fn structure(&self, discriminant: Z) -> Result<Structure<Z>, Failure> {
        let bits = discriminant.bits();
        let bound =
            Bound::new("--max-discriminant-bits", self.max_discriminant_bits).up_to(self.ceiling());
        bound.check(bits.into(), format_args!("the discriminant has {bits} bits"))?;

        let kind = integer::selected();
        let allowed = if self.unconditional { Assumption::Nothing } else { Assumption::Grh };
        let known = LAST.with_borrow(|last| {
            let known =
                last.as_ref().filter(|known| known.kind == kind && known.allowed == allowed)?;
            (*known.structure.discriminant() == discriminant).then(|| known.structure.clone())
        });
        if let Some(structure) = known {
            return Ok(structure);
        }
        let structure = Structure::assuming(discriminant, allowed, progress::bar())?;
        LAST.set(Some(Known { kind, allowed, structure: structure.clone() }));
        Ok(structure)
    }

    fn ceiling(&self) -> u64 {
        if self.unconditional { MAX_LISTING_BITS } else { MAX_DISCRIMINANT_BITS }
    }
}
