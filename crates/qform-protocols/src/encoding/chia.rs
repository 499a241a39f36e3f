//! Chia's encoding: a byte of flags, k, and four little-endian numbers, padded with zeros.

use alloc::vec;
use alloc::vec::Vec;

use qform_core::__private::errors::brief;
use qform_core::number::isqrt;
use qform_core::{Error, ErrorKind, Form, Integer, Result};

use super::cofactor::{Compressed, Steps, compress, residue};
use super::{Format, check_canonical, complete, malformed};
use crate::{bytes, invalid};

pub(super) const LEN: usize = 100;

const NEGATIVE_B: u8 = 1;
const NEGATIVE_T: u8 = 2;
/// The flags of (1, 1, c) and (2, 1, c), which have no other fields.
const IDENTITY: u8 = 4;
const GENERATOR: u8 = 8;

/// The bytes of a cofactor.
pub(super) fn width(discriminant_bits: u64) -> Result<usize> {
    if discriminant_bits <= 1024 {
        return Ok(discriminant_bits.div_ceil(32) as usize);
    }
    let message = format_args!(
        "the discriminant has {discriminant_bits} bits, but Chia's format ends at 1024; \
         the native format holds any"
    );
    Err(Error::new(ErrorKind::TooLarge, message))
}

/// The bytes of a/g, |t|/g, g and the quotient, where g has k + 1 ≤ w.
fn lengths(w: usize, k: usize) -> [usize; 4] {
    [2 * w - k, w - k, k + 1, k + 1]
}

/// The form has a > 0, and need not be reduced.
pub(super) fn encode<I: Integer>(form: &Form<I>, discriminant_bits: u64) -> Result<Vec<u8>> {
    let (w, [whole, b, _]) = (width(discriminant_bits)?, form.coefficients());
    let unfit = || invalid(format_args!("Chia's format cannot hold {}", brief(form)));
    let mut encoding = vec![0; LEN];
    let fields = if b.is_one() && *whole <= I::from(2) {
        encoding[0] = if whole.is_one() { IDENTITY } else { GENERATOR };
        return Ok(encoding);
    } else if whole == b {
        [whole.clone(), I::zero(), I::zero(), I::zero()]
    } else {
        let Compressed { a, s, t, g } = compress(whole, b.abs(), &isqrt(whole)?, Steps::Chia)?;
        if &s * &s >= a {
            return Err(unfit());
        }
        encoding[0] =
            (NEGATIVE_B * u8::from(b.is_negative())) | (NEGATIVE_T * u8::from(t.is_negative()));
        let quotient = if g.is_one() { I::zero() } else { b.abs() / &a };
        [a, t, g, quotient]
    };
    let (k, mut start) = (bytes::count(fields[2].bits()).clamp(1, w) - 1, 2);
    encoding[1] = k as u8;
    for (field, len) in fields.iter().zip(lengths(w, k)) {
        if bytes::count(field.bits()) > len {
            return Err(unfit());
        }
        let place = &mut encoding[start..start + len];
        place.copy_from_slice(&bytes::to_be(field, len));
        place.reverse();
        start += len;
    }
    Ok(encoding)
}

/// The form of [`LEN`] bytes, which may not be reduced.
pub(super) fn decode<I: Integer>(
    discriminant: &I,
    encoding: &[u8],
    format: Format,
) -> Result<Form<I>> {
    let (w, flags, k) = (width(discriminant.bits())?, encoding[0], usize::from(encoding[1]));
    let form = if flags & (IDENTITY | GENERATOR) != 0 {
        let form = complete(I::from(1 + i64::from(flags & GENERATOR != 0)), I::one(), discriminant);
        if format == Format::ChiaLenient {
            return form;
        }
        form?
    } else if k >= w {
        return Err(malformed("g is longer than t can be"));
    } else {
        let mut rest = &encoding[2..];
        let [a, t, g, quotient] = lengths(w, k).map(|len| {
            let field = rest.split_off(..len).unwrap_or_default();
            bytes::from_be::<I>(&field.iter().rev().copied().collect::<Vec<_>>())
        });
        let (a, t, g) = (a?, t?, g?.max(I::one()));
        let signed = |n: I, flag: u8| if flags & flag == 0 { n } else { -n };
        let b = match t.is_zero() && !a.is_zero() {
            true => a.clone(),
            false => residue(discriminant, &a, &signed(t, NEGATIVE_T))? + &a * quotient?,
        };
        complete(a * g, signed(b, NEGATIVE_B), discriminant)?
    };
    check_canonical(encoding, &encode(&form, discriminant.bits())?).map(|()| form)
}
