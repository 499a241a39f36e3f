//! A product of any few words is factored into primes, within the default limits.
#![no_main]

use qform::number::{Factorisation, is_probable_prime};
use qform::{Integer, Limits};
use qform_laws::Z;

libfuzzer_sys::fuzz_target!(|input: ([u64; 2], [u32; 2], u8)| {
    let ([x, y], [u, v], exponents) = input;
    let [x, y, u, v] = [x, y, u.into(), v.into()].map(|word| Z::from_limbs(false, &[word.max(1)]));
    let n = x * y * u.pow((exponents % 4).into()) * v.pow((exponents / 128).into());
    let found = Factorisation::new(&n, Limits::default()).expect("the primes are short");
    assert!(found.primes().is_sorted_by(|first, second| first.0 < second.0));
    assert!(found.primes().iter().all(|(p, e)| *e > 0 && is_probable_prime(p) == Ok(true)));
    assert_eq!(found.primes().iter().fold(Z::from(1), |product, (p, e)| product * p.pow(*e)), n);
});
