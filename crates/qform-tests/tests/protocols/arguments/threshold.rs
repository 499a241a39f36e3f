//! Key generation and decryption, with honest parties and with each kind of cheat.

use qform_core::{Class, ClassGroup, ErrorKind, FormGroup, Group, Result};
use qform_crypto_bigint::ConstantTime512;
use qform_protocols::arguments::threshold::{Committee, FaultKind, KeyShare, Outcome};
use qform_protocols::{Cl, ClParameters, Format, Size, Transcript};
use qform_testing::{Source, Z, assert_refused};

use crate::arguments::{order_two, parameters};

type Messages = Vec<(u16, Vec<u8>)>;

#[derive(Clone, Copy, PartialEq)]
enum Round {
    Dealings,
    SharesFor(u16),
    Complaints,
    Replies,
}

type Tampering<'a> = &'a dyn Fn(Round, &mut Messages);

/// The outcomes of the parties from `first` on. They must agree with each other and with an observer.
fn generate<G: FormGroup<Z>>(
    committee: &Committee<'_, Z, G>,
    first: usize,
    tamper: Tampering<'_>,
) -> Result<Vec<Outcome<KeyShare<G::Element>>>> {
    let source = &mut Source::seeded(1);
    let sent = |round, messages: Vec<Vec<u8>>| {
        let mut messages = (1..).zip(messages).collect();
        tamper(round, &mut messages);
        messages
    };
    let dealers: Vec<_> =
        (1..=committee.parties()).map(|party| committee.deal(party, source).unwrap()).collect();
    let dealings =
        sent(Round::Dealings, dealers.iter().map(|dealer| dealer.dealing().to_vec()).collect());
    let mut complainers = Vec::new();
    for dealer in &dealers {
        let shares =
            dealers.iter().map(|sender| sender.share_for(dealer.party()).unwrap().to_vec());
        let shares = sent(Round::SharesFor(dealer.party()), shares.collect());
        complainers.push(dealer.receive_withheld(&dealings, &shares, &[1])?);
    }
    let complaints = sent(
        Round::Complaints,
        complainers.iter().map(|state| state.complaints().to_vec()).collect(),
    );
    let repliers: Vec<_> =
        complainers.iter().map(|state| state.receive(&complaints).unwrap()).collect();
    let replies =
        sent(Round::Replies, repliers.iter().map(|state| state.replies().to_vec()).collect());
    let outcomes: Vec<_> =
        repliers[first - 1..].iter().map(|state| state.receive(&replies).unwrap()).collect();

    let observed = committee.observe(&dealings, &complaints, &replies)?;
    for outcome in &outcomes {
        assert_eq!(
            (outcome.faults(), outcome.value().map(KeyShare::shared_key)),
            (observed.faults(), observed.value())
        );
    }
    Ok(outcomes)
}

fn faults<T>(outcome: &Outcome<T>) -> Vec<(u16, FaultKind)> {
    outcome.faults().iter().map(|fault| (fault.party(), fault.kind())).collect()
}

/// Every set of more than t of these parties decrypts, and no other.
fn check_decryption<G: FormGroup<Z>>(
    cl: &Cl<Z, G>,
    committee: &Committee<'_, Z, G>,
    outcomes: Vec<Outcome<KeyShare<G::Element>>>,
) -> Result<()> {
    let source = &mut Source::seeded(2);
    let shares: Vec<_> =
        outcomes.into_iter().map(|outcome| outcome.into_value().unwrap()).collect();
    let key = committee.decode_shared_key(&committee.encode_shared_key(shares[0].shared_key())?)?;
    let message = source.uniform(300) % cl.modulus();
    let ciphertext = cl.encrypt(key.public_key(), &message, source)?;
    let mut partials = Vec::new();
    for share in &shares {
        let share = committee.decode_key_share(&committee.encode_key_share(share)?)?;
        partials.push((share.party(), committee.decrypt_partially(&share, &ciphertext, source)?));
    }
    for set in 0..1_u32 << shares.len() {
        let chosen = (0..)
            .zip(&partials)
            .filter(|(place, _)| set >> place & 1 == 1)
            .map(|(_, partial)| partial.clone());
        let outcome = committee.combine(&key, &ciphertext, &Vec::from_iter(chosen))?;
        assert_eq!(
            outcome.value(),
            (set.count_ones() > committee.threshold().into()).then_some(&message)
        );
        assert_eq!(outcome.faults(), []);
    }
    Ok(())
}

fn check_honest<G: FormGroup<Z>>(
    parameters: ClParameters<Z>,
    parties: u16,
    threshold: u16,
) -> Result<()> {
    let cl = Cl::<Z, G>::new(parameters)?;
    let committee = Committee::new(&cl, parties, threshold, &Transcript::new(b"honest"))?;
    let outcomes = generate(&committee, 1, &|_, _| {})?;
    assert_eq!(outcomes[0].faults(), []);
    check_decryption(&cl, &committee, outcomes)
}

#[test]
fn any_t_plus_one_honest_parties_decrypt() -> Result<()> {
    for parties in 1..=5 {
        (0..parties).try_for_each(|threshold| {
            check_honest::<ClassGroup<Z>>(parameters(), parties, threshold)
        })?;
    }
    check_honest::<ClassGroup<Z>>(parameters().with_power(2)?.compact()?, 3, 1)?;
    check_honest::<ClassGroup<Z>>(ClParameters::from_seed(Z::from(5), b"", Size::toy(40))?, 3, 1)?;
    check_honest::<ConstantTime512>(parameters(), 3, 1)
}

fn flip_last(message: &mut (u16, Vec<u8>)) {
    *message.1.last_mut().unwrap() ^= 1;
}

/// Multiplies the first element of a message.
fn twist(cl: &Cl<Z>, message: &mut [u8], factor: &Class<Z>) {
    let len = Format::Native.encode(cl.group(), factor).unwrap().len();
    let element = Format::Native.decode(cl.group(), &message[6..6 + len]).unwrap();
    message[6..6 + len].copy_from_slice(
        &Format::Native.encode(cl.group(), &cl.group().compose(&element, factor).unwrap()).unwrap(),
    );
}

#[test]
fn a_dealer_that_cheats_is_named_and_the_others_go_on() -> Result<()> {
    use FaultKind::{FalseProof, Malformed, Silent, TooManyComplaints, WrongShare};
    use Round::{Complaints, Dealings, Replies, SharesFor};

    let cl = Cl::<Z>::new(parameters())?;
    let committee = Committee::new(&cl, 4, 1, &Transcript::new(b"cheats"))?;
    let elsewhere = Committee::new(&cl, 4, 1, &Transcript::new(b"elsewhere"))?;
    let replayed = elsewhere.deal(1, &mut Source::seeded(3))?.dealing().to_vec();
    let flip: &dyn Fn(&mut Messages) = &|messages| flip_last(&mut messages[0]);
    let omit: &dyn Fn(&mut Messages) = &|messages| drop(messages.remove(0));
    let cut: &dyn Fn(&mut Messages) = &|messages| messages[0].1.truncate(9);
    let empty: &dyn Fn(&mut Messages) = &|messages| messages[0].1.truncate(6);
    let copy: &dyn Fn(&mut Messages) =
        &|messages| messages[0].1 = [&messages[0].1[..6], &messages[1].1[6..]].concat();
    // What party 1 does in which rounds, and its fault.
    type Cheat<'a> = (&'a [(Round, &'a dyn Fn(&mut Messages))], Option<FaultKind>);
    let cheats: [Cheat<'_>; 19] = [
        (&[(Dealings, omit)], Some(Silent)),
        (&[(Dealings, cut)], Some(Malformed)),
        (&[(Dealings, &|messages| messages[0].1 = messages[1].1.clone())], Some(Malformed)),
        (
            &[(Dealings, &|messages| twist(&cl, &mut messages[0].1, &order_two(&cl)))],
            Some(Malformed),
        ),
        (&[(Dealings, &|messages| twist(&cl, &mut messages[0].1, cl.f()))], Some(FalseProof)),
        (&[(Dealings, flip)], Some(FalseProof)),
        (&[(Dealings, copy)], Some(FalseProof)),
        (&[(Dealings, &|messages| messages[0].1.clone_from(&replayed))], Some(FalseProof)),
        (&[(SharesFor(2), flip)], None),
        (&[(SharesFor(2), omit)], None),
        (&[(SharesFor(2), flip), (SharesFor(3), cut)], Some(TooManyComplaints)),
        (&[(SharesFor(2), flip), (Replies, flip)], Some(WrongShare)),
        (&[(SharesFor(2), copy), (Replies, empty)], Some(WrongShare)),
        (&[(SharesFor(2), flip), (Replies, cut)], Some(Malformed)),
        (&[(Complaints, &|messages| messages[0].1.extend([0, 2, 0, 3]))], None),
        (&[(Complaints, &|messages| messages[0].1.extend([0, 2, 0, 2]))], Some(Malformed)),
        (&[(Complaints, &|messages| messages[0].1.extend([0, 5]))], Some(Malformed)),
        (&[(Complaints, omit)], Some(Silent)),
        (&[(Replies, omit)], Some(Silent)),
    ];
    for (number, (deeds, fault)) in cheats.into_iter().enumerate() {
        let outcomes = generate(&committee, 2, &|round, messages| {
            for (_, deed) in deeds.iter().filter(|(when, _)| *when == round) {
                deed(messages);
            }
        })?;
        assert_eq!(
            faults(&outcomes[0]),
            Vec::from_iter(fault.map(|kind| (1, kind))),
            "cheat {number}"
        );
        check_decryption(&cl, &committee, outcomes)?;
    }

    let alone = generate(&committee, 4, &|round, messages| {
        messages.retain(|(party, _)| round != Replies || *party == 4)
    })?;
    assert_refused(
        alone[0].clone().into_value(),
        ErrorKind::Invalid,
        "fewer than 2 parties did their part; party 1 was silent",
    );
    Ok(())
}

#[test]
fn a_wrong_partial_decryption_is_named() -> Result<()> {
    let (cl, source) = (Cl::<Z>::new(parameters())?, &mut Source::seeded(1));
    let committee = Committee::new(&cl, 3, 1, &Transcript::new(b""))?;
    let shares: Vec<_> = generate(&committee, 1, &|_, _| {})?
        .into_iter()
        .map(|outcome| outcome.into_value().unwrap())
        .collect();
    let (key, message) = (shares[0].shared_key(), Z::from(42));
    let ciphertext = cl.encrypt(key.public_key(), &message, source)?;
    let right: Messages = shares
        .iter()
        .map(|share| {
            (share.party(), committee.decrypt_partially(share, &ciphertext, source).unwrap())
        })
        .collect();

    let related =
        cl.ciphertext_from(ciphertext.c1().clone(), cl.group().compose(ciphertext.c2(), cl.f())?)?;
    let mut wrong = vec![
        committee.decrypt_partially(&shares[0], &related, source)?,
        Committee::new(&cl, 3, 1, &Transcript::new(b"other"))?.decrypt_partially(
            &shares[0],
            &ciphertext,
            source,
        )?,
        [&right[0].1[..6], &right[1].1[6..]].concat(),
        Vec::new(),
    ];
    for factor in [cl.f(), cl.h(), &order_two(&cl)] {
        wrong.push(right[0].1.clone());
        twist(&cl, wrong.last_mut().unwrap(), factor);
    }
    for place in (0..right[0].1.len()).step_by(7) {
        wrong.push(right[0].1.clone());
        wrong.last_mut().unwrap()[place] ^= 4;
    }
    for partial in wrong {
        let partials = [(1, partial), right[1].clone(), right[2].clone()];
        let outcome = committee.combine(key, &ciphertext, &partials)?;
        assert_eq!(
            (outcome.value(), outcome.faults().len(), outcome.faults()[0].party()),
            (Some(&message), 1, 1)
        );
    }

    let foreign = cl.encrypt(&cl.generate_keys(source)?.1, &message, source)?;
    let partials = [0, 1].map(|place| {
        (
            shares[place].party(),
            committee.decrypt_partially(&shares[place], &foreign, source).unwrap(),
        )
    });
    assert_refused(
        committee.combine(key, &foreign, &partials),
        ErrorKind::Invalid,
        "not made for this key",
    );
    assert_refused(
        committee.combine(key, &ciphertext, &[(4, b"")]),
        ErrorKind::Invalid,
        "no party 4",
    );
    assert_refused(
        committee.combine(key, &ciphertext, &[(1, b""), (1, b"")]),
        ErrorKind::Invalid,
        "two messages",
    );

    let (stored, larger) = (
        committee.encode_key_share(&shares[0])?,
        Committee::new(&cl, 4, 1, &Transcript::new(b""))?,
    );
    assert_refused(
        larger.decode_key_share(&stored),
        ErrorKind::Mismatch,
        "3 parties and threshold 1",
    );
    assert_refused(
        larger.combine(key, &ciphertext, &right),
        ErrorKind::Mismatch,
        "another committee",
    );
    for place in 4..stored.len() {
        let mut damaged = stored.to_vec();
        damaged[place] ^= 1;
        assert_refused(committee.decode_key_share(&damaged), ErrorKind::Invalid, "damaged");
        assert_refused(committee.decode_key_share(&stored[..place]), ErrorKind::Invalid, "cut off");
    }
    Ok(())
}

#[test]
fn impossible_committees_are_refused() -> Result<()> {
    let (cl, context) = (Cl::<Z>::setup(Z::from(5), b"", Size::toy(40))?, Transcript::new(b""));
    assert_refused(Committee::new(&cl, 0, 0, &context), ErrorKind::Invalid, "below the 0 parties");
    assert_refused(Committee::new(&cl, 3, 3, &context), ErrorKind::Invalid, "below the 3 parties");
    assert_refused(Committee::new(&cl, 5, 1, &context), ErrorKind::Invalid, "q is 5");
    assert_refused(Committee::new(&cl, 1025, 1, &context), ErrorKind::TooLarge, "1024");
    let committee = Committee::new(&cl, 3, 1, &context)?;
    assert_refused(committee.deal(0, &mut Source::seeded(1)), ErrorKind::Invalid, "from 1 to 3");
    Ok(())
}

#[test]
fn a_late_share_is_not_published_and_no_round_runs_twice() -> Result<()> {
    let (cl, source) = (Cl::<Z>::new(parameters())?, &mut Source::seeded(1));
    let committee = Committee::new(&cl, 3, 1, &Transcript::new(b""))?;
    let dealers = [1, 2, 3].map(|party| committee.deal(party, source).unwrap());
    let dealings = dealers.each_ref().map(|dealer| (dealer.party(), dealer.dealing()));
    let shares =
        [0, 2].map(|place| (dealers[place].party(), dealers[place].share_for(2).unwrap().to_vec()));
    let second = &dealers[1];
    for early in [&shares[..1], &[shares[0].clone(), (3, Vec::new())]] {
        assert_refused(
            second.receive(&dealings, early),
            ErrorKind::Invalid,
            "party 3 has not arrived",
        );
        let refusal = second.receive_withheld(&dealings, early, &[1]);
        assert_refused(refusal, ErrorKind::Invalid, "party 3 has not arrived");
    }

    // Waiting has cost nothing.
    let complainer = second.receive(&dealings, &shares)?;
    assert_eq!(complainer.complaints(), b"qfO\x01\x00\x02");
    assert_refused(second.receive(&dealings, &shares), ErrorKind::Invalid, "already");
    let complaint = |party: u8| [(party.into(), [b'q', b'f', b'O', 1, 0, party, 0, 2])];
    let replier = complainer.receive(&complaint(1))?;
    assert_refused(complainer.receive(&complaint(3)), ErrorKind::Invalid, "already");
    let replies = [(2, replier.replies())];
    assert!(replier.receive(&replies)?.value().is_none());
    assert_refused(replier.receive(&replies), ErrorKind::Invalid, "already");
    Ok(())
}

#[test]
fn a_made_up_ciphertext_draws_nothing_out_of_a_share() -> Result<()> {
    let (cl, source) = (Cl::<Z>::new(parameters().with_power(2)?)?, &mut Source::seeded(1));
    let committee = Committee::new(&cl, 3, 1, &Transcript::new(b""))?;
    let made_up = cl.ciphertext_from(cl.f().clone(), cl.group().identity())?;
    let identity = Format::Native.encode(cl.group(), &cl.group().identity())?;
    for outcome in generate(&committee, 1, &|_, _| {})? {
        let partial = committee.decrypt_partially(&outcome.into_value()?, &made_up, source)?;
        assert!(partial[6..].starts_with(&identity));
    }

    // A cheater cannot make it a key of the older kind.
    let outcomes = generate(&committee, 2, &|round, messages| {
        if round == Round::Dealings {
            messages[0].1[3] = 1;
        }
    })?;
    assert_eq!(faults(&outcomes[0]), [(1, FaultKind::FalseProof)]);
    let key = committee.encode_shared_key(outcomes[0].value().unwrap().shared_key())?;
    assert_eq!(key[..4], *b"qfU\x02");
    Ok(())
}
