//! Between elements, forms and bytes.

use crypto_bigint::CtOption;
use qform_core::{ClassGroup, Error, ErrorKind, Form, Group, Integer, Result};
use zeroize::Zeroize;

use super::{ConstantTimeClass, ConstantTimeGroup};
use crate::CryptoInt;
use crate::integer::to_limbs;
use crate::kernel::limbs;
use crate::kernel::mask::Mask;
use crate::kernel::signed::Signed;

impl<const BITS: u32, const LIMBS: usize> ConstantTimeGroup<BITS, LIMBS> {
    /// The class of a public form of any backend, which need not be reduced. Leaks the form.
    ///
    /// # Errors
    /// As [`ClassGroup::element`].
    pub fn element_vartime<I: Integer>(&self, form: &Form<I>) -> Result<ConstantTimeClass<LIMBS>> {
        let class = ClassGroup::new(self.discriminant()?)?.element(form)?;
        let mut element = self.identity();
        let parts = self.kernel().parts_mut(element.form_mut());
        for (part, coefficient) in parts.into_iter().zip(class.form().coefficients()) {
            coefficient.write_limbs(part);
            limbs::negate_if(part, Mask::carry(coefficient.is_negative()));
        }
        Ok(element)
    }

    /// The reduced form of an element, on any backend. Leaks the element.
    ///
    /// # Errors
    /// An element of another group; the form does not fit the backend.
    pub fn to_form_vartime<I: Integer>(&self, x: &ConstantTimeClass<LIMBS>) -> Result<Form<I>> {
        self.check(x)?;
        let [a, b, c] = self.kernel().parts_mut(x.clone().form_mut()).map(|part| {
            let Signed { magnitude, negative } = Signed::from_twos_complement(part);
            I::from_limbs(negative.keep(1) == 1, magnitude).checked()
        });
        Ok(Form::new(a?, b?, c?))
    }

    /// The class of a secret form, by a full reduction in constant time.
    ///
    /// It is none unless the form is primitive, positive and of this discriminant, and no
    /// coefficient is more than 8 bits longer than the discriminant, whose length is first rounded
    /// up to an even number. That admits every unreduced composite of two reduced forms.
    pub fn reduce<const WIDTH: usize>(
        &self,
        form: &Form<CryptoInt<WIDTH>>,
    ) -> CtOption<ConstantTimeClass<LIMBS>> {
        let mut magnitudes = [[0; WIDTH]; 3];
        let mut coefficients = form.coefficients().iter();
        let [a, b, c] = magnitudes.each_mut().map(|limbs| {
            let value = coefficients.next().copied().unwrap_or_default();
            let (magnitude, negative) = value.as_ref().abs_sign();
            limbs.iter_mut().zip(to_limbs(&magnitude)).for_each(|(limb, value)| *limb = value);
            Signed { magnitude: limbs, negative: negative.into() }
        });
        let mut element = self.identity();
        let valid = self.with_scratch(|kernel, scratch| {
            kernel.admit(a, b, Some(c), element.form_mut(), scratch)
        });
        magnitudes.zeroize();
        CtOption::new(element, valid.into())
    }

    /// The length of an encoded element in bytes: 2(⌊n/8⌋ + 1), where n is half the length of the
    /// discriminant in bits, rounded up.
    pub fn encoded_len(&self) -> usize {
        2 * (self.bits.div_ceil(2) as usize / 8 + 1)
    }

    /// Writes a and then b of the reduced form, each in half of `bytes`, big-endian and in two's
    /// complement.
    ///
    /// # Errors
    /// An element of another group, or `bytes` is not [`encoded_len`](Self::encoded_len) long.
    pub fn encode(&self, x: &ConstantTimeClass<LIMBS>, bytes: &mut [u8]) -> Result<()> {
        self.check(x)?;
        let (first, second) =
            bytes.split_at_mut(self.check_encoded_len(bytes, ErrorKind::Invalid)?);
        for (field, part) in [first, second].into_iter().zip(self.kernel().parts(x.form())) {
            let values = part.iter().flat_map(|limb| limb.to_le_bytes());
            field.iter_mut().rev().zip(values).for_each(|(byte, value)| *byte = value);
        }
        Ok(())
    }

    /// Reads what [`encode`](Self::encode) writes. It is none for all other bytes, so an element has
    /// exactly one encoding.
    ///
    /// # Errors
    /// `bytes` is not [`encoded_len`](Self::encoded_len) long.
    pub fn decode(&self, bytes: &[u8]) -> Result<CtOption<ConstantTimeClass<LIMBS>>> {
        let (first, second) = bytes.split_at(self.check_encoded_len(bytes, ErrorKind::Parse)?);
        let mut element = self.identity();
        let valid = self.with_scratch(|kernel, mut scratch| {
            let half = kernel.half();
            let given = scratch.zeros(2 * half);
            let (a, b) = given.split_at_mut(half);
            read_twos_complement(first, a);
            read_twos_complement(second, b);
            let [a, b] = [a, b].map(|part| Signed::from_twos_complement(scratch.copy(part, half)));
            let valid = kernel.admit(a, b, None, element.form_mut(), scratch);
            valid & limbs::equal(given, &element.form()[..2 * half])
        });
        Ok(CtOption::new(element, valid.into()))
    }

    /// Returns the length of one of the two fields.
    fn check_encoded_len(&self, bytes: &[u8], kind: ErrorKind) -> Result<usize> {
        let (expected, found) = (self.encoded_len(), bytes.len());
        if found != expected {
            let message =
                format_args!("an element of this group takes {expected} bytes, not {found}");
            return Err(Error::new(kind, message));
        }
        Ok(expected / 2)
    }
}

fn read_twos_complement(big_endian: &[u8], part: &mut [u64]) {
    let extension = Mask::top_bit(u64::from(big_endian[0]) << 56).keep(0xff) as u8;
    limbs::read_be_bytes(big_endian, extension, part);
}
