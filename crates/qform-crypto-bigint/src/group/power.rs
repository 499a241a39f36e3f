//! Powers by fixed signed windows. Every window reads its whole table and composes once, even for
//! a zero digit.

use qform_arith::group::booth_digit;
use qform_core::{Group, Result};
use zeroize::Zeroize;

use super::exponent::Digits;
use super::{ConstantTimeClass, ConstantTimeGroup, SecretExponent};
use crate::kernel::limbs;
use crate::kernel::mask::Mask;

/// The bits of a window.
pub(super) const WIDTH: u32 = 5;

/// How many terms share a chain of squarings. Their tables are on the stack.
const TERMS_AT_ONCE: usize = 4;

/// x, x², …, x¹⁶.
pub(super) type Table<Element> = [Element; 1 << (WIDTH - 1)];

/// The number of windows in an exponent of `bits` bits.
pub(super) fn windows(bits: u64) -> u64 {
    bits / u64::from(WIDTH) + 1
}

impl<const BITS: u32, const LIMBS: usize> ConstantTimeGroup<BITS, LIMBS> {
    /// xᵉ for a secret x and e: a squaring for each declared bit, and a composition for every five.
    ///
    /// # Errors
    /// An element of another group.
    pub fn pow_secret(
        &self,
        x: &ConstantTimeClass<LIMBS>,
        exponent: &SecretExponent,
    ) -> Result<ConstantTimeClass<LIMBS>> {
        self.multi_pow_secret(&[(x, exponent)])
    }

    /// The product of the powers xᵉ, for secret x and e. Every four terms share their squarings.
    ///
    /// # Errors
    /// An element of another group.
    pub fn multi_pow_secret(
        &self,
        terms: &[(&ConstantTimeClass<LIMBS>, &SecretExponent)],
    ) -> Result<ConstantTimeClass<LIMBS>> {
        terms.iter().try_for_each(|(_, exponent)| exponent.check())?;
        self.product_of_powers(terms)
    }

    pub(super) fn product_of_powers<'a, E>(
        &self,
        terms: &[(&ConstantTimeClass<LIMBS>, &'a E)],
    ) -> Result<ConstantTimeClass<LIMBS>>
    where
        Digits<'a>: From<&'a E>,
    {
        terms.iter().try_for_each(|(x, _)| self.check(x))?;
        let mut total = self.identity();
        for (number, terms) in terms.chunks(TERMS_AT_ONCE).enumerate() {
            let mut tables = [const { None }; TERMS_AT_ONCE];
            for (slot, &(x, exponent)) in tables.iter_mut().zip(terms) {
                *slot = Some((self.table(x)?, Digits::from(exponent)));
            }
            let count =
                tables.iter().flatten().map(|(_, digits)| windows(digits.bits)).max().unwrap_or(0);
            let mut product = self.identity();
            for index in (0..count).rev() {
                for (table, digits) in
                    tables.iter().flatten().filter(|(_, digits)| index < windows(digits.bits))
                {
                    self.include_window(&mut product, table, digits, index)?;
                }
                self.square_assign(&mut product, if index > 0 { WIDTH.into() } else { 0 })?;
            }
            if number > 0 {
                self.compose_assign(&mut product, &total)?;
            }
            total.clone_from(&product);
            product.zeroize();
            tables.iter_mut().flatten().for_each(|(table, _)| table.zeroize());
        }
        Ok(total)
    }

    pub(super) fn table(
        &self,
        x: &ConstantTimeClass<LIMBS>,
    ) -> Result<Table<ConstantTimeClass<LIMBS>>> {
        let mut table: Table<ConstantTimeClass<LIMBS>> = core::array::from_fn(|_| x.clone());
        for power in 2..=table.len() {
            table[power - 1] = match power % 2 {
                0 => self.square(&table[power / 2 - 1])?,
                _ => self.compose(&table[power - 2], x)?,
            };
        }
        Ok(table)
    }

    /// The entry at a secret index, or the identity if there is none. It reads every entry.
    pub(super) fn look_up(
        &self,
        entries: &[ConstantTimeClass<LIMBS>],
        index: u64,
    ) -> ConstantTimeClass<LIMBS> {
        // Beyond the kernel's four halves an element has only zeros.
        let len = 4 * self.kernel().half();
        let mut chosen = self.identity();
        for (place, entry) in (0..).zip(entries) {
            let is_chosen = !Mask::nonzero(place ^ index);
            limbs::assign_if(&mut chosen.form_mut()[..len], &entry.form()[..len], is_chosen);
        }
        chosen
    }

    /// Multiplies `product` by the base of `table` to the power of digit `index`.
    pub(super) fn include_window(
        &self,
        product: &mut ConstantTimeClass<LIMBS>,
        table: &Table<ConstantTimeClass<LIMBS>>,
        digits: &Digits<'_>,
        index: u64,
    ) -> Result<()> {
        let digit = i64::from(booth_digit(digits.magnitude, index, WIDTH)) as u64;
        let negative = Mask::top_bit(digit);
        // The digit 0 is beyond the table, and gives the identity.
        let mut factor = self.look_up(table, negative.negate(digit).wrapping_sub(1));
        self.kernel().invert_if(factor.form_mut(), negative ^ digits.negative);
        let result = self.compose_assign(product, &factor);
        factor.zeroize();
        result
    }
}
