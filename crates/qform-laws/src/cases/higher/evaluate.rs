//! The cases on any backend.

use qform::higher::wedge::{self, Multivector};
use qform::higher::{
    AlternatingPair, Cube, FormPair, Gram, HigherForm, SenaryForm, Substitution, ThreeSquares,
    TriplicateCubic,
};
use qform::linear::DynamicMatrix;
use qform::{CubicForm, Error, ErrorKind, Form, Integer, Limits, Result};

use super::{Case, Operation};
use crate::cases::Numbers;

pub(super) fn evaluate<I: Integer>(case: &Case) -> Result<Numbers<I>> {
    let all = case.operands.iter().map(Integer::convert).collect::<Result<Vec<I>>>()?;
    let given = || shaped(case.size(0), &all[1..]);
    let values = match case.operation {
        Operation::RowSpan => {
            let witness = entries(given()?.hermite()?.matrix());
            return Ok((entries(&given()?.hermite_form()?), witness));
        }
        Operation::RowKernel => entries(&given()?.kernel()?),
        Operation::Wedge => Multivector::wedge(&given()?)?.into_coordinates(),
        Operation::Unwedge => {
            let x = Multivector::new(case.size(0), case.size(1), all[2..].to_vec())?;
            return Ok((vec![x.content()?], entries(&x.unwedge()?)));
        }
        Operation::Transition => {
            let (both, k) = (given()?, case.size(0) / 2);
            let found = wedge::transition(&both.select_rows(0..k)?, &both.select_rows(k..2 * k)?)?;
            found.as_ref().map_or(vec![], entries)
        }
        Operation::Adjoint => {
            let gram = Gram::new(shaped((all.len() - 1).isqrt(), &all[1..])?)?;
            entries(gram.adjoint(case.size(0))?.matrix())
        }
        Operation::ThreeSquares => {
            let sums = ThreeSquares::new(all[0].clone())?;
            [vec![I::from(sums.count()? as i64)], sums.solutions()?.concat()].concat()
        }
        Operation::PlaneForm => {
            let form = ThreeSquares::form_of(&[0, 1, 2].map(|i| all[i].clone()))?;
            let sums = ThreeSquares::new(form.discriminant()? / -4)?;
            let solutions = sums.solutions_of(&form, Limits::default())?;
            return Ok((form.into_coefficients().into(), solutions.concat()));
        }
        Operation::Syzygy => {
            let [a, b, c, d] = [0, 1, 2, 3].map(|i| all[i].clone());
            let f = CubicForm::new(a, b, c, d);
            [&[f.discriminant()?][..], f.hessian()?.coefficients(), f.jacobian()?.coefficients()]
                .concat()
        }
        Operation::CubeForms => forms(&Cube::from_coefficients(all)?)?,
        Operation::CubeOfForms => {
            let cube = Cube::from_forms(&case.form(0)?, &case.form(3)?)?;
            return Ok((forms(&cube)?.split_off(3), cube.coefficients()));
        }
        operation => {
            let run = match all.len() / if operation == Operation::LawReduce { 1 } else { 2 } {
                4 => law::<I, TriplicateCubic<I>>,
                6 => law::<I, FormPair<I>>,
                8 => law::<I, Cube<I>>,
                12 => law::<I, AlternatingPair<I>>,
                _ => law::<I, SenaryForm<I>>,
            };
            return run(operation, &all);
        }
    };
    Ok((values, vec![]))
}

fn law<I: Integer, T: HigherForm<I>>(operation: Operation, all: &[I]) -> Result<Numbers<I>> {
    let x = T::from_coefficients(all[..T::LEN].to_vec())?;
    let y = || T::from_coefficients(all[T::LEN..].to_vec());
    let matrices = |found: &Substitution<I>| found.matrices().iter().flat_map(entries).collect();
    Ok(match operation {
        Operation::LawCompose => {
            let composition = x.compose(&y()?)?;
            let product = composition.form();
            let mut values = vec![];
            if x.discriminant()?.is_negative() && T::LEN != 20 {
                // The pair of 2-forms keeps only the first form of its cube.
                values = forms(&product.to_cube()?)?;
                values.truncate(if T::LEN == 12 { 3 } else { 9 });
            }
            if T::LEN == 4 && !values.is_empty() {
                // It is the Hessian that is reduced, and that is the opposite form.
                let [a, b, c] = [0, 1, 2].map(|i| values[i].clone());
                values = Form::new(a, b, c).reduced()?.into_coefficients().into();
            }
            let bilinear = composition.matrices().iter().flat_map(|matrix| matrix.rows().concat());
            (values, product.coefficients().into_iter().chain(bilinear).collect())
        }
        Operation::LawReduce => {
            let found = x.reduce()?;
            let witness = [found.form().coefficients(), matrices(found.substitution())];
            (vec![x.discriminant()?], witness.concat())
        }
        _ => match x.equivalence_to(&y()?, Limits::default())? {
            Some(found) => (vec![I::one()], matrices(found.substitution())),
            None => (vec![I::zero()], vec![]),
        },
    })
}

/// The matrix with these entries, row by row.
pub(super) fn shaped<I: Integer>(height: usize, entries: &[I]) -> Result<DynamicMatrix<I>> {
    let width = entries.len().checked_div(height).filter(|width| width * height == entries.len());
    let width =
        width.ok_or_else(|| Error::new(ErrorKind::Invalid, "the entries fill no matrix"))?;
    DynamicMatrix::from_fn(height, width, |i, j| entries[i * width + j].clone())
}

pub(super) fn entries<I: Integer>(matrix: &DynamicMatrix<I>) -> Vec<I> {
    matrix.rows().concat()
}

fn forms<I: Integer>(cube: &Cube<I>) -> Result<Vec<I>> {
    Ok(cube.forms()?.map(Form::into_coefficients).concat())
}
