//! The four bytes that say what stored bytes are: `qf`, a letter, and the version of the format.

use qform_core::{Error, ErrorKind, Result};

pub(crate) const LEN: usize = 4;

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(crate) enum Label {
    Wesolowski = b'W',
    Pietrzak = b'P',
    Checkpoint = b'J',
    Parameters = b'G',
    PublicKey = b'K',
    SecretKey = b'S',
    Ciphertext = b'C',
}

const NAMES: [(Label, &str); 7] = [
    (Label::Wesolowski, "a native proof"),
    (Label::Pietrzak, "a native proof"),
    (Label::Checkpoint, "a checkpoint"),
    (Label::Parameters, "a set of parameters"),
    (Label::PublicKey, "a public key"),
    (Label::SecretKey, "a secret key"),
    (Label::Ciphertext, "a ciphertext"),
];

impl Label {
    pub(crate) fn bytes(self) -> [u8; LEN] {
        [b'q', b'f', self as u8, self.newest_version()]
    }

    /// The version that is written. All from 1 on are read.
    fn newest_version(self) -> u8 {
        if self == Self::SecretKey { 2 } else { 1 }
    }

    pub(crate) fn name(self) -> &'static str {
        name_of(self as u8).unwrap_or_default()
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
