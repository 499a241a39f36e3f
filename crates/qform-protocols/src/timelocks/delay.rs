//! What both kinds of lock share: a base that has been squared T times, with the proof of that.
//!
//! Reading parameters and doing the squarings need no trust in the group. Locking does, and so does a solution that
//! someone else has found.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use qform_arith::error::invalid;
use qform_core::{FormGroup, Integer, Limits, Result};

use crate::bytes::word;
use crate::fields::malformed_parameters;
use crate::safety::{Floor, Safety, false_claim};
use crate::{Allow, Format, Proof, Prover, Scheme, Size, Vdf};

/// Takes a run to its end.
pub(crate) type Runner<'a, I, G, E> = &'a mut dyn FnMut(Prover<'_, I, G>) -> Result<Proof<E>>;

#[derive(Clone, Debug)]
pub(crate) struct Delay<I: Integer, G: FormGroup<I>> {
    pub(crate) vdf: Vdf<I, G>,
    pub(crate) iterations: u64,
    pub(crate) base: G::Element,
    proof: Proof<G::Element>,
}

impl<I: Integer, G: FormGroup<I>> Delay<I, G> {
    pub(crate) fn new(
        vdf: Vdf<I, G>,
        base: G::Element,
        iterations: u64,
        run: Runner<'_, I, G, G::Element>,
    ) -> Result<Self> {
        check_iterations(iterations)?;
        check_group(&vdf)?;
        let proof = run(vdf.unchecked_prover(Scheme::Wesolowski, &base, iterations)?)?;
        Self { vdf, iterations, base, proof }.checked()
    }

    /// Reads what [`to_bytes`](Self::to_bytes) writes.
    pub(crate) fn read(vdf: Vdf<I, G>, base: G::Element, bytes: &[u8]) -> Result<Self> {
        let (iterations, proof) = bytes.split_at_checked(8).ok_or_else(malformed_parameters)?;
        let iterations = word(iterations);
        check_iterations(iterations)?;
        Self { proof: vdf.decode_proof(Format::Native, proof)?, vdf, iterations, base }.checked()
    }

    fn checked(self) -> Result<Self> {
        if self.proves(&self.base, &self.proof)? {
            return Ok(self);
        }
        Err(invalid("the parameters are not valid: the proof of their squarings does not verify"))
    }

    pub(crate) fn allowing(self, risks: Allow) -> Self {
        Self { vdf: self.vdf.allowing(risks), ..self }
    }

    pub(crate) fn with_work(self, work: Limits) -> Self {
        Self { vdf: self.vdf.with_work(work), ..self }
    }

    /// T if the proof has shorter challenges than the group calls for, and otherwise 0.
    pub(crate) fn upgrade_squarings(&self) -> u64 {
        if self.proof.version == self.vdf.safety.proof_version() { 0 } else { self.iterations }
    }

    /// The same delay in a function that knows the origin of the group. If the proof has shorter challenges than the
    /// group calls for, it is made again.
    pub(crate) fn upgrade(self, vdf: Vdf<I, G>) -> Result<Self> {
        if self.upgrade_squarings() == 0 {
            return Ok(Self { vdf, ..self });
        }
        Self::new(vdf, self.base, self.iterations, &mut run_plainly)
    }

    /// Refuses parameters that are not fit for new locks.
    pub(crate) fn check_for_locking(&self) -> Result<()> {
        self.check_worth_of(&self.proof)
    }

    /// Refuses a proof that would show nothing in this group.
    fn check_worth_of(&self, proof: &Proof<G::Element>) -> Result<()> {
        check_group(&self.vdf)?;
        self.vdf.safety.check_version(proof.version)
    }

    /// T and the proof.
    pub(crate) fn to_bytes(&self) -> Result<Vec<u8>> {
        Ok([&self.iterations.to_be_bytes()[..], &self.vdf.encode_proof(&self.proof)?].concat())
    }

    /// y.
    pub(crate) fn output(&self) -> &G::Element {
        self.proof.output()
    }

    /// The run that solves a lock.
    pub(crate) fn solver(&self, lock: &G::Element) -> Result<Prover<'_, I, G>> {
        self.vdf.unchecked_prover(Scheme::Wesolowski, lock, self.iterations)
    }

    /// The lock squared T times, from a solution that is verified first.
    pub(crate) fn secret<'a>(
        &self,
        lock: &G::Element,
        solution: &'a Proof<G::Element>,
    ) -> Result<&'a G::Element> {
        if !self.vdf.is_own(lock, self.iterations, solution)? {
            self.check_worth_of(solution)?;
        }
        self.vdf.check_squares(lock, solution)?;
        if self.proves(lock, solution)? {
            Ok(solution.output())
        } else {
            Err(false_claim("the solution is not that of this lock"))
        }
    }

    fn proves(&self, input: &G::Element, proof: &Proof<G::Element>) -> Result<bool> {
        Ok(proof.scheme() == Scheme::Wesolowski
            && proof.version <= self.vdf.safety.proof_version()
            && self.vdf.equations_hold(input, self.iterations, proof)?)
    }
}

/// Refuses a size that is too small for time locks, as their setup would after the search for a discriminant.
///
/// # Errors
/// It is under 1,348 bits, and is no [toy](Size::toy).
pub fn check_size(size: impl Into<Size>) -> Result<()> {
    Safety::derived(size.into()).needing(Floor::LOCK).check_size()
}

/// A lock lasts, and so needs a larger group than one run of a delay function does.
fn check_group<I: Integer, G: FormGroup<I>>(vdf: &Vdf<I, G>) -> Result<()> {
    vdf.safety.needing(Floor::LOCK).check()?;
    vdf.check_scheme(Scheme::Wesolowski)
}

/// Runs without a file or a report.
pub(crate) fn run_plainly<I: Integer, G: FormGroup<I>>(
    mut prover: Prover<'_, I, G>,
) -> Result<Proof<G::Element>> {
    prover.run(|_| ControlFlow::Continue(()))
}

fn check_iterations(iterations: u64) -> Result<()> {
    if iterations == 0 { Err(invalid("a time lock needs at least one squaring")) } else { Ok(()) }
}
