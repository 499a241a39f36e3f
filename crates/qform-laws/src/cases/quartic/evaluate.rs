//! Running a case.

use std::array;

use qform::quartic::{QuarticForm, Ring, TernaryForm};
use qform::{Integer, Limits, Matrix, Result};

use super::{Case, Operation};
use crate::Z;
use crate::cases::Numbers;

/// The next N numbers.
pub(super) fn take<I: Integer, const N: usize>(numbers: &mut impl Iterator<Item = I>) -> [I; N] {
    array::from_fn(|_| numbers.next().expect("the case has all its operands"))
}

impl Case {
    pub(super) fn evaluate<I: Integer>(&self) -> Result<Numbers<I>> {
        let operands: Vec<I> = self.operands.iter().map(Z::convert).collect::<Result<_>>()?;
        let rest = &mut operands.into_iter();
        let ring = match self.operation {
            Operation::QuarticForm => Ring::from_quartic_form(&QuarticForm::new(take(rest)))?,
            _ => Ring::new(TernaryForm::new(take(rest)), TernaryForm::new(take(rest)))?,
        };
        let flag = |value: bool| I::from(value.into());
        Ok(match self.operation {
            Operation::QuarticTable => {
                // Only an associative table leads back to a pair.
                assert_eq!(Ring::from_table(&ring.table())?.0.table(), ring.table());
                let resolvent = ring.resolvent()?.form().coefficients().to_vec();
                ([vec![ring.discriminant()?], resolvent].concat(), ring.table().rows().concat())
            }
            Operation::QuarticMaximal => (vec![flag(ring.is_maximal(Limits::default())?)], vec![]),
            Operation::QuarticElement => {
                let x = ring.element(take(rest))?;
                ([&[x.trace()?, x.norm()?][..], &x.characteristic_polynomial()?].concat(), vec![])
            }
            Operation::QuarticTransform => {
                let pencil = Matrix::new([take(rest), take(rest)]);
                let map = ring.transform(&pencil, &Matrix::new([(); 3].map(|()| take(rest))))?;
                assert!(map.verify()?);
                let pair = map.target().forms().each_ref().map(|form| form.coefficients().clone());
                (pair.concat(), map.matrix().rows().concat())
            }
            Operation::QuarticForm => {
                let [p] = take(rest);
                (vec![ring.discriminant()?, flag(ring.is_maximal_at(&p)?)], vec![])
            }
        })
    }
}
