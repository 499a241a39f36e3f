//! Sizes for a given security.

use core::str::FromStr;

use qform_arith::error::brief;
use qform_core::{Error, ErrorKind, Result};

/// A level of security: the best known attack takes about 2ⁿ operations. The sizes of discriminants are those of
/// Biasse, Jacobson and Silvester, *Security estimates for quadratic field based cryptosystems*.
///
/// ```
/// use qform::protocols::Level;
///
/// fn main() -> qform::Result<()> {
///     assert_eq!("128".parse::<Level>()?.discriminant_bits(), 1827);
///     Ok(())
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// A discriminant of 1,348 bits, like an RSA modulus of 2,048.
    Bits112,
    /// 1,827 bits, like 3,072.
    #[default]
    Bits128,
    /// 3,598 bits, like 7,680.
    Bits192,
    /// 5,971 bits, like 15,360.
    Bits256,
}

impl Level {
    const ALL: [Self; 4] = [Self::Bits112, Self::Bits128, Self::Bits192, Self::Bits256];

    /// The highest level that a fundamental discriminant of so many bits reaches, if it reaches any.
    pub fn of_discriminant_bits(bits: u64) -> Option<Self> {
        Self::ALL.into_iter().rfind(|level| level.discriminant_bits() <= bits)
    }

    /// The n of 2ⁿ.
    pub fn bits(self) -> u64 {
        [112, 128, 192, 256][self as usize]
    }

    /// The bits of a fundamental discriminant.
    pub const fn discriminant_bits(self) -> u64 {
        [1348, 1827, 3598, 5971][self as usize]
    }

    /// The bits of an RSA modulus, which encryption modulo 2ᵏ needs.
    pub const fn rsa_bits(self) -> u64 {
        [2048, 3072, 7680, 15360][self as usize]
    }
}

impl FromStr for Level {
    type Err = Error;

    /// Reads 112, 128, 192 or 256.
    fn from_str(text: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|level| text.parse() == Ok(level.bits())).ok_or_else(|| {
            let message = format_args!("a level is 112, 128, 192 or 256, not {}", brief(&text));
            Error::new(ErrorKind::Parse, message)
        })
    }
}
