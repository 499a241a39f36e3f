//! Results that name the parties who cheated.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use qform_arith::error::invalid;
use qform_core::Result;

/// What a party did wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// It did not broadcast in some round of the key generation.
    Silent,
    /// Its broadcast could not be read, or was another party's.
    Malformed,
    /// The proof in its dealing or partial decryption is not valid.
    FalseProof,
    /// More than t parties complained about its shares, so an honest one did.
    TooManyComplaints,
    /// It did not answer each complaint with a share that fits its dealing.
    WrongShare,
}

/// A party, and the first thing that it did wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fault {
    pub(super) party: u16,
    pub(super) kind: FaultKind,
}

impl Fault {
    /// Its number.
    pub fn party(&self) -> u16 {
        self.party
    }

    /// What it did.
    pub fn kind(&self) -> FaultKind {
        self.kind
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let deed = match self.kind {
            FaultKind::Silent => "was silent",
            FaultKind::Malformed => "sent a malformed message",
            FaultKind::FalseProof => "sent a proof that is not valid",
            FaultKind::TooManyComplaints => "drew too many complaints",
            FaultKind::WrongShare => "did not answer a complaint with the right share",
        };
        write!(out, "party {} {deed}", self.party)
    }
}

/// The end of a protocol: its value if at least t + 1 parties did their part, and the faults of the others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Outcome<T> {
    pub(super) value: Option<T>,
    pub(super) faults: Vec<Fault>,
    pub(super) needed: u16,
}

impl<T> Outcome<T> {
    /// The value, unless too few parties did their part.
    pub fn value(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// The faults, by the number of the party. Everyone who saw the same broadcasts finds the same.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The value.
    ///
    /// # Errors
    /// Too few parties did their part. The message lists the faults.
    pub fn into_value(self) -> Result<T> {
        self.value.ok_or_else(|| {
            let faults = self.faults.iter().map(|fault| ["; ", &fault.to_string()].concat());
            let faults = Vec::from_iter(faults).concat();
            invalid(format_args!("fewer than {} parties did their part{faults}", self.needed))
        })
    }
}
