//! Serde for proofs. Reading checks the shape, as [`Vdf::decode_proof`](super::Vdf::decode_proof) does, and each
//! element checks itself. Whether they belong to the function's group is seen when the proof is verified.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use serde::de::{self, Deserializer};
use serde::{Deserialize, Serialize, Serializer};

use super::proof::{CHALLENGE_LEN, MAX_ELEMENTS, Proof, Segment};
use super::scheme::Scheme;

const SCHEMES: [(Scheme, &str); 3] =
    [(Scheme::Wesolowski, "wesolowski"), (Scheme::Pietrzak, "pietrzak"), (Scheme::Chia, "chia")];

#[derive(serde_derive::Serialize, serde_derive::Deserialize)]
#[serde(rename = "Proof")]
struct Stored<E> {
    version: u32,
    scheme: String,
    output: E,
    witnesses: Vec<E>,
    segments: Vec<StoredSegment<E>>,
}

#[derive(serde_derive::Serialize, serde_derive::Deserialize)]
#[serde(rename = "Segment")]
struct StoredSegment<E> {
    /// In decimal, as some readers of JSON round a number above 2⁵³.
    iterations: String,
    /// In hexadecimal.
    challenge: String,
    witness: E,
}

impl<E: Serialize> Serialize for Proof<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let name = SCHEMES.iter().find(|(scheme, _)| *scheme == self.scheme).map(|(_, name)| *name);
        let segments = self.segments.iter().map(|segment| StoredSegment {
            iterations: format!("{}", segment.iterations),
            challenge: hex::encode(&segment.challenge),
            witness: &segment.witness,
        });
        let stored = Stored {
            version: self.version.into(),
            scheme: name.unwrap_or_default().into(),
            output: &self.output,
            witnesses: self.witnesses.iter().collect(),
            segments: segments.collect(),
        };
        stored.serialize(serializer)
    }
}

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Proof<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.load().map_err(de::Error::custom)
    }
}

impl<E> Stored<E> {
    fn load(self) -> Result<Proof<E>, String> {
        let Self { version, scheme: name, output, witnesses, segments } = self;
        let Ok(version @ (1 | 2)) = u8::try_from(version) else {
            return Err(format!("the proof has version {version}, but only 1 and 2 are known"));
        };
        let Some(&(scheme, _)) = SCHEMES.iter().find(|(_, known)| *known == name) else {
            return Err(format!("the scheme {name:?} is not wesolowski, pietrzak or chia"));
        };
        if scheme == Scheme::Chia && version != 1 {
            return Err(format!("no chia proof has version {version}"));
        }
        let has_its_shape = match scheme {
            Scheme::Wesolowski => witnesses.len() == 1 && segments.is_empty(),
            Scheme::Pietrzak => witnesses.len() < MAX_ELEMENTS && segments.is_empty(),
            Scheme::Chia => witnesses.len() == 1,
        };
        if !has_its_shape {
            let (witnesses, segments) = (witnesses.len(), segments.len());
            return Err(format!(
                "no {name} proof has {witnesses} witnesses and {segments} segments"
            ));
        }
        let segments = segments.into_iter().map(StoredSegment::load).collect::<Result<_, _>>()?;
        Ok(Proof { scheme, version, output, witnesses, segments, own_run: None })
    }
}

impl<E> StoredSegment<E> {
    fn load(self) -> Result<Segment<E>, String> {
        let iterations = self
            .iterations
            .parse()
            .map_err(|cause| format!("the iterations of a segment: {cause}"))?;
        let challenge =
            hex::decode(self.challenge).ok().filter(|bytes| bytes.len() == CHALLENGE_LEN);
        let challenge = challenge.ok_or_else(|| {
            format!("the challenge of a segment is {CHALLENGE_LEN} bytes in hexadecimal")
        })?;
        Ok(Segment { iterations, challenge, witness: self.witness })
    }
}
