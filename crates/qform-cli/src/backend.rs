//! The choice of backend.

use clap::ValueEnum;

use crate::base::integer::{self, Kind};
use crate::base::{Context, Failure, Outcome, Run};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Backend {
    /// The fastest that is built in and holds the numbers
    Auto,
    /// Machine integers, for discriminants of up to 120 bits
    I128,
    /// Any size, in pure Rust
    NumBigint,
    /// Any size, on GMP; needs the Cargo feature `rug`
    Rug,
    /// Fixed widths; compose, pow and square run in constant time, up to 4096 bits
    CryptoBigint,
}

impl Backend {
    /// Runs a command on the first of this backend's types that holds its numbers.
    pub(crate) fn run(self, command: &dyn Run, context: &Context) -> Outcome {
        let (narrow, wide) = self.kinds()?;
        if let Some(narrow) = narrow.filter(|_| !command.has_effects()) {
            integer::select(narrow);
            match command.run(context) {
                Err(failure) if failure.is_overflow() => {}
                outcome => return outcome,
            }
        }
        context.read.restart();
        integer::select(wide);
        command.run(context).map_err(|failure| {
            if failure.is_overflow() {
                failure.with_advice("or leave out --backend")
            } else {
                failure
            }
        })
    }

    /// The type that is tried first, if there are two, and the widest.
    fn kinds(self) -> Result<(Option<Kind>, Kind), Failure> {
        match self {
            Self::Auto => Ok((Some(Kind::I128), Kind::UNBOUNDED)),
            Self::I128 => Ok((None, Kind::I128)),
            Self::NumBigint => Ok((None, Kind::NumBigInt)),
            Self::CryptoBigint => Ok((Some(Kind::Crypto256), Kind::Crypto4096)),
            #[cfg(feature = "rug")]
            Self::Rug => Ok((None, Kind::Rug)),
            #[cfg(not(feature = "rug"))]
            Self::Rug => Err(Failure::new(
                "the rug backend is not built in; build qform-cli with `--features rug`, \
                 or use --backend num-bigint",
            )),
        }
    }
}
