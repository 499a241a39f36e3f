//! Natural numbers whose value is secret, and whose length is not.
//!
//! Every loop runs over a declared length, and no branch or address depends on a limb. A result is allocated
//! once at its full length, so that growing leaves no copy behind.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::hint::black_box;
use core::ops::{Add, Mul};

use qform_arith::error::brief;
use qform_arith::limbs::{self, add_product, add_scaled, sub_scaled};
use qform_core::{Error, Exponent, Integer, Result};
use rand_core::TryCryptoRng;
use zeroize::{ZeroizeOnDrop, Zeroizing};

use crate::{bytes, invalid, too_large};

/// A distribution that is meant to hide something is within 2^−`STATISTICAL_BITS` of the ideal one.
pub(crate) const STATISTICAL_BITS: u64 = 128;

/// The bits of an exponent whose powers are that close to uniform, for a fundamental discriminant of so many bits.
/// They fill whole bytes. The class number is below √|D|·ln|D|.
pub(crate) fn hiding_bits(discriminant_bits: u64) -> u64 {
    let order_bits = discriminant_bits.div_ceil(2) + u64::from(discriminant_bits.ilog2()) + 1;
    (order_bits + STATISTICAL_BITS).next_multiple_of(8)
}

/// A secret natural number: a key, the randomness of a ciphertext, a mask or a share.
///
/// It has a public *declared length* in bits, which bounds its value. The time of an operation depends only on
/// declared lengths and on public operands, in optimised builds without overflow checks. A sum is declared one
/// bit longer than its longer term, and a product as long as its factors together, so nothing wraps. It is
/// erased on drop, and `Debug` shows only the length.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::getrandom::SysRng; // with the feature `getrandom`
/// use qform::protocols::SecretInteger;
///
/// fn main() -> qform::Result<()> {
///     let generator = &mut SysRng;
///     let x = SecretInteger::random_below(&Z::from(1000), generator)?;
///     let r = SecretInteger::random(x.bits() + 32 + 128, generator)?;
///
///     // The response to the challenge e, which may then be published.
///     let e = Z::from(0x1234_5678);
///     let response: Z = (&r + &x.times(&e)?).to_integer_vartime()?;
///     assert_eq!(response, r.to_integer_vartime::<Z>()? + e * x.to_integer_vartime::<Z>()?);
///     Ok(())
/// }
/// ```
#[derive(Clone)]
pub struct SecretInteger {
    /// As many as hold `bits`, least significant first.
    limbs: Zeroizing<Vec<u64>>,
    bits: u64,
}

impl SecretInteger {
    /// The longest length that can be asked for.
    pub const MAX_BITS: u64 = 1 << 20;

    fn zero(bits: u64) -> Self {
        Self { limbs: Zeroizing::new(vec![0; limbs::count(bits)]), bits }
    }

    /// The low `bits` bits of these limbs.
    fn of_limbs(limbs: &[u64], bits: u64) -> Self {
        let mut number = Self::zero(bits);
        for ((limb, given), start) in number.limbs.iter_mut().zip(limbs).zip((0..).step_by(64)) {
            *limb = given & (u64::MAX >> 64_u64.saturating_sub(bits - start));
        }
        number
    }

    /// The number with these bytes, most significant first. Its declared length is all their bits.
    pub fn from_be_bytes(bytes: &[u8]) -> Self {
        let mut number = Self::zero(8 * bytes.len() as u64);
        for (limb, chunk) in number.limbs.iter_mut().zip(bytes.rchunks(8)) {
            *limb = bytes::word(chunk);
        }
        number
    }

    /// A copy of an integer, declared to have `bits` bits. Reading the integer can show its own length.
    ///
    /// # Errors
    /// The integer is negative or longer than that; `bits` is above [`MAX_BITS`](Self::MAX_BITS).
    pub fn from_integer<I: Integer>(value: &I, bits: u64) -> Result<Self> {
        value.check()?;
        check_length(bits)?;
        if value.is_negative() {
            return Err(invalid("a secret integer cannot be negative"));
        } else if value.bits() > bits {
            return Err(too_long(bits));
        }
        let mut number = Self::zero(bits);
        value.write_limbs(&mut number.limbs);
        Ok(number)
    }

    /// A uniform number below 2^`bits`.
    ///
    /// # Errors
    /// The generator fails; `bits` is above [`MAX_BITS`](Self::MAX_BITS).
    pub fn random(bits: u64, generator: &mut (impl TryCryptoRng + ?Sized)) -> Result<Self> {
        check_length(bits)?;
        let mut random = Zeroizing::new(vec![0; bytes::count(bits)]);
        bytes::fill_randomly(&mut random, generator)?;
        Ok(Self::from_be_bytes(&random).truncated(bits))
    }

    /// A number below a public bound, within 2⁻¹²⁸ of uniform, and declared as long as the bound.
    ///
    /// # Errors
    /// The bound is not positive, or as [`random`](Self::random).
    pub fn random_below<I: Integer>(
        bound: &I,
        generator: &mut (impl TryCryptoRng + ?Sized),
    ) -> Result<Self> {
        check_positive(bound, "bound")?;
        Self::random(bound.bits() + STATISTICAL_BITS, generator)?.modulo(bound)
    }

    /// The declared length.
    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// The low `bits` bits, declared to have that length if it is the shorter.
    pub fn truncated(&self, bits: u64) -> Self {
        Self::of_limbs(&self.limbs, bits.min(self.bits))
    }

    /// The same number with another declared length. A shorter one shows whether the number fits it.
    ///
    /// # Errors
    /// It does not fit; `bits` is above [`MAX_BITS`](Self::MAX_BITS).
    pub fn with_bits(&self, bits: u64) -> Result<Self> {
        check_length(bits)?;
        let resized = Self::of_limbs(&self.limbs, bits);
        if bits >= self.bits {
            return Ok(resized);
        }
        let kept = resized.limbs.iter().chain(core::iter::repeat(&0));
        let lost = self.limbs.iter().zip(kept).fold(0, |lost, (old, new)| lost | (old ^ new));
        if lost == 0 { Ok(resized) } else { Err(too_long(bits)) }
    }

    /// The product with a public integer.
    ///
    /// # Errors
    /// The integer is negative, or has more than [`MAX_BITS`](Self::MAX_BITS).
    pub fn times<I: Integer>(&self, factor: &I) -> Result<Self> {
        if factor.is_negative() {
            factor.check()?;
            return Err(invalid(format_args!("the factor {} is negative", brief(factor))));
        }
        Ok(self * &Self::from_integer(factor, factor.bits())?)
    }

    /// The remainder by a public modulus, declared as long as that.
    ///
    /// # Errors
    /// The modulus is not positive.
    pub fn modulo<I: Integer>(&self, modulus: &I) -> Result<Self> {
        check_positive(modulus, "modulus")?;
        let mut divisor = modulus.to_limbs();
        divisor.push(0);
        let mut remainder = Zeroizing::new(vec![0; divisor.len()]);
        for position in (0..self.bits).rev() {
            let mut carry = bit(&self.limbs, position);
            for limb in remainder.iter_mut() {
                (*limb, carry) = (*limb << 1 | carry, *limb >> 63);
            }
            let borrow = sub_scaled(&mut remainder, &divisor, 1);
            // The compiler must not see that this is 0 or 1, or it would branch.
            add_scaled(&mut remainder, &divisor, black_box(borrow));
        }
        Ok(Self::of_limbs(&remainder, modulus.bits()))
    }

    /// As many bytes as the declared length takes, most significant first. They are erased on drop.
    pub fn to_be_bytes(&self) -> Zeroizing<Vec<u8>> {
        let mut bytes = Zeroizing::new(vec![0; bytes::count(self.bits)]);
        for (chunk, limb) in bytes.rchunks_mut(8).zip(self.limbs.iter()) {
            chunk.copy_from_slice(&limb.to_be_bytes()[8 - chunk.len()..]);
        }
        bytes
    }

    /// The value on a backend, which neither hides nor erases it.
    ///
    /// # Errors
    /// It does not fit there.
    pub fn to_integer_vartime<I: Integer>(&self) -> Result<I> {
        I::from_limbs(false, &self.limbs).checked()
    }

    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    pub(crate) fn to_exponent_vartime(&self) -> Zeroizing<Exponent> {
        Zeroizing::new(Exponent::from_be_bytes(&self.to_be_bytes()))
    }
}

/// Bit `position` of a number, which is 0 beyond its limbs.
pub(crate) fn bit(limbs: &[u64], position: u64) -> u64 {
    limbs.get((position / 64) as usize).map_or(0, |limb| limb >> (position % 64) & 1)
}

fn check_length(bits: u64) -> Result<()> {
    let most = SecretInteger::MAX_BITS;
    if bits > most {
        return Err(too_large(format_args!(
            "a secret integer has at most {most} bits, not {bits}"
        )));
    }
    Ok(())
}

fn check_positive<I: Integer>(number: &I, name: &str) -> Result<()> {
    number.check()?;
    if number.is_positive() {
        return Ok(());
    }
    Err(invalid(format_args!("the {name} {} is not positive", brief(number))))
}

fn too_long(bits: u64) -> Error {
    invalid(format_args!("the secret integer does not fit {bits} bits"))
}

impl From<u64> for SecretInteger {
    /// The declared length is 64.
    fn from(value: u64) -> Self {
        Self::of_limbs(&[value], 64)
    }
}

impl Add for &SecretInteger {
    type Output = SecretInteger;

    fn add(self, other: Self) -> SecretInteger {
        let bits = self.bits.max(other.bits) + 1;
        let mut sum = SecretInteger::of_limbs(&self.limbs, bits);
        add_scaled(&mut sum.limbs, &SecretInteger::of_limbs(&other.limbs, bits).limbs, 1);
        sum
    }
}

impl Mul for &SecretInteger {
    type Output = SecretInteger;

    fn mul(self, other: Self) -> SecretInteger {
        let mut product = Zeroizing::new(vec![0; self.limbs.len() + other.limbs.len()]);
        add_product(&mut product, &self.limbs, &other.limbs);
        SecretInteger::of_limbs(&product, self.bits + other.bits)
    }
}

impl ZeroizeOnDrop for SecretInteger {}

impl fmt::Debug for SecretInteger {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("SecretInteger").field("bits", &self.bits).finish_non_exhaustive()
    }
}
