//! A run that can be watched, cancelled and resumed.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use qform_arith::work::stop_if_cancelled;
use qform_core::{ClassGroup, Error, FormGroup, Integer, Progress, Result};

#[cfg(feature = "std")]
use super::file::CheckpointFile;
use super::function::{BATCH, Vdf};
use super::journal::Resumption;
use super::plan::Plan;
use super::proof::Proof;
use super::scheme::Scheme;
use super::state::State;
use super::verify::OWN_RUN;
use super::wesolowski::Windows;
use super::{pietrzak, wesolowski};
use crate::{bytes, invalid, too_large};

/// The most iterations of a proof that is made. Any number can be verified.
pub const MAX_ITERATIONS: u64 = 1 << 62;

/// Told of the progress; it cancels by its error.
type Tell<'a> = &'a mut dyn FnMut(Progress) -> Result<()>;

/// An evaluation and its proof, under way. It stores at most 128 MiB of powers, whatever T is. A resumed
/// run stores as many as the first did, which take more room on a backend with wider elements.
///
/// ```
/// use std::ops::ControlFlow::{Break, Continue};
///
/// use qform::DefaultInteger as Z;
/// use qform::protocols::{Scheme, Vdf};
///
/// fn main() -> qform::Result<()> {
///     let vdf = Vdf::<Z>::from_label(b"one short run", 1024)?;
///     let input = vdf.default_input()?;
///     let mut prover = vdf.prover(Scheme::Wesolowski, &input, 50_000)?;
///     let cancelled =
///         prover.run(|so_far| if so_far.done() < 20_000 { Continue(()) } else { Break(()) });
///     assert_eq!(cancelled.unwrap_err().kind(), qform::ErrorKind::Cancelled);
///     let saved = prover.checkpoint()?;
///
///     let mut later = vdf.prover(Scheme::Wesolowski, &input, 50_000)?.resume(&saved)?;
///     assert!(later.progress().done() >= 20_000);
///     vdf.verify(&input, 50_000, &later.run(|_| Continue(()))?)
/// }
/// ```
pub struct Prover<'a, I: Integer, G: FormGroup<I> = ClassGroup<I>> {
    state: State<'a, I, G>,
    resumption: Option<Resumption>,
    #[cfg(feature = "std")]
    file: Option<CheckpointFile>,
    save_error: Option<Error>,
}

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
    /// The output with its proof. For a long run, see [`prover`](Self::prover).
    ///
    /// # Errors
    /// As that.
    pub fn prove(
        &self,
        scheme: Scheme,
        input: &G::Element,
        iterations: u64,
    ) -> Result<Proof<G::Element>> {
        self.prover(scheme, input, iterations)?.run(|_| ControlFlow::Continue(()))
    }

    /// A run that has not started yet.
    ///
    /// # Errors
    /// An element of another group; more than [`MAX_ITERATIONS`]; a discriminant too long for Chia. For a native
    /// proof also a toy size, Chia's seed rule, or an input of [small order](Self::small_order).
    pub fn prover(
        &self,
        scheme: Scheme,
        input: &G::Element,
        iterations: u64,
    ) -> Result<Prover<'_, I, G>> {
        self.check_scheme(scheme)?;
        self.check_input(scheme, input)?;
        self.unchecked_prover(scheme, input, iterations)
    }

    /// The same in any group and for any input, as opening a time lock needs.
    pub(crate) fn unchecked_prover(
        &self,
        scheme: Scheme,
        input: &G::Element,
        iterations: u64,
    ) -> Result<Prover<'_, I, G>> {
        scheme.format().encode(self.group(), input)?;
        if iterations > MAX_ITERATIONS {
            let message = format_args!("{iterations} iterations are beyond the limit of 2^62");
            return Err(too_large(message));
        }
        let plan = Plan::best(scheme, iterations, self.element_size());
        Ok(Prover {
            state: State::new(self, scheme, input, iterations, plan),
            resumption: None,
            #[cfg(feature = "std")]
            file: None,
            save_error: None,
        })
    }

    /// About the bytes of an element in memory.
    fn element_size(&self) -> u64 {
        /// What an allocator adds to a block.
        const OVERHEAD: u64 = 32;
        let half_discriminant = self.discriminant().bits() / 16;
        let fixed_width = I::backend_capacity_bits().unwrap_or(0) / 8;
        let inline = size_of::<G::Element>() as u64;
        inline.max(3 * fixed_width) + 3 * (half_discriminant + OVERHEAD)
    }
}

impl<I: Integer, G: FormGroup<I>> Prover<'_, I, G> {
    /// Goes on to the end. `watch` is called every few thousand operations, and about once a second
    /// while Wesolowski's proof is put together. The function's [work](Vdf::with_work) gets the same reports, and can
    /// cancel in between too. A cancelled run can be run again.
    ///
    /// # Errors
    /// [`Cancelled`](qform_core::ErrorKind::Cancelled). The checkpoint file cannot be written while squarings are
    /// left to do; for later, see [`save_error`](Self::save_error). The run was resumed from a
    /// checkpoint that was forged.
    pub fn run(
        &mut self,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Proof<G::Element>> {
        self.run_reporting(&mut |so_far| stop_if_cancelled(watch(so_far)))
    }

    /// The same for a function that cancels by its error.
    pub(crate) fn run_reporting(&mut self, tell: Tell<'_>) -> Result<Proof<G::Element>> {
        let work = self.state.vdf.work;
        let tell = &mut |so_far: Progress| {
            work.report(so_far.done(), so_far.total())?;
            tell(so_far)
        };
        let witnesses = self.evaluate(tell).and_then(|()| self.witnesses(tell));
        self.save()?;
        let State { vdf, scheme, version, ref input, iterations, .. } = self.state;
        let claim = self.state.claim();
        let proof = Proof {
            scheme,
            version,
            output: claim.output.clone(),
            witnesses: witnesses?,
            segments: Vec::new(),
            own_run: Some(claim.digest(OWN_RUN)?),
        };
        if self.resumption.is_some() && !vdf.equations_hold(input, iterations, &proof)? {
            return Err(invalid("the checkpoint holds wrong values: its proof does not verify"));
        }
        Ok(proof)
    }

    /// How far the run has come, in group operations.
    pub fn progress(&self) -> Progress {
        self.state.progress()
    }

    /// What was found in the checkpoint, if the run was resumed from one.
    pub fn resumption(&self) -> Option<&Resumption> {
        self.resumption.as_ref()
    }

    /// Why the checkpoint file is behind the run, if its latest save failed. Once the squarings are
    /// done, that does not stop [`run`](Self::run) from giving the proof.
    pub fn save_error(&self) -> Option<&Error> {
        self.save_error.as_ref()
    }

    /// The state of the run, for [`resume`](Self::resume). It gives away the output early, so keep it
    /// as secret as that.
    ///
    /// # Errors
    /// None in practice.
    pub fn checkpoint(&self) -> Result<Vec<u8>> {
        let mut checkpoint = Vec::new();
        let mut sink = |part: &[u8]| {
            checkpoint.extend_from_slice(part);
            Ok(())
        };
        let header = self.state.write_header(&mut sink)?;
        self.state.write_record(header, &mut sink)?;
        Ok(checkpoint)
    }

    /// Takes the state from a [`checkpoint`](Self::checkpoint), or from the bytes of a checkpoint
    /// file, as far as they are intact; [`resumption`](Self::resumption) says how far that is. Any
    /// backend can have written them.
    ///
    /// # Errors
    /// [`Mismatch`](qform_core::ErrorKind::Mismatch) if they are of another discriminant, input, number of
    /// iterations or scheme. They are no checkpoint, or its header is damaged. The run has a file.
    pub fn resume(mut self, checkpoint: &[u8]) -> Result<Self> {
        #[cfg(feature = "std")]
        if self.file.is_some() {
            return Err(invalid("a run that is kept in a file resumes only from that file"));
        }
        let mut rest = checkpoint;
        let written = self.state.replay(&mut |buffer| {
            let part = rest.split_off(..buffer.len().min(rest.len())).unwrap_or(&[]);
            buffer[..part.len()].copy_from_slice(part);
            Ok(part.len())
        })?;
        let written = written.ok_or_else(|| invalid("the checkpoint ends within its header"))?;
        let mut word_at = |offset: u64| checkpoint[offset as usize..].get(..8).map(bytes::word);
        self.resumption =
            Some(self.state.resumption(written, checkpoint.len() as u64, &mut word_at));
        Ok(self)
    }

    /// Keeps the run in a file, and resumes it from there if the file exists. The state in such a file
    /// replaces the prover's.
    ///
    /// The run saves itself when it ends or is cancelled, and in between after every hundredth of the
    /// time it has run, but between a second and a minute apart. A kill at any moment loses only the
    /// work since then. The file is locked meanwhile, and stays after the end. It holds the output
    /// before that is published, so on Unix only its owner can read it.
    ///
    /// If a record is damaged or cut off, the file is first copied to `FILE.damaged`, and the run goes on
    /// from the record before. [`resumption`](Self::resumption) says what was lost.
    ///
    /// # Errors
    /// The file cannot be used, or another run has it open. As [`resume`](Self::resume), and then the
    /// file is left as it was.
    #[cfg(feature = "std")]
    pub fn with_file(mut self, path: impl AsRef<std::path::Path>) -> Result<Self> {
        let (file, resumption) = CheckpointFile::open(path.as_ref(), &mut self.state)?;
        self.file = Some(file);
        self.resumption = resumption.or(self.resumption);
        Ok(self)
    }

    /// Brings the file up to date. A failure counts only while squarings are left to lose.
    fn save(&mut self) -> Result<()> {
        #[cfg(feature = "std")]
        if let Some(file) = &mut self.file {
            self.save_error = file.save(&self.state).err();
        }
        match &self.save_error {
            Some(error) if self.state.steps < self.state.iterations => Err(error.clone()),
            _ => Ok(()),
        }
    }

    fn report(&mut self, tell: Tell<'_>) -> Result<()> {
        #[cfg(feature = "std")]
        if self.file.as_ref().is_some_and(CheckpointFile::is_due) {
            self.save()?;
        }
        tell(self.progress())
    }

    fn evaluate(&mut self, tell: Tell<'_>) -> Result<()> {
        while let Some(stop) = self.state.next_stop() {
            let state = &mut self.state;
            let target = stop.min((state.steps / BATCH + 1) * BATCH);
            state.vdf.group().square_assign(&mut state.current, target - state.steps)?;
            state.steps = target;
            state.store_if_due();
            if target % BATCH == 0 {
                self.report(tell)?;
            }
        }
        Ok(())
    }

    fn witnesses(&mut self, tell: Tell<'_>) -> Result<Vec<G::Element>> {
        match self.state.plan {
            Plan::Wesolowski(windows) => Ok(vec![self.wesolowski(windows, tell)?]),
            Plan::Pietrzak(_) => self.pietrzak(tell),
        }
    }

    fn wesolowski(&mut self, windows: Windows, tell: Tell<'_>) -> Result<G::Element> {
        let prime = wesolowski::challenge(&self.state.claim(), self.state.scheme)?;
        let rounds_left = self.state.iterations + windows.rounds - self.state.steps;
        for round in (0..rounds_left).rev() {
            let state = &mut self.state;
            let is_first = state.steps == state.iterations;
            let mut witness =
                if is_first { state.vdf.group().identity() } else { state.current.clone() };
            windows.advance(&state.claim(), &prime, &state.stored, round, &mut witness)?;
            state.current = witness;
            state.steps += 1;
            self.report(tell)?;
        }
        Ok(self.state.current.clone())
    }

    /// This proof is made in one go, so the evaluation is saved first.
    fn pietrzak(&mut self, tell: Tell<'_>) -> Result<Vec<G::Element>> {
        self.save()?;
        let state = &self.state;
        let total = state.progress().total();
        let mut done = state.iterations;
        let midpoints = &state.stored[..state.stored.len() - 1];
        pietrzak::prove(&state.claim(), midpoints, &mut |operations| {
            done += operations;
            tell(Progress::new(done, total))
        })
    }
}

impl<I: Integer, G: FormGroup<I>> fmt::Debug for Prover<'_, I, G> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Prover");
        fields.field("scheme", &self.state.scheme).field("progress", &self.progress());
        fields.finish_non_exhaustive()
    }
}
