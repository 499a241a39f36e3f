//! Random programs.

use qform::cubic::CubicForm;
use qform::num_traits::{Signed, Zero};

use super::{Case, Operation, Runner};
use crate::Source;
use crate::Z;

pub(super) fn random(
    source: &mut Source<'_>,
    most_bits: u64,
    run: Runner<'_, Operation>,
) -> anyhow::Result<()> {
    let mut case =
        |operation, parts: &[&[Z]]| run(&Case::new(operation, &[], &parts.concat())).map(drop);
    let bits = source.discriminant_length(most_bits.min(600)).div_ceil(4);
    let f = &form(source, bits);
    let [[p, q], [r, s]] = source.unimodular(bits).into_rows();
    let sign = source.pick(&[1, -1]);
    case(Operation::Info, &[f])?;
    case(Operation::Reduce, &[f, &[p, q * sign, r, s * sign]])?;
    let exponent = Z::from(source.below(6) as i64 - 2);
    case(Operation::Element, &[f, &numbers::<6>(source, bits), &[exponent]])?;
    let length = 2 + source.below(bits.min(70) + 3);
    case(Operation::Split, &[f, &[source.prime(length)]])?;
    let ideals = &[ideal(source, f, bits)?, ideal(source, f, bits)?].concat();
    case(Operation::Ideal, &[f, ideals])?;
    case(Operation::Compose, &[f, ideals])?;

    // These factor the discriminant, or take time like its square root.
    let f = &form(source, bits.min(8));
    case(Operation::Maximal, &[f])?;
    case(Operation::Curve, &[f, &numbers::<3>(source, bits.min(6))])?;
    let f = &form(source, bits.min(11));
    case(Operation::Structure, &[f, &numbers::<3>(source, bits)])?;
    let f = &form(source, bits.min(3));
    case(Operation::Classes, &[f])?;
    case(Operation::Equivalent, &[f, &ideal(source, f, bits)?, &numbers::<3>(source, bits)])?;
    let from = source.integer(bits.min(20));
    case(Operation::Fields, &[&[from.clone(), from + source.below(100) as i64]])
}

fn numbers<const N: usize>(source: &mut Source<'_>, bits: u64) -> [Z; N] {
    [(); N].map(|()| source.integer(bits))
}

/// A form with coefficients of about `bits` bits, which is often reducible, singular or not maximal.
fn form(source: &mut Source<'_>, bits: u64) -> [Z; 4] {
    let [a, b, c, d] = [(); 4].map(|()| source.uniform(bits + 1) - (Z::from(3) << bits) / 2);
    let (p, [l, m]) = (source.pick(&[2, 3, 5]), numbers(source, bits.div_ceil(2)));
    let times_linear = |[a, b, c]: [Z; 3]| [&a * &l, a * &m + &b * &l, b * &m + &c * &l, c * &m];
    match source.below(16) {
        0 => numbers(source, bits),
        1 => [Z::zero(), b, c, d],
        2 => times_linear([a, b, c]),
        3 => times_linear([&a * &l, a * &m + &b * &l, b * &m]),
        4 => [a, b, c, d].map(|n| n * p),
        5 | 6 => [a * p * p, b * p, c, d],
        7 => [a.clone(), b.clone(), -b - &a * 3, a],
        _ => [a, b, c, d],
    }
}

/// Two generators: usually a divisor of the norm of an element, and that element.
fn ideal(source: &mut Source<'_>, [a, b, c, d]: &[Z; 4], bits: u64) -> anyhow::Result<[Z; 6]> {
    if source.one_in(8) {
        return Ok(numbers(source, bits));
    }
    // The norm of xa − yρ is a²f(x, y).
    let [x, y] = [source.integer(bits), source.integer(bits).abs() + 1];
    let value = CubicForm::new(a.clone(), b.clone(), c.clone(), d.clone()).evaluate(&x, &y)?;
    let divisor = qform::number::gcd(&value, &Z::from(source.pick(&[720_720, 6 * 17 * 19 * 23])))?;
    let integer = if source.one_in(4) { value } else { divisor };
    Ok([integer, Z::zero(), Z::zero(), x * a, -y, Z::zero()])
}
