//! Factoring, on products of known primes that reach each method.

use qform_core::number::Factorisation;
use qform_core::{Limits, Result, notation};
use qform_testing::{Source, Z};

/// A prime that is not next to a power of 2, as those of `Source::prime` often are.
fn prime(source: &mut Source<'_>, bits: u64) -> Z {
    let mut candidate = source.uniform(bits);
    while qform_core::number::is_probable_prime(&candidate) != Ok(true) {
        candidate += 1;
    }
    candidate
}

fn check(mut primes: Vec<Z>) -> Result<()> {
    let n = primes.iter().fold(Z::from(1), |product, p| product * p);
    primes.sort();
    let expected: Vec<_> =
        primes.chunk_by(Z::eq).map(|run| (run[0].clone(), run.len() as u32)).collect();
    assert_eq!(Factorisation::new(&n, Limits::default())?.primes(), expected, "{n}");
    Ok(())
}

#[test]
fn two_primes_of_one_length_at_every_size() -> Result<()> {
    let source = &mut Source::seeded(1);
    for bits in 11..=72 {
        for _ in 0..if bits < 45 { 8 } else { 1 } {
            check(vec![prime(source, bits), prime(source, bits)])?;
            check(vec![source.prime(bits), source.prime(bits + 1)])?;
        }
    }
    Ok(())
}

/// Curves then find several primes at once, and the parts of a split share primes.
#[test]
fn many_small_primes_and_their_powers() -> Result<()> {
    let source = &mut Source::seeded(2);
    for _ in 0..150 {
        let longest = source.pick(&[3, 12, 22]);
        let mut primes = Vec::new();
        for _ in 0..2 + source.below(7) {
            let bits = 10 + source.below(longest);
            primes.extend(vec![prime(source, bits); source.pick(&[1, 1, 1, 2, 3])]);
        }
        check(primes)?;
    }
    Ok(())
}

#[test]
fn a_short_prime_in_a_number_of_every_number_of_limbs() -> Result<()> {
    let source = &mut Source::seeded(3);
    (1..=11).try_for_each(|limbs| check(vec![prime(source, 34), prime(source, 64 * limbs - 34)]))
}

#[test]
fn long_powers_need_no_search() -> Result<()> {
    let p = prime(&mut Source::seeded(4), 130);
    [2, 3, 4, 6, 7, 11].into_iter().try_for_each(|exponent| check(vec![p.clone(); exponent]))
}

/// The factors are Morrison and Brillhart's, and Brent and Pollard's.
#[test]
fn fermat_numbers() -> Result<()> {
    for (n, least) in [("2^128 + 1", 59_649_589_127_497_217), ("2^256 + 1", 1_238_926_361_552_897)]
    {
        let n = notation::integer::<Z>(n)?;
        check(vec![Z::from(least), n / least])?;
    }
    Ok(())
}
