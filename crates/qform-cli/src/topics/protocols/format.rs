//! The choice of an encoding.

use clap::{Args, ValueEnum};
use qform::protocols::Format;
use qform::{Class, ClassGroup, ErrorKind, Integer};

use crate::base::{Failure, Z};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum FormatName {
    /// For any size
    Native,
    /// Chia's, for up to 1024 bits
    Chia,
}

impl FormatName {
    pub(super) fn strict(self) -> Format {
        if self == Self::Chia { Format::Chia } else { Format::Native }
    }
}

#[derive(Args)]
pub(crate) struct Decoding {
    /// The encoding
    #[arg(long, default_value = "native")]
    pub(super) format: FormatName,
    /// Read all that Chia's consensus accepts, not only what Chia writes
    #[arg(long)]
    lenient: bool,
}

impl Decoding {
    pub(super) fn format(&self) -> Result<Format, Failure> {
        match (self.format, self.lenient) {
            (name, false) => Ok(name.strict()),
            (FormatName::Chia, true) => Ok(Format::ChiaLenient),
            _ => Err(Failure::new("--lenient is for --format chia")),
        }
    }

    /// The element with these bytes. If they have the length of the other format, the error says so.
    pub(super) fn decode(&self, group: &ClassGroup<Z>, bytes: &[u8]) -> Result<Class<Z>, Failure> {
        self.format()?.decode(group, bytes).map_err(|error| {
            let (other, advice) = self.other();
            let fits_other = other.encoded_len(group.discriminant().bits()) == Ok(bytes.len());
            let is_mixed_up = error.kind() == ErrorKind::Parse && fits_other;
            if is_mixed_up { Failure::from(error).with_advice(advice) } else { error.into() }
        })
    }

    /// The format that was not chosen, and how to choose it.
    pub(super) fn other(&self) -> (Format, &'static str) {
        match self.format {
            FormatName::Native => (Format::ChiaLenient, "it is for --format chia"),
            FormatName::Chia => (Format::Native, "it is for --format native"),
        }
    }
}
