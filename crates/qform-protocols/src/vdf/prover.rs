//! A run that can be watched, cancelled and resumed.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use qform_core::__private::go_on;
use qform_core::{ClassGroup, Error, ErrorKind, FormGroup, Integer, Progress, Result};

use super::plan::Plan;
use super::{Claim, Proof, Scheme, Vdf, pietrzak, wesolowski};
use crate::invalid;

/// The most iterations of a proof that is made. Any number can be verified.
pub const MAX_ITERATIONS: u64 = 1 << 62;

/// The squarings between two reports.
pub(super) const BATCH: u64 = 4096;

/// An evaluation and its proof, under way. It stores at most 128 MiB of powers, whatever T is. A resumed
/// run stores as many as the first did, which take more room on a backend with wider elements.
///
/// ```
/// # use std::ops::ControlFlow::{Break, Continue};
/// # use qform_protocols::{Scheme, Vdf};
/// # let vdf = Vdf::<qform_num_bigint::NumBigInt>::from_seed(b"seed", 256)?;
/// let input = vdf.default_input()?;
/// let mut prover = vdf.prover(Scheme::Wesolowski, &input, 50_000)?;
/// let cancelled = prover.run(|so_far| if so_far.done() < 20_000 { Continue(()) } else { Break(()) });
/// assert!(cancelled.is_err());
/// let saved = prover.checkpoint()?;
///
/// let mut later = vdf.prover(Scheme::Wesolowski, &input, 50_000)?.resume(&saved)?;
/// assert!(later.progress().done() >= 20_000);
/// assert!(vdf.verify(&input, 50_000, &later.run(|_| Continue(()))?)?);
/// # Ok::<(), qform_core::Error>(())
/// ```
pub struct Prover<'a, I: Integer, G: FormGroup<I> = ClassGroup<I>> {
    pub(super) vdf: &'a Vdf<I, G>,
    pub(super) scheme: Scheme,
    pub(super) input: G::Element,
    pub(super) iterations: u64,
    pub(super) plan: Plan,
    pub(super) stops: Vec<u64>,
    /// The squarings that are done, and after those the rounds of the proof.
    pub(super) steps: u64,
    /// The latest power, and during the rounds the witness so far.
    pub(super) current: G::Element,
    /// The powers at the stops that have been reached.
    pub(super) stored: Vec<G::Element>,
    /// Whether any of this was read rather than computed.
    pub(super) resumed: bool,
    #[cfg(feature = "std")]
    pub(super) file: Option<super::file::CheckpointFile>,
}

type Watch<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
    /// A run that has not started yet.
    ///
    /// # Errors
    /// An element of another group; more than [`MAX_ITERATIONS`]; a discriminant too long for Chia.
    pub fn prover(
        &self,
        scheme: Scheme,
        input: &G::Element,
        iterations: u64,
    ) -> Result<Prover<'_, I, G>> {
        self.setting.encode(scheme.format(), input)?;
        if iterations > MAX_ITERATIONS {
            let message = format_args!("{iterations} iterations are beyond the limit of 2^62");
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        // Three coefficients of half the length of D, each with an allocator's overhead.
        let size = size_of::<G::Element>() as u64 + 3 * (self.discriminant().bits() / 16 + 32);
        let plan = Plan::best(scheme, iterations, size);
        let mut prover = Prover {
            vdf: self,
            scheme,
            input: input.clone(),
            iterations,
            plan,
            stops: Vec::new(),
            steps: 0,
            current: input.clone(),
            stored: Vec::new(),
            resumed: false,
            #[cfg(feature = "std")]
            file: None,
        };
        prover.restart(plan);
        Ok(prover)
    }
}

impl<I: Integer, G: FormGroup<I>> Prover<'_, I, G> {
    /// Goes on to the end. `watch` is called every few thousand operations, and about once a second
    /// while Wesolowski's proof is put together. A cancelled run can be run again.
    ///
    /// # Errors
    /// [`Cancelled`](ErrorKind::Cancelled). The checkpoint file cannot be written, or the run was
    /// resumed from a checkpoint that was forged.
    pub fn run(
        &mut self,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Proof<G::Element>> {
        let witnesses = self.evaluate(&mut watch).and_then(|()| self.witnesses(&mut watch));
        #[cfg(feature = "std")]
        self.save()?;
        let (witnesses, output) = (witnesses?, self.claim().output.clone());
        let proof = Proof { scheme: self.scheme, output, witnesses, segments: Vec::new() };
        if self.resumed && !self.vdf.verify(&self.input, self.iterations, &proof)? {
            return Err(invalid("the checkpoint holds wrong values: its proof does not verify"));
        }
        Ok(proof)
    }

    /// How far the run has come, in group operations.
    pub fn progress(&self) -> Progress {
        let (rounds, proof) =
            (self.steps.saturating_sub(self.iterations), self.plan.cost(self.iterations));
        let done = (proof / self.plan.rounds().max(1) * rounds).saturating_add(self.steps);
        Progress::new(done, self.iterations.saturating_add(proof))
    }

    pub(super) fn restart(&mut self, plan: Plan) {
        (self.plan, self.stops) = (plan, plan.stops(self.iterations));
        (self.steps, self.current) = (0, self.input.clone());
        self.stored = Vec::with_capacity(self.stops.len());
        self.store_if_due();
    }

    fn store_if_due(&mut self) {
        if self.stops.get(self.stored.len()) == Some(&self.steps) {
            self.stored.push(self.current.clone());
        }
    }

    /// What is to be proved, once the evaluation is done.
    fn claim(&self) -> Claim<'_, I, G> {
        let output = self.stored.last().unwrap_or(&self.input);
        Claim { vdf: self.vdf, input: &self.input, iterations: self.iterations, output }
    }

    fn report(&mut self, watch: Watch<'_>) -> Result<()> {
        #[cfg(feature = "std")]
        self.save_if_due()?;
        go_on(watch(self.progress()))
    }

    fn evaluate(&mut self, watch: Watch<'_>) -> Result<()> {
        while let Some(&stop) = self.stops.get(self.stored.len()) {
            let target = stop.min((self.steps / BATCH + 1) * BATCH);
            self.vdf.group().square_assign(&mut self.current, target - self.steps)?;
            self.steps = target;
            self.store_if_due();
            if target % BATCH == 0 {
                self.report(watch)?;
            }
        }
        Ok(())
    }

    fn witnesses(&mut self, watch: Watch<'_>) -> Result<Vec<G::Element>> {
        let Plan::Wesolowski(windows) = self.plan else {
            #[cfg(feature = "std")]
            self.save()?;
            let (mut done, total) = (self.iterations, self.progress().total());
            return pietrzak::prove(
                &self.claim(),
                &self.stored[..self.stored.len() - 1],
                &mut |n| {
                    done += n;
                    go_on(watch(Progress::new(done, total)))
                },
            );
        };
        let prime = wesolowski::challenge(&self.claim(), self.scheme)?;
        for round in (0..self.iterations + windows.rounds - self.steps).rev() {
            let first = self.steps == self.iterations;
            let mut witness =
                if first { self.vdf.group().identity() } else { self.current.clone() };
            windows.advance(&self.claim(), &prime, &self.stored, round, &mut witness)?;
            (self.current, self.steps) = (witness, self.steps + 1);
            self.report(watch)?;
        }
        Ok(vec![self.current.clone()])
    }
}

impl<I: Integer, G: FormGroup<I>> fmt::Debug for Prover<'_, I, G> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Prover");
        fields.field("scheme", &self.scheme).field("progress", &self.progress());
        fields.finish_non_exhaustive()
    }
}
