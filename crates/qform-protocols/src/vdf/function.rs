//! The delay function itself: its group, its inputs and its output.

use alloc::vec;

use qform_core::{ClassGroup, Form, FormGroup, Group, Integer, Limits, Result, Watched};

use super::scheme::Scheme;
use crate::discriminant::{Rule, check_prime_discriminant};
use crate::origin::{Origin, check_gives};
use crate::safety::{Floor, Safety};
use crate::{Allow, ClParameters, Search, Size, invalid, too_large};

/// The most segments of a Chia proof that [`Vdf::verify`] takes unless it is
/// [told otherwise](Vdf::with_max_depth). Chia's blocks give the depth in one byte.
pub const DEFAULT_MAX_DEPTH: usize = 1024;

/// The length of Chia's challenges, which are the longest.
pub(super) const CHIA_CHALLENGE_BITS: u64 = 264;

/// The squarings between two reports of progress.
pub(super) const BATCH: u64 = 4096;

/// The baby steps, and the giant steps, of [`Vdf::small_order`].
const ORDER_STEPS: u64 = 128;

/// The delay function of a discriminant −p, for a prime p. It takes T squarings, one after the other,
/// unless the class number is known.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::protocols::{Scheme, Size, Vdf, hash_to_group};
///
/// fn main() -> qform::Result<()> {
///     let vdf = Vdf::<Z>::from_label(b"a beacon", Size::default())?;
///     let input = hash_to_group(vdf.group(), b"a beacon", b"round 7")?;
///     let bytes = vdf.encode_proof(&vdf.prove(Scheme::Wesolowski, &input, 10_000)?)?;
///
///     let proof = vdf.decode_proof(Default::default(), &bytes)?;
///     vdf.verify(&input, 10_000, &proof)?;
///     assert_eq!(*proof.output(), vdf.evaluate(&input, 10_000)?);
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Vdf<I, G = ClassGroup<I>> {
    group: G,
    discriminant: I,
    pub(super) origin: Option<(Rule, Origin)>,
    pub(crate) safety: Safety,
    /// The encryption whose discriminant K this has. That group has an element of order 2, so proofs keep to its squares.
    pub(super) encryption: Option<ClParameters<I>>,
    pub(super) max_depth: usize,
    pub(crate) work: Limits,
}

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
    /// The function of the [discriminant of a label](crate::discriminant_from_label).
    ///
    /// # Errors
    /// As that; the [size](Size) is a toy one; the group or the backend is too narrow.
    pub fn from_label<'a>(label: &[u8], size: impl Into<Search<'a>>) -> Result<Self> {
        let search = size.into();
        let size = search.size;
        Safety::derived(size).needing(Floor::DELAY).check_size()?;
        let (discriminant, origin) = Rule::Label.derive(label, search)?;
        Ok(Self::of(discriminant, Some((Rule::Label, origin)))?.allowing(size.allowed))
    }

    /// The function of the [discriminant of a seed by Chia's rule](crate::chia_discriminant), at any size. Nearby
    /// seeds give the same one, so it serves only [`Scheme::Chia`], unless it is [trusted](Allow::TRUSTED).
    ///
    /// # Errors
    /// As that; the group or the backend is too narrow.
    pub fn from_chia_seed<'a>(seed: &[u8], size: impl Into<Search<'a>>) -> Result<Self> {
        let search = size.into();
        let (discriminant, origin) = Rule::Chia.derive(seed, search)?;
        Ok(Self::of(discriminant, Some((Rule::Chia, origin)))?.allowing(search.size.allowed))
    }

    /// The function of a given discriminant. Whoever chose it may know the class number or an element of small order,
    /// and can then prove anything. So it verifies nothing unless it is [trusted](Allow::TRUSTED).
    ///
    /// # Errors
    /// It is not minus a prime, so that elements of order 2 would allow false proofs. It is above
    /// [`MAX_DISCRIMINANT_BITS`](crate::MAX_DISCRIMINANT_BITS). The group or the backend is too narrow.
    pub fn new(discriminant: I) -> Result<Self> {
        check_prime_discriminant(&discriminant)?;
        Self::of(discriminant, None)
    }

    /// The function in the class group of an encryption's K, for an odd q.
    #[cfg(feature = "timelocks")]
    pub(crate) fn of_encryption(parameters: &ClParameters<I>) -> Result<Self> {
        let vdf = Self::of(parameters.fundamental_discriminant()?, None)?;
        let encryption = Some(parameters.clone());
        Ok(Self { safety: parameters.safety, encryption, work: parameters.work, ..vdf })
    }

    /// The function of a discriminant that is not checked here.
    pub(super) fn of(discriminant: I, origin: Option<(Rule, Origin)>) -> Result<Self> {
        // Challenges need room for their squares, and that is best known before the long work.
        let safety = Safety::given(discriminant.bits()).needing(Floor::DELAY);
        let prime_bits = CHIA_CHALLENGE_BITS.max(2 * safety.challenge_bits());
        (I::one() << (2 * prime_bits + 8)).check()?;
        Ok(Self {
            group: G::from_discriminant(&discriminant)?,
            discriminant,
            safety: if origin.is_some() { safety.accounted_for() } else { safety },
            origin,
            encryption: None,
            max_depth: DEFAULT_MAX_DEPTH,
            work: Limits::default(),
        })
    }

    /// The same function, which accepts these risks too.
    #[must_use]
    pub fn allowing(self, risks: Allow) -> Self {
        Self { safety: self.safety.allowing(risks), ..self }
    }

    /// The risks that are accepted.
    pub fn allowed(&self) -> Allow {
        self.safety.allowed
    }

    /// The same function, whose squarings, proofs, checks and upgrade this work watches and can cancel. It is kept, so
    /// it borrows nothing.
    #[must_use]
    pub fn with_work(self, work: Limits) -> Self {
        Self { work, ..self }
    }

    /// The same function, which now knows the label that it came from.
    ///
    /// # Errors
    /// The label does not give its discriminant.
    pub fn upgrade(self, label: &[u8]) -> Result<Self> {
        let search = Size::from(self.discriminant().bits()).with_work(self.work);
        let (discriminant, origin) = Rule::Label.derive::<I>(label, search)?;
        check_gives(discriminant == *self.discriminant())?;
        let origin = Some((Rule::Label, origin));
        Ok(Self { origin, safety: self.safety.accounted_for(), ..self })
    }

    /// The label that it came from, if it knows one. Stored bytes can name any prime that a label leads to. Where a
    /// protocol fixes the label, as a beacon's does, make the function [from that](Self::from_label).
    pub fn label(&self) -> Option<&[u8]> {
        let Some((Rule::Label, origin)) = &self.origin else { return None };
        Some(&origin.seed)
    }

    /// Refuses a function that is not fit for a scheme. Chia's takes any, as Chia's consensus does. But that knows no
    /// labels, so a prover cannot get round the size of a labelled group by choosing the scheme.
    ///
    /// Proving and verifying do this themselves.
    ///
    /// # Errors
    /// The size is a toy one, or a native scheme is given one of Chia's seeds, and that is not [allowed](Allow).
    pub fn check_scheme(&self, scheme: Scheme) -> Result<()> {
        if scheme == Scheme::Chia && self.label().is_none() {
            return Ok(());
        } else if let Some((Rule::Chia, _)) = self.origin {
            self.safety.check_trusted(
                "by Chia's rule nearby seeds give one discriminant, so it serves only Chia's format: use a label",
            )?;
        }
        self.safety.check_size()
    }

    /// Refuses an input that is seen to have no delay. Chia's scheme takes any.
    pub(super) fn check_input(&self, scheme: Scheme, input: &G::Element) -> Result<()> {
        self.group().check(input)?;
        if scheme == Scheme::Chia {
            return Ok(());
        }
        // The search would add half to the time of a verification, and in a sound group it finds nothing more.
        let order = if self.safety.is_sound() {
            (*input == self.group().identity()).then_some(1)
        } else {
            self.small_order(input)?
        };
        let Some(order) = order else { return Ok(()) };
        Err(invalid(format_args!(
            "the input has small order {order}, so its output takes no delay"
        )))
    }

    /// The same function, whose [`verify`](Self::verify) takes Chia proofs of up to this
    /// [depth](super::Proof::depth) in place of [`DEFAULT_MAX_DEPTH`].
    #[must_use]
    pub fn with_max_depth(self, max_depth: usize) -> Self {
        Self { max_depth, ..self }
    }

    pub(super) fn check_depth(&self, depth: usize) -> Result<()> {
        let most = self.max_depth;
        if depth <= most {
            return Ok(());
        }
        Err(too_large(format_args!("the proof has depth {depth}, but the limit is {most}")))
    }

    /// The group.
    pub fn group(&self) -> &G {
        &self.group
    }

    /// The discriminant.
    pub fn discriminant(&self) -> &I {
        &self.discriminant
    }

    /// The class of (2, 1, c), which is Chia's usual input. It is fit for one use of a fresh
    /// discriminant. If a discriminant serves again, [hash](crate::hash_to_group) each input.
    ///
    /// # Errors
    /// The discriminant is not 1 mod 8, as that of a label or a seed is.
    pub fn default_input(&self) -> Result<G::Element> {
        let form = Form::with_discriminant(I::from(2), I::one(), self.discriminant())?;
        self.group().element_vartime(&form)
    }

    /// The output alone: `input` squared `iterations` times.
    ///
    /// # Errors
    /// An element of another group.
    pub fn evaluate(&self, input: &G::Element, iterations: u64) -> Result<G::Element> {
        self.watched().expecting(iterations).square_repeatedly(input, iterations)
    }

    pub(super) fn watched(&self) -> Watched<'_, G> {
        Watched::new(self.group(), self.work)
    }

    /// The order of an element, if that is at most 2¹⁴. It takes about 256 compositions.
    ///
    /// Such an input has no delay, so native proofs refuse it. And whoever knows any such element but the
    /// identity can prove a wrong output for every input. Nobody can find one for the discriminant of a
    /// label, but (2, 1, c) has order n − 2 if D is 1 − 2ⁿ. `None` does not show that a discriminant is safe.
    ///
    /// # Errors
    /// An element of another group.
    pub fn small_order(&self, x: &G::Element) -> Result<Option<u64>> {
        let group = self.group();
        let mut babies = vec![group.identity()];
        let mut stride = x.clone();
        group.check(x)?;
        while (babies.len() as u64) < ORDER_STEPS {
            if stride == babies[0] {
                return Ok(Some(babies.len() as u64));
            }
            babies.push(stride.clone());
            group.compose_assign(&mut stride, x)?;
        }
        let mut giant = stride.clone();
        for count in 1..=ORDER_STEPS {
            if let Some(index) = babies.iter().position(|baby| *baby == giant) {
                return Ok(Some(count * ORDER_STEPS - index as u64));
            }
            group.compose_assign(&mut giant, &stride)?;
        }
        Ok(None)
    }
}
