//! A fixed-width [`Integer`], in variable time.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{AddAssign, DivAssign, MulAssign, Neg, RemAssign, ShlAssign, ShrAssign, SubAssign};

use crypto_bigint::{Int, Limb, NonZero, Uint, UintRef, WideWord, Word, nlimbs};
use qform_arith::integer::{clamp_or_marker, max_or_marker};
use qform_core::{Error, Integer, impl_conveniences, impl_operators};

/// How many of crypto-bigint's limbs make one of 64 bits.
const PARTS: usize = 8 / Limb::BYTES;

/// A [`crypto_bigint::Int`] that never wraps and never panics. Pick a width by an alias such as
/// [`CryptoInt1024`](crate::CryptoInt1024).
///
/// **Its arithmetic takes variable time.** `Int::MIN` is the [overflow marker](Integer#overflow),
/// which also stands for a division by zero.
///
/// ```
/// use qform::{CryptoInt256, Form};
///
/// fn main() -> qform::Result<()> {
///     let form: Form<CryptoInt256> = "(3, 1, 2)".parse()?;
///     assert_eq!(form.reduced()?, Form::from([2, -1, 3]));
///     Ok(())
/// }
/// ```
#[derive(Clone, Copy, Default)]
#[repr(transparent)]
pub struct CryptoInt<const LIMBS: usize>(Int<LIMBS>);

impl<const LIMBS: usize> CryptoInt<LIMBS> {
    const OVERFLOW: Self = Self(Int::MIN);

    /// Wraps a native integer, in constant time.
    pub const fn new(value: Int<LIMBS>) -> Self {
        Self(value)
    }

    fn is_below_zero(&self) -> bool {
        self.0.as_words()[LIMBS - 1] >> (Word::BITS - 1) == 1
    }

    fn magnitude(&self) -> Uint<LIMBS> {
        if self.is_below_zero() { self.0.as_uint().wrapping_neg() } else { *self.0.as_uint() }
    }

    fn signed(negative: bool, magnitude: Uint<LIMBS>) -> Self {
        match Self(*magnitude.as_int()) {
            value if value.is_below_zero() => Self::OVERFLOW,
            value if negative => -value,
            value => value,
        }
    }

    /// `self ← operation(self, right)`, or the marker if that fails or an operand is the marker.
    fn update(&mut self, right: &Self, operation: impl FnOnce(&Self, &Self) -> Option<Self>) {
        let lost = self.has_overflowed() || right.has_overflowed();
        *self = if lost { None } else { operation(self, right) }.unwrap_or(Self::OVERFLOW);
    }

    /// A sum has overflowed if its sign is that of neither term.
    fn sum(&self, right: &Self) -> Option<Self> {
        let sum = Self(self.0.wrapping_add(&right.0));
        let sign = sum.is_below_zero();
        (sign == self.is_below_zero() || sign == right.is_below_zero()).then_some(sum)
    }

    fn product(&self, right: &Self) -> Option<Self> {
        match (self.as_word(), right.as_word()) {
            (Some(x), Some(y)) => {
                let product = Uint::from_wide_word(WideWord::from(x) * WideWord::from(y));
                Some(Self::signed(self.is_below_zero() != right.is_below_zero(), product))
            }
            _ => Self::narrow(self.wide_product(right)),
        }
    }

    /// The absolute value, if it is one of crypto-bigint's words.
    fn as_word(&self) -> Option<Word> {
        let magnitude = self.magnitude();
        let (low, high) = magnitude.as_words().split_first()?;
        high.iter().all(|&word| word == 0).then_some(*low)
    }

    /// The product in two's complement at twice the width. Only the limbs in use are multiplied.
    fn wide_product(&self, right: &Self) -> [[Limb; LIMBS]; 2] {
        let (x, y) = (self.magnitude(), right.magnitude());
        let [x, y] = [&x, &y].map(|n| &n.as_limbs()[..nlimbs(n.bit_width_vartime().max(1))]);
        let mut product = [[Limb::ZERO; LIMBS]; 2];
        let out = UintRef::new_mut(&mut product.as_flattened_mut()[..x.len() + y.len()]);
        UintRef::new(x).wrapping_mul(UintRef::new(y), out);
        if self.is_below_zero() == right.is_below_zero() {
            return product;
        }
        Self::wide_difference([[Limb::ZERO; LIMBS]; 2], &product)
    }

    fn wide_difference(mut x: [[Limb; LIMBS]; 2], y: &[[Limb; LIMBS]; 2]) -> [[Limb; LIMBS]; 2] {
        UintRef::new_flattened_mut(&mut x).borrowing_sub_assign_slice(y.as_flattened(), Limb::ZERO);
        x
    }

    fn narrow([low, high]: [[Limb; LIMBS]; 2]) -> Option<Self> {
        let value = Self(*Uint::new(low).as_int());
        let extension = if value.is_below_zero() { Word::MAX } else { 0 };
        high.iter().all(|limb| limb.0 == extension).then_some(value)
    }

    fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (x, y) = (&self.magnitude(), &divisor.magnitude());
        // A division costs as much as its type is wide, however short the operands.
        let (quotient, remainder) = match nlimbs(x.bit_width_vartime().max(y.bit_width_vartime())) {
            ..=1 => divide_words(x.as_words()[0], y.as_words()[0]),
            2 => divide_within::<2, LIMBS>(x, y),
            3..=9 if LIMBS > 9 => divide_within::<9, LIMBS>(x, y),
            10..=33 if LIMBS > 33 => divide_within::<33, LIMBS>(x, y),
            _ => divide_within::<LIMBS, LIMBS>(x, y),
        }?;
        let negative = self.is_below_zero();
        let quotient = Self::signed(negative != divisor.is_below_zero(), quotient);
        Some((quotient, Self::signed(negative, remainder)))
    }
}

fn divide_words<const LIMBS: usize>(x: Word, y: Word) -> Option<(Uint<LIMBS>, Uint<LIMBS>)> {
    Some((Uint::from_word(x.checked_div(y)?), Uint::from_word(x % y)))
}

/// The quotient and remainder of numbers that fit `WIDTH` limbs.
fn divide_within<const WIDTH: usize, const LIMBS: usize>(
    x: &Uint<LIMBS>,
    y: &Uint<LIMBS>,
) -> Option<(Uint<LIMBS>, Uint<LIMBS>)> {
    let divisor = NonZero::new(y.resize::<WIDTH>()).into_option()?;
    let (quotient, remainder) = x.resize::<WIDTH>().div_rem_vartime(&divisor);
    Some((quotient.resize(), remainder.resize()))
}

macro_rules! checked_operators {
    ($($Assign:ident $assign:ident $operation:expr;)*) => {$(
        impl<const LIMBS: usize> $Assign<&CryptoInt<LIMBS>> for CryptoInt<LIMBS> {
            fn $assign(&mut self, right: &Self) {
                self.update(right, $operation);
            }
        }
    )*};
}

checked_operators! {
    AddAssign add_assign Self::sum;
    SubAssign sub_assign |x, y| x.sum(&-*y);
    MulAssign mul_assign Self::product;
    DivAssign div_assign |x, y| Some(x.div_rem(y)?.0);
    RemAssign rem_assign |x, y| Some(x.div_rem(y)?.1);
}

impl<const LIMBS: usize> ShlAssign<u64> for CryptoInt<LIMBS> {
    fn shl_assign(&mut self, bits: u64) {
        match self.bits() {
            0 => {}
            own if own.saturating_add(bits) < Int::<LIMBS>::BITS.into() => {
                self.0 = self.0.unbounded_shl_vartime(bits as u32);
            }
            _ => *self = Self::OVERFLOW,
        }
    }
}

impl<const LIMBS: usize> ShrAssign<u64> for CryptoInt<LIMBS> {
    fn shr_assign(&mut self, bits: u64) {
        if !self.has_overflowed() {
            self.0 = self.0.unbounded_shr_vartime(bits.try_into().unwrap_or(u32::MAX));
        }
    }
}

impl<const LIMBS: usize> Neg for CryptoInt<LIMBS> {
    type Output = Self;

    fn neg(self) -> Self {
        // The marker is its own negative.
        Self(self.0.wrapping_neg())
    }
}

impl_operators!([const LIMBS: usize] CryptoInt<LIMBS>);
impl_conveniences!([const LIMBS: usize] CryptoInt<LIMBS>);

impl<const LIMBS: usize> Integer for CryptoInt<LIMBS> {
    const NAME: &'static str = "crypto-bigint";
    const CAPACITY_BITS: Option<u64> = Some(Int::<LIMBS>::BITS as u64 - 1);

    fn bits(&self) -> u64 {
        self.magnitude().bit_width_vartime().into()
    }

    fn limb(&self, index: usize) -> u64 {
        to_limbs(&self.magnitude()).nth(index).unwrap_or(0)
    }

    fn write_limbs(&self, limbs: &mut [u64]) {
        let magnitude = self.magnitude();
        let mut own = to_limbs(&magnitude);
        limbs.fill_with(|| own.next().unwrap_or(0));
    }

    fn assign_limbs(&mut self, negative: bool, limbs: &[u64]) {
        let split = |&limb: &u64| (0..PARTS).map(move |part| (limb >> (part * 64 / PARTS)) as Word);
        let mut words = limbs.iter().flat_map(split);
        let magnitude = Uint::from_words(core::array::from_fn(|_| words.next().unwrap_or(0)));
        let fits = words.all(|word| word == 0);
        *self = if fits { Self::signed(negative, magnitude) } else { Self::OVERFLOW };
    }

    fn has_overflowed(&self) -> bool {
        self.is_below_zero() && *self == Self::OVERFLOW
    }

    fn kernel_sign(&self) -> Ordering {
        if self.is_below_zero() {
            return Ordering::Less;
        }
        if self.0.as_words().iter().all(|&word| word == 0) {
            Ordering::Equal
        } else {
            Ordering::Greater
        }
    }

    fn difference_of_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Self {
        let lost = [a, b, c, d].into_iter().any(Self::has_overflowed);
        let difference = Self::wide_difference(a.wide_product(b), &c.wide_product(d));
        Self::narrow(difference).filter(|_| !lost).unwrap_or(Self::OVERFLOW)
    }

    fn div_rem_floor_assign(&mut self, divisor: &Self, quotient: &mut Self) {
        let lost = self.has_overflowed() || divisor.has_overflowed();
        let pair = self.div_rem(divisor).filter(|_| !lost);
        (*quotient, *self) = pair.unwrap_or((Self::OVERFLOW, Self::OVERFLOW));
        if *self != Self::default() && self.is_below_zero() != divisor.is_below_zero() {
            *self += divisor;
            *quotient -= 1;
        }
    }
}

/// The 64-bit limbs of a native integer, in constant time.
#[allow(clippy::useless_conversion, reason = "a limb has 32 bits on some targets")]
pub(crate) fn to_limbs<const LIMBS: usize>(value: &Uint<LIMBS>) -> impl Iterator<Item = u64> {
    (0..LIMBS.div_ceil(PARTS)).map(|index| {
        let parts = value.as_words()[index * PARTS..].iter().take(PARTS);
        let placed = parts.enumerate().map(|(i, &part)| u64::from(part) << (i * 64 / PARTS));
        placed.fold(0, |limb, part| limb | part)
    })
}

impl<const LIMBS: usize> From<i64> for CryptoInt<LIMBS> {
    fn from(value: i64) -> Self {
        const { assert!(Int::<LIMBS>::BITS >= 128, "a backend holds at least 127 bits") };
        Self::signed(value < 0, Uint::from_u64(value.unsigned_abs()))
    }
}

impl<const LIMBS: usize> TryFrom<CryptoInt<LIMBS>> for Int<LIMBS> {
    type Error = Error;

    /// Fails on the overflow marker.
    fn try_from(value: CryptoInt<LIMBS>) -> Result<Self, Error> {
        Ok(value.checked()?.0)
    }
}

impl<const LIMBS: usize> AsRef<Int<LIMBS>> for CryptoInt<LIMBS> {
    fn as_ref(&self) -> &Int<LIMBS> {
        &self.0
    }
}

impl<const LIMBS: usize> Ord for CryptoInt<LIMBS> {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_sign = other.is_below_zero().cmp(&self.is_below_zero());
        by_sign.then_with(|| self.0.as_uint().cmp_vartime(other.0.as_uint()))
    }

    fn max(self, other: Self) -> Self {
        max_or_marker(self, other)
    }

    fn clamp(self, least: Self, most: Self) -> Self {
        clamp_or_marker(self, least, most)
    }
}

impl<const LIMBS: usize> PartialOrd for CryptoInt<LIMBS> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const LIMBS: usize> PartialEq for CryptoInt<LIMBS> {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_words() == other.0.as_words()
    }
}

impl<const LIMBS: usize> Eq for CryptoInt<LIMBS> {}

impl<const LIMBS: usize> Hash for CryptoInt<LIMBS> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.as_words().hash(state);
    }
}

impl<const LIMBS: usize> fmt::Display for CryptoInt<LIMBS> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.has_overflowed() {
            return out.pad("overflow");
        }
        if let Some(short) = self.to_i128() {
            return fmt::Display::fmt(&short, out);
        }
        out.pad_integral(!self.is_below_zero(), "", &self.magnitude().to_string_radix_vartime(10))
    }
}
