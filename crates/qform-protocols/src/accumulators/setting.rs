//! The group that the proofs run in, and what is known against it.

use qform_core::{ClassGroup, FormGroup, Integer, Limits, Result};

use crate::discriminant::check_prime_discriminant;
use crate::safety::{Floor, Safety};
use crate::{Allow, Search, discriminant_from_label};

/// Proofs of exponentiation, and of knowledge of an exponent, in the group of a discriminant −p. Neither hides
/// anything. A proof is valid only in the context that it was made in.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::accumulators::Exponentiation;
/// use qform::protocols::{Transcript, hash_to_group};
///
/// fn main() -> qform::Result<()> {
///     let proofs = Exponentiation::<Z>::from_label(b"a beacon", 3072)?;
///     let (u, context) =
///         (hash_to_group(proofs.group(), b"my base", b"")?, Transcript::new(b"my job"));
///     let x = [(Z::from(1) << 5000) + 1];
///     let (w, proof) = proofs.prove_power(&u, &x, &context)?;
///     proofs.verify_power(&u, &x, &w, &proof, &context)
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Exponentiation<I, G = ClassGroup<I>> {
    pub(crate) group: G,
    discriminant: I,
    pub(crate) safety: Safety,
    pub(crate) work: Limits,
}

impl<I: Integer, G: FormGroup<I>> Exponentiation<I, G> {
    /// The proofs in the group of the [discriminant of a label](discriminant_from_label).
    ///
    /// # Errors
    /// As that; the [size](crate::Size) is a toy one; the group is too narrow.
    pub fn from_label<'a>(label: &[u8], size: impl Into<Search<'a>>) -> Result<Self> {
        let search = size.into();
        let safety = Safety::derived(search.size).needing(Floor::ACCUMULATOR);
        safety.check_size()?;
        Self::of_prime(discriminant_from_label(label, search)?, safety)
    }

    /// The proofs for a given discriminant. Whoever chose it may know an element of small order, and then can prove
    /// anything. So they verify nothing unless it is [trusted](Allow::TRUSTED).
    ///
    /// # Errors
    /// It is not minus a prime, or has more than 8,192 bits; the group is too narrow.
    pub fn new(discriminant: I) -> Result<Self> {
        check_prime_discriminant(&discriminant)?;
        let safety = Safety::given(discriminant.bits()).needing(Floor::ACCUMULATOR);
        Self::of_prime(discriminant, safety)
    }

    fn of_prime(discriminant: I, safety: Safety) -> Result<Self> {
        let group = G::from_discriminant(&discriminant)?;
        Ok(Self { group, discriminant, safety, work: Limits::default() })
    }

    /// The same proofs, which accept these risks too.
    #[must_use]
    pub fn allowing(self, risks: Allow) -> Self {
        Self { safety: self.safety.allowing(risks), ..self }
    }

    /// The same proofs, whose long powers this work watches and can cancel. It is kept, so it borrows nothing.
    #[must_use]
    pub fn with_work(self, work: Limits) -> Self {
        Self { work, ..self }
    }

    /// The group.
    pub fn group(&self) -> &G {
        &self.group
    }

    /// The discriminant.
    pub fn discriminant(&self) -> &I {
        &self.discriminant
    }
}
