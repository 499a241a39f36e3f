//! Elements that may be too long to write, as products of powers of short ones.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::error::{beyond_limit, too_large};
use qform_arith::work::Budget;
use qform_core::{Integer, Limit, Result, Work};

use crate::{Element, Ideal};

/// The most bits of a coordinate that is written out, whatever the limit on digits.
const MAX_EXPANDED_BITS: u64 = 1 << 30;

/// An element as the product (…(λ₀²·λ₁)²·…)²·λₖ of short ones, in which λᵢ has the exponent 2ᵏ⁻ⁱ.
///
/// A unit whose coordinates have n digits has about log₂ n factors. One that was found in full is its own
/// only factor.
///
/// ```
/// use qform::cubic::{CubicForm, Ring, Structure};
/// use qform::{DefaultInteger as Z, Limit, Work};
///
/// fn main() -> qform::Result<()> {
///     let ring = Ring::new(CubicForm::<Z>::from([1, 0, 0, -1_806_905_081]))?;
///     let units = Structure::new(&ring)?.units(Work::default())?;
///     let unit = &units.fundamental()[0];
///     assert_eq!(unit.ideal()?, ring.unit_ideal());
///     assert!(unit.factors().len() < 30);
///     // It has 43 million digits.
///     assert_eq!(unit.expand(Work::default()).unwrap_err().limit(), Some(Limit::Digits));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PowerProduct<I> {
    /// It is not empty.
    factors: Vec<Element<I>>,
    /// About the length of a coordinate of the product, if there are several factors.
    bits: u64,
}

impl<I: Integer> PowerProduct<I> {
    pub(crate) fn new(factors: Vec<Element<I>>, bits: u64) -> Self {
        Self { factors, bits }
    }

    pub(crate) fn single(element: Element<I>) -> Self {
        Self::new(vec![element], 0)
    }

    /// The factors λ₀ to λₖ.
    pub fn factors(&self) -> &[Element<I>] {
        &self.factors
    }

    /// The exponent of each factor: 2ᵏ, …, 2, 1.
    pub fn exponents(&self) -> Vec<I> {
        (0..self.factors.len() as u64).rev().map(|doublings| I::one() << doublings).collect()
    }

    /// The ideal that the product generates, which is the ring just if it is a unit.
    ///
    /// It is exact and cheap, as the ideals on the way are small. So it verifies a unit or a generator.
    ///
    /// # Errors
    /// Overflow.
    pub fn ideal(&self) -> Result<Ideal<I>> {
        let ring = self.factors[0].ring();
        let step = |ideal: Ideal<I>, factor| ideal.product(&ideal)?.scaled(factor);
        self.factors.iter().try_fold(ring.unit_ideal(), step)
    }

    /// The product, multiplied out.
    ///
    /// # Errors
    /// Its three coordinates are beyond [`Limit::Digits`], or one has over 2³⁰ bits; overflow. Their length
    /// is known before the work.
    pub fn expand(&self, work: Work<'_>) -> Result<Element<I>> {
        if self.factors.len() > 1 {
            check_length(self.bits, work)?;
        }
        let step = |product: Element<I>, factor| {
            work.check()?;
            product.product(&product)?.product(factor)
        };
        self.factors[1..].iter().try_fold(self.factors[0].clone(), step)
    }
}

fn check_length(bits: u64, work: Work<'_>) -> Result<()> {
    let digits = (bits as f64 * core::f64::consts::LOG10_2) as u64;
    let cause = format_args!("the element has three coordinates of about {digits} digits");
    if bits > MAX_EXPANDED_BITS {
        return Err(too_large(format_args!(
            "{cause}, and none is written out beyond {MAX_EXPANDED_BITS} bits"
        )));
    }
    Budget::new(work.limits(), Limit::Digits).spend_on_digits(3, bits, &"").map_err(|_| {
        let bound = work.get(Limit::Digits);
        beyond_limit(Limit::Digits, format_args!("{cause}: the limit is {bound} digits in all"))
    })
}
