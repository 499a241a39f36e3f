//! Counting the reduced forms of many negative discriminants at once.
//!
//! A reduced form (a, b, c) has −D = 4k − (b mod 2) for k = ac − ⌊b²/4⌋. So for each a and b its
//! discriminants are a progression of step a in k, and one sweep counts the forms of a whole segment.
//! Möbius's function over the contents then leaves the primitive ones.

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::words::primes_up_to;
use qform_core::{Result, Work};

/// The class number for each −D from `least` to `most`, or 0 where that is no discriminant.
pub(super) fn count_primitive(least: u64, most: u64, work: Work<'_>) -> Result<Vec<u32>> {
    let mut counts = vec![0_u32; (most - least + 1) as usize];
    for (content, sign) in (0_u64..).zip(moebius((most / 3).isqrt())).filter(|&(_, sign)| sign != 0)
    {
        let square = content * content;
        sweep(least.div_ceil(square), most / square, work, |n, forms| {
            let count = &mut counts[(n * square - least) as usize];
            *count = count.wrapping_add_signed(i32::from(sign) * forms as i32);
        })?;
    }
    Ok(counts)
}

/// μ(0) = 0, μ(1), …, μ(`last`).
fn moebius(last: u64) -> Vec<i8> {
    let mut signs = vec![1; last as usize + 1];
    signs[0] = 0;
    for p in primes_up_to(last as u32).map(|p| p as usize) {
        signs.iter_mut().step_by(p).for_each(|sign| *sign = -*sign);
        signs.iter_mut().step_by(p.saturating_mul(p)).for_each(|sign| *sign = 0);
    }
    signs
}

/// Reports the number of all reduced forms, primitive or not, for each −D from `least` to `most`.
fn sweep(least: u64, most: u64, work: Work<'_>, mut report: impl FnMut(u64, u32)) -> Result<()> {
    let (start, end) = (least.div_ceil(4), (most + 1) / 4 + 1);
    if least > most || start >= end {
        return Ok(());
    }
    let len = (end - start) as usize;
    let mut by_parity = [vec![0_u32; len], vec![0_u32; len]];
    for a in 1..=(most / 3).isqrt() {
        // One a has about a + `len` steps, which take a few milliseconds at most.
        work.check()?;
        // The first k − `start` of the progression, and ⌊b²/4⌋.
        let (mut offset, mut quarter) = ((a - start % a) % a, 0);
        for b in 0..=a {
            let (counts, weight) =
                (&mut by_parity[b as usize % 2], if b == 0 || b == a { 1 } else { 2 });
            let mut index = offset as usize;
            // Where c = a, the opposite form is not reduced.
            if let Some(first) = (a * a - quarter).checked_sub(start) {
                index = first.min(len as u64) as usize;
                counts.get_mut(index).into_iter().for_each(|count| *count += 1);
                index += a as usize;
            }
            while let Some(count) = counts.get_mut(index) {
                *count += weight;
                index += a as usize;
            }
            let growth = b.div_ceil(2);
            quarter += growth;
            offset = if offset < growth { offset + a } else { offset } - growth;
        }
    }
    for (parity, counts) in (0..).zip(by_parity) {
        let found = (start..).map(|k| 4 * k - parity).zip(counts);
        found.filter(|(n, _)| (least..=most).contains(n)).for_each(|(n, forms)| report(n, forms));
    }
    Ok(())
}
