//! Checks of an outcome by its witness, or by a defining identity.

use anyhow::{Context, ensure};
use qform::cubic::{self, BoxComposition, CubicBox, Element, Ring};
use qform::num_traits::{One, ToPrimitive, Zero};
use qform::{ErrorKind, Fraction, Integer, Limits, Matrix};

use super::evaluate::{Operands, curve_of};
use super::{Case, Operation, Outcome};
use crate::Z;

pub(super) fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
    let given = Operands(case.operands.clone());
    let (values, witness) = match outcome {
        Outcome::Answer { values, witness } => {
            (Operands(values.clone()), Operands(witness.clone()))
        }
        Outcome::Refused(kind) => {
            let expected = matches!(kind, ErrorKind::Invalid | ErrorKind::Unsupported);
            ensure!(expected && is_undefined(case.operation, &given)?, "refused as {kind:?}");
            return Ok(());
        }
    };
    let element = |ring: &Ring<Z>, numbers: &[Z]| -> qform::Result<Element<Z>> {
        let [u, x, y] = [0, 1, 2].map(|i| Fraction::new(numbers[i].clone(), numbers[3].clone()));
        ring.element([u?, x?, y?])
    };
    let holds = match case.operation {
        Operation::Info => {
            let (x, y, hessian) = (&Z::from(3), &Z::from(-7), given.cubic(0).hessian()?);
            let (f, g) = (given.cubic(0).evaluate(x, y)?, values.cubic(4).evaluate(x, y)?);
            &g * &g + &values.0[0] * &f * &f * 27 == hessian.evaluate(x, y)?.pow(3) * 4
        }
        Operation::Reduce => {
            let matrix = given.matrix(4).product(&witness.matrix(0))?;
            witness.matrix(0).determinant()?.bits() == 1
                && given.cubic(0).transform(&matrix)? == values.cubic(0)
                && *cubic::reduce(&given.cubic(0))?.form() == values.cubic(0)
        }
        Operation::Maximal => {
            witness.ring()?.is_maximal(Limits::default())?
                && values.0[1].is_one() == (given.cubic(0).discriminant()? == values.0[0])
        }
        Operation::Element => {
            // Cayley and Hamilton.
            let ring = given.ring()?;
            let (x, mut sum) = (element(&ring, &values.0)?, ring.element([0; 3].map(Z::from))?);
            for pair in values.0[4..].chunks(2) {
                let numbers = [pair[0].clone(), Z::zero(), Z::zero(), pair[1].clone()];
                sum = sum.product(&x)?.sum(&element(&ring, &numbers)?)?;
            }
            sum.numerators().iter().all(Z::is_zero)
        }
        Operation::Ideal => {
            let pairs = [(4, 10), (4, 13), (7, 10), (7, 13)];
            let products = pairs.map(|(i, j)| given.element(i)?.product(&given.element(j)?));
            let products = products.into_iter().collect::<qform::Result<Vec<_>>>()?;
            given.ring()?.ideal_generated_by(&products)?.hermite_form().into_rows().concat()
                == values.0[..9]
        }
        Operation::Split => {
            values.0.chunks(2).fold(Z::zero(), |n, k| n + &k[0] * &k[1]) == 3.into()
        }
        Operation::Compose => {
            let face = |start: usize| Matrix::new([0, 3, 6].map(|i| witness.at(start + i)));
            let given_box = |start: usize| CubicBox::new(face(start), face(start + 9));
            let (composite, matrix) = (given_box(36)?, [54, 63, 72].map(|i| witness.at(i)));
            let claim = BoxComposition::new(composite.clone(), Matrix::new(matrix));
            let f = given.cubic(0);
            let small = f.discriminant()?.bits() <= 18 && cubic::is_irreducible(&f)?;
            let ([ideal, _], product) = (
                composite.to_pair()?.ideals().clone(),
                given.ideal(4)?.product(&given.ideal(10)?)?,
            );
            composite.form()? == f
                && claim.verify(&given_box(0)?, &given_box(18)?)?
                && (!small || ideal.equivalence_to(&product, Limits::default())?.is_some())
        }
        Operation::Classes => {
            let ring = given.ring()?.maximal_order(Limits::default())?;
            let norms = witness.0.chunks(4).map(|unit| element(&ring, unit)?.norm());
            let rank = if ring.form().discriminant()? < Z::zero() { 1 } else { 2 };
            norms.collect::<qform::Result<Vec<_>>>()? == vec![Z::one().into(); rank]
        }
        Operation::Structure => {
            let ring = given.ring()?.maximal_order(Limits::default())?;
            let (mut rest, mut ideals) = (&witness.0[..], Vec::new());
            while let [count, numbers @ ..] = rest {
                let (factors, later) = numbers.split_at(4 * count.to_usize().context("no count")?);
                let mut ideal = ring.unit_ideal();
                for factor in factors.chunks(4) {
                    ideal = ideal.product(&ideal)?.scaled(&element(&ring, factor)?)?;
                }
                ideals.push(ideal);
                rest = later;
            }
            let rank = if ring.form().discriminant()? < Z::zero() { 1 } else { 2 };
            let principal = ring.ideal_generated_by(&[ring.element(given.at::<3>(4))?])?;
            ideals == [vec![ring.unit_ideal(); rank], vec![principal]].concat()
        }
        Operation::Equivalent => {
            let factor = element(&given.ring()?, witness.0.get(..4).context("no factor")?)?;
            given.ideal(4)?.scaled(&factor)? == given.ideal(4)?.scaled(&given.element(10)?)?
        }
        Operation::Curve => {
            let ([a1, a2, a3, a4, a6], [u, r, s, t]) = (&witness.at(0), &witness.at(5));
            let changed = [
                (1, a1 + s * 2),
                (2, a2 - s * a1 + r * 3 - s * s),
                (3, a3 + r * a1 + t * 2),
                (4, a4 - s * a3 + r * a2 * 2 - (t + r * s) * a1 + r * r * 3 - s * t * 2),
                (6, a6 + r * a4 + r * r * a2 + r.pow(3) - t * a3 - t * t - r * t * a1),
            ];
            let (start, curve) = (given.element(4)?, curve_of(&given.element(4)?)?);
            changed.iter().zip(&values.0).all(|((weight, a), new)| *a == new * u.pow(*weight))
                && curve.to_element(&curve.to_point(&start)?)? == start
        }
        Operation::Fields => {
            for (index, discriminant) in values.0.iter().enumerate() {
                let f = witness.cubic(4 * index);
                let field = cubic::is_irreducible(&f)? && f.discriminant()? == *discriminant;
                let maximal = Ring::new(f.clone())?.is_maximal(Limits::default())?;
                ensure!(field && maximal && cubic::is_reduced(&f)?, "{f} should not be listed");
            }
            values.0.is_sorted()
        }
    };
    ensure!(holds, "{outcome} fails its check");
    Ok(())
}

/// Whether the operands give a reason to refuse them.
fn is_undefined(operation: Operation, given: &Operands<Z>) -> qform::Result<bool> {
    let singular = || Ok::<_, qform::Error>(given.cubic(0).discriminant()?.is_zero());
    let norm = |start| given.element(start)?.norm().map(|norm| norm.numerator().clone());
    let invertible = |start| given.ideal(start).and_then(|ideal| ideal.is_invertible()) == Ok(true);
    Ok(match operation {
        Operation::Info | Operation::Reduce | Operation::Fields => false,
        Operation::Maximal => singular()?,
        Operation::Element => norm(7)?.is_zero() && given.0[10] < Z::zero(),
        Operation::Ideal => {
            norm(4)?.is_zero() && norm(7)?.is_zero() || norm(10)?.is_zero() && norm(13)?.is_zero()
        }
        Operation::Split => !qform::number::is_probable_prime(&given.0[4])?,
        Operation::Compose => singular()? || !invertible(4) || !invertible(10),
        Operation::Classes => !cubic::is_irreducible(&given.cubic(0))?,
        Operation::Structure => !cubic::is_irreducible(&given.cubic(0))? || norm(4)?.is_zero(),
        Operation::Equivalent => {
            !cubic::is_irreducible(&given.cubic(0))?
                || given.ideal(4).is_err()
                || norm(10)?.is_zero()
        }
        Operation::Curve => {
            let cube = given.element(4)?.trace()?.numerator().pow(3);
            singular()? || norm(4)?.is_zero() || cube == norm(4)? * 27
        }
    })
}
