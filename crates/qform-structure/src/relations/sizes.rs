//! The parameters of the sieve, and what it costs with them.
//!
//! A discriminant at which few small primes split is as hard as a longer one at which many do. The table is
//! entered at that length, its *hardness*.

use core::time::Duration;

use qform_arith::reals::fixed::{LN_2, thousandths};
use qform_arith::sieve::base::{FactorBase, Size};
use qform_arith::sieve::discriminant::Discriminant;

/// A row of the table. It serves up to the next one.
#[derive(Clone, Copy)]
struct Tuning {
    size: Size,
    /// How many values it takes for each column to give enough rows.
    values: u64,
    /// The time of a group at this hardness, on one core of a processor of 2025.
    milliseconds: u64,
}

const fn tuning(size: Size, values: u64, milliseconds: u64) -> Tuning {
    Tuning { size, values, milliseconds }
}

/// The time goes into the matrix as well as into the sieve, so the bases are smaller than for factoring. Two large
/// primes make the matrix denser, so the base shrinks where they set in. The last two rows are extrapolated.
const TUNINGS: [Tuning; 20] = [
    tuning(Size::new(24, 12, 8, 4, 0), 6, 1),
    tuning(Size::new(40, 22, 9, 8, 0), 6, 1),
    tuning(Size::new(50, 32, 10, 12, 0), 6, 1),
    tuning(Size::new(66, 56, 12, 20, 0), 6, 2),
    tuning(Size::new(83, 100, 13, 30, 0), 6, 4),
    tuning(Size::new(100, 180, 14, 40, 0), 6, 7),
    tuning(Size::new(116, 320, 15, 50, 0), 6, 13),
    tuning(Size::new(133, 450, 15, 60, 0), 6, 30),
    tuning(Size::new(150, 700, 15, 100, 0), 6, 65),
    tuning(Size::new(166, 1100, 15, 200, 0), 7, 190),
    tuning(Size::new(183, 1700, 15, 400, 0), 8, 550),
    tuning(Size::new(203, 2700, 15, 500, 0), 9, 2000),
    tuning(Size::new(204, 1900, 15, 400, 40), 21, 2100),
    tuning(Size::new(216, 2300, 15, 500, 42), 24, 4500),
    tuning(Size::new(232, 3200, 15, 800, 45), 31, 13_000),
    tuning(Size::new(250, 4800, 15, 1000, 48), 38, 48_000),
    tuning(Size::new(270, 7500, 16, 1200, 51), 52, 250_000),
    tuning(Size::new(290, 11_500, 16, 1500, 54), 60, 1_600_000),
    tuning(Size::new(315, 22_000, 16, 2000, 57), 70, 14_000_000),
    tuning(Size::new(340, 34_000, 16, 3000, 60), 80, 120_000_000),
];

/// Each further bit takes the time to so many hundredths.
const PERCENT_PER_BIT: u32 = 109;

/// The mean of [`Discriminant::small_share`] over all discriminants.
const MEAN_SHARE: i64 = thousandths(5300);

/// Below this many bits, the share is not worth its time.
const SHARE_FROM: u32 = 150;

/// The bits of a typical discriminant whose values are smooth as often.
fn hardness(d: &Discriminant) -> u32 {
    if d.bits() < SHARE_FROM {
        return d.bits();
    }
    d.bits().saturating_add_signed((2 * (MEAN_SHARE - d.small_share()) / LN_2) as i32)
}

/// The row for a hardness, and the next one.
fn rows(hardness: u32) -> [Tuning; 2] {
    let next = TUNINGS.partition_point(|row| row.size.discriminant_bits <= hardness);
    let next = next.clamp(1, TUNINGS.len() - 1);
    [TUNINGS[next - 1], TUNINGS[next]]
}

pub(super) fn size(d: &Discriminant) -> Size {
    let hardness = hardness(d);
    Size::of(hardness, &rows(hardness).map(|row| row.size))
}

/// About how many values, with their large primes, give enough rows.
pub(super) fn expected_values(base: &FactorBase) -> u64 {
    base.columns() as u64 * rows(hardness(&base.d))[0].values
}

/// About how long the group takes, on all threads together.
pub(crate) fn processor_time(d: &Discriminant) -> Duration {
    let hardness = hardness(d);
    let [row, _] = rows(hardness);
    let beyond = hardness.saturating_sub(row.size.discriminant_bits);
    let grown = |time: Duration, _| time * PERCENT_PER_BIT / 100;
    (0..beyond).fold(Duration::from_millis(row.milliseconds), grown)
}
