//! The search for a complete set of relations, and what is kept of it.

use alloc::vec::Vec;

use qform_core::__private::sieve::base::FactorBase;
use qform_core::__private::work::stop_if_cancelled;
use qform_core::{Form, Integer, Progress, Result};

use super::collect::Collector;
use super::journal::{Journal, NoJournal};
use super::units::{Distances, Units};
use super::{columns, generation};
use crate::analytic::Size;
use crate::classes::Classes;
use crate::discriminant::Discriminant;
use crate::fixed::{self, LN_2, PLACES};
use crate::lattice::{Cofactors, Kernel, Minors, Quotient, System};
use crate::presentation::Presentation;
use crate::{Watch, gave_up};

/// Each attempt has an eighth more relations than the last.
const ATTEMPTS: usize = 40;

/// The rows beyond a square matrix that the first attempt takes, and how many more each later one does.
/// With too few the minors keep a common factor, and the attempt is wasted.
const FURTHER_ROWS: usize = 14;
const MORE_ROWS: usize = 4;

/// For D > 0 each further row enlarges a kernel. On a core below this size that costs more than another
/// attempt, so the first takes fewer.
const SMALL_CORE: usize = 40;
const FEW_FURTHER_ROWS: usize = 6;

/// The steps of an attempt, in their order.
#[derive(Clone, Copy)]
enum Stage {
    Sieving,
    Eliminating,
    Selecting,
    Minors,
    Quotient,
    Distances,
}

/// Where each stage starts, in thousandths of the time, for D < 0 and for D > 0.
const STARTS: [[u64; 7]; 2] =
    [[0, 820, 870, 890, 960, 1000, 1000], [0, 600, 640, 650, 800, 830, 1000]];

/// What is kept to locate classes with.
pub(crate) struct Sieved<I> {
    pub(super) base: FactorBase,
    pub(super) quotient: Quotient,
    /// For D > 0.
    pub(super) units: Option<Units<I>>,
}

impl<I: Integer> Sieved<I> {
    pub(crate) fn new(classes: &Classes<I>, watch: Watch<'_>) -> Result<(Self, Presentation<I>)> {
        Self::with_journal(classes, &mut NoJournal, watch)
    }

    pub(crate) fn with_journal(
        classes: &Classes<I>,
        journal: &mut dyn Journal,
        watch: Watch<'_>,
    ) -> Result<(Self, Presentation<I>)> {
        let d = Discriminant::new(classes.discriminant());
        if !d.is_negative() {
            // The logarithms need this much at the least, which is best known before the work.
            (I::one() << 1000).check()?;
        }
        let (base, bound) = columns::factor_base(d)?;
        let (size, starts) = (Size::new(&d), STARTS[usize::from(!d.is_negative())]);
        let mut report = |stage: Stage, done: u64, total: u64| {
            let [start, end] = [0, 1].map(|next| 1000 * starts[stage as usize + next]);
            let done = start + (end - start) * done.min(total) / total.max(1);
            stop_if_cancelled(watch(Progress::new(done, 1_000_000)))
        };
        let mut collector =
            Collector::new(&base, journal, &mut |done, total| report(Stage::Sieving, done, total))?;
        for attempt in 0..ATTEMPTS {
            collector.gather(journal, &mut |done, total| report(Stage::Sieving, done, total))?;
            let rows: Vec<_> = collector.rows().iter().map(|row| &row.factors).collect();
            let system = System::new(base.columns(), &rows, &mut |done, total| {
                report(Stage::Eliminating, done, total)
            })?;
            let is_small = !d.is_negative() && system.core().len() < SMALL_CORE;
            let further =
                if is_small { FEW_FURTHER_ROWS } else { FURTHER_ROWS } + MORE_ROWS * attempt;
            let Some(rows) =
                system.select(further, &mut |done, total| report(Stage::Selecting, done, total))?
            else {
                continue;
            };
            let wanted = if d.is_negative() { Cofactors::Last } else { Cofactors::All };
            let minors = Minors::new(&system, &rows, wanted, &mut |done, total| {
                report(Stage::Minors, done, total)
            })?;
            let found = Quotient::new::<I>(&system, &rows, &minors, &mut |done, total| {
                report(Stage::Quotient, done, total)
            })?;
            let Some((quotient, exponents)) = found else { continue };
            let mut circumference = None;
            if !d.is_negative() {
                let kernel = Kernel::new(&system, &rows, &minors)?;
                let report = &mut |done, total| report(Stage::Distances, done, total);
                let distances =
                    Distances::new(classes.discriminant(), &kernel, collector.rows(), report)?;
                let Some(found) = distances.circumference()? else { continue };
                circumference = Some(found);
            }
            if is_admitted(size, &quotient, circumference.as_ref())?
                && generation::spans(&base, &quotient, bound)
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
