//! The search for a complete set of relations, and what is kept of it.

use alloc::vec::Vec;

use qform_core::__private::work::stop_if_cancelled;
use qform_core::{Form, Integer, Progress, Result};

use super::collect::Collector;
use super::units::Distances;
use super::{columns, generation};
use crate::analytic::{Size, generation_bound};
use crate::classes::Classes;
use crate::discriminant::Discriminant;
use crate::fixed::{self, LN_2, PLACES};
use crate::lattice::{Kernel, Minors, Quotient, System};
use crate::presentation::Presentation;
use crate::{Watch, gave_up};
use qform_core::__private::sieve::base::FactorBase;

/// Each attempt has an eighth more relations than the last.
const ATTEMPTS: u32 = 40;

/// The rows beyond a square matrix that the first attempt takes, and how many more each later one does.
/// With too few the minors keep a common factor, and the attempt is wasted.
const FURTHER_ROWS: usize = 14;
const MORE_ROWS: usize = 4;

/// For D > 0 each further row enlarges a kernel. On a core below this size that costs more than another
/// attempt, so the first takes fewer.
const SMALL_CORE: usize = 40;
const FEW_FURTHER_ROWS: usize = 6;

/// The units of progress, and the share of the sieve in them.
const TOTAL: u64 = 1000;
const SIEVING: u64 = 800;

/// What is kept to locate classes with.
pub(crate) struct Sieved<I> {
    pub(super) base: FactorBase,
    pub(super) quotient: Quotient,
    /// For D > 0.
    pub(super) units: Option<Units<I>>,
}

/// What is kept for distances.
pub(super) struct Units<I> {
    pub(super) system: System,
    /// The rows that span all relations: a regular square matrix, and then some more.
    pub(super) rows: Vec<usize>,
    /// The t of the values of each row.
    pub(super) sources: Vec<Vec<i128>>,
    /// R⁺ as a multiple of 2⁻³².
    pub(super) circumference: I,
}

impl<I: Integer> Sieved<I> {
    pub(crate) fn new(classes: &Classes<I>, watch: Watch<'_>) -> Result<(Self, Presentation<I>)> {
        let d = Discriminant::new(classes.discriminant());
        if !d.is_negative() {
            // The logarithms need this much at the least, which is best known before the work.
            (I::one() << 1000).check()?;
        }
        let bound = generation_bound(&d).ok_or_else(|| gave_up("a bound on generators"))?;
        let base = columns::factor_base(d, bound);
        let size = Size::new(&d);
        let mut collector = Collector::new(&base);
        for attempt in 0..ATTEMPTS {
            collector.gather(&mut |done, total| {
                stop_if_cancelled(watch(Progress::new(done * SIEVING / total, TOTAL)))
            })?;
            let system = System::new(
                base.columns(),
                &Vec::from_iter(collector.rows().iter().map(|row| &row.factors)),
            );
            let is_small = !d.is_negative() && system.core().len() < SMALL_CORE;
            let further = if is_small { FEW_FURTHER_ROWS } else { FURTHER_ROWS };
            let Some(rows) = system.select(further + MORE_ROWS * attempt as usize) else {
                continue;
            };
            let minors = Minors::new(&system, &rows, &mut |done, total| {
                stop_if_cancelled(watch(Progress::new(
                    SIEVING + done * (TOTAL - SIEVING) / total,
                    TOTAL,
                )))
            })?;
            let Some((quotient, exponents)) = Quotient::new::<I>(&system, &rows, &minors)? else {
                continue;
            };
            let order =
                quotient.invariants::<I>().iter().fold(I::one(), |order, n| order * n).checked()?;
            let mut logarithm = fixed::ln_of_limbs(&order.to_limbs());
            let mut units = None;
            if !d.is_negative() {
                let sources =
                    Vec::from_iter(collector.rows().iter().map(|row| row.sources.clone()));
                let kernel = Kernel::new(&system, &rows, &minors)?;
                let found =
                    Distances::new(classes.discriminant(), &kernel, &sources)?.circumference()?;
                let Some(circumference) = found else { continue };
                logarithm +=
                    fixed::ln_of_limbs(&circumference.to_limbs()) - i64::from(PLACES) * LN_2;
                units = Some(Units { system, rows, sources, circumference });
            }
            if size.admits(logarithm) && generation::spans(&base, &quotient, bound) {
                let presentation = present(classes, &base, &quotient, &exponents, order)?;
                return Ok((Self { base, quotient, units }, presentation));
            }
        }
        Err(gave_up("a complete set of relations"))
    }
}

/// The cyclic factors, whose generators have the given exponents on the quotient's columns.
fn present<I: Integer>(
    classes: &Classes<I>,
    base: &FactorBase,
    quotient: &Quotient,
    exponents: &[Vec<I>],
    order: I,
) -> Result<Presentation<I>> {
    let forms = quotient
        .columns()
        .iter()
        .map(|&column| columns::form(base, classes.discriminant(), column));
    let forms: Vec<Form<I>> = forms.collect::<Result<_>>()?;
    let generators =
        exponents.iter().map(|row| classes.product(&forms, row)).collect::<Result<_>>()?;
    let invariants = quotient.invariants::<I>();
    let relation = |i: usize| {
        (0..invariants.len())
            .map(|j| if i == j { invariants[i].clone() } else { I::zero() })
            .collect()
    };
    let relations = (0..invariants.len()).map(relation).collect();
    Ok(Presentation { generators, relations, order })
}
