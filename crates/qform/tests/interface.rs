//! What a dependent crate reaches through the facade.
#![cfg(feature = "num-bigint")]

use qform::linear::{DynamicMatrix, Hermite, Smith};
use qform::num_bigint::BigInt;
use qform::number::{
    Factorisation, exact_sqrt, gcd, gcd_of, is_probable_prime, isqrt, kronecker, pow_mod,
    sqrt_mod_prime, xgcd,
};
use qform::{Exponent, Limits, NumBigInt as Z, Result};

#[test]
fn native_integers_convert() {
    let n = Z::from(BigInt::from(7));
    assert_eq!(AsRef::<BigInt>::as_ref(&n).clone(), BigInt::from(n));
    let seven: [Exponent; 5] =
        [7_i32.into(), 7_i64.into(), 7_u32.into(), 7_u64.into(), 7_usize.into()];
    assert_eq!(seven, [7_i128; 5].map(Exponent::from));
}

#[test]
fn number_theory_and_linear_algebra_have_their_modules() -> Result<()> {
    let [two, four, seven] = &[2, 4, 7].map(Z::from);
    let found = [gcd(two, four)?, gcd_of([two, four])?, xgcd(two, four)?.0, isqrt(seven)?];
    assert!(found.iter().chain(&exact_sqrt(four)?).all(|n| n == two));
    assert!(is_probable_prime(seven)? && kronecker(two, seven)? == 1);
    assert_eq!(pow_mod(&sqrt_mod_prime(two, seven)?.unwrap(), two, seven)?, *two);
    assert_eq!(Factorisation::new(four, Limits::default())?.primes(), [(two.clone(), 2)]);

    let matrix = DynamicMatrix::<Z>::from([[7]]);
    let (hermite, smith): (Hermite<Z>, Smith<Z>) = (matrix.hermite()?, matrix.smith_modulo(seven)?);
    assert!(hermite.verify(&matrix)? && smith.invariants()[0] == *seven);
    Ok(())
}
