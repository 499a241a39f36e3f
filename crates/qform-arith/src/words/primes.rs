//! Small primes.

use alloc::vec;
use alloc::vec::Vec;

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
