//! A numbered share of the sieving, which needs to know nothing of the other shares.

use qform_arith::sieve::discriminant::Discriminant;
use qform_core::{Result, Work};

use super::journal::Journal;
use super::stream::Stream;
use super::{columns, sizes};

/// The shards together find so many values, in hundredths of those that are expected to be needed. The need
/// varies by less than the excess.
const PERCENT: u64 = 120;

/// Sieves the shard's stream until the journal holds its share, and gives the number of values there.
pub(crate) fn sieve_shard(
    d: Discriminant,
    [shard, shards]: [u64; 2],
    journal: &mut dyn Journal,
    work: Work<'_>,
) -> Result<u64> {
    let (base, _) = columns::factor_base(d)?;
    let share = (sizes::expected_values(&base) * PERCENT / 100).div_ceil(shards);
    let mut count = 0;
    let take = &mut |_| {
        count += 1;
        work.report(count, share)
    };
    let mut stream = Stream::resume(&base, shard, journal, take, work)?;
    while count < share {
        let Some(values) = stream.next()? else { break };
        count += values.len() as u64;
        work.report(count, share)?;
    }
    stream.journal.sync()?;
    Ok(count)
}
