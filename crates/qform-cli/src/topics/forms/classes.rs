//! `compose`, `pow` and `square`, in whichever group the backend and the forms call for.

use qform::num_traits::Signed;
use qform::{
    ClassGroup, ConstantTime4096, Exponent, Form, Group, NarrowClassGroup, OrientedClassGroup,
    Result, SecretExponent,
};

use crate::base::{Z, progress};

/// What is done to the forms.
pub(super) enum Task<'a> {
    /// The product of all.
    Compose,
    /// A power of the only one.
    Pow(&'a Exponent),
    /// So many squarings of each.
    Square(u64),
}

/// The reduced results, for at least one form. `constant_time` asks for that group, if all the forms are
/// positive definite.
pub(super) fn run(forms: &[Form<Z>], work: &Task<'_>, constant_time: bool) -> Result<Vec<Form<Z>>> {
    let discriminant = forms[0].discriminant()?;
    if !discriminant.is_negative() {
        let group = NarrowClassGroup::new(discriminant)?;
        let results = in_group(&group, |form| group.element(form), forms, work)?;
        return Ok(results.iter().map(|class| class.representative().clone()).collect());
    }
    if constant_time && forms.iter().all(|form| form.a().is_positive()) {
        let group = ConstantTime4096::new(&discriminant)?;
        let results = match work {
            Task::Pow(exponent) => {
                let x = group.element_vartime(&forms[0])?;
                vec![group.pow_secret(&x, &SecretExponent::from(*exponent))?]
            }
            _ => in_group(&group, |form| group.element_vartime(form), forms, work)?,
        };
        return results.iter().map(|result| group.to_form_vartime(result)).collect();
    }
    let group = OrientedClassGroup::new(ClassGroup::new(discriminant)?);
    let results = in_group(&group, |form| group.element(form), forms, work)?;
    Ok(results.iter().map(|class| class.to_form()).collect())
}

fn in_group<G: Group>(
    group: &G,
    element: impl Fn(&Form<Z>) -> Result<G::Element>,
    forms: &[Form<Z>],
    work: &Task<'_>,
) -> Result<Vec<G::Element>> {
    let mut elements = forms.iter().map(element).collect::<Result<Vec<_>>>()?;
    match *work {
        Task::Compose => {
            for factor in elements.split_off(1) {
                group.compose_assign(&mut elements[0], &factor)?;
            }
        }
        Task::Pow(exponent) => {
            elements[0] = progress::squaring(group, exponent.bits(), |group| {
                group.pow(&elements[0], exponent)
            })?
        }
        Task::Square(times) => {
            let all = times.saturating_mul(elements.len() as u64);
            progress::squaring(group, all, |group| group.square_many(&mut elements, times))?
        }
    }
    Ok(elements)
}
