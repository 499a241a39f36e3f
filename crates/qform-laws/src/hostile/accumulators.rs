//! The values, proofs, witnesses and changes of accumulators, and proofs of exponentiation.

use std::sync::LazyLock;

use qform::accumulators::{Accumulator, Change, Exponentiation};

use qform::protocols::{Size, Transcript};
use qform::{Class, Error, ErrorKind, Result};

use super::damaged;
use crate::{Source, Z};

struct Samples {
    accumulator: Accumulator<Z>,
    proofs: Exponentiation<Z>,
    /// It adds "b" to the set of "a". The rest is about the value after it.
    change: Change<Class<Z>>,
    /// The generator to the power [`exponent`].
    power: Class<Z>,
    stored: [Vec<u8>; 8],
}

static SAMPLES: LazyLock<Samples> = LazyLock::new(|| samples().expect("the samples are valid"));

fn exponent() -> Z {
    (Z::from(1) << 300) + 1
}

fn samples() -> Result<Samples> {
    let (accumulator, proofs) = (
        Accumulator::<Z>::from_label(b"hostile", Size::toy(100))?,
        Exponentiation::from_label(b"hostile", Size::toy(100))?,
    );
    let (mut set, context) = (accumulator.accumulate(&["a"])?, Transcript::new(b""));
    let change = set.add(&["b"])?;
    let (power, power_proof) =
        proofs.prove_power(accumulator.generator(), &[exponent()], &context)?;
    let stored = [
        set.prove_membership(&["a"])?,
        set.witness(b"a")?,
        set.prove_absence(&["c"])?,
        set.absence_witness(b"c")?,
        accumulator.encode_value(set.value())?,
        accumulator.encode_change(&change)?,
        power_proof,
        proofs.prove_knowledge(accumulator.generator(), &exponent(), &context)?.1,
    ];
    Ok(Samples { accumulator, proofs, change, power, stored })
}

fn verdict(holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::new(ErrorKind::FalseClaim, "it is another value")) }
}

/// Each reader accepts its own honest bytes and no others.
pub fn accumulators(source: &mut Source<'_>) -> Result<()> {
    let Samples { accumulator, proofs, change, power, stored } = &*SAMPLES;
    let bytes = damaged(&source.pick(stored), source);
    let (base, value, context) = (accumulator.generator(), change.after(), Transcript::new(b""));
    let verdicts = [
        (0..2, accumulator.verify_membership(value, &["a"], &bytes)),
        (2..4, accumulator.verify_absence(value, &["c"], &bytes)),
        (4..5, accumulator.decode_value(&bytes).and_then(|read| verdict(read == *value))),
        (
            5..6,
            accumulator
                .decode_change(&bytes)
                .and_then(|read| accumulator.verify_change(change.before(), &read)),
        ),
        (6..7, proofs.verify_power(base, &[exponent()], power, &bytes, &context)),
        (7..8, proofs.verify_knowledge(base, power, &bytes, &context)),
    ];
    for (own, found) in verdicts {
        assert_eq!(found.is_ok(), stored[own].contains(&bytes));
    }
    // None of these bytes is a witness for the value before.
    let error = accumulator.update_witness(b"c", &bytes, change).expect_err("it is no witness");
    let is_misread = matches!(error.kind(), ErrorKind::Parse | ErrorKind::Unsupported);
    assert!(
        is_misread
            || error.kind() == ErrorKind::Invalid && error.to_string().contains("no right witness"),
        "{error}"
    );
    Ok(())
}
