//! Verifiable delay functions: y = x^(2^T), with a proof that is quick to check.

mod chia;
#[cfg(feature = "std")]
mod file;
mod journal;
mod pietrzak;
mod plan;
mod proof;
mod prover;
mod wesolowski;

use core::ops::ControlFlow;

use qform_core::__private::brief;
use qform_core::number::is_probable_prime;
use qform_core::{ClassGroup, Form, FormGroup, Integer, Result};

pub use self::proof::Proof;
pub use self::prover::{MAX_ITERATIONS, Prover};
use crate::bytes::{self, Digest};
use crate::setting::Setting;
use crate::{Format, invalid, prime};

/// A kind of proof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scheme {
    /// Wesolowski's: one element, checked by two powers of 256 bits. Its challenge binds the
    /// discriminant, T, the input and the output.
    #[default]
    Wesolowski,
    /// Pietrzak's: log₂ T − 8 elements, each checked by two powers of 128 bits. It is cheaper to make,
    /// and its challenges bind the same.
    Pietrzak,
    /// Wesolowski's as Chia has it, for up to 1,024 bits. Its challenge binds neither the
    /// discriminant nor T.
    Chia,
}

impl Scheme {
    fn format(self) -> Format {
        if self == Self::Chia { Format::Chia } else { Format::Native }
    }
}

/// The delay function of a discriminant −p, for a prime p. It takes T squarings, one after the other,
/// unless the class number is known.
///
/// ```
/// # use qform_protocols::{Scheme, Vdf, hash_to_group};
/// # type Z = qform_num_bigint::NumBigInt;
/// let vdf = Vdf::<Z>::from_seed(b"a public seed", 1024)?;
/// let input = hash_to_group(vdf.group(), b"my beacon", b"round 7")?;
/// let bytes = vdf.encode_proof(&vdf.prove(Scheme::Wesolowski, &input, 10_000)?)?;
///
/// let proof = vdf.decode_proof(Default::default(), &bytes)?;
/// assert!(vdf.verify(&input, 10_000, &proof)?);
/// assert_eq!(*proof.output(), vdf.evaluate(&input, 10_000)?);
/// # Ok::<(), qform_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Vdf<I, G = ClassGroup<I>> {
    setting: Setting<I, G>,
}

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
    /// The function of the [`discriminant`](crate::discriminant) of a seed.
    ///
    /// # Errors
    /// As that; the group or the backend is too narrow.
    pub fn from_seed(seed: &[u8], bits: u64) -> Result<Self> {
        Self::of_prime(crate::discriminant(seed, bits)?)
    }

    /// The function of a given discriminant. Whoever chose it may know the class number, and then
    /// has no delay and can prove anything.
    ///
    /// # Errors
    /// It is not minus a prime, so that elements of order 2 would allow false proofs. It is above
    /// [`MAX_DISCRIMINANT_BITS`](crate::MAX_DISCRIMINANT_BITS). The group or the backend is too narrow.
    pub fn new(discriminant: I) -> Result<Self> {
        prime::check_size(discriminant.bits())?;
        if !is_probable_prime(&-&discriminant)? {
            let discriminant = brief(&discriminant);
            return Err(invalid(format_args!("discriminant {discriminant} is not minus a prime")));
        }
        Self::of_prime(discriminant)
    }

    fn of_prime(discriminant: I) -> Result<Self> {
        // Challenges need room for their squares, and that is best known before the long work.
        (I::one() << (2 * chia::CHALLENGE_BITS + 8)).check()?;
        Ok(Self { setting: Setting::new(discriminant)? })
    }

    /// The group.
    pub fn group(&self) -> &G {
        &self.setting.group
    }

    /// The discriminant.
    pub fn discriminant(&self) -> &I {
        &self.setting.discriminant
    }

    /// The class of (2, 1, c), which is Chia's usual input. It is fit for one use of a fresh
    /// discriminant. If a discriminant serves again, [hash](crate::hash_to_group) each input.
    ///
    /// # Errors
    /// The discriminant is not 1 mod 8, as that of a seed is.
    pub fn default_input(&self) -> Result<G::Element> {
        let form = Form::with_discriminant(I::from(2), I::one(), self.discriminant())?;
        self.group().element_vartime(&form)
    }

    /// The output alone: `input` squared `iterations` times.
    ///
    /// # Errors
    /// An element of another group.
    pub fn evaluate(&self, input: &G::Element, iterations: u64) -> Result<G::Element> {
        self.group().square_repeatedly(input, iterations)
    }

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

    /// Whether the proof shows that its [output](Proof::output) is that of `input` after `iterations`
    /// squarings. The work grows with the length of the proof, and hardly with `iterations`.
    ///
    /// It takes a proof of any [`scheme`](Proof::scheme). To rely on the assumption of just one, compare
    /// that first.
    ///
    /// # Errors
    /// An element of another group.
    pub fn verify(
        &self,
        input: &G::Element,
        iterations: u64,
        proof: &Proof<G::Element>,
    ) -> Result<bool> {
        self.group().check(input)?;
        self.group().check(&proof.output)?;
        let claim = Claim { vdf: self, input, iterations, output: &proof.output };
        match (proof.scheme, &proof.witnesses[..]) {
            (Scheme::Pietrzak, midpoints) => pietrzak::verify(&claim, midpoints),
            (Scheme::Wesolowski, [witness]) => wesolowski::verify(&claim, proof.scheme, witness),
            (Scheme::Chia, [witness]) => chia::verify(&claim, witness, &proof.segments),
            _ => Ok(false),
        }
    }
}

/// That `output` is `input` squared `iterations` times.
struct Claim<'a, I: Integer, G: FormGroup<I>> {
    vdf: &'a Vdf<I, G>,
    input: &'a G::Element,
    iterations: u64,
    output: &'a G::Element,
}

impl<I: Integer, G: FormGroup<I>> Claim<'_, I, G> {
    /// A digest of all that is claimed.
    fn digest(&self, purpose: &str) -> Result<Digest> {
        let discriminant = bytes::to_shortest(self.vdf.discriminant());
        let ends = self.vdf.setting.encode_all(Format::Native, [self.input, self.output])?;
        Ok(bytes::digest(purpose, &[&discriminant, &self.iterations.to_be_bytes(), &ends]))
    }
}
