//! Elements from bytes, from messages and from chance.

use clap::Subcommand;
use qform::ClassGroup;
use qform::protocols::{hash_to_group, random_element};

use super::format::{Decoding, FormatName};
use crate::base::{Answer, Bytes, Context, Failure, Operand, Outcome, Run};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The class of a form as compressed bytes
    #[command(after_help = "Example:\n  qform encode 2,1,3")]
    Encode {
        /// A primitive, positive definite form
        form: Operand,
        /// The encoding
        #[arg(long, default_value = "native")]
        format: FormatName,
    },
    /// The reduced form that bytes encode
    #[command(after_help = "Example:\n  qform decode -23 0090")]
    Decode {
        /// A negative discriminant
        discriminant: Operand,
        /// Hexadecimal digits, or @FILE
        bytes: Bytes,
        #[command(flatten)]
        format: Decoding,
    },
    /// The class that a message hashes to
    #[command(after_help = "Example:\n  qform hash -1000003 \"round 1\" --domain \"my lottery\"")]
    Hash {
        /// A negative discriminant
        discriminant: Operand,
        /// Text, which is hashed as UTF-8
        #[arg(allow_hyphen_values = true)]
        message: String,
        /// Text that sets this use of the hash apart from others
        #[arg(long, default_value = "", allow_hyphen_values = true)]
        domain: String,
        /// Read the message as hexadecimal digits, or as @FILE
        #[arg(long)]
        hex: bool,
    },
    /// A random class
    #[command(after_help = "Example:\n  qform random -1000003")]
    Random {
        /// A negative discriminant
        discriminant: Operand,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        let group = |discriminant| Ok::<_, Failure>(ClassGroup::new(read.integer(discriminant)?)?);
        let class = match self {
            Self::Encode { form, format } => {
                let form = read.form(form)?;
                let group = ClassGroup::new(form.discriminant()?)?;
                let bytes = format.strict().encode(&group, &group.element(&form)?)?;
                return Ok(Answer::bytes("bytes", &bytes));
            }
            Self::Decode { discriminant, bytes, format } => {
                format.decode(&group(discriminant)?, &bytes.decode("the encoding")?)?
            }
            Self::Hash { discriminant, message, domain, hex } => {
                let group = group(discriminant)?;
                let message = if *hex {
                    &message.parse::<Bytes>()?.decode("the message")?
                } else {
                    message.as_bytes()
                };
                hash_to_group(&group, domain.as_bytes(), message)?
            }
            Self::Random { discriminant } => {
                random_element(&group(discriminant)?, &mut getrandom::SysRng)?
            }
        };
        Ok(Answer::form(class.form()))
    }

    /// Only with `--hex` is a message the name of a file, so the option parser cannot read that.
    fn has_effects(&self) -> bool {
        matches!(self, Self::Hash { hex: true, .. })
    }
}
