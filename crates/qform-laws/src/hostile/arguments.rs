//! Proofs about ciphertexts, and the messages and keys of threshold decryption.

use std::sync::LazyLock;

use qform::arguments::Arguments;
use qform::arguments::threshold::{Committee, Dealer, Fault, KeyShare};
use qform::protocols::{Ciphertext, Cl, Size, Transcript};
use qform::{Class, Result};

use super::damaged;
use crate::{Source, Z};

type Messages = Vec<(u16, Vec<u8>)>;

static CL: LazyLock<Cl<Z>> = LazyLock::new(|| {
    Cl::setup((Z::from(1) << 128) + 51, b"hostile", Size::toy(260))
        .expect("the parameters are valid")
});

static COMMITTEE: LazyLock<Committee<'static, Z>> = LazyLock::new(|| {
    Committee::new(&CL, 3, 1, &Transcript::new(b"hostile")).expect("the sizes are valid")
});

static RUN: LazyLock<Run> = LazyLock::new(|| run().expect("the parties are honest"));

/// An honest run, in which party 1 withholds its share from party 2, which complains.
struct Run {
    /// From parties 1 and 2.
    shares_for_third: [Vec<u8>; 2],
    /// Dealings, complaints and replies.
    rounds: [Messages; 3],
    share: KeyShare<Class<Z>>,
    /// Of 42, under the shared key.
    ciphertext: Ciphertext<Class<Z>>,
    proof: Vec<u8>,
    partials: Messages,
}

/// The same dealer at each call.
fn deal(party: u16) -> Result<Dealer<'static, Z>> {
    COMMITTEE.deal(party, &mut Source::seeded(party.into()))
}

fn run() -> Result<Run> {
    let source = &mut Source::seeded(0);
    let dealers = (1..=3).map(deal).collect::<Result<Vec<_>>>()?;
    let dealings: Messages =
        dealers.iter().map(|state| (state.party(), state.dealing().to_vec())).collect();
    let mut complainers = Vec::new();
    for recipient in &dealers {
        let senders = dealers.iter().skip(usize::from(recipient.party() == 2));
        let shares =
            senders.map(|sender| Ok((sender.party(), sender.share_for(recipient.party())?)));
        complainers.push(recipient.receive_withheld(
            &dealings,
            &shares.collect::<Result<Vec<_>>>()?,
            &[1],
        )?);
    }
    let complaints: Messages =
        complainers.iter().map(|state| (state.party(), state.complaints().to_vec())).collect();
    let repliers =
        complainers.iter().map(|state| state.receive(&complaints)).collect::<Result<Vec<_>>>()?;
    let replies: Messages =
        repliers.iter().map(|state| (state.party(), state.replies().to_vec())).collect();
    let mut shares = repliers
        .iter()
        .map(|state| state.receive(&replies)?.into_value())
        .collect::<Result<Vec<_>>>()?;

    let (key, m, r) = (shares[0].shared_key().public_key(), 42.into(), CL.random_exponent(source)?);
    let ciphertext = CL.encrypt_with(key, &m, &r)?;
    let proof = Arguments::new(&CL)?.plaintext(key, &ciphertext)?.prove(
        &[&m, &r],
        &Transcript::new(b""),
        source,
    )?;
    let partials = shares
        .iter()
        .map(|share| Ok((share.party(), COMMITTEE.decrypt_partially(share, &ciphertext, source)?)));
    let partials = partials.collect::<Result<_>>()?;
    Ok(Run {
        shares_for_third: [dealers[0].share_for(3)?.to_vec(), dealers[1].share_for(3)?.to_vec()],
        rounds: [dealings, complaints, replies],
        share: shares.swap_remove(0),
        ciphertext,
        proof,
        partials,
    })
}

/// No bytes but the prover's verify, alone or in a batch.
pub fn arguments(source: &mut Source<'_>) -> Result<()> {
    let Run { share, ciphertext, proof, .. } = &*RUN;
    let (arguments, context, bytes) =
        (Arguments::new(&CL)?, Transcript::new(b""), damaged(proof, source));
    let relation = arguments.plaintext(share.shared_key().public_key(), ciphertext)?;
    let is_honest = bytes == *proof;
    assert_eq!(relation.verify(&bytes, &context).is_ok(), is_honest);
    // A false proof keeps no true one out, and a true one counts once.
    let claims = [&bytes, proof, proof, proof].map(|proof| (&relation, &proof[..], &context));
    let verdicts = Vec::from_iter(arguments.verify_many(&claims).iter().map(Result::is_ok));
    assert_eq!(verdicts, [is_honest, !is_honest, false, false]);
    Ok(())
}

/// Whatever party 1 sends, no other party is blamed, and the message is right. What is read is written again the same.
pub fn threshold(source: &mut Source<'_>) -> Result<()> {
    let Run { shares_for_third: [honest, other], rounds, share, ciphertext, partials, .. } = &*RUN;
    let blamed = |faults: &[Fault]| Vec::from_iter(faults.iter().map(Fault::party));
    match source.below(7) as usize {
        round @ 0..3 => {
            let mut sent = rounds.clone();
            sent[round][0].1 = damaged(&rounds[round][0].1, source);
            let outcome = COMMITTEE.observe(&sent[0], &sent[1], &sent[2])?;
            // A new complaint is not answered in this run, which makes its dealer look guilty.
            if round != 1 {
                assert_eq!(
                    blamed(outcome.faults()),
                    Vec::from_iter((sent != *rounds).then_some(1))
                );
                assert!(outcome.value().is_some());
            }
        }
        3 => {
            let bytes = damaged(honest, source);
            let state = deal(3)?.receive_withheld(&rounds[0], &[(1, &bytes), (2, other)], &[1])?;
            assert_eq!(state.complaints() == rounds[1][2].1, bytes == *honest);
        }
        4 => {
            let mut sent = partials.clone();
            sent[0].1 = damaged(&partials[0].1, source);
            let outcome = COMMITTEE.combine(share.shared_key(), ciphertext, &sent)?;
            assert_eq!(blamed(outcome.faults()), Vec::from_iter((sent != *partials).then_some(1)));
            assert_eq!(outcome.into_value()?, Z::from(42));
        }
        5 => {
            let bytes = damaged(&COMMITTEE.encode_shared_key(share.shared_key())?, source);
            if let Ok(key) = COMMITTEE.decode_shared_key(&bytes) {
                assert_eq!(COMMITTEE.encode_shared_key(&key)?, bytes);
            }
        }
        _ => {
            let honest = COMMITTEE.encode_key_share(share)?;
            let bytes = damaged(&honest, source);
            assert_eq!(COMMITTEE.decode_key_share(&bytes).is_ok(), bytes == *honest);
        }
    }
    Ok(())
}
