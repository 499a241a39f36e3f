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
use super::{Prover, Scheme};
use crate::bytes::{self, Digest};
use crate::label::{self, Label};
use crate::{Format, invalid};

/// The label, and the digest of what the run is.
const IDENTITY_LEN: usize = label::LEN + size_of::<Digest>();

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

impl<I: Integer, G: FormGroup<I>> Prover<'_, I, G> {
    /// The state of the run, for [`resume`](Self::resume).
    ///
    /// # Errors
    /// None in practice.
    pub fn checkpoint(&self) -> Result<Vec<u8>> {
        let mut checkpoint = Vec::new();
        let mut sink = |part: &[u8]| {
            checkpoint.extend_from_slice(part);
            Ok(())
        };
        let header = self.write_header(&mut sink)?;
        self.write_record(header, &mut sink)?;
        Ok(checkpoint)
    }

    /// Takes the state from a [`checkpoint`](Self::checkpoint), or from the bytes of a checkpoint
    /// file, as far as they are intact. Any backend can have written them.
    ///
    /// # Errors
    /// [`Mismatch`](ErrorKind::Mismatch) if they are of another discriminant, input, number of
    /// iterations or scheme. They are no checkpoint, or its header is damaged. The run has a file.
    pub fn resume(mut self, mut checkpoint: &[u8]) -> Result<Self> {
        #[cfg(feature = "std")]
        if self.file.is_some() {
            return Err(invalid("a run that is kept in a file resumes only from that file"));
        }
        let written = self.replay(&mut |buffer| {
            let part = checkpoint.split_off(..buffer.len().min(checkpoint.len())).unwrap_or(&[]);
            buffer[..part.len()].copy_from_slice(part);
            Ok(part.len())
        })?;
        written.map(|_| self).ok_or_else(|| invalid("the checkpoint ends within its header"))
    }

    fn identity(&self) -> Result<Vec<u8>> {
        let scheme = match self.scheme {
            Scheme::Wesolowski => "Wesolowski",
            Scheme::Pietrzak => "Pietrzak",
            Scheme::Chia => "Chia",
        };
        let discriminant = bytes::to_shortest(self.vdf.discriminant());
        let input = self.vdf.setting.encode(Format::Native, &self.input)?;
        let parts = [scheme.as_bytes(), &discriminant, &self.iterations.to_be_bytes(), &input];
        Ok([&Label::Checkpoint.bytes()[..], &bytes::digest("checkpoint", &parts)].concat())
    }

    /// The bytes of a, and of a + b.
    fn field_len(&self) -> usize {
        bytes::count(self.vdf.discriminant().bits().div_ceil(2) + 1)
    }

    fn stored_after(&self, steps: u64) -> usize {
        self.stops.partition_point(|&stop| stop <= steps)
    }

    pub(super) fn write_header(&self, sink: Sink<'_>) -> Result<Written> {
        let (first, second) = self.plan.numbers();
        let fields = [&self.identity()?[..], &[first], &second.to_be_bytes()].concat();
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
        let (mut header, identity) = ([0; HEADER_LEN], self.identity()?);
        let len = source(&mut header)?;
        if !identity.starts_with(&header[..len.min(IDENTITY_LEN)]) {
            Label::Checkpoint.read(&[], &header[..len])?;
            let message = "the checkpoint is of another run: \
                its discriminant, input, iterations or scheme differ";
            return Err(Error::new(ErrorKind::Mismatch, message));
        } else if len < HEADER_LEN {
            return Ok(None);
        }
        let (fields, given) = header.split_at(IDENTITY_LEN + 9);
        let checksum: Digest = Sha256::digest(fields).into();
        let numbers = (fields[IDENTITY_LEN], bytes::word(&fields[IDENTITY_LEN + 1..]));
        let plan = Plan::of_numbers(self.scheme, self.iterations, numbers);
        let plan = plan.filter(|_| checksum == given);
        self.restart(plan.ok_or_else(|| invalid("the header of the checkpoint is damaged"))?);
        self.resumed = true;

        let mut written = Written { len: HEADER_LEN as u64, steps: 0, checksum };
        while let Some(further) = self.read_record(written, source)? {
            written = further;
        }
        self.stored.truncate(self.stored_after(written.steps));
        Ok(Some(written))
    }

    /// `None` if the record is cut off or damaged. It may then have left too many powers stored.
    fn read_record(&mut self, before: Written, source: Source<'_>) -> Result<Option<Written>> {
        let (mut steps, mut element) = ([0; 8], vec![0; 2 * self.field_len()]);
        let possible = before.steps + 1..=self.iterations + self.plan.rounds();
        if source(&mut steps)? < steps.len() || !possible.contains(&u64::from_be_bytes(steps)) {
            return Ok(None);
        }
        let mut hash = Sha256::new_with_prefix(before.checksum).chain_update(steps);
        let steps = u64::from_be_bytes(steps);
        let count = self.stored_after(steps) - self.stored.len() + 1;
        let mut current = None;
        for _ in 0..count {
            let whole = source(&mut element)? == element.len();
            hash.update(&element);
            self.stored.extend(current.take());
            current = whole.then(|| self.read_element(&element).ok()).flatten();
            if current.is_none() {
                return Ok(None);
            }
        }
        let (checksum, mut given): (Digest, _) = (hash.finalize().into(), Digest::default());
        let intact = source(&mut given)? == given.len() && given == checksum;
        let Some(current) = current.filter(|_| intact) else { return Ok(None) };
        (self.steps, self.current) = (steps, current);
        let len = before.len + (8 + count * element.len() + given.len()) as u64;
        Ok(Some(Written { len, steps, checksum }))
    }

    fn read_element(&self, element: &[u8]) -> Result<G::Element> {
        let (a, sum) = element.split_at(self.field_len());
        let a = bytes::from_be::<I>(a)?;
        let b = bytes::from_be::<I>(sum)? - &a;
        self.vdf.group().element_vartime(&Form::with_discriminant(a, b, self.vdf.discriminant())?)
    }
}
