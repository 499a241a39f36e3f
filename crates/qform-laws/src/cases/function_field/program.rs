//! Curves of every size, with forms that often share a factor.

use qform::function_field::{ClassGroup, Form, Polynomial};
use qform::num_traits::Zero;
use qform::{Group, Integer};

use super::{Case, Operation};
use crate::cases::Runner;
use crate::pari::Gp;
use crate::{Source, Z};

/// The most bits of p.
const PRIME_BITS: u64 = 330;

/// Small fields have the rare cases, and these primes have many roots of unity.
const SMALL_PRIMES: [i64; 8] = [3, 3, 3, 5, 7, 13, 37, 73];

/// A group in which each residue is as likely as any other, or else one of a D with three terms, which
/// tends to be far from cyclic.
fn curve(source: &mut Source<'_>, p: &Z, genus: usize) -> Option<ClassGroup<Z>> {
    let is_sparse = source.one_in(3);
    let places =
        [source.below(2) as usize, source.below(2 * genus as u64 + 1) as usize, 2 * genus + 1];
    let coefficient = |place| match is_sparse && !places.contains(&place) {
        true => Z::zero(),
        false => source.uniform(p.bits() + 8),
    };
    let discriminant = Polynomial::new((0..2 * genus + 2).map(coefficient).collect());
    ClassGroup::new(p.clone(), &discriminant).ok()
}

fn case(operation: Operation, group: &ClassGroup<Z>, exponent: Z, rest: &[Polynomial<Z>]) -> Case {
    let polynomials = [&[group.discriminant()], rest].concat();
    let len = polynomials.iter().map(|x| x.coefficients().len()).max().unwrap_or(0);
    let mut operands = vec![group.characteristic().clone(), exponent];
    for polynomial in &polynomials {
        let zeros = std::iter::repeat_with(Z::zero);
        operands.extend(polynomial.coefficients().iter().cloned().chain(zeros).take(len));
    }
    Case::new(operation, &[], &operands)
}

fn written(forms: &[&Form<Z>]) -> Vec<Polynomial<Z>> {
    forms.iter().flat_map(|form| form.coefficients().into_iter().take(2)).collect()
}

pub(super) fn run(
    source: &mut Source<'_>,
    most_bits: u64,
    run: Runner<'_, Operation>,
) -> anyhow::Result<()> {
    let bits = 2 + source.length(most_bits.min(PRIME_BITS));
    let p = match source.one_in(2) {
        true => Z::from(source.pick(&SMALL_PRIMES)),
        false => source.prime(bits).max(Z::from(3)),
    };
    let genus = source.pick(&[0, 1, 1, 1, 2, 2, 3, 4, 5, 8, 13]);
    // A fuzzer's choices may never give a curve.
    let fallback = || ClassGroup::new(p.clone(), &Polynomial::from([0, -1, 0, 1]));
    let group = curve(source, &p, genus).map_or_else(fallback, Ok)?;
    let mut run = |operation, exponent, rest: &[_]| run(&case(operation, &group, exponent, rest));

    let mut forms = vec![group.identity().form().clone()];
    for _ in 0..4 {
        let degree = 1 + source.below(3);
        let a = Polynomial::new((0..=degree).map(|_| source.integer(p.bits())).collect());
        run(Operation::JacobianPrime, Z::zero(), std::slice::from_ref(&a))?;
        forms.extend(group.prime_form(&a).ok());
    }
    for _ in 0..3 {
        let [f, g] = [(); 2].map(|()| source.pick(&forms));
        let exponent = source.integer(if p.bits() < 64 { 70 } else { 10 });
        run(Operation::JacobianPow, exponent.clone(), &written(&[&f]))?;
        let power = group.pow(&group.element(&f)?, qform::Exponent::from_integer(&exponent)?)?;
        run(Operation::JacobianCompose, Z::zero(), &written(&[power.form(), &g]))?;
        let composite = power.form().compose(&g)?.form().clone();
        // With c for a, the form is neither monic nor centred.
        let [_, b, c] = composite.coefficients();
        run(Operation::JacobianReduce, Z::zero(), &[c.clone(), b.clone()])?;
        forms.extend([group.form(&c, &b)?, composite, group.inverse(&power)?.form().clone()]);
    }
    // PARI's time grows with p, unless the genus is 1.
    if p.bits() <= if group.genus() == 1 { 36 } else { 7 } && p.bits() * group.genus() as u64 <= 36
    {
        run(Operation::JacobianOrder, Z::zero(), &[])?;
    }
    Ok(())
}

/// Class numbers of curves that are too large to be counted outright.
pub(super) fn sweep(gp: &mut Gp, cases: u64) -> anyhow::Result<()> {
    /// The bits of p, and the genus.
    const SHAPES: [(u64, usize); 8] =
        [(2, 12), (3, 7), (5, 5), (6, 4), (8, 3), (9, 2), (17, 1), (40, 1)];
    let source = &mut Source::seeded(cases);
    let mut count = 0;
    for (bits, genus) in SHAPES.into_iter().cycle().take(cases.div_ceil(100) as usize) {
        let p = source.prime(bits).max(Z::from(3));
        let Some(group) = curve(source, &p, genus) else { continue };
        let case = case(Operation::JacobianOrder, &group, Z::zero(), &[]);
        let checked = case.check_with_pari(gp, &case.run::<Z>());
        checked.map_err(|error| error.context(format!("--replay '{case}'")))?;
        count += 1;
    }
    println!("PARI agrees on the class numbers of {count} curves");
    Ok(())
}
