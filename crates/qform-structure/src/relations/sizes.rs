//! The parameters of the sieve, and what it costs with them.
//!
//! A discriminant at which few small primes split is as hard as a longer one at which many do. The tables are
//! entered at that length, its *hardness*.

use qform_core::__private::sieve::base::Size;

use crate::discriminant::Discriminant;
use crate::fixed::{LN_2, thousandths};

/// The time goes into the matrix as well as into the sieve, so the bases are smaller than for factoring.
const SIZES: [Size; 19] = [
    Size::new(24, 12, 8, 4, 0),
    Size::new(40, 22, 9, 8, 0),
    Size::new(50, 32, 10, 12, 0),
    Size::new(66, 56, 12, 20, 0),
    Size::new(83, 100, 13, 30, 0),
    Size::new(100, 180, 14, 40, 0),
    Size::new(116, 320, 15, 50, 0),
    Size::new(133, 450, 15, 60, 0),
    Size::new(150, 700, 15, 80, 0),
    Size::new(166, 1200, 15, 100, 0),
    Size::new(183, 2000, 15, 150, 0),
    Size::new(200, 3400, 15, 150, 0),
    Size::new(220, 4500, 15, 256, 44),
    Size::new(240, 6500, 15, 400, 48),
    Size::new(260, 9000, 15, 512, 52),
    Size::new(280, 13000, 16, 800, 54),
    Size::new(300, 18000, 16, 1200, 56),
    Size::new(320, 24000, 16, 2000, 58),
    Size::new(340, 30000, 16, 3000, 60),
];

/// The mean of [`Discriminant::small_share`] over all discriminants.
const MEAN_SHARE: i64 = thousandths(5300);

/// Below this many bits, the share is not worth its time.
const SHARE_FROM: u32 = 150;

/// The bits of a typical discriminant whose values are smooth as often.
pub(super) fn hardness(d: &Discriminant) -> u32 {
    if d.bits() < SHARE_FROM {
        return d.bits();
    }
    d.bits().saturating_add_signed((2 * (MEAN_SHARE - d.small_share()) / LN_2) as i32)
}

pub(super) fn size(d: &Discriminant) -> Size {
    Size::of(hardness(d), &SIZES)
}
