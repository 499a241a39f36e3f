//! A register of members that publishes one short value. A member keeps a witness up to date from the published changes
//! alone, and a doorkeeper checks it without ever seeing the list. Anyone who knows the list can make a valid change, so
//! the keeper signs each. A witness shows that a name is in the register; who bears that name is another question.
//!
//!     cargo run --release -p qform --features accumulators --example register

use getrandom::SysRng;
use k256::ecdsa::signature::{Signer, Verifier};
use k256::ecdsa::{Signature, SigningKey, VerifyingKey};
use k256::elliptic_curve::Generate;
use qform::accumulators::{Accumulator, Change};
use qform::protocols::Size;
use qform::{Class, DefaultInteger as Z};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A change as it is published.
struct Notice {
    change: Vec<u8>,
    signature: Signature,
}

/// A set can return to an earlier value, so the signature covers the number of the change too.
fn signed_part(number: u64, change: &[u8]) -> Vec<u8> {
    [&b"example register"[..], &number.to_be_bytes(), change].concat()
}

/// Follows the value from that of the empty set.
struct Doorkeeper<'a> {
    accumulator: &'a Accumulator<Z>,
    keeper: VerifyingKey,
    changes: u64,
    value: Class<Z>,
}

impl Doorkeeper<'_> {
    fn follow(&mut self, notice: &Notice) -> Result<Change<Class<Z>>> {
        self.keeper.verify(&signed_part(self.changes, &notice.change), &notice.signature)?;
        let change = self.accumulator.decode_change(&notice.change)?;
        self.accumulator.verify_change(&self.value, &change)?;
        self.value = change.after().clone();
        self.changes += 1;
        Ok(change)
    }
}

fn main() -> Result<()> {
    run(Size::default())
}

fn run(size: Size) -> Result<()> {
    let accumulator = Accumulator::<Z>::from_label(b"example register", size)?;
    let publish = |key: &SigningKey, number, change| -> Result<Notice> {
        let change = accumulator.encode_change(&change)?;
        Ok(Notice { signature: key.sign(&signed_part(number, &change)), change })
    };
    let key = SigningKey::try_generate_from_rng(&mut SysRng)?;
    let mut register = accumulator.accumulate(&[""; 0])?;
    let mut doorkeeper = Doorkeeper {
        accumulator: &accumulator,
        keeper: *key.verifying_key(),
        changes: 0,
        value: accumulator.generator().clone(),
    };

    let members = Vec::from_iter((1..=20).map(|number| format!("member {number}")));
    doorkeeper.follow(&publish(&key, 0, register.add(&members)?)?)?;
    let mut witness = register.witness("member 7")?;
    let changes = [register.add(&["member 21", "member 22"])?, register.delete(&["member 3"])?];
    for (number, change) in (1..).zip(changes) {
        let change = doorkeeper.follow(&publish(&key, number, change)?)?;
        witness = accumulator.update_witness("member 7", &witness, &change)?;
    }

    // A stranger who has a copy of the list tries to join.
    let intrusion = register.clone().add(&["member 99"])?;
    let stranger = SigningKey::try_generate_from_rng(&mut SysRng)?;
    let refusal = doorkeeper.follow(&publish(&stranger, 3, intrusion)?).unwrap_err();
    assert!(refusal.is::<k256::ecdsa::Error>());

    accumulator.verify_membership(&doorkeeper.value, &["member 7"], &witness)?;
    let outsiders = ["member 3", "member 99"];
    let proof = register.prove_absence(&outsiders)?;
    accumulator.verify_absence(&doorkeeper.value, &outsiders, &proof)?;
    println!(
        "{} bytes show that member 7 is in, and {} that 3 and 99 are not",
        witness.len(),
        proof.len()
    );
    Ok(())
}

#[test]
fn the_example_runs() -> Result<()> {
    run(Size::toy(128))
}
