//! Where the values of the sieve are kept, so that another run can go on from them.

use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::smooth::Smooth;
use qform_core::Result;

/// How many families of a [`Stream`](super::stream::Stream) have been sieved.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only files keep marks"))]
pub(crate) struct Mark {
    pub(crate) stream: u64,
    pub(crate) families: u64,
}

/// What takes the values of earlier runs.
pub(crate) type Take<'a> = &'a mut dyn FnMut(Smooth) -> Result<()>;

/// The default methods keep nothing.
pub(crate) trait Journal {
    /// Hands over the values that are kept, and says how many families of one stream they cover.
    fn replay(&mut self, _: &FactorBase, _stream: u64, _take: Take<'_>) -> Result<u64> {
        Ok(0)
    }

    /// Keeps the values of the last family up to a mark.
    fn record(&mut self, _: &FactorBase, _values: &[Smooth], _: Mark) -> Result<()> {
        Ok(())
    }

    /// Waits until all of them are safe from a crash of the machine.
    fn sync(&mut self) -> Result<()> {
        Ok(())
    }
}

pub(crate) struct NoJournal;

impl Journal for NoJournal {}
