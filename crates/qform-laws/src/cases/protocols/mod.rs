//! Encodings, hashing, delay functions and encryption.

use clap::ValueEnum;
use qform::num_traits::Signed;
use qform::protocols::{
    Allow, Cl, ClParameters, Format, Scheme, Size, Vdf, discriminant_from_label, hash_to_group,
};
use qform::{ClassGroup, ConstantTime1024, FormGroup, Group, Integer, Result};

use super::{Numbers, Outcome, Runner, Topic};
use crate::Source;
use crate::Z;

type Case = super::Case<Operation>;

/// What a case does. A result in bytes has a number for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Operation {
    /// F: its native bytes, which decode to it.
    Encode,
    /// F: Chia's bytes, which decode to it.
    EncodeChia,
    /// F bit format: the form of its bytes with a bit flipped.
    Decode,
    /// D message
    Hash,
    /// seed bits
    Seed,
    /// D T scheme: the output; a proof that verifies.
    Prove,
    /// q bits m n k: the decryption of m + kn; its ciphertext. The bits also choose the power of q and the variant.
    Encrypt,
}

const FORMATS: [Format; 3] = [Format::Native, Format::Chia, Format::ChiaLenient];
const SCHEMES: [Scheme; 3] = [Scheme::Wesolowski, Scheme::Pietrzak, Scheme::Chia];

/// The k of the modulus qᵏ, for a discriminant of so many bits.
fn power_of_q(bits: &Z) -> u32 {
    1 + (bits.limb(0) % 3) as u32
}

impl Topic for Operation {
    const NAME: &str = "protocols";
    const COST: u64 = 10;
    const PARI: &str = include_str!("functions.gp");

    fn operands(self, _: usize) -> usize {
        match self {
            Self::Hash | Self::Seed => 2,
            Self::Encode | Self::EncodeChia | Self::Prove => 3,
            Self::Decode | Self::Encrypt => 5,
        }
    }

    fn program(
        source: &mut Source<'_>,
        most_bits: u64,
        run: Runner<'_, Self>,
    ) -> anyhow::Result<()> {
        let small = |source: &mut Source<'_>, bound: u64| Z::from(source.below(bound) as i64);
        let bits = source.discriminant_length(most_bits.min(2200));
        let [f, g] = source.united_forms(bits);
        let group = ClassGroup::new(f.discriminant()?)?;
        let (mut x, y) = (group.element(&f)?, group.element(&g)?);
        for _ in 0..8 {
            run(&Case::new(Self::Encode, &[x.form()], &[]))?;
            run(&Case::new(Self::EncodeChia, &[x.form()], &[]))?;
            run(&Case::new(Self::Decode, &[x.form()], &[small(source, 800), small(source, 3)]))?;
            x = group.pow(&group.compose(&x, &y)?, source.pick(&[-1, 2, 77]))?;
        }
        let (seed, bits) = (small(source, 1 << 16), 8 + source.below(most_bits.min(300) - 7));
        let case = match source.below(4) {
            0 => Case::new(Self::Hash, &[], &[group.discriminant().clone(), seed]),
            1 => Case::new(Self::Seed, &[], &[seed, Z::from(bits as i64)]),
            2 => {
                let d = discriminant_from_label(&source.bytes(8), bits)?;
                Case::new(Self::Prove, &[], &[d, small(source, 1500), small(source, 3)])
            }
            _ => {
                let length = 2 + source.below(40);
                let q = source.prime(length);
                let [m, n] = [(); 2].map(|()| source.integer(length).abs() % &q);
                Case::new(
                    Self::Encrypt,
                    &[],
                    &[q, small(source, 60) + 64, m, n, source.integer(50)],
                )
            }
        };
        run(&case).map(drop)
    }

    fn evaluate<I: Integer>(case: &Case) -> Result<Numbers<I>> {
        case.evaluate::<I, ClassGroup<I>>()
    }

    fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
        if let (Self::Encrypt, Outcome::Answer { values, .. }) = (case.operation, outcome) {
            let [q, bits, m, n, k] = &case.operands[..] else { anyhow::bail!("five operands") };
            anyhow::ensure!(
                *values == [(m + k * n).rem_floor(&q.pow(power_of_q(bits)))],
                "{outcome} is not the message"
            );
        }
        Ok(())
    }

    fn in_constant_time(case: &Case) -> Option<Outcome> {
        match case.evaluate::<Z, ConstantTime1024>() {
            Ok((values, witness)) => Some(Outcome::Answer { values, witness }),
            Err(error) if error.kind() == qform::ErrorKind::Overflow => None,
            Err(error) => Some(Outcome::Refused(error.kind())),
        }
    }

    fn must_fit(case: &Case, most: u64) -> bool {
        let fits = |d: Z| d.bits() <= most;
        match case.operation {
            Self::Encode | Self::EncodeChia => {
                case.form(0).and_then(|form| form.discriminant()).is_ok_and(fits)
            }
            // Damaged fields can be longer than any form's.
            Self::Decode => case.operands.iter().all(|n| n.bits() <= most / 4),
            _ => most >= 1024 && case.operands.iter().cloned().all(fits),
        }
    }

    fn pari_function(self) -> Option<String> {
        matches!(self, Self::Encode | Self::Prove).then(|| format!("p{}", self.name()))
    }
}

impl Case {
    fn evaluate<I: Integer, G: FormGroup<I>>(&self) -> Result<Numbers<I>> {
        let count = |index: usize| self.operands[index].to_u64().unwrap_or(0);
        let numbers = |bytes: Vec<u8>| bytes.into_iter().map(|byte| I::from(byte.into())).collect();
        let form = |group: &G, x: &G::Element| {
            group.to_form_vartime(x).map(|form| form.into_coefficients().to_vec())
        };
        let encoded = |format: Format| {
            let form = self.form::<I>(0)?;
            let group = G::from_discriminant(&form.discriminant()?)?;
            let x = group.element_vartime(&form)?;
            let bytes = format.encode(&group, &x)?;
            assert_eq!(format.decode(&group, &bytes)?, x);
            Ok((group, bytes))
        };
        Ok(match self.operation {
            Operation::Encode => (numbers(encoded(Format::Native)?.1), vec![]),
            Operation::EncodeChia => (numbers(encoded(Format::Chia)?.1), vec![]),
            Operation::Decode => {
                let format = FORMATS[count(4) as usize % 3];
                let (group, mut bytes) = encoded(format)?;
                let bit = count(3) as usize % (8 * bytes.len());
                bytes[bit / 8] ^= 1 << (bit % 8);
                let x = format.decode(&group, &bytes)?;
                assert!(format == Format::ChiaLenient || format.encode(&group, &x)? == bytes);
                (form(&group, &x)?, vec![])
            }
            Operation::Hash => {
                let group = G::from_discriminant(&self.number(0)?)?;
                (form(&group, &hash_to_group(&group, b"laws", &count(1).to_be_bytes())?)?, vec![])
            }
            Operation::Seed => {
                (vec![discriminant_from_label(&count(0).to_be_bytes(), count(1))?], vec![])
            }
            Operation::Prove => {
                let vdf = Vdf::<I, G>::new(self.number(0)?)?.allowing(Allow::TOY | Allow::TRUSTED);
                let (input, scheme) = (vdf.default_input()?, SCHEMES[count(2) as usize % 3]);
                let proof = vdf.prove(scheme, &input, count(1))?;
                vdf.verify(&input, count(1), &proof)?;
                (form(vdf.group(), proof.output())?, numbers(vdf.encode_proof(&proof)?))
            }
            Operation::Encrypt => {
                let parameters =
                    ClParameters::from_seed(self.number(0)?, b"laws", Size::toy(count(1)))?;
                let parameters = parameters.with_power(power_of_q(&self.operands[1]))?;
                let is_compact = self.operands[1].is_odd();
                let cl =
                    Cl::<I, G>::new(if is_compact { parameters.compact()? } else { parameters })?;
                let source = &mut Source::seeded(count(1));
                let (secret, public) = cl.generate_keys(source)?;
                let m = cl.encrypt(&public, &self.number(2)?, source)?;
                let n = cl.encrypt(&public, &self.number(3)?, source)?;
                let sum = cl.add(&m, &cl.scale(&n, &self.number(4)?)?)?;
                let bytes = cl.encode_ciphertext(&cl.rerandomise(&public, &sum, source)?)?;
                (vec![cl.decrypt(&secret, &cl.decode_ciphertext(&bytes)?)?], numbers(bytes))
            }
        })
    }
}
