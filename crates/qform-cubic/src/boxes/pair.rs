//! Boxes and balanced pairs.
//!
//! In the normal basis (1, ξ, η), bases α and α′ of the two ideals have αᵢα′ⱼ = Cᵢⱼ + Bᵢⱼξ + Aᵢⱼη. If
//! ξα = Wα, the table of the ring gives WA = −aB and WB = C + bB, so C = −B·adj(A)·B − bB. The box
//! thus determines the matrix P = αα′ᵀ of rank 1 over the ring. A combination of its columns is a
//! multiple of α, and one of its rows a multiple of α′.

use qform_arith::error::{brief, invalid};
use qform_core::{CubicForm, Error, Integer, Matrix, Result};

use super::CubicBox;
use crate::vector::{self, Rows, try_three};
use crate::{BalancedPair, Basis, Element, Ideal, Ring};

type Action<I> = Matrix<I, [[I; 3]; 3]>;

impl<I: Integer> CubicBox<I> {
    /// The box of a balanced pair, on the Hermite bases of its ideals. It has the form of their ring.
    pub fn from_pair(pair: &BalancedPair<I>) -> Result<Self> {
        let [first, second] = pair.ideals();
        let products = try_three(|i| first.ring().multiply_rows(&first.rows()[i], second.rows()))?;
        // The coordinates on η and ξ are the negatives of those on ω and ρ.
        let divisor = (-first.denominator() * second.denominator()).checked()?;
        let face = |k: usize| try_three(|i| try_three(|j| Ok(&products[i][j][k] / &divisor)));
        Ok(Self { faces: [face(2)?, face(1)?] })
    }

    /// A balanced pair that has this box. Any other is (κI, κ⁻¹I′) for an element κ.
    ///
    /// # Errors
    /// The discriminant is 0.
    pub fn to_pair(&self) -> Result<BalancedPair<I>> {
        let [first, second] = self.ideals()?;
        BalancedPair::new(first, second)
    }

    /// The ideals of its [`bases`](Self::bases).
    pub(super) fn ideals(&self) -> Result<[Ideal<I>; 2]> {
        let [first, second] = self.bases()?.map(|basis| basis[0].ring().ideal_generated_by(&basis));
        Ok([first?, second?])
    }

    /// The bases of the ideals of [`to_pair`](Self::to_pair) whose products are this box.
    ///
    /// # Errors
    /// The discriminant is 0.
    pub fn bases(&self) -> Result<[[Element<I>; 3]; 2]> {
        let ring = Ring::new(self.form()?)?;
        check_discriminant(ring.form())?;
        let degenerate = || without_ideals(ring.form());
        let products = self.products(&ring)?;
        let (_, first) = regular_combination(&products)?.ok_or_else(degenerate)?;
        let (weights, second) =
            regular_combination(&vector::transpose(&products))?.ok_or_else(degenerate)?;
        let (adjoint, norm) = ring.adjoint(&vector::span(&weights, &first)?)?;
        let second = ring.multiply_rows(&adjoint, &second)?;
        Ok([
            try_three(|i| ring.quotient(first[i].clone(), I::one()))?,
            try_three(|j| ring.quotient(second[j].clone(), norm.clone()))?,
        ])
    }

    /// The structure of the two ideals as modules over the ring: for each, the matrices W and V with
    /// ξα = Wα and ηα = Vα, where α is the column of its [basis](Self::bases). For the first ideal they
    /// are −B·adj(A) and −A·adj(B). They obey the table of the ring even if the discriminant is 0.
    ///
    /// # Errors
    /// Overflow.
    pub fn modules(&self) -> Result<[[Action<I>; 2]; 2]> {
        let action = |x: &Rows<I>, y: &Rows<I>| -> Result<Action<I>> {
            let rows = vector::product(x, &vector::adjugate(y)?)?;
            Ok(Matrix::new(try_three(|i| vector::scale(&rows[i], &-I::one()))?))
        };
        let module = |[a, b]: &[Rows<I>; 2]| -> Result<_> { Ok([action(b, a)?, action(a, b)?]) };
        Ok([module(&self.faces)?, module(&self.faces.each_ref().map(vector::transpose))?])
    }

    /// Whether the product of the two ideals is the whole ring, so that each is the other's inverse.
    pub fn is_projective(&self) -> Result<bool> {
        vector::spans_all(self.products(&Ring::new(self.form()?)?)?.as_flattened())
    }

    /// The matrix P.
    fn products(&self, ring: &Ring<I>) -> Result<[Rows<I>; 3]> {
        let ([a, b], [_, trace, ..]) = (&self.faces, ring.form().coefficients());
        let triple = vector::product(&vector::product(b, &vector::adjugate(a)?)?, b)?;
        try_three(|i| {
            try_three(|j| {
                let constant = -(trace * &b[i][j] + &triple[i][j]);
                ring.convert(&[constant, b[i][j].clone(), a[i][j].clone()], Basis::Normal)
            })
        })
    }
}

pub(super) fn check_discriminant<I: Integer>(form: &CubicForm<I>) -> Result<()> {
    if form.discriminant()?.is_zero() { Err(without_ideals(form)) } else { Ok(()) }
}

fn without_ideals<I: Integer>(form: &CubicForm<I>) -> Error {
    invalid(format_args!(
        "the form {} has discriminant 0, so its boxes have no ideals",
        brief(form)
    ))
}

/// Weights (1, k, k²) for which the combination of the columns has rank 3, and that combination. Each
/// of the at most three fields in the algebra rules out at most two k.
fn regular_combination<I: Integer>(products: &[Rows<I>; 3]) -> Result<Option<([I; 3], Rows<I>)>> {
    for weights in [0, 1, -1, 2, -2, 3, -3].map(|k| [1, k, k * k].map(I::from)) {
        let combination = try_three(|i| vector::span(&weights, &products[i]))?;
        if !vector::determinant(&combination)?.is_zero() {
            return Ok(Some((weights, combination)));
        }
    }
    Ok(None)
}
