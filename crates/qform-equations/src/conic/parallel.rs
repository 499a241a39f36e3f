//! Affine conics that are singular only at infinity, such as x² = 7 and x + 7y = 5.
//!
//! Such a conic is a set of parallel lines: two, one or none. It has a point over a field just if it has one
//! on an axis that crosses the lines. There its equation is At² + Bt + C = 0, which has a root if B² − 4AC
//! is a square, unless A and B are both 0.

use qform_arith::rows::determinant;
use qform_core::number::{exact_sqrt, kronecker};
use qform_core::{Form, Integer, Result};

use super::small::primitive;
use super::{Conic, Place, singular_point};

pub(super) struct ParallelLines<I> {
    /// The coordinate that t is: 0 for x, and 1 for y.
    axis: usize,
    /// (A, B, C).
    section: Form<I>,
}

impl<I: Integer> ParallelLines<I> {
    /// `None` for any other conic.
    pub(super) fn of(conic: &Conic<I>) -> Result<Option<Self>> {
        if !conic.is_affine {
            return Ok(None);
        }
        let gram = conic.reduced_gram()?;
        if !determinant(&gram)?.is_zero() {
            return Ok(None);
        }
        let [_, y, z] = singular_point(&gram)?;
        if !z.is_zero() {
            return Ok(None);
        }
        // The singular point is the direction of the lines.
        let axis = usize::from(y.is_zero());
        let section = Form::new(gram[axis][axis].clone(), &gram[axis][2] * 2, gram[2][2].clone());
        Ok(Some(Self { axis, section }))
    }

    /// A point with z ≠ 0, or a place that has none.
    pub(super) fn point(&self) -> Result<Result<[I; 3], Place<I>>> {
        if self.have_no_point_at(&Place::Real)? {
            return Ok(Err(Place::Real));
        }
        let Some(root) = exact_sqrt(&self.section.discriminant()?)? else {
            return Ok(Err(self.least_prime_without_point()?));
        };
        let [a, b, c] = self.section.coefficients();
        let (t, z) = if a.is_zero() { (-c, b.clone()) } else { (root - b, a * 2) };
        let mut point = [I::zero(), I::zero(), z];
        point[self.axis] = t;
        primitive(point).map(Ok)
    }

    /// Whether the place plainly has no point: A = B = 0, or the discriminant is negative or no residue.
    pub(super) fn have_no_point_at(&self, place: &Place<I>) -> Result<bool> {
        if self.section.a().is_zero() && self.section.b().is_zero() {
            return Ok(true);
        }
        let discriminant = self.section.discriminant()?;
        Ok(match place {
            Place::Real => discriminant.is_negative(),
            Place::Prime(p) => kronecker(&discriminant, p)? == -1,
        })
    }

    /// For a discriminant that is no square. Its symbol is multiplicative, so the least odd number at which
    /// that is −1 is a prime.
    fn least_prime_without_point(&self) -> Result<Place<I>> {
        let discriminant = self.section.discriminant()?;
        let mut p = I::from(3);
        while kronecker(&discriminant, &p)? != -1 {
            p += 2;
        }
        Ok(Place::Prime(p))
    }
}
