//! The bytes of a checkpoint: a header, and records that are only ever appended.
//!
//! A record ends in a checksum of itself and all that is before it. Whatever a kill or a fault leaves
//! at the end fails that test, and the run goes on from the last record that passes.
//!
//! Elements are not compressed, as that would take about as long as the squarings between them.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Error, ErrorKind, Form, FormGroup, Integer, Result};
use sha2::{Digest as _, Sha256};

use super::plan::Plan;
use super::scheme::Scheme;
use super::state::State;
use crate::bytes::{self, Digest};
use crate::label::{LABEL_LEN, Label};
use crate::{Format, invalid};

/// The label, and the digest of what the run is.
const IDENTITY_LEN: usize = LABEL_LEN + size_of::<Digest>();

/// That, the plan, and a checksum.
const HEADER_LEN: usize = IDENTITY_LEN + 9 + size_of::<Digest>();

/// How much of a run has been written.
#[derive(Clone, Copy)]
pub(super) struct Written {
    pub(super) len: u64,
    pub(super) steps: u64,
    checksum: Digest,
}

/// Takes the next bytes.
pub(super) type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Result<()>;

/// Fills a buffer as far as there are bytes left, and says how far that is.
pub(super) type Source<'a> = &'a mut dyn FnMut(&mut [u8]) -> Result<usize>;

/// What a [`Prover`](super::Prover) found in the checkpoint that it was resumed from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resumption {
    squarings: u64,
    lost_bytes: u64,
    lost_squarings: Option<u64>,
    #[cfg(feature = "std")]
    pub(super) damaged_copy: Option<std::path::PathBuf>,
}

impl Resumption {
    /// The squarings that were done, from which the run goes on.
    pub fn squarings(&self) -> u64 {
        self.squarings
    }

    /// The bytes at the end of the checkpoint that were of no use, from the first record that is
    /// damaged or cut off. It is 0 if all was intact.
    pub fn lost_bytes(&self) -> u64 {
        self.lost_bytes
    }

    /// The further squarings that those bytes claim to hold, if that can still be read.
    pub fn lost_squarings(&self) -> Option<u64> {
        self.lost_squarings
    }

    /// Where a file with lost bytes has been kept as it was.
    #[cfg(feature = "std")]
    pub fn damaged_copy(&self) -> Option<&std::path::Path> {
        self.damaged_copy.as_deref()
    }
}

impl<I: Integer, G: FormGroup<I>> State<'_, I, G> {
    fn identity(&self, version: u8) -> Result<Vec<u8>> {
        let scheme = match self.scheme {
            Scheme::Wesolowski => "Wesolowski",
            Scheme::Pietrzak => "Pietrzak",
            Scheme::Chia => "Chia",
        };
        let discriminant = bytes::to_shortest(self.vdf.discriminant());
        let input = Format::Native.encode(self.vdf.group(), &self.input)?;
        let parts = [scheme.as_bytes(), &discriminant, &self.iterations.to_be_bytes(), &input];
        Ok([&Label::Checkpoint.of_version(version)[..], &bytes::digest("checkpoint", &parts)]
            .concat())
    }

    /// The bytes of a, and of a + b.
    fn field_len(&self) -> usize {
        bytes::count(self.vdf.discriminant().bits().div_ceil(2) + 1)
    }

    /// The bytes of the record that leads from step `before` to step `steps`, if there can be one.
    fn record_len(&self, before: u64, steps: u64) -> Option<u64> {
        let is_possible = (before + 1..=self.iterations + self.plan.rounds()).contains(&steps);
        is_possible.then(|| {
            let elements = self.stored_after(steps) - self.stored_after(before) + 1;
            (8 + elements * 2 * self.field_len() + size_of::<Digest>()) as u64
        })
    }

    pub(super) fn write_header(&self, sink: Sink<'_>) -> Result<Written> {
        let (first, second) = self.plan.numbers();
        let fields = [&self.identity(self.version)?[..], &[first], &second.to_be_bytes()].concat();
        let checksum: Digest = Sha256::digest(&fields).into();
        sink(&[&fields[..], &checksum].concat())?;
        Ok(Written { len: HEADER_LEN as u64, steps: 0, checksum })
    }

    /// Writes what is new since `before`, if anything is.
    pub(super) fn write_record(&self, before: Written, sink: Sink<'_>) -> Result<Written> {
        if self.steps == before.steps {
            return Ok(before);
        }
        let (mut hash, mut len) = (Sha256::new_with_prefix(before.checksum), before.len);
        let mut write = |part: &[u8]| {
            hash.update(part);
            len += part.len() as u64;
            sink(part)
        };
        write(&self.steps.to_be_bytes())?;
        for element in self.stored[self.stored_after(before.steps)..].iter().chain([&self.current])
        {
            let [a, b, _] = self.vdf.group().to_form_vartime(element)?.into_coefficients();
            write(&[&a, &(b + &a)].map(|field| bytes::to_be(field, self.field_len())).concat())?;
        }
        let checksum: Digest = hash.finalize().into();
        sink(&checksum)?;
        Ok(Written { len: len + checksum.len() as u64, steps: self.steps, checksum })
    }

    /// Takes the state from a checkpoint, and says how much of that is intact. If it is the start of
    /// this run's header and no more, the state stays and the answer is `None`.
    pub(super) fn replay(&mut self, source: Source<'_>) -> Result<Option<Written>> {
        let Some((version, plan, checksum)) = self.read_header(source)? else { return Ok(None) };
        *self = Self::new(self.vdf, self.scheme, &self.input, self.iterations, plan);
        self.version = version;
        let mut written = Written { len: HEADER_LEN as u64, steps: 0, checksum };
        while let Some(further) = self.read_record(written, source)? {
            written = further;
        }
        self.stored.truncate(self.stored_after(written.steps));
        Ok(Some(written))
    }

    /// What was found in a checkpoint of `len` bytes, of which those `written` are intact. `word_at`
    /// gives the number in the eight bytes at an offset.
    pub(super) fn resumption(
        &self,
        written: Written,
        len: u64,
        word_at: &mut dyn FnMut(u64) -> Option<u64>,
    ) -> Resumption {
        // Each record starts with its step, which gives its length, damaged or not.
        let mut last_step = || {
            let mut offset = written.len;
            let mut steps = written.steps;
            while offset < len {
                let further = word_at(offset)?;
                offset += self.record_len(steps, further)?;
                steps = further;
            }
            (offset == len).then_some(steps)
        };
        let squarings = written.steps.min(self.iterations);
        Resumption {
            squarings,
            lost_bytes: len.saturating_sub(written.len),
            lost_squarings: last_step().map(|steps| steps.min(self.iterations) - squarings),
            #[cfg(feature = "std")]
            damaged_copy: None,
        }
    }

    fn read_header(&self, source: Source<'_>) -> Result<Option<(u8, Plan, Digest)>> {
        let mut header = [0; HEADER_LEN];
        let len = source(&mut header)?;
        let version = if header[LABEL_LEN - 1] == 1 { 1 } else { self.version };
        let is_this_run = self.identity(version)?.starts_with(&header[..len.min(IDENTITY_LEN)]);
        if is_this_run && len < HEADER_LEN {
            return Ok(None);
        }
        Label::Checkpoint.read(&[], &header[..len])?;
        let damaged = || invalid("the header of the checkpoint is damaged");
        let (fields, given) = header.split_at(IDENTITY_LEN + 9);
        let checksum: Digest = Sha256::digest(fields).into();
        if len == HEADER_LEN && checksum != given {
            return Err(damaged());
        }
        if !is_this_run {
            let message = "the checkpoint is of another run: \
                its discriminant, input, iterations or scheme differ";
            return Err(Error::new(ErrorKind::Mismatch, message));
        }
        let numbers = (fields[IDENTITY_LEN], bytes::word(&fields[IDENTITY_LEN + 1..]));
        let plan = Plan::of_numbers(self.scheme, self.iterations, numbers).ok_or_else(damaged)?;
        Ok(Some((version, plan, checksum)))
    }

    /// `None` if the record is cut off or damaged. It may then have left too many powers stored.
    fn read_record(&mut self, before: Written, source: Source<'_>) -> Result<Option<Written>> {
        let mut word = [0; 8];
        if source(&mut word)? < word.len() {
            return Ok(None);
        }
        let steps = u64::from_be_bytes(word);
        let Some(len) = self.record_len(before.steps, steps) else { return Ok(None) };

        let mut hash = Sha256::new_with_prefix(before.checksum).chain_update(word);
        let mut encoding = vec![0; 2 * self.field_len()];
        // The last element is the current one, and is taken off again.
        while self.stored.len() <= self.stored_after(steps) {
            if source(&mut encoding)? < encoding.len() {
                return Ok(None);
            }
            hash.update(&encoding);
            let Ok(element) = self.read_element(&encoding) else { return Ok(None) };
            self.stored.push(element);
        }
        let checksum: Digest = hash.finalize().into();
        let mut given = Digest::default();
        let is_intact = source(&mut given)? == given.len() && given == checksum;
        let Some(current) = self.stored.pop().filter(|_| is_intact) else { return Ok(None) };
        self.steps = steps;
        self.current = current;
        Ok(Some(Written { len: before.len + len, steps, checksum }))
    }

    fn read_element(&self, element: &[u8]) -> Result<G::Element> {
        let (a, sum) = element.split_at(self.field_len());
        let a = bytes::from_be::<I>(a)?;
        let b = bytes::from_be::<I>(sum)? - &a;
        self.vdf.group().element_vartime(&Form::with_discriminant(a, b, self.vdf.discriminant())?)
    }
}
