//! Small primes.

use alloc::vec;
use alloc::vec::Vec;

use super::modular::pow_mod;

/// The primes below 2¹⁶.
pub(crate) static SMALL_PRIMES: [u16; 6542] = {
    let (mut primes, mut composite) = ([0; 6542], [false; 1 << 16]);
    let (mut n, mut count) = (2, 0);
    while n < composite.len() {
        if !composite[n] {
            primes[count] = n as u16;
            count += 1;
            let mut multiple = n * n;
            while multiple < composite.len() {
                composite[multiple] = true;
                multiple += n;
            }
        }
        n += 1;
    }
    primes
};

/// The primes up to `bound`, in ascending order and in constant memory.
pub fn primes_up_to(bound: u32) -> impl Iterator<Item = u32> {
    const SEGMENT: u32 = 1 << 16;
    let sifted = (1..=bound / SEGMENT).flat_map(|segment| {
        let (start, mut composite) = (segment * SEGMENT, vec![false; SEGMENT as usize]);
        let divisors = SMALL_PRIMES.iter().map(|&p| u32::from(p));
        for p in divisors.take_while(|p| p * p <= start + (SEGMENT - 1)) {
            let multiples = composite.iter_mut().skip(((p - start % p) % p) as usize);
            multiples.step_by(p as usize).for_each(|flag| *flag = true);
        }
        let left = (0..SEGMENT).filter(|&offset| !composite[offset as usize]);
        left.map(|offset| start + offset).collect::<Vec<_>>()
    });
    SMALL_PRIMES.iter().map(|&p| p.into()).chain(sifted).take_while(move |&p| p <= bound)
}

/// Whether a number is a prime, by trial division or the strong tests that Jaeschke found to suffice.
pub fn is_prime(n: u32) -> bool {
    const BASES: [u64; 3] = [2, 7, 61];
    let (twos, modulus) = ((n.max(2) - 1).trailing_zeros(), u64::from(n));
    if modulus <= BASES[2] {
        return n > 1 && (2..n).all(|divisor| !n.is_multiple_of(divisor));
    }
    BASES.into_iter().all(|base| {
        let first = pow_mod(base, (n - 1) >> twos, modulus);
        let squares = core::iter::successors(Some(first), |x| Some(x * x % modulus));
        first == 1 && twos > 0 || squares.take(twos as usize).any(|x| x == modulus - 1)
    })
}

#[test]
fn primes_are_those_of_the_sieve_of_eratosthenes() {
    assert!((0..300_000).filter(|&n| is_prime(n)).eq(primes_up_to(299_999)));
    // A strong pseudoprime to the bases 2, 3, 5 and 7, and the last prime below 2³².
    assert!(!is_prime(3_215_031_751) && is_prime(u32::MAX - 4));
}
