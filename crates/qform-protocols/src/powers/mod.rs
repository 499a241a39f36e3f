//! Many products of powers of public bases, each by the fastest method that its bases allow.
//!
//! A base may have a stored [table], or get one for the call because it occurs often. The generator f of the
//! [easy subgroup](crate::easy) has a closed form. What is left goes to the group.

mod constant_time;
mod known;
pub(crate) mod table;
mod variable_time;

use alloc::vec;
use alloc::vec::Vec;

use qform_core::{Exponent, FormGroup, Integer, Result};
use zeroize::Zeroizing;

pub(crate) use self::known::{Powers, Terms};
use crate::SecretInteger;

impl<I: Integer, G: FormGroup<I>> Powers<'_, I, G> {
    /// Each product, for secret exponents. The constant-time group hides them, and both erase their copies.
    pub(crate) fn secret(
        self,
        products: &[Terms<'_, G::Element, &SecretInteger>],
    ) -> Result<Vec<G::Element>> {
        if G::IS_CONSTANT_TIME {
            return constant_time::secret(self, products);
        }
        variable_time::products(self, products, &|exponent| exponent.to_exponent_vartime())
    }

    /// The same for one power.
    pub(crate) fn secret_power(self, base: &G::Element, x: &SecretInteger) -> Result<G::Element> {
        Ok(self.secret(&[vec![(base, x)]])?.swap_remove(0))
    }

    /// Each product, for public exponents of either sign.
    pub(crate) fn public(
        self,
        products: &[Terms<'_, G::Element, Exponent>],
    ) -> Result<Vec<G::Element>> {
        if G::IS_CONSTANT_TIME {
            return constant_time::public(self, products);
        }
        variable_time::products(self, products, &|exponent| Zeroizing::new(exponent.clone()))
    }

    /// The same for one power.
    #[cfg(feature = "arguments")]
    pub(crate) fn public_power(self, base: &G::Element, x: &I) -> Result<G::Element> {
        Ok(self.public(&[vec![(base, Exponent::from_integer(x)?)]])?.swap_remove(0))
    }
}
