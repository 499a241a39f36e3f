//! The frame of a message: its label and its sender.

use alloc::vec::Vec;

use crate::label::Label;

/// The bytes of a party's number.
pub(super) const PARTY_LEN: usize = 2;

/// The messages of one round, at the number of their sender less one.
pub(super) type Inbox<'a> = Vec<Option<&'a [u8]>>;

/// A message in the newest version of its format.
pub(super) fn frame(label: Label, sender: u16, parts: &[&[u8]]) -> Vec<u8> {
    let head = [&label.bytes()[..], &sender.to_be_bytes()].concat();
    [&[&head[..]], parts].concat().concat()
}

/// The parts of a message, if it has this label and sender.
pub(super) fn unframe(label: Label, sender: u16, message: &[u8]) -> Option<&[u8]> {
    label.read(&[], message).ok()?.1.strip_prefix(&sender.to_be_bytes())
}

/// The number that `bytes` start with, and the rest.
pub(super) fn split_party(bytes: &[u8]) -> Option<(u16, &[u8])> {
    bytes.split_first_chunk().map(|(party, rest)| (u16::from_be_bytes(*party), rest))
}
