//! The arguments that say which delay function is meant, and what it is applied to.

use clap::Args;
use qform::Class;
use qform::protocols::{self, Allow, MAX_DISCRIMINANT_BITS, Scheme, Size, Vdf};

use super::format::{Decoding, FormatName};
use crate::base::{Bytes, Context, Failure, Operand, Z, count};

/// The bytes of a hash, which is what Chia's rule is meant for.
const SAFE_SEED_LEN: usize = 32;

/// The only size that Chia uses, and the most that its format holds.
const CHIA_BITS: u64 = 1024;

/// What a discriminant is made from.
#[derive(Args)]
pub(crate) struct Origin {
    /// Public text that the discriminant is made from
    #[arg(long, value_name = "TEXT", group = "origin", allow_hyphen_values = true)]
    label: Option<String>,
    /// Instead, a hash, from which Chia's rule makes it, for Chia's format
    #[arg(long, visible_alias = "chia-seed", value_name = "HEX", group = "origin")]
    seed: Option<Bytes>,
    /// The bits of that discriminant, up to 8192; for a seed, a multiple of 8 [default: 3072; 1024 with a seed or
    /// Chia's format]
    #[arg(long, value_name = "N", value_parser = count)]
    bits: Option<u64>,
}

impl Origin {
    pub(super) fn discriminant(&self, context: &Context) -> Result<Z, Failure> {
        let bits = self.bits(FormatName::Native);
        Ok(match self.seed(bits, context)? {
            Some(seed) => protocols::chia_discriminant(&seed, bits)?,
            None => protocols::discriminant_from_label(self.label(), bits)?,
        })
    }

    fn function(&self, format: FormatName, context: &Context) -> Result<Vdf<Z>, Failure> {
        let bits = self.bits(format);
        format.strict().encoded_len(bits)?;
        Ok(match self.seed(bits, context)? {
            Some(seed) => Vdf::from_chia_seed(&seed, bits)?,
            // Chia's format takes any size.
            None => {
                let size =
                    context.size(Some(bits)).allowing(Allow::TOY.when(format == FormatName::Chia));
                Vdf::from_label(self.label(), size)?
            }
        })
    }

    fn bits(&self, format: FormatName) -> u64 {
        let is_chias = self.seed.is_some() || format == FormatName::Chia;
        self.bits.unwrap_or(if is_chias { CHIA_BITS } else { Size::default().bits() })
    }

    fn label(&self) -> &[u8] {
        self.label.as_deref().unwrap_or_default().as_bytes()
    }

    fn seed(&self, bits: u64, context: &Context) -> Result<Option<Vec<u8>>, Failure> {
        let Some(seed) = &self.seed else { return Ok(None) };
        if !bits.is_multiple_of(8) && bits < MAX_DISCRIMINANT_BITS {
            let next = bits.next_multiple_of(8);
            return Err(Failure::new(format_args!(
                "--bits is {bits}, but Chia's rule takes a multiple of 8, such as {next}"
            )));
        }
        let seed = seed.decode("the seed")?;
        if (1..SAFE_SEED_LEN).contains(&seed.len()) {
            context.warn(&format!(
                "the seed has under {SAFE_SEED_LEN} bytes, and by Chia's rule nearby seeds give the same \
                 discriminant; use --label, unless you need this very one"
            ));
        }
        Ok(Some(seed.to_vec()))
    }
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("origin").required(true))]
pub(crate) struct Delay {
    #[command(flatten)]
    origin: Origin,
    /// Instead, minus a prime. Whoever chose it may be able to forge proofs, so verifying needs --trusted
    #[arg(long, value_name = "D", group = "origin", conflicts_with = "bits")]
    discriminant: Option<Operand>,
    /// The number of squarings
    #[arg(long, visible_alias = "times", value_name = "T", value_parser = count)]
    pub(super) iterations: u64,
    /// The encoded input [default: the form (2, 1, c)]
    #[arg(long, value_name = "HEX")]
    input: Option<Bytes>,
    #[command(flatten)]
    pub(super) decoding: Decoding,
}

impl Delay {
    /// The function, which is fit for the scheme, and its input.
    pub(super) fn open(
        &self,
        scheme: Scheme,
        context: &Context,
    ) -> Result<(Vdf<Z>, Class<Z>), Failure> {
        self.decoding.format()?;
        let vdf = if let Some(discriminant) = &self.discriminant {
            Vdf::new(context.read.with_ceiling(MAX_DISCRIMINANT_BITS).integer(discriminant)?)?
        } else {
            self.origin.function(self.decoding.format, context)?
        };
        let vdf = vdf.allowing(context.allowed);
        vdf.check_scheme(scheme)?;
        let input = match &self.input {
            Some(input) => self.decoding.decode(vdf.group(), &input.decode("the input")?)?,
            None => vdf
                .default_input()
                .map_err(|cause| Failure::from(cause).with_advice("give --input"))?,
        };
        // Native proofs refuse such an input.
        if scheme == Scheme::Chia
            && let Some(order) = vdf.small_order(&input)?
        {
            context.warn(&format!(
                "the input has small order {order}, so its output takes no delay to find"
            ));
        }
        if self.discriminant.is_some()
            && let Ok(above_two) = vdf.default_input()
            && let Some(order @ 2..) = vdf.small_order(&above_two)?
        {
            context.warn(&format!(
                "the form (2, 1, c) has small order {order}, so under this discriminant anyone can prove \
                 a wrong output"
            ));
        }
        Ok((vdf, input))
    }
}
