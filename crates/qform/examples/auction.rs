//! Sealed bids that open by themselves, so that no bidder can back out; and a number for breaking ties, which all bidders
//! draw together. The channel is taken to show who sent each message.
//!
//!     cargo run --release -p qform --features arguments,timelocks --example auction

use getrandom::SysRng;
use qform::arguments::Arguments;
use qform::protocols::{Ciphertext, ClParameters, SecretInteger, Size, Transcript, Vdf};
use qform::timelocks::{Puzzles, Sealed, TimeLock};
use qform::{Class, DefaultInteger as Z, Result};

const LOT: &str = "example auction, lot 7";

fn main() -> Result<()> {
    // A real delay outlasts the bidding, even on the fastest hardware.
    run(Size::default(), 100_000)
}

fn run(size: Size, iterations: u64) -> Result<()> {
    let vdf = Vdf::<Z>::from_label(LOT.as_bytes(), size)?;
    let agreed = TimeLock::setup(vdf.clone(), iterations)?;

    // Bidder 3 seals with parameters of their own, and bidder 4 hands in a copy of the first bid.
    let own = TimeLock::setup(vdf, 1)?;
    let mut files = vec![seal(&agreed, 1, 120)?, seal(&agreed, 2, 95)?, seal(&own, 3, 130)?];
    files.push(files[0].clone());
    let bids = Vec::from_iter((1..).zip(&files).map(|(bidder, file)| open(&agreed, bidder, file)));
    println!("bids: {bids:?}");
    assert_eq!(bids, [Some(120), Some(95), None, None]);

    let parameters = ClParameters::from_seed((Z::from(1) << 128) + 51, LOT.as_bytes(), size)?;
    println!("the number for breaking ties: {}", draw(&Puzzles::setup(parameters, iterations)?)?);
    Ok(())
}

/// A bid names its lot and its bidder, so that a copy is of no use. All have one length, which sealing does not hide.
fn heading(bidder: u64) -> Vec<u8> {
    [LOT.as_bytes(), &bidder.to_be_bytes()].concat()
}

fn seal(lock: &TimeLock<Z>, bidder: u64, amount: u64) -> Result<Vec<u8>> {
    let content = [heading(bidder), amount.to_be_bytes().into()].concat();
    let mut file = Vec::new();
    lock.seal(&mut &content[..], &mut file, &mut SysRng)?;
    Ok(file)
}

/// The amount, unless the bid is void. With the auctioneer's solution, everyone else could open it at once.
fn open(agreed: &TimeLock<Z>, bidder: u64, file: &[u8]) -> Option<u64> {
    let sealed = Sealed::read(&mut &*file).ok()?.expecting(agreed).ok()?;
    let mut content = Vec::new();
    sealed.open(&sealed.solve().ok()?, &mut &*file, &mut content).ok()?;
    Some(u64::from_be_bytes(content.strip_prefix(&heading(bidder)[..])?.try_into().ok()?))
}

/// Each bidder locks a random number, and one solution opens their sum. Any number will do, so none needs a bound. But a
/// made-up puzzle would spoil the sum, and one made from another's could cancel it, so each comes with a proof.
fn draw(puzzles: &Puzzles<Z>) -> Result<Z> {
    let (cl, key) = (puzzles.cl(), puzzles.key());
    let arguments = Arguments::new(cl)?;
    let contribute = |bidder| -> Result<Ciphertext<Class<Z>>> {
        let context = Transcript::new(LOT.as_bytes()).with_party(bidder);
        let number = SecretInteger::random_below(cl.modulus(), &mut SysRng)?;
        let randomness = cl.randomness_for(key, &number, &mut SysRng)?;
        let puzzle = cl.encrypt_with(key, &number, &randomness)?;
        let relation = arguments.plaintext(key, &puzzle)?;
        let proof = relation.prove(&[&number, &randomness], &context, &mut SysRng)?;

        // The auctioneer checks it.
        arguments.plaintext(key, &puzzle)?.verify(&proof, &context)?;
        Ok(puzzle)
    };
    let sum = cl.add(&contribute(1)?, &contribute(2)?)?;
    puzzles.open(&sum, &puzzles.solve(&sum)?)
}

#[test]
fn the_example_runs() -> Result<()> {
    run(Size::toy(260), 1000)
}
