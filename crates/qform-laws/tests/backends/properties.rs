//! Laws on random values, which shrink to a small case if they fail.

use num_bigint::BigInt;
use num_integer::Integer as _;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use qform::protocols::Format;
use qform::{Class, ClassGroup, CryptoInt4096, Form, Group, I128, Integer};
use qform_testing::Z;

/// Integers of up to so many limbs, which often provoke carries.
fn integer(limbs: usize) -> impl Strategy<Value = Z> {
    let limb = prop_oneof![Just(0), Just(1), Just(1 << 63), Just(u64::MAX), any::<u64>()];
    (any::<bool>(), vec(limb, 0..=limbs)).prop_map(|(sign, limbs)| Z::from_limbs(sign, &limbs))
}

/// A group, from the discriminant of a form (a, 1, c), and the class of that form.
fn class() -> impl Strategy<Value = (ClassGroup<Z>, Class<Z>)> {
    (integer(5), integer(5)).prop_map(|(a, c)| {
        let positive = |n: Z| Z::from_limbs(false, &n.to_limbs()) + 1;
        let form = Form::new(positive(a), Z::from(1), positive(c));
        let group = ClassGroup::new(form.discriminant().unwrap()).unwrap();
        let class = group.element(&form).unwrap();
        (group, class)
    })
}

/// Each operation gives num-bigint's result, or overflows just if that does not fit.
fn operations_are_exact<I: Integer>(x: &Z, y: &Z, shift: u64) {
    let (Ok(a), Ok(b)) = (x.convert::<I>(), y.convert::<I>()) else { return };
    let [x, y] = [x, y].map(|n| BigInt::from(n.clone()));
    let mut cases = vec![
        (&a + &b, &x + &y),
        (&a - &b, &x - &y),
        (&a * &b, &x * &y),
        (&a << shift, &x << shift),
        (&a >> shift, &x >> shift),
    ];
    if y != BigInt::ZERO {
        let (quotient, remainder) = a.clone().div_rem_floor(&b);
        cases.extend([(quotient, x.div_floor(&y)), (remainder, x.mod_floor(&y)), (a / b, x / y)]);
    }
    for (found, exact) in cases {
        let fits = I::CAPACITY_BITS.is_none_or(|most| exact.bits() <= most);
        assert_eq!(found.convert::<Z>().ok(), fits.then(|| exact.into()));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn short_integers_are_exact(x in integer(2), y in integer(2), shift in 0..130_u64) {
        operations_are_exact::<I128>(&x, &y, shift);
        operations_are_exact::<Z>(&x, &y, shift);
    }

    #[test]
    fn long_integers_are_exact(x in integer(64), y in integer(40), shift in 0..4100_u64) {
        operations_are_exact::<CryptoInt4096>(&x, &y, shift);
    }

    #[test]
    fn classes_obey_the_laws_of_a_group((group, g) in class(), powers in any::<[i32; 3]>()) {
        let [x, y, z] = powers.map(|n| group.pow(&g, n).unwrap());
        let times = |x: &Class<Z>, y: &Class<Z>| group.compose(x, y).unwrap();
        assert_eq!(times(&times(&x, &y), &z), times(&x, &times(&z, &y)));
        assert_eq!(times(&x, &y), group.pow(&g, i64::from(powers[0]) + i64::from(powers[1]))?);
        assert_eq!(times(&x, &x), group.square(&x)?);
        assert!(times(&x, &group.inverse(&x)?).is_identity());
    }

    #[test]
    fn a_class_comes_back_from_every_format((group, g) in class(), power in any::<u64>()) {
        let x = group.pow(&g, power)?;
        assert_eq!(Format::Native.decode(&group, &Format::Native.encode(&group, &x)?)?, x);
        assert_eq!(&x.to_string().parse::<Form<Z>>()?, x.form());
        assert_eq!(serde_json::from_str::<Class<Z>>(&serde_json::to_string(&x)?)?, x);
    }
}
