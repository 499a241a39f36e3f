//! Decoders and verifiers on damaged and arbitrary bytes, for tests and for the fuzzer. Each function
//! panics if something wrong is accepted.

mod accumulators;
mod arguments;
mod encryption;
mod time_locks;

use std::ops::ControlFlow::{Break, Continue};
use std::sync::LazyLock;

use qform::protocols::{Allow, Format, Scheme, Vdf, is_valid};
use qform::{Class, ClassGroup, Group, I128, Integer, Result};

pub use self::accumulators::accumulators;
pub use self::arguments::{arguments, threshold};
pub use self::encryption::encryption;
pub use self::time_locks::time_locks;
use crate::Source;
use crate::Z;

const ITERATIONS: u64 = 5000;

/// Valid bytes of a delay function.
struct Samples {
    vdf: Vdf<Z>,
    input: Class<Z>,
    proofs: Vec<(Format, Vec<u8>)>,
    checkpoints: Vec<(Scheme, Vec<u8>)>,
}

static SAMPLES: LazyLock<Samples> = LazyLock::new(|| samples().expect("the samples are valid"));

fn samples() -> Result<Samples> {
    let vdf = Vdf::<Z>::from_chia_seed(b"hostile", 120)?.allowing(Allow::TOY | Allow::TRUSTED);
    let (input, mut proofs, mut checkpoints) = (vdf.default_input()?, vec![], vec![]);
    for scheme in [Scheme::Wesolowski, Scheme::Pietrzak, Scheme::Chia] {
        let mut prover = vdf.prover(scheme, &input, ITERATIONS)?;
        prover.run(|_| Break(())).ok();
        checkpoints.push((scheme, prover.checkpoint()?));
        let format = if scheme == Scheme::Chia { Format::Chia } else { Format::Native };
        proofs.push((format, vdf.encode_proof(&prover.run(|_| Continue(()))?)?));
    }
    let first = vdf.prove(Scheme::Chia, &input, 3000)?;
    let rest = vdf.prove(Scheme::Chia, first.output(), ITERATIONS - 3000)?;
    proofs.push((Format::Chia, vdf.encode_proof(&vdf.join(&input, 3000, &first, rest)?)?));
    Ok(Samples { vdf, input, proofs, checkpoints })
}

/// The bytes with a few flips, cuts, insertions and overwritten stretches.
fn damaged(bytes: &[u8], source: &mut Source<'_>) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..source.pick(&[0, 1, 1, 1, 2, 5]) {
        let (place, len) = (source.below(bytes.len() as u64 + 1) as usize, source.below(256));
        let end = bytes.len().min(place + len as usize);
        match source.below(8) {
            0 => bytes.truncate(place),
            1 => drop(bytes.splice(place..place, source.bytes(len as usize))),
            2 => drop(bytes.splice(place..end, source.bytes(end - place))),
            3 => bytes[place..end].fill(source.pick(&[0, 0xff])),
            _ => bytes.iter_mut().skip(place).take(1).for_each(|byte| *byte ^= 1 << (len % 8)),
        }
    }
    bytes
}

/// What a strict format reads, it writes again; and a narrow backend agrees or overflows.
pub fn elements(source: &mut Source<'_>) -> Result<()> {
    let bits = source.discriminant_length(1100);
    let [form, _] = source.united_forms(bits);
    let group = ClassGroup::new(form.discriminant()?)?;
    let x = group.pow(&group.element(&form)?, source.below(50))?;
    let format = source.pick(&[Format::Native, Format::Chia, Format::ChiaLenient]);
    let bytes = damaged(&format.encode(&group, &x).unwrap_or_default(), source);
    let decoded = format.decode(&group, &bytes);
    if let (Ok(y), false) = (&decoded, format == Format::ChiaLenient) {
        assert_eq!(format.encode(&group, y)?, bytes);
    }
    let narrow = group.discriminant().convert::<I128>().and_then(ClassGroup::new);
    if let Ok(y) = narrow.and_then(|group| format.decode(&group, &bytes)) {
        assert_eq!(y.form().convert()?, decoded?.into_form());
    }
    Ok(())
}

/// No bytes but the prover's verify, and a lenient reading gives no other output.
pub fn proofs(source: &mut Source<'_>) -> Result<()> {
    let Samples { vdf, input, proofs, .. } = &*SAMPLES;
    let (format, honest) = source.pick(proofs);
    let bytes = damaged(&honest, source);
    let iterations = source.pick(&[ITERATIONS, ITERATIONS, ITERATIONS, 0, 2999, u64::MAX]);
    let verifies = vdf
        .decode_proof(format, &bytes)
        .map(|proof| is_valid(vdf.verify(input, iterations, &proof)));
    assert_eq!(verifies.unwrap_or(Ok(false))?, bytes == honest && iterations == ITERATIONS);
    if let Ok(proof) = vdf.decode_proof(Format::ChiaLenient, &bytes)
        && is_valid(vdf.verify(input, ITERATIONS, &proof))?
    {
        assert_eq!(*proof.output(), vdf.evaluate(input, ITERATIONS)?);
    }
    Ok(())
}

/// A checkpoint that is not refused leads to the right proof.
pub fn checkpoints(source: &mut Source<'_>) -> Result<()> {
    let Samples { vdf, input, proofs, checkpoints, .. } = &*SAMPLES;
    let index = source.below(3) as usize;
    let (scheme, honest) = &checkpoints[index];
    let bytes = damaged(honest, source);
    match vdf.prover(*scheme, input, ITERATIONS)?.resume(&bytes) {
        Ok(mut prover) => {
            assert_eq!(prover.progress().done() > 0, bytes.starts_with(honest));
            assert_eq!(vdf.encode_proof(&prover.run(|_| Continue(()))?)?, proofs[index].1);
        }
        Err(_) => assert_ne!(bytes, *honest),
    }
    Ok(())
}

/// An element that serde reads is reduced and primitive.
pub fn serde(source: &mut Source<'_>) -> Result<()> {
    use qform::{Form, NarrowClass};
    let samples = [r#"["12","-7","1000003"]"#, r#"["-3", 40, "0x11"]"#, "[0, 5, 0]"];
    let text = damaged(source.pick(&samples).as_bytes(), source);
    let valid = |form: &Form<Z>| Ok(form.is_reduced()? && form.is_primitive()?);
    if let Ok(class) = serde_json::from_slice::<Class<Z>>(&text) {
        assert!(valid(class.form())? && class.form().kind()? == qform::Kind::PositiveDefinite);
    }
    if let Ok(class) = serde_json::from_slice::<NarrowClass<I128>>(&text) {
        assert!(valid(&class.representative().convert()?)?);
    }
    Ok(())
}
