//! The parameters for sealing bytes.

use alloc::vec::Vec;

use qform_core::{ClassGroup, FormGroup, Integer, Limits, Result};

use crate::fields::{split_field, split_number, with_length};
use crate::label::Label;
use crate::timelocks::delay::{Delay, run_plainly};
use crate::{Allow, Proof, Prover, Vdf, hash_to_group};

/// The parameters for sealing bytes for T squarings. They are public, and serve any number of files.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::getrandom::SysRng; // with the feature `getrandom`
/// use qform::protocols::Vdf;
/// use qform::timelocks::{Sealed, TimeLock};
///
/// fn main() -> qform::Result<()> {
///     let lock = TimeLock::setup(Vdf::<Z>::from_label(b"my new vault", 3072)?, 10_000)?;
///     let mut file = Vec::new();
///     lock.seal(&mut &b"not before noon"[..], &mut file, &mut SysRng)?;
///
///     // The file holds all that opening needs.
///     let sealed = Sealed::<Z>::read(&mut &file[..])?;
///     let mut content = Vec::new();
///     sealed.open(&sealed.solve()?, &mut &file[..], &mut content)?;
///     assert_eq!(content, b"not before noon");
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct TimeLock<I: Integer, G: FormGroup<I> = ClassGroup<I>> {
    pub(crate) delay: Delay<I, G>,
}

impl<I: Integer, G: FormGroup<I>> TimeLock<I, G> {
    /// The parameters for so many squarings in the group of a delay function. This does those squarings once.
    ///
    /// # Errors
    /// There are none, or more than [`MAX_ITERATIONS`](crate::MAX_ITERATIONS). The discriminant has
    /// under 1,348 bits or came from no label, and the function does not [allow](Allow) that. It is not minus a prime. As
    /// [`Vdf::to_bytes`].
    pub fn setup(vdf: Vdf<I, G>, iterations: u64) -> Result<Self> {
        Self::setup_with(vdf, iterations, run_plainly)
    }

    /// As [`setup`](Self::setup), where `run` takes the [`Prover`] to its end. So it can report progress and keep a
    /// checkpoint.
    ///
    /// # Errors
    /// As that, or as `run`; it gives a proof of something else.
    pub fn setup_with(
        vdf: Vdf<I, G>,
        iterations: u64,
        mut run: impl FnMut(Prover<'_, I, G>) -> Result<Proof<G::Element>>,
    ) -> Result<Self> {
        // Files would never open under a function that cannot be stored and read again, such as that of puzzles.
        Vdf::<I, G>::from_bytes(&vdf.to_bytes()?)?;
        let base = base(&vdf)?;
        Ok(Self { delay: Delay::new(vdf, base, iterations, &mut run)? })
    }

    /// The same parameters, which accept these risks too.
    #[must_use]
    pub fn allowing(self, risks: Allow) -> Self {
        Self { delay: self.delay.allowing(risks) }
    }

    /// The same parameters, whose sealing and upgrade this work watches and can cancel. It is kept, so it borrows nothing. A setup
    /// takes over its [function's](Vdf::with_work).
    #[must_use]
    pub fn with_work(self, work: Limits) -> Self {
        Self { delay: self.delay.with_work(work) }
    }

    /// The same parameters, which now know the label that they came from, and so need no trust. Those of version 1 with
    /// 3,598 bits or more need a proof with longer challenges too, for which this does the squarings again.
    ///
    /// # Errors
    /// As [`Vdf::upgrade`].
    pub fn upgrade(self, label: &[u8]) -> Result<Self>
    where
        G: Clone,
    {
        let vdf = self.vdf().clone().upgrade(label)?;
        Ok(Self { delay: self.delay.upgrade(vdf)? })
    }

    /// The squarings that [`upgrade`](Self::upgrade) takes: all of them or none.
    pub fn upgrade_squarings(&self) -> u64 {
        self.delay.upgrade_squarings()
    }

    /// The delay function, which has the discriminant, and turns solutions into bytes and back.
    pub fn vdf(&self) -> &Vdf<I, G> {
        &self.delay.vdf
    }

    /// T.
    pub fn iterations(&self) -> u64 {
        self.delay.iterations
    }

    /// The bytes of the parameters, with their label.
    ///
    /// # Errors
    /// As [`Vdf::to_bytes`].
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let vdf = with_length(&self.vdf().to_bytes()?);
        Ok([&Label::TimeLock.bytes()[..], &vdf, &self.delay.to_bytes()?].concat())
    }

    /// Reads parameters, derives their group again from their label, and verifies their squarings. Those that have no
    /// label, or are of a toy size, seal nothing until that is [allowed](Self::allowing).
    ///
    /// # Errors
    /// The bytes are malformed or of a later version; the proof is not valid; as [`Vdf::from_bytes`].
    pub fn from_bytes(encoding: &[u8]) -> Result<Self> {
        let (version, fields) = Label::TimeLock.read_version(encoding)?;
        let (vdf, rest) = if version == 1 {
            let (prime, rest) = split_number::<I>(fields)?;
            (Vdf::new(-prime)?, rest)
        } else {
            let (vdf, rest) = split_field(fields)?;
            (Vdf::from_bytes(vdf)?, rest)
        };
        let base = base(&vdf)?;
        Ok(Self { delay: Delay::read(vdf, base, rest)? })
    }
}

/// Parameters are equal if they make the same locks, whatever label they know and whatever they allow.
impl<I: Integer, G: FormGroup<I>> PartialEq for TimeLock<I, G> {
    fn eq(&self, other: &Self) -> bool {
        // An element is of one group only.
        self.iterations() == other.iterations() && self.delay.output() == other.delay.output()
    }
}

impl<I: Integer, G: FormGroup<I>> Eq for TimeLock<I, G> {}

fn base<I: Integer, G: FormGroup<I>>(vdf: &Vdf<I, G>) -> Result<G::Element> {
    hash_to_group(vdf.group(), b"qform time lock", b"")
}
