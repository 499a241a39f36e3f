//! Small curves are counted outright, so these tests force each way to the class number on them.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Group, Result, Work};
use qform_testing::{Source, Z};

use super::{Curve, Sylow, fixed_sequence, interval, search};
use crate::field::Field;
use crate::group::factor;

/// `None` if the discriminant has a square factor.
fn curve(p: u64, discriminant: &[u64]) -> Option<Curve> {
    let field = Field::new(vec![p]);
    let discriminant: Vec<_> =
        discriminant.iter().flat_map(|&n| field.coefficient(false, &[n])).collect();
    let repeated = field.gcd(&discriminant, &field.derivative(&discriminant)).r;
    field.is_one(&repeated).then(|| Curve::new(field, &discriminant))
}

/// Compares the result of every number of counted coefficients with that of all. Gives the number of searches.
fn compare_ways(p: u64, discriminant: &[u64]) -> Result<usize> {
    let Some(curve) = curve(p, discriminant) else { return Ok(0) };
    let work = Work::default();
    let counts = (1..=curve.genus).map(|degree| interval::count(&curve, degree, &|_| Ok(())));
    let counts = counts.collect::<Result<Vec<_>>>()?;
    let h = interval::bounds(curve.genus, p.into(), &counts).only().expect("all is counted");
    let mut searches = 0;
    for known in 0..curve.genus {
        let interval = interval::bounds(curve.genus, p.into(), &counts[..known]);
        assert!((interval.low..=interval.high).contains(&h), "{h} is not in {interval:?}");
        if interval.is_short() {
            assert_eq!(search(&curve, interval, &factor::<Z>, work)?, h, "{curve:?}");
            searches += 1;
        }
    }
    Ok(searches)
}

#[test]
fn searches_agree_with_counting_on_all_curves_of_genus_one() -> Result<()> {
    // 37 = 6² + 1 and 43 = 6² + 6 + 1 have groups (ℤ/6)², whose exponent has four multiples in the interval.
    for p in [37, 43] {
        let curves = (0..p * p).map(|code| compare_ways(p, &[code % p, code / p, 0, 1]));
        assert_eq!(curves.sum::<Result<usize>>()? as u64, p * p - p);
    }
    Ok(())
}

#[test]
fn searches_agree_with_counting_on_groups_of_high_rank() -> Result<()> {
    let source = &mut Source::seeded(1);
    let mut searches = 0;
    for (p, genus) in [(3, 7), (5, 5), (7, 3), (11, 3), (13, 2), (17, 2), (19, 3), (41, 2), (73, 2)]
    {
        // Few terms give many automorphisms, and so a group that is far from cyclic.
        for _ in 0..40 {
            let mut discriminant = vec![0; 2 * genus + 2];
            for place in [source.below(2), source.below(2 * genus as u64)] {
                discriminant[place as usize] = source.below(p);
            }
            discriminant[2 * genus + 1] = 1 + source.below(p - 1);
            searches += compare_ways(p, &discriminant)?;
        }
    }
    assert!(searches > 150, "{searches}");
    Ok(())
}

#[test]
fn a_sylow_subgroup_has_the_order_of_its_listed_elements() -> Result<()> {
    let (source, mut draw) = (&mut Source::seeded(2), fixed_sequence());
    let work = Work::default();
    // Their Sylow subgroups have 64, 512 and 9 elements.
    for (p, discriminant, prime) in
        [(17, [0, 16, 0, 0, 0, 1], 2), (23, [0, 4, 0, 18, 0, 1], 2), (19, [0, 1, 0, 0, 0, 1], 3)]
    {
        let curve = curve(p, &discriminant).expect("it is squarefree");
        let counts =
            [interval::count(&curve, 1, &|_| Ok(()))?, interval::count(&curve, 2, &|_| Ok(()))?];
        let mut cofactor = interval::bounds(2, p.into(), &counts).low;
        while cofactor.is_multiple_of(prime) {
            cofactor /= prime;
        }
        for _ in 0..8 {
            let mut sylow = Sylow::new(&curve, prime);
            let mut listed = vec![curve.identity()];
            for _ in 0..6 {
                // A low element before a high one has to give up its place.
                let exponent = cofactor * prime.pow(source.below(2) as u32);
                let x = curve.pow(&curve.random_prime_class(&mut draw, work)?, exponent)?;
                let (before, mut power) = (listed.clone(), x.clone());
                while !before.contains(&power) {
                    for y in &before {
                        listed.push(curve.compose(y, &power)?);
                    }
                    curve.compose_assign(&mut power, &x)?;
                }
                assert_eq!(sylow.include(x, work)?, (listed.len() / before.len()) as u128);
            }
        }
    }
    Ok(())
}
