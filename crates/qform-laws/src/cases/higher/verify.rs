//! Checks of an outcome by its witness and by the [definitions](qform_testing::definitions).

use anyhow::ensure;
use qform::higher::{
    AlternatingPair, Composition, Cube, FormPair, HigherForm, SenaryForm, TriplicateCubic,
};
use qform::linear::DynamicMatrix;
use qform::num_traits::{One, Signed, Zero};
use qform::{CubicForm, ErrorKind, Integer, Matrix, Result};

use super::evaluate::{entries, shaped};
use super::{Case, Operation};
use crate::Z;
use crate::cases::Outcome;
use qform_testing::definitions::{carries, minors, multiply_to_a_cube};

pub(super) fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
    let holds = match outcome {
        Outcome::Answer { values, witness } => holds(case, values, witness)?,
        Outcome::Refused(kind) => matches!(kind, ErrorKind::Invalid | ErrorKind::Mismatch),
    };
    ensure!(holds, "{outcome} fails its check");
    Ok(())
}

fn holds(case: &Case, values: &[Z], witness: &[Z]) -> Result<bool> {
    let all = &case.operands[..];
    let given = || shaped(case.size(0), &all[1..]);
    let (x, y) = all.split_at(all.len() / 2);
    Ok(match case.operation {
        Operation::RowSpan => {
            let transform = shaped(case.size(0), witness)?;
            let image = entries(&transform.product(&given()?)?);
            let (basis, rest) = image.split_at(values.len());
            basis == values && rest.iter().all(Z::is_zero) && minors(&transform)[0].abs().is_one()
        }
        Operation::RowKernel => {
            let (matrix, width) = (given()?, given()?.width());
            let kernel = DynamicMatrix::from_fn(width, values.len() / width, |i, j| {
                values[j * width + i].clone()
            })?;
            entries(&matrix.product(&kernel)?).iter().all(Z::is_zero)
                && kernel.width() + matrix.rank()? == width
        }
        Operation::Wedge => minors(&given()?) == values,
        Operation::Unwedge => minors(&shaped(case.size(1), witness)?) == all[2..],
        Operation::Transition if !values.is_empty() => {
            let (both, k) = (given()?, case.size(0) / 2);
            shaped(k, values)?.transpose().product(&both.select_rows(0..k)?)?
                == both.select_rows(k..2 * k)?
        }
        Operation::ThreeSquares => {
            values[0] == Z::from(values.len() as i64 / 3) && on_sphere(&values[1..], &all[0])
        }
        Operation::PlaneForm => {
            on_sphere(witness, &norm(all)) && witness.chunks(3).any(|point| point == all)
        }
        Operation::Syzygy => {
            let [f, g] = [all, &values[4..]]
                .map(|f| CubicForm::new(f[0].clone(), f[1].clone(), f[2].clone(), f[3].clone()));
            let (x, y) = (Z::from(3), Z::from(-2));
            let h = &values[1] * 9 - &values[2] * 6 + &values[3] * 4;
            g.evaluate(&x, &y)?.pow(2) + &values[0] * f.evaluate(&x, &y)?.pow(2) * 27
                == h.pow(3) * 4
        }
        Operation::CubeOfForms => {
            let m = minors(&shaped(2, witness)?);
            values == all && all == [-&m[1], &m[2] + &m[3], -&m[4], -&m[0], &m[2] - &m[3], -&m[5]]
        }
        Operation::LawCompose => match x.len() {
            4 => {
                let product = TriplicateCubic::from_coefficients(witness[..4].into())?;
                let factors = [x, y, &product.inverse().coefficients()];
                multiply_to_a_cube(factors, &product.discriminant()?)
                    && proves::<TriplicateCubic<Z>>(x, y, witness)?
            }
            6 => proves::<FormPair<Z>>(x, y, witness)?,
            8 => proves::<Cube<Z>>(x, y, witness)?,
            12 => proves::<AlternatingPair<Z>>(x, y, witness)?,
            _ => proves::<SenaryForm<Z>>(x, y, witness)?,
        },
        Operation::LawReduce => {
            let (reduced, rest) = witness.split_at(all.len());
            carries(all, &matrices(all.len(), rest)?, reduced)
        }
        Operation::LawEquivalent if values[0].is_one() => {
            carries(x, &matrices(x.len(), witness)?, y)
        }
        _ => true,
    })
}

/// Whether a product, followed by its matrices, is one of x and y.
fn proves<T: HigherForm<Z>>(x: &[Z], y: &[Z], witness: &[Z]) -> Result<bool> {
    let (product, rest) = witness.split_at(T::LEN);
    let matrices = rest.chunks(8).map(|entries| Matrix::try_from(&shaped(2, entries)?));
    let form = |coefficients: &[Z]| T::from_coefficients(coefficients.into());
    Composition::new(form(product)?, matrices.collect::<Result<_>>()?).verify(&form(x)?, &form(y)?)
}

fn norm(point: &[Z]) -> Z {
    point.iter().fold(Z::zero(), |sum, x| sum + x * x)
}

fn on_sphere(points: &[Z], n: &Z) -> bool {
    points.chunks(3).all(|point| norm(point) == *n)
}

/// The matrices of a witness for the law with so many coefficients.
fn matrices(coefficients: usize, mut rest: &[Z]) -> Result<Vec<DynamicMatrix<Z>>> {
    let sizes: &[usize] = match coefficients {
        4 => &[2],
        6 => &[2, 2],
        8 => &[2, 2, 2],
        12 => &[2, 4],
        _ => &[6],
    };
    sizes.iter().map(|&n| shaped(n, rest.split_off(..n * n).unwrap_or_default())).collect()
}
