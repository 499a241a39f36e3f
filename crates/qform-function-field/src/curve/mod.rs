//! The forms of one discriminant D over F_p\[t\]. Nothing here depends on a backend.
//!
//! As p is odd, a form is held as (a, h, c) for ax² + 2hxy + cy², and then h² − ac = D/4. That leaves no
//! constants in the formulas.
//!
//! - [`reduce`] finds the reduced form of a class.
//! - [`compose`] has Cantor's algorithm and NUCOMP, and [`witness`] has the matrix of a composition.
//! - [`prime`] makes prime forms, and random classes from them.

mod compose;
mod prime;
mod reduce;
mod witness;

use alloc::vec::Vec;

use qform_core::{Group, Result};

pub use self::compose::Method;
pub(crate) use self::reduce::Substitution;
pub(crate) use self::witness::Bilinear;
use crate::field::{Dense, Field};

/// The form ax² + 2hxy + cy². Its a is not zero, as D is no square.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Triple {
    pub(crate) a: Dense,
    pub(crate) h: Dense,
    pub(crate) c: Dense,
}

/// The curve y² = D(t), for a squarefree D of degree 2g + 1.
#[derive(Debug)]
pub(crate) struct Curve {
    pub(crate) field: Field,
    pub(crate) genus: usize,
    /// −D/4, which is ac − h².
    determinant: Dense,
}

impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.field.modulus() == other.field.modulus() && self.determinant == other.determinant
    }
}

impl Eq for Curve {}

impl Curve {
    pub(crate) fn new(field: Field, discriminant: &[u64]) -> Self {
        let determinant = field.halved(field.halved(field.negative(discriminant)));
        Self { genus: field.degree(discriminant) / 2, determinant, field }
    }

    pub(crate) fn discriminant(&self) -> Dense {
        self.field.negative(&self.field.doubled(&self.field.doubled(&self.determinant)))
    }

    /// ac, for a form with this h.
    fn outer_product(&self, h: &[u64]) -> Dense {
        self.field.plus_product(self.determinant.clone(), h, h)
    }

    /// The form with these a and h, which is known to exist.
    fn complete(&self, a: Dense, h: Dense) -> Triple {
        Triple { c: self.field.quotient(self.outer_product(&h), &a), a, h }
    }

    /// The form (a, b, ·), if there is one.
    pub(crate) fn form(&self, a: Dense, b: Dense) -> Option<Triple> {
        if a.is_empty() {
            return None;
        }
        let h = self.field.halved(b);
        let (c, remainder) = self.field.divide(self.outer_product(&h), &a);
        remainder.is_empty().then_some(Triple { a, h, c })
    }

    pub(crate) fn is_identity(&self, form: &Triple) -> bool {
        self.field.is_one(&form.a)
    }

    /// (a, −b, c), which is reduced if the form is.
    pub(crate) fn opposite(&self, form: &Triple) -> Triple {
        Triple { a: form.a.clone(), h: self.field.negative(&form.h), c: form.c.clone() }
    }
}

/// The reduced forms, without the checks of the public group.
impl Group for Curve {
    type Element = Triple;

    fn identity(&self) -> Triple {
        self.complete(self.field.one().to_vec(), Vec::new())
    }

    fn check(&self, _: &Triple) -> Result<()> {
        Ok(())
    }

    fn compose_assign(&self, x: &mut Triple, y: &Triple) -> Result<()> {
        *x = self.product(x, y, Method::fastest(self.genus));
        Ok(())
    }

    fn square_assign(&self, x: &mut Triple, times: u64) -> Result<()> {
        self.square_by(x, times, Method::fastest(self.genus));
        Ok(())
    }

    fn inverse(&self, x: &Triple) -> Result<Triple> {
        Ok(self.opposite(x))
    }
}
