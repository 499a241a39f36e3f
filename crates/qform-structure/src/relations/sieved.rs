//! The search for a complete set of relations, and what is kept of it.

use alloc::vec::Vec;

use qform_arith::reals::fixed::{self, LN_2, PLACES};
use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::discriminant::Discriminant;
use qform_arith::sieve::rows::Row;
use qform_core::{ErrorKind, Form, Integer, Result, Work};
use qform_relations::analytic::Size;
use qform_relations::gave_up;
use qform_relations::lattice::{Cofactors, Kernel, Minors, Quotient, System};

use super::collect::Collector;
use super::journal::Journal;
use super::stages::{Stage, Stages};
use super::stream::Stream;
use super::units::{Distances, Units};
use super::{columns, generation};
use crate::classes::Classes;
use crate::presentation::Presentation;

/// Each attempt has an eighth more relations than the last.
const ATTEMPTS: usize = 40;

/// So many attempts may overflow a backend of fixed width, as more relations give a smaller multiple.
const OVERFLOWS: usize = 4;

/// The rows beyond a square matrix that the first attempt takes, and how many more each later one does.
/// With too few the minors keep a common factor, and the attempt is wasted.
const FURTHER_ROWS: usize = 14;
const MORE_ROWS: usize = 4;

/// For D > 0 each further row enlarges a kernel. On a core below this size that costs more than another
/// attempt, so the first takes fewer.
const SMALL_CORE: usize = 40;
const FEW_FURTHER_ROWS: usize = 6;

/// What is kept to locate classes with.
pub(crate) struct Sieved<I> {
    pub(super) base: FactorBase,
    pub(super) quotient: Quotient,
    /// For D > 0.
    pub(super) units: Option<Units<I>>,
}

impl<I: Integer> Sieved<I> {
    pub(crate) fn new(
        classes: &Classes<I>,
        journal: &mut dyn Journal,
        work: Work<'_>,
    ) -> Result<(Self, Presentation<I>)> {
        let d = Discriminant::new(classes.discriminant());
        if !d.is_negative() {
            // The logarithms need this much at the least, which is best known before the work.
            (I::one() << 1000).check()?;
        }
        let (base, bound) = columns::factor_base(d)?;
        let size = Size::new(&d);
        let mut stages = Stages::new(work, d.is_negative());
        let mut collector = Collector::new(&base);
        let recall = &mut |smooth| collector.recall(smooth, &mut stages.of(Stage::Sieving));
        let mut stream = Stream::resume(&base, 0, journal, recall, work)?;
        for attempt in 0..ATTEMPTS {
            collector.gather(&mut stream, &mut stages.of(Stage::Sieving))?;
            let found = match Multiple::new(classes, &base, collector.rows(), attempt, &mut stages)
            {
                Err(error) if error.kind() == ErrorKind::Overflow && attempt < OVERFLOWS => None,
                result => result?,
            };
            let Some(Multiple { quotient, exponents, circumference }) = found else { continue };
            if is_admitted(size, &quotient, circumference.as_ref())?
                && generation::spans(&base, &quotient, bound, work)?
            {
                let presentation = present(classes, &base, &quotient, &exponents)?;
                let units = circumference
                    .map(|circumference| Units { rows: collector.rows().to_vec(), circumference });
                return Ok((Self { base, quotient, units }, presentation));
            }
        }
        Err(gave_up("a complete set of relations"))
    }
}

/// What some rows leave. It is a multiple of the truth, and the truth if they are enough.
struct Multiple<I> {
    quotient: Quotient,
    /// Those of the quotient's generators, on its columns.
    exponents: Vec<Vec<I>>,
    circumference: Option<I>,
}

impl<I: Integer> Multiple<I> {
    fn new(
        classes: &Classes<I>,
        base: &FactorBase,
        all: &[Row],
        attempt: usize,
        stages: &mut Stages<'_>,
    ) -> Result<Option<Self>> {
        let is_definite = base.d.is_negative();
        let factors: Vec<_> = all.iter().map(|row| &row.factors).collect();
        let system = System::new(base.columns(), &factors, &mut stages.of(Stage::Eliminating))?;
        let is_small = !is_definite && system.core().len() < SMALL_CORE;
        let further = if is_small { FEW_FURTHER_ROWS } else { FURTHER_ROWS } + MORE_ROWS * attempt;
        let Some(rows) = system.select(further, &mut stages.of(Stage::Selecting))? else {
            return Ok(None);
        };
        let wanted = if is_definite { Cofactors::Last } else { Cofactors::All };
        let minors = Minors::new(&system, &rows, wanted, &mut stages.of(Stage::Minors))?;
        let found = Quotient::new::<I>(&system, &rows, &minors, &mut stages.of(Stage::Quotient))?;
        let Some((quotient, exponents)) = found else { return Ok(None) };
        if is_definite {
            return Ok(Some(Self { quotient, exponents, circumference: None }));
        }
        let kernel = Kernel::new(&system, &rows, &minors, stages.work.unmeasured())?;
        let report = &mut stages.of(Stage::Distances);
        let distances = Distances::new(classes.discriminant(), &kernel, all, report)?;
        let circumference = distances.circumference()?;
        Ok(circumference.is_some().then_some(Self { quotient, exponents, circumference }))
    }
}

fn order<I: Integer>(quotient: &Quotient) -> Result<I> {
    quotient.invariants::<I>().iter().fold(I::one(), |order, n| order * n).checked()
}

/// Whether the analytic bounds leave no room for a factor in a multiple of h or of h⁺R⁺.
pub(super) fn is_admitted<I: Integer>(
    size: Size,
    quotient: &Quotient,
    circumference: Option<&I>,
) -> Result<bool> {
    let ln = |n: &I| fixed::ln_of_limbs(&n.to_limbs());
    let of_circumference = circumference.map_or(0, |n| ln(n) - i64::from(PLACES) * LN_2);
    Ok(size.admits(ln(&order(quotient)?) + of_circumference))
}

/// The cyclic factors, whose generators have the given exponents on the quotient's columns.
pub(super) fn present<I: Integer>(
    classes: &Classes<I>,
    base: &FactorBase,
    quotient: &Quotient,
    exponents: &[Vec<I>],
) -> Result<Presentation<I>> {
    let form = |&column: &usize| columns::form(base, classes.discriminant(), column);
    let forms: Vec<Form<I>> = quotient.columns().iter().map(form).collect::<Result<_>>()?;
    let generators =
        exponents.iter().map(|row| classes.product(&forms, row)).collect::<Result<_>>()?;
    let invariants = quotient.invariants::<I>();
    let relation = |i: usize| {
        let entry = |j: usize| if i == j { invariants[i].clone() } else { I::zero() };
        (0..invariants.len()).map(entry).collect()
    };
    let relations = (0..invariants.len()).map(relation).collect();
    Ok(Presentation { generators, relations, order: order(quotient)? })
}
