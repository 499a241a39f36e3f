//! The maps between the classes of discriminants D and ℓ²D. Neither factors ℓ.
//!
//! Each class has a form whose first coefficient is prime to ℓ. For discriminant ℓ²D a shear makes
//! that (a, ℓb, ℓ²c), and (a, b, c) is its image in discriminant D.

use qform_arith::error::{brief, invalid};
use qform_arith::matrix::shear;
use qform_arith::number;

use super::Order;
use crate::{Form, Integer, Matrix, Result};

/// The order of index ℓ in another, with the maps between their classes of forms.
///
/// Each map costs a few gcds and one reduction.
///
/// ```
/// use qform::{DefaultInteger as Z, Form, Order};
///
/// fn main() -> qform::Result<()> {
///     let suborder = Order::new(Z::from(-23))?.suborder((Z::from(1) << 256) + 6)?;
///     let f = Form::from([2, 1, 3]);
///     let lifted = suborder.lift(&f)?;
///     assert_eq!(lifted.discriminant()?, *suborder.order().discriminant());
///     assert_eq!(suborder.project(&lifted)?, f);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suborder<I> {
    parent: Order<I>,
    order: Order<I>,
    index: I,
}

impl<I: Integer> Order<I> {
    /// The order ℤ + ℤℓω of a given index ℓ, whose discriminant is ℓ²D.
    ///
    /// # Errors
    /// The index is not positive; overflow.
    pub fn suborder(&self, index: I) -> Result<Suborder<I>> {
        number::check_positive("the index", &index)?;
        let order = Self { discriminant: (&self.discriminant * &index * &index).checked()? };
        Ok(Suborder { parent: self.clone(), order, index })
    }

    /// This order as one of index ℓ in another, whose discriminant is D/ℓ².
    ///
    /// # Errors
    /// The index is not positive, or does not divide the conductor.
    pub fn as_suborder(&self, index: I) -> Result<Suborder<I>> {
        number::check_positive("the index", &index)?;
        let Some(discriminant) = super::without_square(&self.discriminant, &index) else {
            let [index, discriminant] = [&index, &self.discriminant].map(brief);
            return Err(invalid(format_args!(
                "{index} does not divide the conductor: {discriminant}/{index}^2 is no discriminant"
            )));
        };
        Ok(Suborder { parent: Self { discriminant }, order: self.clone(), index })
    }
}

impl<I: Integer> Suborder<I> {
    /// The order of discriminant ℓ²D.
    pub fn order(&self) -> &Order<I> {
        &self.order
    }

    /// The order of discriminant D, which contains it.
    pub fn parent(&self) -> &Order<I> {
        &self.parent
    }

    /// The index ℓ.
    pub fn index(&self) -> &I {
        &self.index
    }

    /// From discriminant ℓ²D to D: a reduced form of the class that the extension of the form's ideal
    /// has. This is a homomorphism onto the classes of D.
    ///
    /// # Errors
    /// The form has another discriminant or is imprimitive; overflow.
    pub fn project(&self, form: &Form<I>) -> Result<Form<I>> {
        form.check_belongs(&self.order.discriminant, "the suborder")?;
        descend(form, &self.index)?.0.reduced()
    }

    /// From discriminant D to ℓ²D: a reduced form that [projects](Self::project) to this one's class.
    ///
    /// Which of the classes above it that is depends on the form. Raising it to the order of the
    /// projection's kernel removes the choice, and gives a homomorphism.
    ///
    /// # Errors
    /// The form has another discriminant or is imprimitive; overflow.
    pub fn lift(&self, form: &Form<I>) -> Result<Form<I>> {
        form.check_belongs(&self.parent.discriminant, "the larger order")?;
        let [a, b, c] = form.transform(&to_coprime(form, &self.index)?)?.into_coefficients();
        Form::new(a, b * &self.index, c * &self.index * &self.index).checked()?.reduced()
    }
}

/// For a primitive form f of discriminant ℓ²D: a form g of discriminant D, and a matrix of
/// determinant ℓ that takes f to ℓ²g.
pub fn descend<I: Integer>(form: &Form<I>, index: &I) -> Result<(Form<I>, Matrix<I>)> {
    let matrix = to_coprime(form, index)?;
    let moved = form.transform(&matrix)?;
    let parity = I::from((form.discriminant()? / index / index).is_odd().into());
    let (_, reciprocal, _) = number::xgcd(moved.a(), index)?;
    let shear = shear((index * parity - moved.b()) / 2 % index * reciprocal % index);
    let [a, b, c] = moved.transform(&shear)?.into_coefficients();
    let stretch = Matrix::new([[index.clone(), I::zero()], [I::zero(), I::one()]]);
    Ok((Form::new(a, b / index, c / index / index), matrix.product(&shear)?.product(&stretch)?))
}

/// A proper matrix that gives a primitive form a first coefficient prime to n > 0.
///
/// Let y have the primes of n that miss a, and x those of the others that miss c. Modulo each prime of
/// n, just one term of ax² + bxy + cy² is then not zero.
fn to_coprime<I: Integer>(form: &Form<I>, n: &I) -> Result<Matrix<I>> {
    let y = part_prime_to(n.clone(), form.a())?;
    if y == *n {
        return Ok(Matrix::identity());
    }
    let x = part_prime_to(n / &y, form.c())?;
    let (_, s, minus_q) = number::xgcd(&x, &y)?;
    Ok(Matrix::new([[x, -minus_q], [y, s]]))
}

/// The largest divisor of n that is prime to m.
fn part_prime_to<I: Integer>(mut n: I, m: &I) -> Result<I> {
    let mut common = number::gcd(&n, m)?;
    while !common.is_one() {
        n.div_exact_assign(&common);
        // Squaring takes a high power out in few rounds.
        common = number::gcd(&n, &(&common * &common % &n))?;
    }
    Ok(n)
}
