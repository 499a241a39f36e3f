//! What a key generation leaves: the public key with its commitments, and each party's share.

use alloc::vec::Vec;

use qform_core::{Error, ErrorKind, FormGroup, Integer, Result};
use zeroize::Zeroizing;

use super::Committee;
use super::message::{PARTY_LEN, split_party};
use crate::bytes::{check_len, count};
use crate::checksum;
use crate::cl::foreign;
use crate::label::Label;
use crate::{PublicKey, SecretInteger};

const CHECKSUM_PURPOSE: &str = "key share";

/// The public side of a key that a [`Committee`] shares: enough to encrypt, and to check partial decryptions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SharedKey<E> {
    public_key: PublicKey<E>,
    parties: u16,
    /// That of its format, which is that of its dealings.
    pub(super) version: u8,
    /// The products of the dealers' commitments. The first is to the power δ², and its power by the key factor is the
    /// public key.
    pub(super) commitments: Vec<E>,
}

/// One party's part of a shared key. It is secret, and is erased on drop.
#[derive(Clone, Debug)]
pub struct KeyShare<E> {
    pub(super) party: u16,
    pub(super) shared_key: SharedKey<E>,
    /// The sum of its shares from the dealers.
    pub(super) secret: SecretInteger,
}

impl<E> SharedKey<E> {
    /// The key to encrypt with, like any other.
    pub fn public_key(&self) -> &PublicKey<E> {
        &self.public_key
    }
}

impl<E> KeyShare<E> {
    /// The number of its party.
    pub fn party(&self) -> u16 {
        self.party
    }

    /// The key that it is a part of.
    pub fn shared_key(&self) -> &SharedKey<E> {
        &self.shared_key
    }
}

impl<I: Integer, G: FormGroup<I>> Committee<'_, I, G> {
    pub(super) fn shared_key(
        &self,
        version: u8,
        commitments: Vec<G::Element>,
    ) -> Result<SharedKey<G::Element>> {
        let element = self.powers().public_power(&commitments[0], &self.key_factor(version))?;
        let public_key = self.cl.public_key_from(element)?;
        Ok(SharedKey { public_key, parties: self.parties, version, commitments })
    }

    pub(super) fn check_key(&self, key: &SharedKey<G::Element>) -> Result<()> {
        self.cl.check_key(&key.public_key)?;
        self.check_size(key.parties, key.commitments.len() as u16 - 1)
    }

    fn check_size(&self, parties: u16, threshold: u16) -> Result<()> {
        if (parties, threshold) == (self.parties, self.threshold) {
            return Ok(());
        }
        let message = format_args!(
            "the key is of another committee, with {parties} parties and threshold {threshold}"
        );
        Err(Error::new(ErrorKind::Mismatch, message))
    }

    /// The bytes of a shared key.
    ///
    /// # Errors
    /// It is for other parameters, or another n or t.
    pub fn encode_shared_key(&self, key: &SharedKey<G::Element>) -> Result<Vec<u8>> {
        Ok([&Label::SharedKey.of_version(key.version)[..], &self.key_fields(key)?].concat())
    }

    /// Reads a shared key. That does not show who made it; [`observe`](Self::observe) does.
    ///
    /// # Errors
    /// The bytes are malformed, or for other parameters, or another n or t.
    pub fn decode_shared_key(&self, encoding: &[u8]) -> Result<SharedKey<G::Element>> {
        let (version, _) = Label::SharedKey.read_version(encoding)?;
        self.read_key(version, self.after_committee(Label::SharedKey, encoding)?)
    }

    /// The bytes of a share, which include the shared key, end in a checksum and are erased on drop.
    ///
    /// # Errors
    /// As [`encode_shared_key`](Self::encode_shared_key).
    pub fn encode_key_share(&self, share: &KeyShare<G::Element>) -> Result<Zeroizing<Vec<u8>>> {
        let label = Label::KeyShare.of_version(share.shared_key.version);
        let key = self.key_fields(&share.shared_key)?;
        let (party, secret) = (share.party.to_be_bytes(), share.secret.to_be_bytes());
        Ok(checksum::append(CHECKSUM_PURPOSE, &[&label, &key, &party, &secret]))
    }

    /// Reads a share.
    ///
    /// # Errors
    /// The bytes are damaged, or as [`decode_shared_key`](Self::decode_shared_key).
    pub fn decode_key_share(&self, encoding: &[u8]) -> Result<KeyShare<G::Element>> {
        let (version, _) = Label::KeyShare.read_version(encoding)?;
        let content = checksum::remove(CHECKSUM_PURPOSE, encoding, "the share of the key")?;
        let rest = self.after_committee(Label::KeyShare, content)?;
        let key_len = (usize::from(self.threshold) + 1) * self.element_len()?;
        let len = key_len + PARTY_LEN + count(self.key_share_bits());
        check_len(rest, len, "the body of a share of this key")?;
        let (key, own) = rest.split_at(key_len);
        let (party, secret) = split_party(own).unwrap_or_default();
        self.check_party(party)?;
        let shared_key = self.read_key(version, key)?;
        Ok(KeyShare { party, shared_key, secret: SecretInteger::from_be_bytes(secret) })
    }

    /// The fingerprint of the parameters, n, t and the commitments.
    fn key_fields(&self, key: &SharedKey<G::Element>) -> Result<Vec<u8>> {
        self.check_key(key)?;
        let sizes = [self.parties, self.threshold].map(u16::to_be_bytes);
        let commitments = self.encode_elements(&key.commitments)?;
        Ok([&self.cl.fingerprint, sizes.as_flattened(), &commitments].concat())
    }

    /// What follows the label, the fingerprint, n and t.
    fn after_committee<'b>(&self, label: Label, encoding: &'b [u8]) -> Result<&'b [u8]> {
        let cut_off = || Error::new(ErrorKind::Parse, format_args!("{} is cut off", label.name()));
        let (_, rest) = label.read(&[], encoding)?;
        let (fingerprint, rest) = rest.split_first_chunk().ok_or_else(cut_off)?;
        if self.cl.fingerprint != *fingerprint {
            return Err(foreign(label.name()));
        }
        let (parties, rest) = split_party(rest).ok_or_else(cut_off)?;
        let (threshold, rest) = split_party(rest).ok_or_else(cut_off)?;
        self.check_size(parties, threshold).map(|()| rest)
    }

    fn read_key(&self, version: u8, commitments: &[u8]) -> Result<SharedKey<G::Element>> {
        let count = usize::from(self.threshold) + 1;
        let commitments = self.decode_elements(commitments, count, "the body of a shared key")?;
        self.shared_key(version, commitments)
    }
}
