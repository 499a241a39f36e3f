//! Arguments and threshold decryption. The pinned bytes are what users have stored, and must never change. They come
//! from a separate reading of `docs/formats.md`, with PARI for the arithmetic.

mod forgeries;
mod pinned;
mod relations;
mod safety;
mod threshold;

use qform_core::Form;
use qform_protocols::{Allow, Cl, ClParameters};
use qform_testing::Z;

/// The order of secp256k1.
fn curve_order() -> Z {
    "0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141".parse().unwrap()
}

/// The smallest that take one round and allow batches.
fn parameters() -> ClParameters<Z> {
    ClParameters::from_primes((Z::from(1) << 128) + 51, Z::from(2147483713))
        .unwrap()
        .allowing(Allow::TOY | Allow::TRUSTED)
}

fn order_two(cl: &Cl<Z>) -> qform_core::Class<Z> {
    let p = cl.parameters().p();
    cl.group()
        .element(&Form::with_discriminant(p.clone(), p.clone(), cl.discriminant()).unwrap())
        .unwrap()
}
