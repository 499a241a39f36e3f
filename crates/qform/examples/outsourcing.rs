//! A server computes a long power, and a client checks it in a small part of the time.
//!
//!     cargo run --release -p qform --features accumulators --example outsourcing

use std::time::Instant;

use qform::accumulators::Exponentiation;
use qform::protocols::{Size, Transcript, hash_to_group, is_valid};
use qform::{DefaultInteger as Z, Group, Result};

fn main() -> Result<()> {
    run(Size::default())
}

fn run(size: Size) -> Result<()> {
    let proofs = Exponentiation::<Z>::from_label(b"example outsourcing", size)?;
    let (base, job) =
        (hash_to_group(proofs.group(), b"example base", b"")?, Transcript::new(b"job 1"));
    // The exponent is 5000!, which the client never multiplies out.
    let factors: Vec<_> = (1..=5000).map(Z::from).collect();

    let start = Instant::now();
    let (power, proof) = proofs.prove_power(&base, &factors, &job)?;
    println!("the server took {:?}, and its proof has {} bytes", start.elapsed(), proof.len());
    let start = Instant::now();
    proofs.verify_power(&base, &factors, &power, &proof, &job)?;
    println!("the client took {:?}", start.elapsed());
    let wrong = proofs.group().square(&power)?;
    assert!(!is_valid(proofs.verify_power(&base, &factors, &wrong, &proof, &job))?);

    // Here the client does not have the exponent, and learns that the server does.
    let (power, proof) = proofs.prove_knowledge(&base, &((Z::from(1) << 5000) + 1), &job)?;
    proofs.verify_knowledge(&base, &power, &proof, &job)?;
    Ok(())
}

#[test]
fn the_example_runs() -> Result<()> {
    run(Size::toy(128))
}
