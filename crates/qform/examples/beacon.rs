//! A randomness beacon. Everyone contributes some bytes, and a delay function stands between those
//! and the result. The last contributor cannot try out contributions, as each try outlasts the deadline.
//!
//!     cargo run --release -p qform --features protocols --example beacon

use qform::protocols::{Format, Scheme, Vdf, hash_to_group};
use qform::{Class, DefaultInteger as Z, Result};

/// A real beacon takes far longer than its contributors have, even on the fastest hardware.
const ITERATIONS: u64 = 100_000;

fn input(vdf: &Vdf<Z>, contributions: &[&str]) -> Result<Class<Z>> {
    hash_to_group(vdf.group(), b"example beacon", contributions.join("\n").as_bytes())
}

/// What the operator publishes.
fn publish(vdf: &Vdf<Z>, contributions: &[&str]) -> Result<Vec<u8>> {
    vdf.encode_proof(&vdf.prove(Scheme::Wesolowski, &input(vdf, contributions)?, ITERATIONS)?)
}

/// The value of the round, if what was published is right. It takes milliseconds.
fn check(vdf: &Vdf<Z>, contributions: &[&str], published: &[u8]) -> Result<Option<Vec<u8>>> {
    let proof = vdf.decode_proof(Format::Native, published)?;
    let valid = vdf.verify(&input(vdf, contributions)?, ITERATIONS, &proof)?;
    // The output is unpredictable, but its bytes are not uniform, so they are hashed.
    let output = Format::Native.encode(vdf.group(), proof.output())?;
    Ok(valid.then(|| <sha2::Sha256 as sha2::Digest>::digest(output).to_vec()))
}

fn main() -> Result<()> {
    let vdf = Vdf::<Z>::from_label(b"example beacon", 2048)?;
    let contributions = ["heads", "17 4 9", "the last word"];
    let published = publish(&vdf, &contributions)?;
    println!("{ITERATIONS} squarings, and a proof of {} bytes", published.len());

    let value = check(&vdf, &contributions, &published)?.expect("the proof is honest");
    println!("value: {}", value.iter().map(|byte| format!("{byte:02x}")).collect::<String>());
    assert_eq!(check(&vdf, &["heads", "17 4 9", "another word"], &published)?, None);
    println!("with another last contribution, the proof is refused");
    Ok(())
}

#[test]
fn the_example_runs() -> Result<()> {
    main()
}
