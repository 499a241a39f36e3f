//! The four bytes that say what stored bytes are: `qf`, a letter, and the version of the format.

use qform_core::{Error, ErrorKind, Result};

/// The bytes of a label.
pub(crate) const LABEL_LEN: usize = 4;

/// The kinds of stored bytes, so that no two share a letter.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(crate) enum Label {
    Wesolowski = b'W',
    Pietrzak = b'P',
    Checkpoint = b'J',
    Parameters = b'G',
    PublicKey = b'K',
    SecretKey = b'S',
    Ciphertext = b'C',
    Argument = b'A',
    Dealing = b'D',
    Share = b'H',
    Complaints = b'O',
    Replies = b'R',
    SharedKey = b'U',
    KeyShare = b'T',
    PartialDecryption = b'E',
    Power = b'Q',
    Knowledge = b'Z',
    Value = b'V',
    Membership = b'M',
    Absence = b'N',
    Witness = b'I',
    AbsenceWitness = b'X',
    Change = b'B',
    TimeLock = b'L',
    Sealed = b'F',
    Puzzles = b'Y',
    Function = b'd',
}

const NAMES: [(Label, &str); 27] = [
    (Label::Wesolowski, "a native proof"),
    (Label::Pietrzak, "a native proof"),
    (Label::Checkpoint, "a checkpoint"),
    (Label::Parameters, "a set of parameters"),
    (Label::PublicKey, "a public key"),
    (Label::SecretKey, "a secret key"),
    (Label::Ciphertext, "a ciphertext"),
    (Label::Argument, "a proof of a relation"),
    (Label::Dealing, "a dealing"),
    (Label::Share, "a share"),
    (Label::Complaints, "a list of complaints"),
    (Label::Replies, "a list of replies"),
    (Label::SharedKey, "a shared key"),
    (Label::KeyShare, "a share of a key"),
    (Label::PartialDecryption, "a partial decryption"),
    (Label::Power, "a proof of exponentiation"),
    (Label::Knowledge, "a proof of knowledge of an exponent"),
    (Label::Value, "an accumulator's value"),
    (Label::Membership, "a proof of membership"),
    (Label::Absence, "a proof of absence"),
    (Label::Witness, "a witness of membership"),
    (Label::AbsenceWitness, "a witness of absence"),
    (Label::Change, "a change of a set"),
    (Label::TimeLock, "a set of parameters for time locks"),
    (Label::Sealed, "a sealed file"),
    (Label::Puzzles, "a set of parameters for puzzles"),
    (Label::Function, "a delay function"),
];

impl Label {
    /// The label with its newest version.
    pub(crate) fn bytes(self) -> [u8; LABEL_LEN] {
        self.of_version(self.newest_version())
    }

    /// The label with a version.
    pub(crate) fn of_version(self, version: u8) -> [u8; LABEL_LEN] {
        [b'q', b'f', self as u8, version]
    }

    /// All versions from 1 to this one are read.
    pub(crate) fn newest_version(self) -> u8 {
        match self {
            Self::SecretKey => 4,
            Self::Parameters | Self::PublicKey => 3,
            Self::Wesolowski | Self::Pietrzak | Self::Checkpoint | Self::Argument => 2,
            Self::Dealing | Self::SharedKey | Self::KeyShare => 2,
            Self::Power | Self::Knowledge | Self::Membership | Self::Absence | Self::Change => 2,
            Self::TimeLock | Self::Sealed => 2,
            _ => 1,
        }
    }

    /// What messages call such bytes.
    pub(crate) fn name(self) -> &'static str {
        name_of(self as u8).unwrap_or_default()
    }

    /// The version of bytes that start with this label, and the rest.
    pub(crate) fn read_version(self, bytes: &[u8]) -> Result<(u8, &[u8])> {
        self.read(&[], bytes).map(|(_, rest)| (bytes[LABEL_LEN - 1], rest))
    }

    /// The label that `bytes` start with, which is this one or one of the `others`, and the rest.
    pub(crate) fn read<'a>(self, others: &[Self], bytes: &'a [u8]) -> Result<(Self, &'a [u8])> {
        let wanted = self.name();
        let refuse = |found: &str| {
            Error::new(ErrorKind::Parse, format_args!("expected {wanted}, but the bytes {found}"))
        };
        let [b'q', b'f', letter, version, ref rest @ ..] = *bytes else {
            return Err(refuse("have no label of qform"));
        };
        let Some(&label) = others.iter().chain([&self]).find(|&&label| label as u8 == letter)
        else {
            let found = name_of(letter).unwrap_or("of an unknown kind");
            return Err(refuse(&["are ", found].concat()));
        };
        let newest = label.newest_version();
        if !(1..=newest).contains(&version) {
            return Err(Error::new(
                ErrorKind::Unsupported,
                format_args!(
                    "{} has format version {version}, but the newest that this release reads is {newest}",
                    label.name()
                ),
            ));
        }
        Ok((label, rest))
    }
}

fn name_of(letter: u8) -> Option<&'static str> {
    NAMES.iter().find(|(label, _)| *label as u8 == letter).map(|(_, name)| *name)
}
