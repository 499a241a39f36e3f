//! The structure of a class group, and the questions that it answers.

use std::any::Any;
use std::cell::RefCell;

use clap::{Args, Subcommand, value_parser};
use qform::structure::{Assumption, MAX_DIGITS, MAX_DISCRIMINANT_BITS, Structure};
use qform::{Form, Integer};

use crate::answer::{Answer, Item, Outcome};
use crate::failure::Failure;
use crate::input::Reader;
use crate::progress;

/// About 10⁶¹, which takes well under a minute.
const DEFAULT_BITS: u64 = 204;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The class number, the invariant factors and generators
    #[command(after_help = "Example:\n  qform class-group -3299")]
    ClassGroup {
        /// An integer that is 0 or 1 mod 4, and not a square
        discriminant: String,
        #[command(flatten)]
        group: Which,
    },
    /// The order of the class of a form
    #[command(after_help = "Example:\n  qform order 5,-1,165")]
    Order {
        /// A primitive form
        form: String,
        #[command(flatten)]
        group: Which,
    },
    /// The least n >= 0 with G^n = F
    #[command(after_help = "Example:\n  qform log 5,-1,165 25,1,33")]
    Log {
        /// The primitive form G
        base: String,
        /// A form F of the same discriminant
        form: String,
        #[command(flatten)]
        group: Which,
    },
    /// The exponents of a class on the generators that `class-group` gives
    #[command(after_help = "Example:\n  qform coordinates 25,1,33")]
    Coordinates {
        /// A primitive form
        form: String,
        #[command(flatten)]
        group: Which,
    },
    /// The logarithm of the fundamental unit, and its norm
    #[command(
        after_help = "Example:\n  qform regulator 1000000000000000000000000000057 --digits 30"
    )]
    Regulator {
        /// A positive integer that is 0 or 1 mod 4, and not a square
        discriminant: String,
        /// The decimals after the point
        #[arg(long, value_name = "N", default_value_t = 20, value_parser = value_parser!(u32).range(..=i64::from(MAX_DIGITS)))]
        digits: u32,
        #[command(flatten)]
        effort: Effort,
    },
}

#[derive(Args)]
pub(crate) struct Which {
    /// For D > 0, take the ideal class group instead of the narrow one
    #[arg(long)]
    wide: bool,
    #[command(flatten)]
    effort: Effort,
}

#[derive(Args)]
pub(crate) struct Effort {
    /// Assume nothing, not even GRH; this ends at 50 bits
    #[arg(long)]
    unconditional: bool,
    /// The most bits of a discriminant whose class group is computed
    #[arg(long, default_value_t = DEFAULT_BITS, value_name = "BITS", value_parser = value_parser!(u64).range(..=MAX_DISCRIMINANT_BITS))]
    max_discriminant_bits: u64,
}

thread_local! {
    /// The last structure and what it was allowed to assume, as lines of a batch often share it.
    static LAST: RefCell<Option<(Box<dyn Any>, Assumption)>> = const { RefCell::new(None) };
}

impl Effort {
    pub(crate) fn allows<I: Integer>(&self, discriminant: &I) -> bool {
        discriminant.bits() <= self.max_discriminant_bits
    }

    fn structure<I: Integer>(&self, discriminant: I) -> Result<Structure<I>, Failure> {
        if !self.allows(&discriminant) {
            let found = format_args!("the discriminant has {} bits", discriminant.bits());
            return Err(Failure::beyond(
                found,
                self.max_discriminant_bits,
                "--max-discriminant-bits",
                MAX_DISCRIMINANT_BITS,
            ));
        }
        let allowed = if self.unconditional { Assumption::Nothing } else { Assumption::Grh };
        let known = LAST.with_borrow(|last| {
            let structure =
                last.as_ref().filter(|last| last.1 == allowed)?.0.downcast_ref::<Structure<I>>();
            structure.filter(|structure| *structure.discriminant() == discriminant).cloned()
        });
        let structure = known
            .map_or_else(|| Structure::assuming(discriminant, allowed, progress::bar()), Ok)?;
        LAST.set(Some((Box::new(structure.clone()), allowed)));
        Ok(structure)
    }
}

impl Which {
    fn structure<I: Integer>(&self, discriminant: I) -> Result<Structure<I>, Failure> {
        let structure = self.effort.structure(discriminant)?;
        Ok(if self.wide { structure.wide()? } else { structure })
    }

    /// The group of some forms. What is wrong with them shows before the long work.
    fn of_forms<I: Integer>(&self, forms: &[&Form<I>]) -> Result<Structure<I>, Failure> {
        let discriminant = forms[0].discriminant()?;
        if discriminant.is_negative() {
            let group = qform::ClassGroup::new(discriminant.clone())?;
            forms.iter().try_for_each(|form| group.element(form).map(drop))?;
        } else {
            let group = qform::NarrowClassGroup::new(discriminant.clone())?;
            forms.iter().try_for_each(|form| group.element(form).map(drop))?;
        }
        self.structure(discriminant)
    }
}

pub(super) fn run<I: Integer>(command: &Command, read: &Reader) -> Outcome {
    let (structure, mut fields) = match command {
        Command::ClassGroup { discriminant, group } => {
            let structure = group.structure(read.integer::<I>(discriminant)?)?;
            let fields = vec![
                ("order", Item::text(structure.class_number())),
                ("invariants", Item::integers(structure.invariants())),
                ("generators", Item::list(structure.generators().iter().map(Item::form))),
                ("method", Item::text(&structure.method())),
            ];
            (structure, fields)
        }
        Command::Order { form, group } => {
            let form = read.form::<I>(form)?;
            let structure = group.of_forms(&[&form])?;
            let order = progress::while_busy(|| structure.order_of(&form))?;
            (structure, vec![("order", Item::text(&order))])
        }
        Command::Log { base, form, group } => {
            let (base, form) = (read.form::<I>(base)?, read.form(form)?);
            let structure = group.of_forms(&[&base, &form])?;
            let log = progress::while_busy(|| structure.log(&base, &form))?;
            (structure, vec![("log", log.as_ref().map_or_else(Item::none, Item::text))])
        }
        Command::Coordinates { form, group } => {
            let form = read.form::<I>(form)?;
            let structure = group.of_forms(&[&form])?;
            let coordinates = progress::while_busy(|| structure.coordinates(&form))?;
            (structure, vec![("coordinates", Item::integers(&coordinates))])
        }
        Command::Regulator { discriminant, digits, effort } => {
            let discriminant = read.integer::<I>(discriminant)?;
            if discriminant.is_negative() {
                return Err(Failure::new("a regulator needs a positive discriminant"));
            }
            let structure = effort.structure(discriminant)?;
            let regulator = Item::text(&progress::while_busy(|| structure.regulator(*digits))?);
            let norm = Item::text(&structure.unit_norm()?);
            (structure, vec![("regulator", regulator), ("norm", norm)])
        }
    };
    fields.push(("assumes", Item::text(&structure.assumes())));
    Ok(Answer::Fields(fields))
}

/// `equivalent`, for indefinite forms of one discriminant and content whose cycle is too long to walk.
pub(crate) fn equivalent<I: Integer>(
    first: &Form<I>,
    second: &Form<I>,
    effort: &Effort,
) -> Outcome {
    let (first, second) = (first.primitive_part()?, second.primitive_part()?);
    let structure = effort.structure(first.discriminant()?)?;
    let distance = progress::while_busy(|| structure.distance(&first, &second, 6))?;
    let assumes = if distance.is_some() { Assumption::Nothing } else { structure.assumes() };
    let mut fields = vec![("equivalent", Item::flag(distance.is_some()))];
    fields.extend(distance.map(|distance| ("distance", Item::text(&distance))));
    fields.push(("assumes", Item::text(&assumes)));
    Ok(Answer::Fields(fields))
}
