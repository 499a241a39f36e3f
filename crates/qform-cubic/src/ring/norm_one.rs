//! The group law on the surface t³ − 3tQ(x, y) + F(x, y) = 27.

use qform_arith::error::{brief, invalid};
use qform_core::{Fraction, Group, Integer, Result};

use super::{Element, Ring};

/// The rational points (t, x, y) of norm 1, as elements. The integer points are the units of norm 1.
///
/// Its operations can overflow, and refuse numbers as long as [`Element::pow`] does.
///
/// ```
/// use qform::cubic::{CubicForm, NormOneGroup, Ring};
/// use qform::{DefaultInteger as Z, Group};
///
/// fn main() -> qform::Result<()> {
///     let group = NormOneGroup::new(Ring::new(CubicForm::<Z>::from([1, 1, 2, 1]))?);
///     let point = group.element([0, -1, 1].map(Z::from))?;
///     assert_eq!(group.pow(&point, 0)?.point()?, [3, 0, 0].map(|n| Z::from(n).into()));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NormOneGroup<I> {
    ring: Ring<I>,
}

impl<I: Integer> NormOneGroup<I> {
    /// The group of a ring.
    pub fn new(ring: Ring<I>) -> Self {
        Self { ring }
    }

    /// The element at the point `[t, x, y]`. [`Element::point`] is the way back.
    ///
    /// # Errors
    /// Its norm is not 1; overflow.
    pub fn element(&self, point: [impl Into<Fraction<I>>; 3]) -> Result<Element<I>> {
        let element = self.ring.element_with_trace(point)?;
        self.check(&element).map(|()| element)
    }
}

impl<I: Integer> Group for NormOneGroup<I> {
    type Element = Element<I>;

    fn identity(&self) -> Element<I> {
        self.ring.one()
    }

    fn check(&self, x: &Element<I>) -> Result<()> {
        self.ring.check_same(x.ring())?;
        let norm = x.norm()?;
        if norm != I::one().into() {
            let [t, x, y] = x.point()?.each_ref().map(brief);
            let norm = brief(&norm);
            return Err(invalid(format_args!("the point ({t}, {x}, {y}) has norm {norm}, not 1")));
        }
        Ok(())
    }

    fn compose_assign(&self, x: &mut Element<I>, y: &Element<I>) -> Result<()> {
        self.check(x).and(self.check(y))?;
        *x = x.bounded_product(y)?;
        Ok(())
    }

    fn square_assign(&self, x: &mut Element<I>, times: u64) -> Result<()> {
        self.check(x)?;
        *x = (0..times).try_fold(x.clone(), |power, _| power.bounded_product(&power))?;
        Ok(())
    }

    fn inverse(&self, x: &Element<I>) -> Result<Element<I>> {
        self.check(x).and_then(|()| x.inverse())
    }
}
