//! A run in memory: how far it has come, and the powers that it has stored.

use alloc::vec::Vec;

use qform_core::{FormGroup, Integer, Progress};

use super::claim::Claim;
use super::function::Vdf;
use super::plan::Plan;
use super::scheme::Scheme;

pub(super) struct State<'a, I: Integer, G: FormGroup<I>> {
    pub(super) vdf: &'a Vdf<I, G>,
    pub(super) scheme: Scheme,
    pub(super) input: G::Element,
    pub(super) iterations: u64,
    pub(super) plan: Plan,
    /// That of the proof and of the checkpoint. A run that was stored with an earlier one keeps it.
    pub(super) version: u8,
    /// After how many squarings a power is stored.
    stops: Vec<u64>,
    /// The squarings that are done, and after those the rounds of the proof.
    pub(super) steps: u64,
    /// The latest power, and during the rounds the witness so far.
    pub(super) current: G::Element,
    /// The powers at the stops that have been reached.
    pub(super) stored: Vec<G::Element>,
}

impl<'a, I: Integer, G: FormGroup<I>> State<'a, I, G> {
    /// A run that has not started.
    pub(super) fn new(
        vdf: &'a Vdf<I, G>,
        scheme: Scheme,
        input: &G::Element,
        iterations: u64,
        plan: Plan,
    ) -> Self {
        let stops = plan.stops(iterations);
        let mut state = Self {
            vdf,
            scheme,
            input: input.clone(),
            iterations,
            plan,
            version: if scheme == Scheme::Chia { 1 } else { vdf.safety.proof_version() },
            stored: Vec::with_capacity(stops.len() + 1),
            stops,
            steps: 0,
            current: input.clone(),
        };
        state.store_if_due();
        state
    }

    /// The next step at which a power is stored, until the output has been.
    pub(super) fn next_stop(&self) -> Option<u64> {
        self.stops.get(self.stored.len()).copied()
    }

    pub(super) fn store_if_due(&mut self) {
        if self.next_stop() == Some(self.steps) {
            self.stored.push(self.current.clone());
        }
    }

    /// How many powers are stored once `steps` are done.
    pub(super) fn stored_after(&self, steps: u64) -> usize {
        self.stops.partition_point(|&stop| stop <= steps)
    }

    /// What is to be proved, once the evaluation is done.
    pub(super) fn claim(&self) -> Claim<'_, I, G> {
        let output = self.stored.last().unwrap_or(&self.input);
        let Self { vdf, ref input, iterations, version, .. } = *self;
        Claim { vdf, input, iterations, output, version }
    }

    pub(super) fn progress(&self) -> Progress {
        let proof_cost = self.plan.cost(self.iterations);
        let rounds_done = self.steps.saturating_sub(self.iterations);
        let proof_done = proof_cost / self.plan.rounds().max(1) * rounds_done;
        Progress::new(
            proof_done.saturating_add(self.steps),
            self.iterations.saturating_add(proof_cost),
        )
    }
}
