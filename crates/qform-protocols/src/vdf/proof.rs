//! Proofs, and their bytes. These start with the output, so a native proof has its label at the end.

use alloc::vec::Vec;

use qform_core::{Error, ErrorKind, FormGroup, Integer, Result};

use super::function::Vdf;
use super::scheme::Scheme;
use crate::bytes::Digest;
use crate::label::{LABEL_LEN, Label};
use crate::{Format, bytes};

/// The most elements of one of Pietrzak's proofs: the output, and a midpoint for each halving of T from
/// 2⁶⁴ down to 2⁸.
pub(super) const MAX_ELEMENTS: usize = 1 + 56;

/// The bytes of the challenge of a [`Segment`].
pub(super) const CHALLENGE_LEN: usize = 33;

/// In one of Chia's proofs, a stretch of the run before the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Segment<E> {
    pub(super) iterations: u64,
    pub(super) challenge: Vec<u8>,
    pub(super) witness: E,
}

/// The output of a [`Vdf`], and what proves it. Trust the output only after [`Vdf::verify`].
#[derive(Clone, Debug, Eq)]
pub struct Proof<E> {
    pub(super) scheme: Scheme,
    pub(crate) version: u8,
    pub(super) output: E,
    pub(super) witnesses: Vec<E>,
    pub(super) segments: Vec<Segment<E>>,
    /// A digest of the run, if this program has done its squarings. It is never stored, and no part of the proof.
    pub(super) own_run: Option<Digest>,
}

impl<E: PartialEq> PartialEq for Proof<E> {
    fn eq(&self, other: &Self) -> bool {
        (self.scheme, self.version, &self.output) == (other.scheme, other.version, &other.output)
            && (&self.witnesses, &self.segments) == (&other.witnesses, &other.segments)
    }
}

impl<E> Proof<E> {
    /// The kind of proof.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// The claimed output.
    pub fn output(&self) -> &E {
        &self.output
    }

    /// The number of further segments in one of Chia's proofs, and 0 for any other.
    pub fn depth(&self) -> usize {
        self.segments.len()
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = &E> {
        let segments = self.segments.iter().map(|segment| &segment.witness);
        [&self.output].into_iter().chain(&self.witnesses).chain(segments)
    }
}

impl<I: Integer, G: FormGroup<I>> Vdf<I, G> {
    /// The bytes of a proof, which start with its output: in Chia's format for [`Scheme::Chia`], and
    /// otherwise in the native one.
    ///
    /// # Errors
    /// The proof is of another group.
    pub fn encode_proof(&self, proof: &Proof<G::Element>) -> Result<Vec<u8>> {
        let (format, elements) = (proof.scheme.format(), [&proof.output].into_iter());
        let mut encoding = format.encode_all(self.group(), elements.chain(&proof.witnesses))?;
        for segment in &proof.segments {
            encoding.extend(segment.iterations.to_be_bytes());
            encoding.extend(&segment.challenge);
            encoding.extend(format.encode(self.group(), &segment.witness)?);
        }
        match proof.scheme {
            Scheme::Wesolowski => encoding.extend(Label::Wesolowski.of_version(proof.version)),
            Scheme::Pietrzak => encoding.extend(Label::Pietrzak.of_version(proof.version)),
            Scheme::Chia => {}
        }
        Ok(encoding)
    }

    /// Reads a proof, without verifying it. A native proof names its scheme, and the length of one of
    /// Chia's gives its depth.
    ///
    /// # Errors
    /// [`Parse`](ErrorKind::Parse) for a wrong length or label, [`Unsupported`](ErrorKind::Unsupported)
    /// for a later version, and [`Invalid`](ErrorKind::Invalid) for bytes that no element has.
    pub fn decode_proof(&self, format: Format, encoding: &[u8]) -> Result<Proof<G::Element>> {
        let len = format.len_in(self.group())?;
        let segment_len = 8 + CHALLENGE_LEN + len;
        let (scheme, elements, segments) = if format == Format::Native {
            let (elements, end) = encoding.split_at(encoding.len().saturating_sub(LABEL_LEN));
            if Label::Wesolowski.read(&[Label::Pietrzak], end)?.0 == Label::Wesolowski {
                bytes::check_len(encoding, 2 * len + LABEL_LEN, "this group's proof")?;
                (Scheme::Wesolowski, elements, &[][..])
            } else {
                let counts = 1..=MAX_ELEMENTS;
                if elements.len() % len != 0 || !counts.contains(&(elements.len() / len)) {
                    return Err(wrong_length(encoding, len + LABEL_LEN, len, "round"));
                }
                (Scheme::Pietrzak, elements, &[][..])
            }
        } else {
            match encoding.split_at_checked(2 * len) {
                Some((pair, rest)) if rest.len() % segment_len == 0 => (Scheme::Chia, pair, rest),
                _ => return Err(wrong_length(encoding, 2 * len, segment_len, "segment")),
            }
        };
        let decode = |element: &[u8]| format.decode(self.group(), element);
        let segment = |segment: &[u8]| {
            let (numbers, witness) = segment.split_at(8 + CHALLENGE_LEN);
            let (iterations, challenge) = (bytes::word(&numbers[..8]), numbers[8..].to_vec());
            Ok(Segment { iterations, challenge, witness: decode(witness)? })
        };
        Ok(Proof {
            scheme,
            version: if scheme == Scheme::Chia { 1 } else { encoding[encoding.len() - 1] },
            own_run: None,
            output: decode(&elements[..len])?,
            witnesses: elements[len..].chunks(len).map(decode).collect::<Result<_>>()?,
            segments: segments.chunks(segment_len).map(segment).collect::<Result<_>>()?,
        })
    }
}

fn wrong_length(encoding: &[u8], least: usize, each: usize, part: &str) -> Error {
    let found = encoding.len();
    let message = format_args!("a proof takes {least} bytes and {each} a {part}, not {found}");
    Error::new(ErrorKind::Parse, message)
}
