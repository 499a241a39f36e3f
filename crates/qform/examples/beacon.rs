//! A randomness beacon. Everyone contributes some bytes, and a delay function stands between those
//! and the result. The last contributor cannot try out contributions, as each try outlasts the deadline.
//!
//!     cargo run --release -p qform --features protocols --example beacon

use qform::protocols::{Format, Scheme, Size, Transcript, Vdf, hash_to_group};
use qform::{Class, DefaultInteger as Z, ErrorKind, Result};

/// A real beacon takes far longer than its contributors have, even on the fastest hardware.
const ITERATIONS: u64 = 100_000;

/// What is fixed when a round closes.
struct Round<'a> {
    number: u64,
    contributions: &'a [&'a str],
}

/// A transcript keeps the contributions apart, whatever characters they hold.
fn input(vdf: &Vdf<Z>, round: &Round<'_>) -> Result<Class<Z>> {
    let mut transcript = Transcript::new(b"example beacon");
    transcript.append("round", &round.number.to_be_bytes());
    for contribution in round.contributions {
        transcript.append("contribution", contribution.as_bytes());
    }
    let mut digest = [0; 64];
    transcript.challenge("input", &mut digest);
    hash_to_group(vdf.group(), b"example beacon", &digest)
}

/// What the operator publishes.
fn publish(vdf: &Vdf<Z>, round: &Round<'_>) -> Result<Vec<u8>> {
    vdf.encode_proof(&vdf.prove(Scheme::Wesolowski, &input(vdf, round)?, ITERATIONS)?)
}

/// The value of the round, if what was published is right. It takes milliseconds.
fn check(vdf: &Vdf<Z>, round: &Round<'_>, published: &[u8]) -> Result<[u8; 32]> {
    let proof = vdf.decode_proof(Format::Native, published)?;
    vdf.verify(&input(vdf, round)?, ITERATIONS, &proof)?;
    // The output is unpredictable, but its bytes are not uniform, so they are hashed.
    let output = Format::Native.encode(vdf.group(), proof.output())?;
    Ok(<sha2::Sha256 as sha2::Digest>::digest(output).into())
}

fn main() -> Result<()> {
    run(Size::default())
}

fn run(size: Size) -> Result<()> {
    let vdf = Vdf::<Z>::from_label(b"example beacon", size)?;
    let round = Round { number: 1, contributions: &["heads\n17 4 9", "the last word"] };
    let published = publish(&vdf, &round)?;
    println!("{ITERATIONS} squarings, and a proof of {} bytes", published.len());

    let value = check(&vdf, &round, &published)?;
    println!("value: {}", value.iter().map(|byte| format!("{byte:02x}")).collect::<String>());

    let regrouped = Round { contributions: &["heads", "17 4 9\nthe last word"], ..round };
    for other in [regrouped, Round { number: 2, ..round }] {
        assert_eq!(check(&vdf, &other, &published).unwrap_err().kind(), ErrorKind::FalseClaim);
    }
    println!("for other contributions or another round, the proof is refused");
    Ok(())
}

#[test]
fn the_example_runs() -> Result<()> {
    run(Size::toy(128))
}
