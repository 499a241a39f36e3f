//! The group as the protocols see it.

use alloc::vec::Vec;

use qform_core::class_group::Sealed;
use qform_core::{Form, FormGroup, Group, Integer, Result};
use zeroize::Zeroize;

use super::{ConstantTimeGroup, SecretExponent};

impl<const BITS: u32, const LIMBS: usize> Sealed for ConstantTimeGroup<BITS, LIMBS> {}

impl<I: Integer, const BITS: u32, const LIMBS: usize> FormGroup<I>
    for ConstantTimeGroup<BITS, LIMBS>
{
    const IS_CONSTANT_TIME: bool = true;

    fn from_discriminant(discriminant: &I) -> Result<Self> {
        Self::new(discriminant)
    }

    fn to_discriminant(&self) -> Result<I> {
        self.discriminant()
    }

    fn element_vartime(&self, form: &Form<I>) -> Result<Self::Element> {
        Self::element_vartime(self, form)
    }

    fn to_form_vartime(&self, x: &Self::Element) -> Result<Form<I>> {
        Self::to_form_vartime(self, x)
    }

    fn to_fixed_bytes(&self, x: &Self::Element) -> Result<Vec<u8>> {
        let mut bytes = alloc::vec![0; self.encoded_len()];
        self.encode(x, &mut bytes).map(|()| bytes)
    }

    fn multi_pow_bytes(&self, terms: &[(&Self::Element, &[u8])]) -> Result<Self::Element> {
        let secrets: Vec<_> = terms.iter().map(|(_, e)| SecretExponent::from_be_bytes(e)).collect();
        self.multi_pow_secret(&terms.iter().map(|&(x, _)| x).zip(&secrets).collect::<Vec<_>>())
    }

    fn compose_with_entry(
        &self,
        x: &mut Self::Element,
        entries: &[Self::Element],
        index: u64,
    ) -> Result<()> {
        entries.iter().try_for_each(|entry| self.check(entry))?;
        let mut factor = self.look_up(entries, index);
        let result = self.compose_assign(x, &factor);
        factor.zeroize();
        result
    }
}
