//! Large cubic fields of several shapes, for the comparisons with PARI.

use qform::cubic::{CubicForm, Ring, is_irreducible};
use qform::num_traits::{One, Signed, Zero};
use qform::{Integer, Limits, Result};

use crate::{Source, Z};

/// A kind of cubic field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Those of random forms with Δ < 0.
    Complex,
    /// Those of random forms with Δ > 0.
    TotallyReal,
    /// Those of x³ − m.
    Pure,
    /// Shanks's x³ − mx² − (m + 3)x − 1, which have small regulators and large class groups.
    Simplest,
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 4] = [Self::Complex, Self::TotallyReal, Self::Pure, Self::Simplest];

    /// A maximal order whose |Δ| is within a factor 2 of 10 to the `power`, which is at least 6.
    pub fn field(self, power: u32, source: &mut Source<'_>) -> Result<Ring<Z>> {
        let size = Z::from(10).pow(power);
        loop {
            let form = self.form(size.bits(), source);
            let discriminant = form.discriminant()?;
            let is_real = matches!(self, Self::TotallyReal | Self::Simplest);
            let is_near = discriminant.abs() * 2 > size && discriminant.abs() < &size * 2;
            if is_near && discriminant.is_positive() == is_real && is_irreducible(&form)? {
                let ring = Ring::new(form)?;
                if ring.is_maximal(Limits::default())? {
                    return Ok(ring);
                }
            }
        }
    }

    /// A form whose discriminant often has about so many bits.
    fn form(self, bits: u64, source: &mut Source<'_>) -> CubicForm<Z> {
        let mut below = |bits: u64| source.uniform(bits + 2) % (Z::one() << bits);
        match self {
            Self::Complex | Self::TotallyReal => {
                let half = Z::one() << (bits / 4);
                let [a, b, c, d] = [(); 4].map(|()| below(bits / 4 + 1) - &half);
                CubicForm::new(a, b, c, d)
            }
            Self::Pure => CubicForm::new(Z::one(), Z::zero(), Z::zero(), -below(bits / 2)),
            Self::Simplest => {
                let m = below(bits / 4 + 2);
                CubicForm::new(Z::one(), -&m, -m - 3, -Z::one())
            }
        }
    }
}
