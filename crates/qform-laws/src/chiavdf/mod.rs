//! Chia Network's chiavdf as an oracle, run through its Python package.

use std::process::Command;

use anyhow::{Context, ensure};
use qform::protocols::{Format, Scheme, Vdf, is_valid};
use qform::{Class, Form, Group, Integer};

use crate::Source;
use crate::Z;
use crate::peer::Peer;

/// A running Python with chiavdf.
#[derive(Debug)]
pub struct Chiavdf(Peer);

impl Chiavdf {
    /// Starts it.
    ///
    /// # Errors
    /// It is not installed.
    pub fn start() -> anyhow::Result<Self> {
        Peer::start(Command::new("python3").args(["-c", include_str!("peer.py")]))
            .and_then(|mut peer| peer.ask("version").map(|_| Self(peer)))
            .context("cannot start chiavdf; install it with `pip install chiavdf`")
    }

    /// The answer to the name of a function of `peer.py` and its arguments, or `error`.
    ///
    /// # Errors
    /// Python has stopped.
    pub fn ask(&mut self, question: &str) -> anyhow::Result<String> {
        self.0.ask(question)
    }

    fn expect(&mut self, question: &str, ours: &str) -> anyhow::Result<()> {
        let theirs = self.ask(question)?;
        ensure!(ours == theirs, "to `{question}` qform answers {ours}, chiavdf {theirs}");
        Ok(())
    }

    /// Compares a random discriminant, proofs in it, and 200 encodings with damaged copies of them.
    ///
    /// # Errors
    /// An answer differs.
    pub fn compare(&mut self, source: &mut Source<'_>) -> anyhow::Result<()> {
        let any = 8 * (16 + source.below(113));
        let (seed, bits) = (source.bytes(32), source.pick(&[1024, 1024, any]));
        let (vdf, seed) = (Vdf::<Z>::from_chia_seed(&seed, bits)?, hex::encode(seed));
        let (group, d) = (vdf.group(), vdf.discriminant());
        self.expect(&format!("discriminant {seed} {bits}"), &d.to_string())?;

        let input = vdf.evaluate(&vdf.default_input()?, source.pick(&[0, 0, 3, 50]))?;
        let start = hex::encode(Format::Chia.encode(group, &input)?);
        let mut parts = vec![];
        let mut x = input.clone();
        for _ in 0..=source.below(4) {
            let iterations = 1 + source.pick(&[300, 5000]).min(source.below(6000));
            let proof = vdf.prove(Scheme::Chia, &x, iterations)?;
            let from = hex::encode(Format::Chia.encode(group, &x)?);
            let question = format!("prove {seed} {bits} {from} {iterations}");
            self.expect(&question, &hex::encode(vdf.encode_proof(&proof)?))?;
            parts.push((std::mem::replace(&mut x, proof.output().clone()), iterations, proof));
        }
        let total: u64 = parts.iter().map(|part| part.1).sum();
        let (.., last) = parts.pop().context("there is a part")?;
        let proof =
            parts.iter().try_rfold(last, |rest, (x, t, first)| vdf.join(x, *t, first, rest))?;
        let bytes = hex::encode(vdf.encode_proof(&proof)?);
        for (iterations, verdict) in [(total, "True"), (total + 1, "False")] {
            ensure!(is_valid(vdf.verify(&input, iterations, &proof))? == (iterations == total));
            self.expect(
                &format!("verify {d} {start} {bytes} {iterations} {}", parts.len()),
                verdict,
            )?;
        }

        let mut x = group.square_repeatedly(&input, source.pick(&[0, 20]))?;
        for _ in 0..200 {
            self.compare_decoders(&vdf, &x, source)?;
            x = group.square(&x)?;
        }
        Ok(())
    }

    fn compare_decoders(
        &mut self,
        vdf: &Vdf<Z>,
        x: &Class<Z>,
        source: &mut Source<'_>,
    ) -> anyhow::Result<()> {
        let (d, bytes) = (vdf.discriminant(), Format::Chia.encode(vdf.group(), x)?);
        let (mut flipped, mut shifted) = (bytes.clone(), bytes.clone());
        let any = source.below(100);
        flipped[source.pick(&[0, 1, 99, any]) as usize] ^= 1 << source.below(8);
        // Adding 2g to the quotient adds 2a to |b|.
        let end = 3 * d.bits().div_ceil(32) as usize + 3;
        shifted[end] = shifted[end].wrapping_add(shifted[end - 1].wrapping_mul(2));
        for bytes in [bytes, flipped, shifted] {
            for (format, mode) in [(Format::Chia, "strict"), (Format::ChiaLenient, "lenient")] {
                let question = format!("decode {d} {} {mode}", hex::encode(&bytes));
                let theirs = match self.ask(&question)?.split_once(' ') {
                    Some((a, b)) => Form::with_discriminant(a.parse()?, b.parse()?, d).ok(),
                    None => None,
                };
                let theirs = theirs.map(|form| vdf.group().element(&form)).transpose()?;
                // Even its strict mode reads a form with a > c, and anything after a special flag.
                let written =
                    |x: &Class<Z>| Format::Chia.encode(vdf.group(), x).as_ref() == Ok(&bytes);
                let theirs = theirs.filter(|x| format == Format::ChiaLenient || written(x));
                let ours = format.decode(vdf.group(), &bytes).ok();
                ensure!(ours == theirs, "`{question}`: qform {ours:?}, chiavdf {theirs:?}");
            }
        }
        Ok(())
    }
}
