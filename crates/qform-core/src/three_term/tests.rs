//! What the group's own tests cannot see: that the kernel does the work, and that it refuses what is wrong.

use alloc::vec;
use alloc::vec::Vec;

use fearless_simd::Simd;
use qform_arith::limbs::{self, Limbs};
use qform_testing::{Source, Z};

use super::digits::Memory;
use super::witness::{A1, Eight, Witness};
use crate::instructions::{InstructionSet, with_simd};
use crate::{ClassGroup, Form, Group, Integer, Result};

fn vector_sets() -> impl Iterator<Item = InstructionSet> {
    InstructionSet::available().into_iter().filter(|&set| set != InstructionSet::Scalar)
}

/// The square of a form or its product with another, if the kernel finds it.
fn attempt(bits: u64, x: &Form<Z>, y: Option<&Form<Z>>) -> Option<Form<Z>> {
    let capacity = limbs::count(bits) + 4;
    let mut memory = vec![u64::MAX; 9 * capacity];
    let mut scratch = &mut memory[..];
    let [mut first, second, [s, m, _]] = [x, y.unwrap_or(x), x].map(|form| {
        form.coefficients().each_ref().map(|n| {
            let mut register = Limbs::carve(&mut scratch, capacity);
            register.load(n);
            register
        })
    });
    let is_done = match y {
        None => super::square(bits, &mut first, 1) == 1,
        Some(_) => super::compose(bits, &mut first, &second, [&mut { s }, &mut { m }]),
    };
    let [a, b, c] = first.map(|n| Z::from_limbs(n.negative, n.magnitude()));
    let result = Form::new(a, b, c);
    assert!(is_done || result == *x);
    is_done.then_some(result)
}

#[test]
fn nearly_all_random_classes_take_this_way() -> Result<()> {
    let source = &mut Source::seeded(1);
    for set in vector_sets() {
        for bits in [125, 200, 1024, 2339, if set == InstructionSet::Neon { 2560 } else { 8192 }] {
            let group = ClassGroup::new(-(source.uniform(bits - 3) * 8 + 7))?;
            let mut x = group.square_repeatedly(&group.prime_class(2)?, 30)?;
            let mut refused = 0;
            for _ in 0..100 {
                let y = InstructionSet::Scalar.force(|| group.square(&x))?;
                let product = InstructionSet::Scalar.force(|| group.compose(&x, &y))?;
                for (other, expected) in [(None, &y), (Some(y.form()), &product)] {
                    match set.force(|| attempt(bits, x.form(), other)) {
                        Some(found) => assert_eq!(found.reduced()?, *expected.form()),
                        None => refused += 1,
                    }
                }
                x = product;
            }
            assert!(refused <= 3, "{refused} at {bits} bits on {set:?}");
        }
    }
    Ok(())
}

/// The rare forms of the other tests must not all go straight to NUCOMP.
#[test]
fn rare_forms_are_tried_and_go_both_ways() -> Result<()> {
    for set in vector_sets() {
        let source = &mut Source::seeded(3);
        let mut counts = [[0; 2]; 2];
        for bits in (200..2500).step_by(10) {
            // The tests' own crate knows another copy of this one.
            let [x, y] = source.rare_forms(bits)?.map(|form| {
                let [a, b, c] = form.coefficients().clone();
                Form::new(a, b, c).reduced()
            });
            let (x, y) = (x?, y?);
            let bits = x.discriminant()?.bits();
            let is_balanced = |n: &Z| n.bits().abs_diff(bits / 2) <= super::SLACK_BITS;
            if x.coefficients().iter().chain(y.coefficients()).all(is_balanced) {
                let is_done = set.force(|| attempt(bits, &x, (x != y).then_some(&y))).is_some();
                counts[usize::from(x != y)][usize::from(is_done)] += 1;
            }
        }
        assert!(counts.as_flattened().iter().all(|&count| count >= 10), "{counts:?}");
    }
    Ok(())
}

/// The value of a lane.
fn value<const LANES: usize>(digits: &[[f64; LANES]], lane: usize) -> Z {
    digits.iter().rev().fold(Z::from(0), |sum, digit| (sum << 24) + digit[lane] as i64)
}

/// The composite of entries, given b₁ = 5 and the minors of the `true_entries`, with `error` added to the lowest digit.
fn multiply_out<S: Simd>(
    simd: S,
    entries: &[Eight],
    true_entries: &[Eight],
    error: Eight,
) -> Option<[Z; 3]> {
    let [p0, r0, y0, q0, p1, r1, y1, q1] = &core::array::from_fn(|lane| value(true_entries, lane));
    let minors =
        [[r0, y1, r1, y0], [p0, y1, p1, y0], [r0, p1, r1, p0], [q0, y1, q1, y0], [r0, q1, r1, q0]];
    let mut scratch = vec![0; 60 * entries.len()];
    let mut witness = Witness::new(&mut Memory::new(&mut scratch), entries.len());
    witness.entries.copy_from_slice(entries);
    witness.given[0][1] = 5.0;
    for (lane, [a, b, c, d]) in (3..).zip(minors) {
        let mut minor = a * b - c * d;
        for digit in &mut *witness.given {
            let rest = &minor % (1 << 24);
            digit[lane] = crate::num_traits::ToPrimitive::to_f64(&rest).unwrap();
            minor = (minor - rest) >> 24;
        }
    }
    witness.given[0].iter_mut().zip(error).for_each(|(digit, error)| *digit += error);
    let mut composite = vec![[0.0; 4]; 2 * entries.len()];
    witness
        .multiply_out(simd, &mut composite)
        .then(|| [0, 1, 2].map(|lane| value(&composite, lane)))
}

/// Digits of the largest size that the norm admits, which makes the sums of products as large as they can be.
fn extreme_entries(source: &mut Source<'_>, len: usize, has_one_sign: bool) -> Vec<Eight> {
    let most = ((1_u64 << 52) / (len as u64 - 1)).isqrt() as f64;
    let mut digit =
        || if has_one_sign { most - source.below(3) as f64 } else { source.pick(&[-most, most]) };
    let mut entries: Vec<Eight> = (1..len).map(|_| core::array::from_fn(|_| digit())).collect();
    entries.push([0.0; 8]);
    entries
}

#[test]
fn the_witness_is_exact_at_its_bounds_and_refuses_all_else() {
    let source = &mut Source::seeded(2);
    for (set, len) in vector_sets().flat_map(|set| [2, 4, 12, 88].map(|len| (set, len))) {
        for has_one_sign in [true, false] {
            let entries = extreme_entries(source, len, has_one_sign);
            let check = |proposal: &[Eight], truth: &[Eight]| {
                with_simd!(set, simd => multiply_out(simd, proposal, truth, [0.0; 8])).unwrap()
            };
            let [p0, r0, y0, q0, p1, r1, y1, q1] =
                &core::array::from_fn(|lane| value(&entries, lane));
            let expected = [r0 * p0 + y0 * q0, (r0 * p1 + y0 * q1) * 2 + 5, r1 * p1 + y1 * q1];
            assert_eq!(check(&entries, &entries), Some(expected.clone()));
            let fractional = Vec::from_iter(entries.iter().map(|digit| digit.map(|x| x + 0.25)));
            assert_eq!(check(&fractional, &entries), Some(expected));

            for minor in A1..8 {
                let error = core::array::from_fn(|lane| f64::from(lane == minor));
                let found = with_simd!(set, simd => multiply_out(simd, &entries, &entries, error));
                assert_eq!(found, Some(None), "minor {minor}");
            }
            // Equal rows have the minors 0, and with long top digits a composite that does not fit.
            let mut too_long = vec![[0.0; 8]; len];
            too_long[len - 1] = [(1 << 25) as f64; 8];
            assert_eq!(check(&too_long, &too_long), None);

            for lane in 0..8 {
                let place = source.below(len as u64 - 1) as usize;
                let digit = entries[place][lane];
                for wrong in [digit - digit.signum(), 0.0, f64::NAN, f64::INFINITY, 1e300] {
                    let mut damaged = entries.clone();
                    damaged[place][lane] = wrong;
                    assert_eq!(check(&damaged, &entries), None, "{wrong} in lane {lane}");
                }
                // These have the right minors, but products that need not be exact.
                let mut long = entries.clone();
                long[place][lane] = (1 << 26) as f64 + 1.0;
                assert_eq!(check(&long, &long), None);
            }
        }
    }
}
