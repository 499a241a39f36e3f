//! The bytes of proofs and witnesses: a label, some elements, and at most one number.

use alloc::vec::Vec;

use qform_core::{FormGroup, Integer, Result};

use crate::Format;
use crate::accumulators::Exponentiation;
use crate::bytes::{check_len, count, from_be, to_be};
use crate::fields::unless_malformed;
use crate::label::{LABEL_LEN, Label};
use crate::safety::false_claim;

/// The bits of the prime of an item, which make a collision take 2¹²⁸ hashes.
pub(crate) const PRIME_BITS: u64 = 256;

/// What a proof or a witness holds.
pub(crate) struct Fields<E, I, const N: usize> {
    pub(crate) version: u8,
    pub(crate) elements: [E; N],
    /// 0 if it has none.
    pub(crate) number: I,
}

impl<I: Integer, G: FormGroup<I>> Exponentiation<I, G> {
    /// The bytes of the number under a label, which is below a challenge prime or an item's.
    fn number_len(&self, label: Label, version: u8) -> usize {
        match label {
            Label::Knowledge | Label::Absence => count(2 * self.safety.challenge_bits_of(version)),
            Label::AbsenceWitness => count(PRIME_BITS),
            _ => 0,
        }
    }

    pub(crate) fn write(
        &self,
        label: Label,
        elements: &[&G::Element],
        number: Option<&I>,
    ) -> Result<Vec<u8>> {
        let version = self.safety.proof_version().min(label.newest_version());
        let elements = Format::Native.encode_all(&self.group, elements.iter().copied())?;
        let number = number.map(|number| to_be(number, self.number_len(label, version)));
        Ok([&label.of_version(version)[..], &elements, &number.unwrap_or_default()].concat())
    }

    /// A field that is no element makes a proof false. A wrong label or length is an error of another kind.
    pub(crate) fn read<const N: usize>(
        &self,
        label: Label,
        bytes: &[u8],
    ) -> Result<Fields<G::Element, I, N>> {
        let (version, body) = label.read_version(bytes)?;
        let len = Format::Native.len_in(&self.group)?;
        check_len(bytes, LABEL_LEN + N * len + self.number_len(label, version), label.name())?;
        // A witness has no challenges, and one version.
        if label.newest_version() > 1 {
            self.safety.check_version(version)?;
        }
        let (elements, number) = body.split_at(N * len);
        let elements = elements.chunks(len).map(|field| Format::Native.decode(&self.group, field));
        let elements = unless_malformed(elements.collect::<Result<Vec<_>>>())?;
        let Some(Ok(elements)) = elements.map(TryInto::try_into) else {
            return Err(false_claim(
                "the proof is not valid: a field of it is no element of the group",
            ));
        };
        Ok(Fields { version, elements, number: from_be(number)? })
    }
}
