//! `compose`, `pow` and `square`, in whichever group the backend and the forms call for.

use qform::num_traits::Signed;
use qform::{
    ClassGroup, ConstantTime4096, Exponent, Form, Group, NarrowClassGroup, OrientedClassGroup,
    Result, SecretExponent,
};

use crate::base::Z;
use crate::base::progress::Watched;

/// What is done to the first form.
pub(super) enum Work<'a> {
    Compose(&'a [Form<Z>]),
    Pow(&'a Exponent),
    Square(u64),
}

/// The reduced result. `constant_time` asks for that group, if all the forms are positive
/// definite.
pub(super) fn run(first: &Form<Z>, work: &Work<'_>, constant_time: bool) -> Result<Form<Z>> {
    let discriminant = first.discriminant()?;
    if !discriminant.is_negative() {
        let group = NarrowClassGroup::new(discriminant)?;
        return Ok(in_group(&group, |form| group.element(form), first, work)?
            .representative()
            .clone());
    }
    let others = if let Work::Compose(others) = work { *others } else { &[] };
    if constant_time && others.iter().chain([first]).all(|form| form.a().is_positive()) {
        let group = ConstantTime4096::new(&discriminant)?;
        let result = match work {
            Work::Pow(exponent) => {
                let (x, secret) = (group.element_vartime(first)?, SecretExponent::from(*exponent));
                group.pow_secret(&x, &secret)?
            }
            _ => in_group(&group, |form| group.element_vartime(form), first, work)?,
        };
        return group.to_form_vartime(&result);
    }
    let group = OrientedClassGroup::new(ClassGroup::new(discriminant)?);
    Ok(in_group(&group, |form| group.element(form), first, work)?.to_form())
}

fn in_group<G: Group>(
    group: &G,
    element: impl Fn(&Form<Z>) -> Result<G::Element>,
    first: &Form<Z>,
    work: &Work<'_>,
) -> Result<G::Element> {
    let x = element(first)?;
    match *work {
        Work::Compose(others) => {
            others.iter().try_fold(x, |x, form| group.compose(&x, &element(form)?))
        }
        Work::Pow(exponent) => Watched::new(group, exponent.bits()).pow(&x, exponent),
        Work::Square(times) => Watched::new(group, times).square_repeatedly(&x, times),
    }
}
