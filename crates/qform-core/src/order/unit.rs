//! Fundamental units, from half of the principal cycle, and the automorphs that they give.
//!
//! Let (1, b, c) be the reduced principal form, and let k steps lead to (aₖ, bₖ, cₖ). The columns
//! (x, y) of their matrix stand for numbers x + y(b + √D)/2: θ of norm aₖ, and θ′ of norm cₖ. The
//! cycle is symmetric, and at its first axis one of two things happens:
//!
//! - cₖ = −aₖ. The ideal of θ′ is that of the conjugate of θ, and the unit is θθ′/aₖ, of norm −1.
//! - cₖ | bₖ. The ideal of θ′ is its own conjugate, and the unit is θ′²/cₖ, of norm 1.

use qform_arith::error::{brief, invalid};
use qform_arith::matrix::{checked_matrix, into_columns};

use super::{Order, QuadraticNumber};
use crate::form::cycle::matrix_of_steps;
use crate::{Form, Integer, Kind, Matrix, Result, Work};

impl<I: Integer> Order<I> {
    /// The least unit above 1 of a real order. Every unit is a power of it, up to sign.
    ///
    /// It can have about √D digits. A product tree builds it in time close to linear in that length.
    ///
    /// # Errors
    /// D is negative; [`Limit::CycleSteps`](crate::Limit::CycleSteps); overflow.
    pub fn fundamental_unit(&self, work: Work<'_>) -> Result<QuadraticNumber<I>> {
        let ([x, y], _) = self.unit_and_norm(work)?;
        self.element_with_trace(&x, &y)
    }

    /// The fundamental unit (x + y√D)/2 as `[x, y]`, and its norm.
    fn unit_and_norm(&self, work: Work<'_>) -> Result<([I; 2], i64)> {
        if self.discriminant.is_negative() {
            return Err(invalid(format_args!(
                "discriminant {} is negative, so its only units are roots of unity",
                brief(&self.discriminant)
            )));
        }
        let principal = Form::principal(&self.discriminant)?.reduced()?;
        let cycle = principal.cycle()?;
        let (steps, axis) = cycle.first_symmetry(work)?;
        let shift = principal.b() >> 1;
        let columns = into_columns(matrix_of_steps(&cycle, steps, None, work)?);
        let [first, second] = columns.map(|[x, y]| self.element(x + &y * &shift, y));
        let (first, second) = (first?, second?);
        let (other, norm) = if *axis.a() == -axis.c() { (&first, -1) } else { (&second, 1) };
        let multiple = second.product(other)?;
        let [u, y] = multiple.numerators();
        let [x, y] = [&(u * 2 + y * self.s()), y].map(|n| (n / axis.c()).abs().checked());
        Ok(([x?, y?], norm))
    }

    /// The least t, u > 0 with t² − Du² = 4`norm`, for a norm of 1 or −1.
    pub(super) fn least_unit_of_norm(&self, norm: i64, work: Work<'_>) -> Result<Option<[I; 2]>> {
        let ([t, u], found) = self.unit_and_norm(work)?;
        Ok(match (found, norm) {
            (-1, 1) => Some([(&t * &t + 2).checked()?, (t * u).checked()?]),
            _ => (found == norm).then_some([t, u]),
        })
    }
}

impl<I: Integer> Form<I> {
    /// A matrix whose powers are, up to sign, all the proper ones that leave this form as it is.
    ///
    /// If the primitive part is (a, b, c), of discriminant D, that is
    /// `[[(t − bu)/2, −cu], [au, (t + bu)/2]]` for the least u > 0 and t ≥ 0 with t² − Du² = 4. Where
    /// there is no such u, as for D < −4 or a square D > 0, it is the identity. An improper automorph,
    /// if there is one, is an [equivalence](Self::equivalence_to) of the form to itself.
    ///
    /// # Errors
    /// The form is zero; [`Limit::CycleSteps`](crate::Limit::CycleSteps); overflow.
    pub fn automorph(&self, work: Work<'_>) -> Result<Matrix<I>> {
        let form = self.primitive_part()?;
        let discriminant = form.discriminant()?;
        let solution = match (form.kind()?, discriminant.to_i64()) {
            (Kind::Indefinite, _) => Order { discriminant }.least_unit_of_norm(1, work)?,
            (_, Some(small @ -4..=0)) => Some([(small + 4).isqrt(), 1].map(I::from)),
            _ => None,
        };
        let Some([t, u]) = &solution else { return Ok(Matrix::identity()) };
        let [a, b, c] = form.coefficients();
        checked_matrix([[(t - b * u) / 2, -c * u], [a * u, (t + b * u) / 2]])
    }
}
