//! Encodings, hashing, delay functions and encryption.

mod bytes;
mod cl;
mod key_file;
mod vdf;

use clap::{Args, Subcommand, ValueEnum};
use qform::protocols::{Format, hash_to_group, random_element};
use qform::{ClassGroup, ConstantTime4096, DefaultInteger, Integer};

use crate::answer::{Answer, Outcome};
use crate::failure::Failure;
use crate::input::Reader;
use crate::progress;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The class of a form as compressed bytes
    #[command(after_help = "Example:\n  qform encode 2,1,3")]
    Encode {
        /// A primitive, positive definite form
        form: String,
        /// The encoding
        #[arg(long, default_value = "native")]
        format: FormatName,
    },
    /// The reduced form that bytes encode
    #[command(after_help = "Example:\n  qform decode -23 0090")]
    Decode {
        /// A negative discriminant
        discriminant: String,
        /// Hexadecimal digits, or @FILE
        bytes: String,
        #[command(flatten)]
        format: Decoding,
    },
    /// The class that a message hashes to
    #[command(after_help = "Example:\n  qform hash -1000003 \"round 1\" --domain \"my lottery\"")]
    Hash {
        /// A negative discriminant
        #[arg(allow_hyphen_values = true)]
        discriminant: String,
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
        discriminant: String,
    },
    /// A verifiable delay function
    ///
    /// Bytes are hexadecimal digits, or @FILE for a file that holds them.
    #[command(subcommand)]
    Vdf(vdf::Command),
    /// Castagnos-Laguillaumie encryption, which can add and scale messages modulo a prime
    ///
    /// Bytes are hexadecimal digits, or @FILE for a file that holds them. With `--backend
    /// crypto-bigint`, secret exponents run on the constant-time group.
    #[command(subcommand)]
    Cl(cl::Command),
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum FormatName {
    /// For any size
    Native,
    /// Chia's, for up to 1024 bits
    Chia,
}

impl FormatName {
    fn strict(self) -> Format {
        if self == Self::Chia { Format::Chia } else { Format::Native }
    }
}

#[derive(Args)]
pub(crate) struct Decoding {
    /// The encoding
    #[arg(long, default_value = "native")]
    format: FormatName,
    /// Read all that Chia's consensus accepts, not only what Chia writes
    #[arg(long)]
    lenient: bool,
}

impl Decoding {
    fn format(&self) -> Result<Format, Failure> {
        match (self.format, self.lenient) {
            (name, false) => Ok(name.strict()),
            (FormatName::Chia, true) => Ok(Format::ChiaLenient),
            _ => Err(Failure::new("--lenient is for --format chia")),
        }
    }
}

pub(crate) fn run<I: Integer>(command: &Command, read: &Reader, constant_time: bool) -> Outcome {
    let group = |discriminant| Ok::<_, Failure>(ClassGroup::<I>::new(read.integer(discriminant)?)?);
    match command {
        Command::Encode { form, format } => {
            let form = read.form::<I>(form)?;
            let group = ClassGroup::new(form.discriminant()?)?;
            Ok(Answer::bytes("bytes", &format.strict().encode(&group, &group.element(&form)?)?))
        }
        Command::Decode { discriminant, bytes, format } => {
            let (group, bytes) = (group(discriminant)?, bytes::read("the encoding", bytes)?);
            Ok(Answer::form(format.format()?.decode(&group, &bytes)?.form()))
        }
        Command::Hash { discriminant, message, domain, hex } => {
            let (group, domain) = (group(discriminant)?, domain.as_bytes());
            let message =
                if *hex { &bytes::read("the message", message)? } else { message.as_bytes() };
            Ok(Answer::form(
                progress::while_busy(|| hash_to_group(&group, domain, message))?.form(),
            ))
        }
        Command::Random { discriminant } => {
            let (group, generator) = (group(discriminant)?, &mut getrandom::SysRng);
            Ok(Answer::form(progress::while_busy(|| random_element(&group, generator))?.form()))
        }
        Command::Vdf(command) => vdf::run::<I>(command, read),
        Command::Cl(command) => progress::while_busy(|| match constant_time {
            true => cl::run::<DefaultInteger, ConstantTime4096>(command, read),
            false => cl::run::<I, ClassGroup<I>>(command, read),
        }),
    }
}
