//! A small zero of an indefinite ternary form of determinant ±1, and all the others.
//!
//! Write the form as a sum of three squares with signs. Without the signs that is a positive form of the
//! same determinant, which bounds it. A basis that is reduced for the positive form therefore gives the
//! indefinite one small entries, and a zero has small coordinates there. If the squares are taken in the
//! equation's own unknowns, the zero is small in those too.

use alloc::vec::Vec;
use core::array;

use qform_arith::rows::{
    adjugate, apply_rows, checked, determinant, dot, multiply_rows, transpose,
};
use qform_arith::ternary::reduce_ternary;
use qform_arith::words::word_gcd;
use qform_core::number::gcd_of;
use qform_core::{Form, Integer, Result};

use super::minimise::{Model, Rows, on_basis};

/// Zeros are compared as far as coordinates of this size, at least.
const SEARCHED: i64 = 3;

/// Three linear forms and their weights, whose weighted squares add up to a positive multiple of the form.
pub(super) struct Squares<I> {
    forms: Rows<I>,
    weights: [I; 3],
}

impl<I: Integer> Squares<I> {
    /// By completing squares, for a determinant that is not zero. Each pivot is the value of least size
    /// that is not zero, at a vector of the basis or else at the sum of two.
    pub(super) fn of(gram: &Rows<I>) -> Result<Self> {
        let mut rest = gram.clone();
        let mut forms = gram.clone();
        let mut pivots = [I::zero(), I::zero(), I::zero()];
        for (form, pivot) in forms.iter_mut().zip(&mut pivots) {
            let mut least = None;
            for (i, j) in [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)] {
                let vector = array::from_fn(|k| I::from(i64::from(k == i || k == j)));
                let image = apply_rows(&rest, &vector)?;
                let value = dot(&image, &vector).checked()?;
                let candidate = ((i != j, value.abs()), value, image);
                if !candidate.1.is_zero() && least.as_ref().is_none_or(|least| candidate < *least) {
                    least = Some(candidate);
                }
            }
            (_, *pivot, *form) = least.expect("the form has rank 3");
            // The pivot times the rest is the square of the linear form, and the next rest.
            let entry = |i: usize, j: usize| {
                I::difference_of_products(pivot, &rest[i][j], &form[i], &form[j])
            };
            rest = array::from_fn(|i| array::from_fn(|j| entry(i, j)));
        }
        let [first, second, third] = &pivots;
        let sign = first.signum() * second.signum() * third.signum();
        Ok(Self { forms, weights: checked([second * third * &sign, third * &sign, sign])? })
    }

    pub(super) fn is_definite(&self) -> bool {
        self.weights.iter().all(|weight| weight.signum() == self.weights[0].signum())
    }

    /// The Gram matrix of the sum without signs.
    fn majorant(&self) -> Result<Rows<I>> {
        let weighted: Rows<I> =
            array::from_fn(|i| self.forms[i].each_ref().map(|n| n * self.weights[i].abs()));
        multiply_rows(&transpose(&self.forms), &weighted)
    }
}

impl<I: Integer> Model<I> {
    /// Moves to a basis that is reduced for the positive form.
    pub(super) fn reduce(&mut self, squares: &Squares<I>) -> Result<()> {
        let old_on_new = reduce_ternary(on_basis(&squares.majorant()?, &self.basis)?)?;
        let sign = determinant(&old_on_new)?;
        self.change(&transpose(&adjugate(&old_on_new)?).map(|row| row.map(|n| n * &sign)))
    }

    /// The primitive zeros in the least cube that has any.
    pub(super) fn zeros(&self) -> Vec<[I; 3]> {
        let small = |n: &I| n.to_i64().expect("a reduced form of determinant ±1 has small entries");
        let gram = self.gram.each_ref().map(|row| row.each_ref().map(small));
        let zeros =
            (SEARCHED..).map(|size| zeros_within(&gram, size)).find(|zeros| !zeros.is_empty());
        zeros.into_iter().flatten().map(|zero| zero.map(I::from)).collect()
    }

    /// The other zero on each line through a primitive one: at the vector w, Q(w)·zero − 2B(zero, w)·w.
    /// Here w runs through a plane of two axes that misses the zero.
    pub(super) fn parametrisation(&self, zero: &[I; 3]) -> Result<[Form<I>; 3]> {
        let places = (0..3).filter(|&place| !zero[place].is_zero());
        let pivot =
            places.min_by_key(|&place| zero[place].abs()).expect("a zero is not the origin");
        let (i, j) = ((pivot + 1) % 3, (pivot + 2) % 3);
        let polar = apply_rows(&self.gram, zero)?.map(|n| n * 2);
        let values = [self.gram[i][i].clone(), &self.gram[i][j] * 2, self.gram[j][j].clone()];
        // Its columns are the coefficients of s², st and t².
        let mut rows: Rows<I> = zero.each_ref().map(|n| values.each_ref().map(|value| value * n));
        for (row, column, place) in [(i, 0, i), (i, 1, j), (j, 1, i), (j, 2, j)] {
            rows[row][column] -= &polar[place];
        }
        let rows = multiply_rows(&self.basis, &rows)?;
        let content = gcd_of(rows.as_flattened())?;
        Ok(rows.map(|[a, b, c]| Form::new(a / &content, b / &content, c / &content)))
    }
}

fn zeros_within(gram: &[[i64; 3]; 3], size: i64) -> Vec<[i64; 3]> {
    let mut zeros = Vec::new();
    for x in 0..=size {
        for (y, z) in (-size..=size).flat_map(|y| (-size..=size).map(move |z| (y, z))) {
            let vector = [x, y, z];
            let terms = (0..9)
                .map(|index| gram[index / 3][index % 3] * vector[index / 3] * vector[index % 3]);
            let content = vector.into_iter().fold(0, word_gcd);
            if content == 1 && terms.sum::<i64>() == 0 {
                zeros.push(vector);
            }
        }
    }
    zeros
}

/// A vector other than zero over its content, with its last entry that is not zero positive.
pub(super) fn primitive<I: Integer>(vector: [I; 3]) -> Result<[I; 3]> {
    let is_negative = vector.iter().rfind(|n| !n.is_zero()).is_some_and(I::is_negative);
    let content = gcd_of(&vector)? * if is_negative { -1 } else { 1 };
    Ok(vector.map(|n| n / &content))
}
