//! Forms whose composition meets what is rare in a random chain.

use qform_core::lanes::InstructionSet;
use qform_core::num_traits::{One, Signed};
use qform_core::{ClassGroup, Form, Group, Integer, Result, number};

use crate::{Source, Z};

impl Source<'_> {
    /// Three numbers of about `bits` bits, from Euclid's algorithm on three numbers run backwards. Its quotients are
    /// small, or all 1, or now and then huge; it may end early, in zeros; and the numbers may share a factor.
    pub fn euclid_triple(&mut self, bits: u64) -> [Z; 3] {
        let factor_bits = self.pick(&[1, 1, 1, 2, 5, 12, 23, 24, 25, 40]).min(bits / 2);
        let mut x = [self.uniform(factor_bits), Z::from(0), Z::from(0)];
        let (rarity, usual_bits) = (self.pick(&[10, 200, 5000]), self.pick(&[1, 3, 3, 8]));
        let mut pivot = 0;
        while x.iter().all(|x| x.bits() < bits) {
            for row in [(pivot + 1) % 3, (pivot + 2) % 3] {
                let is_huge = self.one_in(rarity);
                let length = if is_huge { 15 + self.below(60) } else { 1 + self.below(usual_bits) };
                let room = (bits + 1).saturating_sub(x[pivot].bits()).max(1);
                let multiple = &x[pivot] * self.uniform(length.min(room));
                x[row] += multiple;
            }
            pivot = (pivot + 2) % 3;
        }
        x
    }

    /// Two primitive positive forms of one discriminant of about `bits` bits. The first's (a, b, c), or the (a₁, a₂, m) of
    /// their composition, is a [`euclid_triple`](Self::euclid_triple); or they are [united](Self::united_forms).
    pub fn rare_forms(&mut self, bits: u64) -> Result<[Form<Z>; 2]> {
        let [x, y, z] = self.euclid_triple(bits / 2);
        let forms = match self.below(3) {
            0 => {
                // The least is b, so that b² < 4ac.
                let mut sorted = [x, y, z];
                sorted.sort();
                let [b, a, c] = sorted;
                let form = Form::new(a, b * self.pick(&[1, -1]), c);
                [form.clone(), form]
            }
            1 => {
                // With a₂c₂ − a₁c₁ = sm, the forms (a₁, s − m, c₁) and (a₂, s + m, c₂) have one discriminant.
                let (gcd, _, v) = number::xgcd(&x, &y)?;
                let s = self.uniform((bits / 2).saturating_sub(gcd.bits() + 2).max(1)) * &gcd;
                let factor = &s * &z / &gcd;
                let c2 = (v * &factor).rem_floor(&(&x / &gcd)) + &x * 8;
                let c1 = (&y * &c2 - &s * &z) / &x;
                [Form::new(x, &s - &z, c1), Form::new(y, s + z, c2)]
            }
            _ => self.united_forms(bits),
        };
        let is_class = |form: &Form<Z>| -> Result<bool> {
            Ok(form.discriminant()?.is_negative() && number::gcd_of(form.coefficients())?.is_one())
        };
        Ok(if is_class(&forms[0])? && is_class(&forms[1])? {
            forms
        } else {
            self.united_forms(bits)
        })
    }
}

/// Panics unless every instruction set gives the textbook's products and squares of two forms, and the same chain of squares.
pub fn assert_kernels_agree([f, g]: &[Form<Z>; 2]) -> Result<()> {
    let group = ClassGroup::new(f.discriminant()?)?;
    let (x, y) = (group.element(f)?, group.element(g)?);
    let (square, product) = (group.compose_textbook(&x, &x)?, group.compose_textbook(&x, &y)?);
    let chain = InstructionSet::Scalar.force(|| group.square_repeatedly(&product, 5))?;
    for set in InstructionSet::available() {
        set.force(|| {
            assert_eq!(group.square(&x)?, square, "{x} on {set:?}");
            assert_eq!(group.compose(&x, &y)?, product, "{x} {y} on {set:?}");
            assert_eq!(group.compose(&y, &x)?, product, "{y} {x} on {set:?}");
            assert_eq!(group.square_repeatedly(&product, 5)?, chain, "{product} on {set:?}");
            Ok::<_, qform_core::Error>(())
        })?;
    }
    Ok(())
}
