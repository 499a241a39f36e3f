//! Chains of any length use constant memory.

use qform_core::{ClassGroup, Group, Integer, Result};
use qform_i128::I128;
use qform_num_bigint::NumBigInt;
use qform_testing::Source;

/// The allocations of a chain of squarings and compositions, once its operands have their size.
fn allocations<I: Integer>(bits: u64) -> Result<u64> {
    let discriminant = -(Source::seeded(bits).uniform(bits - 3) * 8 + 7);
    let group = ClassGroup::new(discriminant.convert::<I>()?)?;
    let mut x = group.square_repeatedly(&group.prime_class(2)?, 100)?;
    let y = group.square(&x)?;
    let mut count = |steps: u64| {
        let counted = allocation_counter::measure(|| {
            group.square_assign(&mut x, steps).unwrap();
            (0..steps).for_each(|_| group.compose_assign(&mut x, &y).unwrap());
        });
        counted.count_total
    };
    count(500);
    Ok(count(500))
}

#[test]
fn pure_rust_chains_do_not_allocate() -> Result<()> {
    for bits in [60, 118] {
        assert_eq!(allocations::<I128>(bits)?, 0);
    }
    for bits in [1000, 4000, 8000] {
        assert_eq!(allocations::<NumBigInt>(bits)?, 0);
    }
    Ok(())
}
