//! Running a case, and checking it by another method.

use qform::function_field::{Class, ClassGroup, Form, Method, Polynomial};
use qform::{Exponent, Group, Integer, Result};

use super::{Case, HEAD, Operation};
use crate::cases::Numbers;
use crate::{Source, Z};

fn form_values<I: Integer>(form: &Form<I>) -> Vec<I> {
    let [a, b, _] = form.coefficients();
    [&[I::from(a.coefficients().len() as i64)], a.coefficients(), b.coefficients()].concat()
}

fn entries<I: Integer>(polynomials: &[Polynomial<I>]) -> Vec<I> {
    polynomials.iter().flat_map(Polynomial::coefficients).cloned().collect()
}

impl Case {
    fn polynomial<I: Integer>(&self, index: usize) -> Result<Polynomial<I>> {
        let len = (self.operands.len() - HEAD) / self.operation.polynomials();
        let coefficients = self.operands[HEAD + index * len..][..len].iter().map(Z::convert);
        coefficients.collect::<Result<_>>().map(Polynomial::new)
    }

    fn group<I: Integer>(&self) -> Result<ClassGroup<I>> {
        ClassGroup::new(self.number(0)?, &self.polynomial(0)?)
    }

    /// The first or the second form.
    fn given<I: Integer>(&self, group: &ClassGroup<I>, index: usize) -> Result<Form<I>> {
        group.form(&self.polynomial(2 * index + 1)?, &self.polynomial(2 * index + 2)?)
    }

    /// The product or the power, by a method.
    fn class<I: Integer>(&self, group: ClassGroup<I>, method: Method) -> Result<Class<I>> {
        let group = group.with_method(method);
        let x = group.element(&self.given(&group, 0)?)?;
        match self.operation {
            Operation::JacobianPow => group.pow(&x, Exponent::from_integer(&self.operands[1])?),
            _ => group.compose(&x, &group.element(&self.given(&group, 1)?)?),
        }
    }

    pub(super) fn evaluate<I: Integer>(&self) -> Result<Numbers<I>> {
        let group = self.group::<I>()?;
        Ok(match self.operation {
            Operation::JacobianReduce => {
                let form = self.given(&group, 0)?;
                let reduction = form.reduce();
                assert!(reduction.verify(&form)? && reduction.form().is_reduced());
                (form_values(reduction.form()), entries(reduction.matrix().as_flattened()))
            }
            Operation::JacobianCompose => {
                let [f, g] = [self.given(&group, 0)?, self.given(&group, 1)?];
                let composition = f.compose(&g)?;
                assert!(composition.verify(&f, &g)?);
                let product = self.class(group, Method::Nucomp)?;
                assert_eq!(composition.form().reduce().form(), product.form());
                (form_values(product.form()), entries(composition.matrix().as_flattened()))
            }
            Operation::JacobianPow => {
                (form_values(self.class(group, Method::Nucomp)?.form()), vec![])
            }
            Operation::JacobianPrime => {
                (form_values(&group.prime_form(&self.polynomial(1)?)?), vec![])
            }
            Operation::JacobianOrder => (vec![group.class_number()?], vec![]),
        })
    }

    pub(super) fn holds(&self, values: &[Z]) -> Result<bool> {
        let group = self.group::<Z>()?;
        Ok(match self.operation {
            Operation::JacobianCompose | Operation::JacobianPow => {
                form_values(self.class(group, Method::Cantor)?.form()) == values
            }
            Operation::JacobianOrder => {
                let x = group.random_element(&mut Source::seeded(1))?;
                group.pow(&x, Exponent::from_integer(&values[0])?)?.is_identity()
            }
            // These are checked as they are made.
            Operation::JacobianReduce | Operation::JacobianPrime => true,
        })
    }
}
