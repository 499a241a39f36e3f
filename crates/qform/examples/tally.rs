//! An encrypted tally. Voters encrypt their choice, anyone adds the ballots, and only the sum is
//! decrypted. A real election also needs proofs that each ballot holds one vote, and a key that no one
//! person has.
//!
//!     cargo run --release -p qform --features protocols,crypto-bigint --example tally

use getrandom::SysRng;
use qform::protocols::Cl;
use qform::{ConstantTime3072, DefaultInteger as Z, Integer, Result};

const OPTIONS: [&str; 3] = ["tea", "coffee", "water"];

/// One message holds a counter of this many bits for each option.
const COUNTER_BITS: u64 = 32;

fn main() -> Result<()> {
    // With the constant-time group, the key and the randomness do not show in the time taken.
    let q = (Z::from(1) << 128) + 51;
    let cl = Cl::<Z, ConstantTime3072>::setup(q, b"example tally", 1827)?;
    let (secret, public) = cl.generate_keys(&mut SysRng)?;

    let choices = [1, 0, 1, 2, 1, 0, 1];
    let mut ballots = Vec::new();
    for choice in choices {
        let vote = Z::from(1) << (COUNTER_BITS * choice);
        ballots.push(cl.encode_ciphertext(&cl.encrypt(&public, &vote, &mut SysRng)?)?);
    }
    println!("{} ballots of {} bytes", ballots.len(), ballots[0].len());

    let mut sum = cl.encrypt(&public, &Z::from(0), &mut SysRng)?;
    for ballot in &ballots {
        sum = cl.add(&sum, &cl.decode_ciphertext(ballot)?)?;
    }
    let counters = cl.decrypt(&secret, &sum)?;
    for (index, option) in (0..).zip(OPTIONS) {
        let votes = (&counters >> (COUNTER_BITS * index)).limb(0) % (1 << COUNTER_BITS);
        println!("{option}: {votes}");
        assert_eq!(votes, choices.iter().filter(|&&choice| choice == index).count() as u64);
    }
    Ok(())
}

#[test]
fn the_example_runs() -> Result<()> {
    main()
}
