//! Pietrzak's proof, from *Simple verifiable delay functions*.
//!
//! The prover sends the midpoint μ = x^(2^(T/2)). For a challenge r, the claims about the two halves
//! merge into one of half the length, from xʳμ to μʳy. An odd T first gives one squaring to x.
//!
//! The midpoints of the first s rounds are products of powers of the 2ˢ − 1 midpoints of the
//! evaluation's halves, quarters and so on. Later ones are computed afresh, in T/2ˢ squarings.

use alloc::vec::Vec;
use core::iter;

use qform_core::{Exponent, FormGroup, Group, Integer, Result};

use super::claim::Claim;
use super::function::BATCH;
use crate::Format;
use crate::bytes::{self, Digest};

/// A claim this short is checked by squaring, which is cheaper than another round.
const DIRECT: u64 = 256;

/// The operations in a power by a challenge of 128 bits, and its product.
const POWER_COST: u64 = 160;

/// The T of each round, and last the T that is checked directly.
fn lengths(iterations: u64) -> impl Iterator<Item = u64> {
    iter::successors(Some(iterations), |&length| (length > DIRECT).then_some(length / 2))
}

pub(super) fn rounds(iterations: u64) -> u32 {
    lengths(iterations).count() as u32 - 1
}

/// Takes a midpoint into the running digest, and gives the challenge.
fn challenge<I: Integer, G: FormGroup<I>>(
    claim: &Claim<'_, I, G>,
    transcript: &mut Digest,
    midpoint: &G::Element,
) -> Result<Exponent> {
    let midpoint = Format::Native.encode(claim.vdf.group(), midpoint)?;
    *transcript = bytes::digest("Pietrzak round", &[transcript, &midpoint]);
    Ok(Exponent::from_be_bytes(&transcript[..bytes::count(claim.challenge_bits())]))
}

/// xʳy.
fn merge<G: Group>(group: &G, x: &G::Element, r: &Exponent, y: &G::Element) -> Result<G::Element> {
    group.compose(&group.pow(x, r)?, y)
}

pub(super) fn verify<I: Integer, G: FormGroup<I>>(
    claim: &Claim<'_, I, G>,
    midpoints: &[G::Element],
) -> Result<bool> {
    if midpoints.len() != rounds(claim.iterations) as usize {
        return Ok(false);
    }
    let group = &claim.vdf.watched();
    let mut transcript = claim.digest("Pietrzak")?;
    let (mut x, mut y) = (claim.input.clone(), claim.output.clone());
    for (midpoint, length) in midpoints.iter().zip(lengths(claim.iterations)) {
        let r = challenge(claim, &mut transcript, midpoint)?;
        group.square_assign(&mut x, length % 2)?;
        (x, y) = (merge(group, &x, &r, midpoint)?, merge(group, midpoint, &r, &y)?);
    }
    Ok(group.square_repeatedly(&x, claim.iterations >> midpoints.len())? == y)
}

/// The operations of a proof whose first `depth` rounds are stored.
pub(super) fn cost(iterations: u64, depth: u32) -> u64 {
    (POWER_COST << depth) + (iterations >> depth)
}

/// Appends, in ascending order, where the midpoints of `depth` rounds lie.
pub(super) fn push_stops(start: u64, length: u64, depth: u32, stops: &mut Vec<u64>) {
    if depth > 0 {
        let (start, half) = (start + length % 2, length / 2);
        push_stops(start, half, depth - 1, stops);
        stops.push(start + half);
        push_stops(start + half, half, depth - 1, stops);
    }
}

/// Told of the operations that were just done; it may cancel.
type Tick<'a> = &'a mut dyn FnMut(u64) -> Result<()>;

/// All midpoints, from the powers at the [stops](push_stops).
pub(super) fn prove<I: Integer, G: FormGroup<I>>(
    claim: &Claim<'_, I, G>,
    stored: &[G::Element],
    tick: Tick<'_>,
) -> Result<Vec<G::Element>> {
    let (group, mut transcript) = (claim.vdf.group(), claim.digest("Pietrzak")?);
    let (mut x, mut challenges, mut midpoints) = (claim.input.clone(), Vec::new(), Vec::new());
    for length in lengths(claim.iterations).take(rounds(claim.iterations) as usize) {
        group.square_assign(&mut x, length % 2)?;
        let midpoint = if stored.len() as u64 >> challenges.len() > 0 {
            fold(group, stored, &challenges, tick)?
        } else {
            let (mut power, mut left) = (x.clone(), length / 2);
            while left > 0 {
                let batch = left.min(BATCH);
                group.square_assign(&mut power, batch)?;
                tick(batch)?;
                left -= batch;
            }
            power
        };
        let r = challenge(claim, &mut transcript, &midpoint)?;
        x = merge(group, &x, &r, &midpoint)?;
        challenges.push(r);
        midpoints.push(midpoint);
    }
    Ok(midpoints)
}

/// The midpoint of the round after these challenges.
fn fold<G: Group>(
    group: &G,
    stored: &[G::Element],
    challenges: &[Exponent],
    tick: Tick<'_>,
) -> Result<G::Element> {
    let middle = stored.len() / 2;
    let [r, later @ ..] = challenges else { return Ok(stored[middle].clone()) };
    let left = fold(group, &stored[..middle], later, tick)?;
    let right = fold(group, &stored[middle + 1..], later, tick)?;
    tick(POWER_COST)?;
    merge(group, &left, r, &right)
}
