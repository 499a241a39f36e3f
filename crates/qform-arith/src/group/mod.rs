//! Abelian groups in which inversion is cheap, and powers in them.

mod batches;
mod buckets;
mod exponent;
mod fixed_base;
mod watched;
mod window;

use alloc::vec::Vec;

pub use self::batches::{Factor, products};
pub use self::buckets::small_powers;
pub use self::exponent::{Exponent, booth_digit, overflowed_exponent};
pub use self::fixed_base::{FixedBase, check_length};
pub use self::watched::Watched;
use crate::Result;
use crate::error::invalid;

/// An abelian group, written multiplicatively, in which inversion costs next to nothing.
///
/// The group is a value, as it is chosen at run time. Its elements can therefore be handed to the
/// wrong group: every operation then fails with [`ErrorKind::Mismatch`](crate::ErrorKind::Mismatch)
/// and leaves its operands as they were. In a class group no operation fails for another reason, but for a
/// power by an exponent that has [overflowed](Exponent::check).
///
/// ```
/// use qform::{ClassGroup, DefaultInteger as Z, Exponent, Group};
///
/// fn main() -> qform::Result<()> {
///     let group = ClassGroup::new(Z::from(-1_000_003))?;
///     let (g, h) = (group.prime_class(13)?, group.prime_class(19)?);
///     let e: Exponent = "123456789012345678901234567890".parse()?;
///
///     let apart = group.compose(&group.pow(&g, &e)?, &group.pow(&h, -5)?)?;
///     assert_eq!(group.pow(&g, &Z::from(-5))?, group.pow(&g, -5)?);
///     assert_eq!(group.multi_pow(&[(&g, &e), (&h, &Exponent::from(-5))])?, apart);
///     Ok(())
/// }
/// ```
pub trait Group {
    /// An element.
    type Element: Clone;

    /// The neutral element.
    fn identity(&self) -> Self::Element;

    /// Fails unless `x` belongs to this group.
    fn check(&self, x: &Self::Element) -> Result<()>;

    /// x ← xy.
    fn compose_assign(&self, x: &mut Self::Element, y: &Self::Element) -> Result<()>;

    /// Squares x `times` times. One call is faster than a loop, and uses constant memory.
    fn square_assign(&self, x: &mut Self::Element, times: u64) -> Result<()>;

    /// x⁻¹.
    fn inverse(&self, x: &Self::Element) -> Result<Self::Element>;

    /// xy.
    fn compose(&self, x: &Self::Element, y: &Self::Element) -> Result<Self::Element> {
        let mut product = x.clone();
        self.compose_assign(&mut product, y)?;
        Ok(product)
    }

    /// x².
    fn square(&self, x: &Self::Element) -> Result<Self::Element> {
        self.square_repeatedly(x, 1)
    }

    /// x^(2^`times`).
    fn square_repeatedly(&self, x: &Self::Element, times: u64) -> Result<Self::Element> {
        let mut power = x.clone();
        self.square_assign(&mut power, times)?;
        Ok(power)
    }

    /// xᵉ, by signed windows: a squaring for each bit of e, and a composition for about one bit in
    /// seven. The exponent is any of Rust's integers, an integer of a backend, or an [`Exponent`]. For many
    /// powers of one base, see [`FixedBase`].
    fn pow(&self, x: &Self::Element, exponent: impl Into<Exponent>) -> Result<Self::Element> {
        self.multi_pow(&[(x, &exponent.into())])
    }

    /// The product of the powers xᵉ, with one chain of squarings for all of them. It uses signed
    /// windows for few terms and Pippenger's buckets for many, whichever takes fewer operations. Where
    /// batches are faster, it composes in batches.
    fn multi_pow(&self, terms: &[(&Self::Element, &Exponent)]) -> Result<Self::Element> {
        check_terms(self, terms)?;
        let bits: u64 = terms.iter().map(|(_, exponent)| exponent.bits()).sum();
        let longest = terms.iter().map(|(_, exponent)| exponent.bits()).max().unwrap_or(0);
        let fills_batches = bits >= LEAST_BATCHED_BITS.max(longest * 5 / 2);
        if fills_batches && terms.len() < MOST_TABLES && self.prefers_batches() {
            return batches::multi_pow(self, terms);
        }
        multi_pow_by_windows_or_buckets(self, terms)
    }

    /// xᵢ ← xᵢyᵢ for each i. A `ClassGroup` runs a batch on the processor's vector
    /// lanes, several times as fast as a loop, and with the feature `parallel` on all threads.
    ///
    /// # Errors
    /// The lists differ in length; an element of another group. Nothing is changed then.
    fn compose_many(&self, xs: &mut [Self::Element], ys: &[&Self::Element]) -> Result<()> {
        check_pairs(self, xs, ys)?;
        xs.iter_mut().zip(ys).try_for_each(|(x, y)| self.compose_assign(x, y))
    }

    /// Squares each element `times` times, as a batch like [`compose_many`](Self::compose_many).
    fn square_many(&self, xs: &mut [Self::Element], times: u64) -> Result<()> {
        xs.iter().try_for_each(|x| self.check(x))?;
        xs.iter_mut().try_for_each(|x| self.square_assign(x, times))
    }

    /// The power xᵉ for each term, in their order, as batches like [`compose_many`](Self::compose_many).
    fn pow_many(&self, terms: &[(&Self::Element, &Exponent)]) -> Result<Vec<Self::Element>> {
        check_terms(self, terms)?;
        if self.prefers_batches() {
            return batches::pow_many(self, terms);
        }
        terms.chunks(1).map(|term| self.multi_pow(term)).collect()
    }

    /// Whether a batch of some dozens of operations is several times as fast as a loop. Powers are then
    /// computed by methods that do more operations, but independent ones.
    fn prefers_batches(&self) -> bool {
        false
    }
}

/// Batches pay in a product of powers from about three exponents on, with so many bits in all.
const LEAST_BATCHED_BITS: u64 = 640;

/// From so many terms on, buckets beat a table for each term, and take less memory.
const MOST_TABLES: usize = 512;

/// [`Group::multi_pow`] by the method with the fewest operations. With few terms it erases its copy of the
/// exponents.
pub fn multi_pow_by_windows_or_buckets<G: Group + ?Sized>(
    group: &G,
    terms: &[(&G::Element, &Exponent)],
) -> Result<G::Element> {
    let lengths = terms.iter().map(|(_, exponent)| exponent.bits());
    let window_cost: u64 = lengths.clone().map(|bits| window::best_width(bits).1).sum();
    let (width, bucket_cost) = buckets::best_width(lengths);
    if window_cost <= bucket_cost {
        window::multi_pow(group, terms)
    } else {
        buckets::multi_pow(group, terms, width)
    }
}

/// Refuses a base of another group, and an exponent that has overflowed.
fn check_terms<G: Group + ?Sized>(group: &G, terms: &[(&G::Element, &Exponent)]) -> Result<()> {
    terms.iter().try_for_each(|(x, exponent)| group.check(x).and_then(|()| exponent.check()))
}

/// Refuses two lists that cannot be composed.
pub fn check_pairs<G: Group + ?Sized>(
    group: &G,
    xs: &[G::Element],
    ys: &[&G::Element],
) -> Result<()> {
    let (left, right) = (xs.len(), ys.len());
    if left != right {
        return Err(invalid(format_args!("{left} elements cannot be composed with {right}")));
    }
    xs.iter().chain(ys.iter().copied()).try_for_each(|x| group.check(x))
}

/// A running product that does no work while it is empty.
struct Product<'a, G: Group + ?Sized> {
    group: &'a G,
    value: Option<G::Element>,
}

impl<'a, G: Group + ?Sized> Product<'a, G> {
    fn new(group: &'a G) -> Self {
        Self { group, value: None }
    }

    fn include(&mut self, x: &G::Element) -> Result<()> {
        match &mut self.value {
            Some(value) => self.group.compose_assign(value, x)?,
            None => self.value = Some(x.clone()),
        }
        Ok(())
    }

    fn include_some(&mut self, x: Option<&G::Element>) -> Result<()> {
        x.map_or(Ok(()), |x| self.include(x))
    }

    fn square(&mut self, times: u64) -> Result<()> {
        self.value.as_mut().map_or(Ok(()), |value| self.group.square_assign(value, times))
    }

    fn finish(self) -> G::Element {
        self.value.unwrap_or_else(|| self.group.identity())
    }
}

/// The window width up to `widest` with the least `cost`, and that cost.
fn cheapest(widest: u32, cost: impl Fn(u32) -> u64) -> (u32, u64) {
    let candidates = (2..=widest).map(|width| (width, cost(width)));
    candidates.fold((2, u64::MAX), |best, next| if next.1 < best.1 { next } else { best })
}
