//! Small curves are counted outright, so these tests force each way to the class number on them.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use qform_core::Result;
use qform_testing::{Source, Z};

use super::{Curve, Meter, interval, search};
use crate::field::Field;
use crate::group::factor;

/// Compares the result of every number of counted coefficients with that of all. Gives the number of searches.
fn compare_ways(p: u64, discriminant: &[u64]) -> Result<usize> {
    let field = Field::new(vec![p]);
    let discriminant: Vec<_> =
        discriminant.iter().flat_map(|&n| field.coefficient(false, &[n])).collect();
    if !field.is_one(&field.gcd(&discriminant, &field.derivative(&discriminant)).r) {
        return Ok(0);
    }
    let curve = Curve::new(field, &discriminant);
    let mut watch = |_| ControlFlow::Continue(());
    let meter = &mut Meter::new(curve.genus, &mut watch);
    let counts = (1..=curve.genus).map(|degree| interval::count(&curve, degree, meter));
    let counts = counts.collect::<Result<Vec<_>>>()?;
    let h = interval::bounds(curve.genus, p.into(), &counts).only().expect("all is counted");
    let mut searches = 0;
    for known in 0..curve.genus {
        let interval = interval::bounds(curve.genus, p.into(), &counts[..known]);
        assert!((interval.low..=interval.high).contains(&h), "{h} is not in {interval:?}");
        if interval.is_short() {
            assert_eq!(search(&curve, interval, &factor::<Z>, meter)?, h, "{curve:?}");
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
