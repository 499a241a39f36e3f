//! A class group that counts its squarings, and fails once its [work](super::work) is cancelled.
//!
//! Powers and protocols are written over the traits of a group. So on this one they all report their progress
//! and stop at Ctrl-C, with no callback of their own.

use qform::{ClassGroup, Form, FormGroup, Group, Integer, Result};
use qform_arith::threads;
use qform_core::class_group::Sealed;

use super::integer::Z;
use super::work::count;

pub(crate) type Element = qform::Class<Z>;

/// The most cost between two counts: some tens of milliseconds.
const STRIDE_COST: u64 = 1 << 18;

/// A batch is cut into parts of so many elements. Lanes take so many squarings at a time.
const PART: usize = 1024;
const LANE_SQUARINGS: u64 = 64;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Watched(pub(crate) ClassGroup<Z>);

impl Watched {
    /// That of so many operations, in units of about 0.1 µs.
    pub(crate) fn cost(&self, operations: u64) -> u64 {
        (self.0.discriminant().bits() / 256 + 1).pow(2).saturating_mul(operations)
    }

    /// Cuts up `times` squarings of `len` elements.
    fn in_strides(
        &self,
        len: u64,
        mut times: u64,
        least: u64,
        square: &mut dyn FnMut(u64) -> Result<()>,
    ) -> Result<()> {
        let stride = (STRIDE_COST / self.cost(len)).max(least);
        loop {
            let step = times.min(stride);
            square(step)?;
            count(step * len)?;
            times -= step;
            if times == 0 {
                return Ok(());
            }
        }
    }
}

impl Group for Watched {
    type Element = Element;

    fn identity(&self) -> Element {
        self.0.identity()
    }

    fn check(&self, x: &Element) -> Result<()> {
        self.0.check(x)
    }

    fn compose_assign(&self, x: &mut Element, y: &Element) -> Result<()> {
        count(0)?;
        self.0.compose_assign(x, y)
    }

    fn square_assign(&self, x: &mut Element, times: u64) -> Result<()> {
        self.in_strides(1, times, 1, &mut |step| self.0.square_assign(x, step))
    }

    fn inverse(&self, x: &Element) -> Result<Element> {
        self.0.inverse(x)
    }

    fn compose_many(&self, xs: &mut [Element], ys: &[&Element]) -> Result<()> {
        if xs.len() != ys.len() {
            return self.0.compose_many(xs, ys);
        }
        let part = PART * threads::count();
        let mut parts = xs.chunks_mut(part).zip(ys.chunks(part));
        parts.try_for_each(|(xs, ys)| count(0).and_then(|()| self.0.compose_many(xs, ys)))
    }

    fn square_many(&self, xs: &mut [Element], times: u64) -> Result<()> {
        xs.chunks_mut(PART * threads::count()).try_for_each(|xs| {
            let len = xs.len() as u64;
            self.in_strides(len, times, LANE_SQUARINGS, &mut |step| self.0.square_many(xs, step))
        })
    }

    fn prefers_batches(&self) -> bool {
        self.0.prefers_batches()
    }
}

impl Sealed for Watched {}

impl FormGroup<Z> for Watched {
    const IS_CONSTANT_TIME: bool = false;

    fn from_discriminant(discriminant: &Z) -> Result<Self> {
        ClassGroup::from_discriminant(discriminant).map(Self)
    }

    fn to_discriminant(&self) -> Result<Z> {
        self.0.to_discriminant()
    }

    fn element_vartime(&self, form: &Form<Z>) -> Result<Element> {
        self.0.element(form)
    }

    fn to_form_vartime(&self, x: &Element) -> Result<Form<Z>> {
        self.0.to_form_vartime(x)
    }

    fn multi_pow_bytes(&self, terms: &[(&Element, &[u8])]) -> Result<Element> {
        count(terms.iter().map(|(_, exponent)| 8 * exponent.len() as u64).max().unwrap_or(0))?;
        self.0.multi_pow_bytes(terms)
    }
}
