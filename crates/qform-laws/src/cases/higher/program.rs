//! Random programs: one on a system of vectors, or one on the five laws at one discriminant.

use anyhow::ensure;
use qform::higher::{
    AlternatingPair, Cube, FormPair, HigherForm, SenaryForm, Substitution, TriplicateCubic,
};
use qform::num_traits::{One, Signed};
use qform::{Form, Integer};

use super::evaluate::entries;
use super::{Case, Operation};
use crate::Source;
use crate::Z;
use crate::cases::{Outcome, Runner};
use qform_testing::matrices::{matrix, special_matrices};

fn substitution(source: &mut Source<'_>, sizes: &[usize], bits: u64) -> Substitution<Z> {
    Substitution::new(special_matrices(source, sizes, bits)).expect("shears have determinant 1")
}

fn case(operation: Operation, sizes: &[usize], numbers: &[Z]) -> Case {
    let sizes: Vec<_> = sizes.iter().map(|&size| Z::from(size as i64)).collect();
    Case::new(operation, &[], &[&sizes, numbers].concat())
}

pub(super) fn vectors(
    source: &mut Source<'_>,
    bits: u64,
    run: Runner<'_, Operation>,
) -> anyhow::Result<()> {
    let n = 1 + source.below(7) as usize;
    let (k, height) = (1 + source.below(n as u64) as usize, 1 + source.below(6) as usize);
    let length = (bits / 2 / k as u64).max(2);
    let any = entries(&matrix(source, height, n, length));
    run(&case(Operation::RowSpan, &[height], &any))?;
    run(&case(Operation::RowKernel, &[height], &any))?;

    let system = matrix(source, k, n, length);
    if let Outcome::Answer { mut values, .. } =
        run(&case(Operation::Wedge, &[k], &entries(&system)))?
    {
        let outcome = run(&case(Operation::Unwedge, &[n, k], &values))?;
        let Outcome::Answer { witness, .. } = outcome else { anyhow::bail!("a wedge is refused") };
        run(&case(Operation::Transition, &[2 * k], &[witness, entries(&system)].concat()))?;
        let position = source.below(values.len() as u64) as usize;
        values[position] += 1;
        run(&case(Operation::Unwedge, &[n, k], &values))?;
    }
    let side = n.min(5);
    run(&case(Operation::Adjoint, &[k.min(side)], &entries(&matrix(source, side, side, length))))?;
    run(&case(Operation::ThreeSquares, &[], &[Z::from(source.below(3000) as i64 - 5)]))?;
    run(&case(Operation::PlaneForm, &[], &entries(&matrix(source, 1, 3, (bits / 2).min(20)))))?;
    run(&case(Operation::Syzygy, &[], &entries(&matrix(source, 1, 4, bits / 4 + 1))))?;
    Ok(())
}

pub(super) fn laws(
    source: &mut Source<'_>,
    bits: u64,
    run: Runner<'_, Operation>,
) -> anyhow::Result<()> {
    // Any cube gives forms of one discriminant, of every kind and content.
    let length = bits / 4 + 1;
    let start = Cube::from_coefficients(entries(&matrix(source, 8, 1, length)))?;
    let dense = Cube::new([(); 8].map(|()| source.integer(length)))?;
    let cube = if source.one_in(4) { start } else { dense };
    run(&case(Operation::CubeForms, &[], cube.entries()))?;
    let [f, g, h] = cube.forms()?;
    let third =
        if source.one_in(16) { Form::new(h.a() + 1, h.b().clone(), h.c().clone()) } else { h };
    run(&Case::new(Operation::CubeOfForms, &[&f, &third], &[]))?;

    let other = Cube::from_forms(&f.negated(), &g)?;
    chain(source, [cube.clone(), other.clone()], run)?;
    chain(source, [FormPair::from_form(&f)?, FormPair::from_form(&g)?], run)?;
    chain(source, [&cube, &other].map(|cube| AlternatingPair::from(cube.clone())), run)?;
    chain(source, [cube, other].map(SenaryForm::from), run)?;
    let coefficients = [1, 3, 3, 1].map(|factor| source.integer(length) * factor);
    let cubic = TriplicateCubic::from_coefficients(coefficients.into())?;
    chain(source, [cubic.clone(), cubic], run)
}

/// Composes two elements in disguise, and then the product with the first.
fn chain<T: HigherForm<Z>>(
    source: &mut Source<'_>,
    [x, mut y]: [T; 2],
    run: Runner<'_, Operation>,
) -> anyhow::Result<()> {
    let (discriminant, bits) = (x.discriminant()?, source.pick(&[0, 1, 1, 3, 12]));
    let both = |operation, x: &T, y: &T| {
        case(operation, &[], &[x.coefficients(), y.coefficients()].concat())
    };
    for _ in 0..2 {
        let hidden = y.transform(&substitution(source, T::SIZES, bits))?;
        let reduced = run(&case(Operation::LawReduce, &[], &hidden.coefficients()))?;
        // Cycles and the searches for elements that are not projective must stay short.
        if discriminant.is_negative() || discriminant.bits() <= 14 || matches!(T::LEN, 4 | 20) {
            run(&both(Operation::LawEquivalent, &x, &hidden))?;
            let found = match run(&both(Operation::LawEquivalent, &hidden, &y))? {
                Outcome::Answer { values, .. } => values[0].is_one(),
                Outcome::Refused(_) => matches!(reduced, Outcome::Refused(_)),
            };
            ensure!(found, "no way is found from {hidden} to {y}");
        }
        let Outcome::Answer { witness, .. } = run(&both(Operation::LawCompose, &x, &hidden))?
        else {
            break;
        };
        y = T::from_coefficients(witness[..T::LEN].to_vec())?;
    }
    Ok(())
}
