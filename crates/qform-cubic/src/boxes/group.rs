//! The composition of boxes.

use qform_arith::error::{brief, invalid};
use qform_core::{CubicForm, Group, Integer, Matrix, Result};

use super::pair::check_discriminant;
use super::{BoxComposition, CubicBox};
use crate::vector::Rows;
use crate::{BalancedPair, Element, Ideal, Isomorphism, Ring, reduce};

/// The projective boxes of one form, which compose as their ideals multiply.
///
/// Up to SL₃(ℤ) × SL₃(ℤ) they are the [`ClassGroup`](crate::ClassGroup) of the form's ring. A product is
/// [reduced](CubicBox::reduce), so entries stay small, but a class has several such boxes: compare
/// them by [`CubicBox::equivalence_to`]. Its operations can overflow.
///
/// ```
/// use qform::cubic::{BoxGroup, CubicForm, Ring};
/// use qform::{DefaultInteger as Z, Group, Work};
///
/// fn main() -> qform::Result<()> {
///     let f = CubicForm::<Z>::from([1, 0, 0, -7]);
///     let group = BoxGroup::new(f.clone())?;
///     let x = group.element(Ring::new(f)?.split(&Z::from(2))?[0].ideal())?;
///     let trivial = |x| group.identity().equivalence_to(&x, Work::default()).map(|w| w.is_some());
///     assert!(!trivial(group.pow(&x, 1000)?)? && trivial(group.pow(&x, 999)?)?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoxGroup<I> {
    /// Ideals are multiplied in the ring of the reduced form, to which this matrix leads.
    matrix: Matrix<I>,
    inward: Isomorphism<I>,
    principal: CubicBox<I>,
}

impl<I: Integer> BoxGroup<I> {
    /// The group of a form.
    ///
    /// # Errors
    /// The discriminant is 0; overflow.
    pub fn new(form: CubicForm<I>) -> Result<Self> {
        check_discriminant(&form)?;
        let (principal, matrix) = (CubicBox::principal(&form)?, reduce(&form)?.matrix().clone());
        Ok(Self { inward: Ring::new(form)?.transform(&matrix)?, matrix, principal })
    }

    /// A small box in the class of an ideal and its inverse.
    ///
    /// # Errors
    /// It has no inverse, or is of another ring; overflow.
    pub fn element(&self, ideal: &Ideal<I>) -> Result<CubicBox<I>> {
        let inner = self.inward.ideal(ideal)?;
        ideal.check_invertible().and_then(|()| Ok(self.small_box(inner)?.0))
    }

    /// The box that [`compose`](Group::compose) gives, with its witness.
    ///
    /// # Errors
    /// A box is not projective, or has another form; overflow.
    pub fn composition(&self, x: &CubicBox<I>, y: &CubicBox<I>) -> Result<BoxComposition<I>> {
        let (alpha, beta) = (self.basis(x)?, self.basis(y)?);
        let ideal = self.product(&alpha, &beta)?;
        let (hermite, (product, change)) = (ideal.basis()?, self.small_box(ideal)?);
        BoxComposition::from_bases(product, [&alpha, &beta, &hermite], &change)
    }

    /// The box of an ideal of the reduced form, and the change from its Hermite basis to that of the box.
    fn small_box(&self, ideal: Ideal<I>) -> Result<(CubicBox<I>, Rows<I>)> {
        let small = CubicBox::from_pair(&BalancedPair::from_invertible(ideal)?)?.reduce()?;
        let [change, _] = small.change().sides();
        Ok((small.image().mixed(&self.matrix.inverse()?)?, change.rows().clone()))
    }

    /// The first basis of a box, for the reduced form.
    fn basis(&self, x: &CubicBox<I>) -> Result<[Element<I>; 3]> {
        self.check(x)?;
        x.mixed(&self.matrix)?.bases().map(|[first, _]| first)
    }

    fn product(&self, alpha: &[Element<I>], beta: &[Element<I>]) -> Result<Ideal<I>> {
        let ring = self.inward.target();
        ring.ideal_generated_by(alpha)?.product(&ring.ideal_generated_by(beta)?)
    }
}

impl<I: Integer> Group for BoxGroup<I> {
    type Element = CubicBox<I>;

    fn identity(&self) -> CubicBox<I> {
        self.principal.clone()
    }

    fn check(&self, x: &CubicBox<I>) -> Result<()> {
        self.inward.source.check_same(&Ring::new(x.form()?)?)?;
        match x.is_projective()? {
            true => Ok(()),
            false => Err(invalid(format_args!("the box {} is not projective", brief(x)))),
        }
    }

    fn compose_assign(&self, x: &mut CubicBox<I>, y: &CubicBox<I>) -> Result<()> {
        *x = self.small_box(self.product(&self.basis(x)?, &self.basis(y)?)?)?.0;
        Ok(())
    }

    fn square_assign(&self, x: &mut CubicBox<I>, times: u64) -> Result<()> {
        self.check(x)?;
        *x = (0..times).try_fold(x.clone(), |power, _| self.compose(&power, &power))?;
        Ok(())
    }

    fn inverse(&self, x: &CubicBox<I>) -> Result<CubicBox<I>> {
        self.check(x).map(|()| x.transpose())
    }
}
