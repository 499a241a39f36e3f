//! Forms whose composition meets what is rare in a random chain.

use qform_core::lanes::InstructionSet;
use qform_core::num_traits::{One, Signed};
use qform_core::{ClassGroup, Form, Group, Integer, Result, number};

use crate::{Source, Z};

impl Source<'_> {
    /// Three numbers of about `bits` bits with this gcd, from Euclid's algorithm on three numbers run backwards. Its
    /// quotients are small, or all 1, or a few of them huge. The last ones are small, so the numbers are about equally long.
    fn euclid_triple(&mut self, bits: u64, gcd: Z) -> [Z; 3] {
        let mut x = [gcd, Z::from(0), Z::from(0)];
        let (rarity, usual_bits) = (self.pick(&[bits / 8, bits, 50_000]), self.pick(&[1, 3, 3, 5]));
        let mut pivot = 0;
        while x.iter().all(|x| x.bits() < bits) {
            for row in [(pivot + 1) % 3, (pivot + 2) % 3] {
                let is_huge = self.one_in(rarity) && x[pivot].bits() + 90 < bits;
                let length = if is_huge { 15 + self.below(50) } else { 1 + self.below(usual_bits) };
                let multiple = &x[pivot] * self.uniform(length);
                x[row] += multiple;
            }
            pivot = (pivot + 2) % 3;
        }
        x
    }

    /// Two primitive positive forms of one discriminant of about `bits` ≥ 100 bits. Euclid's algorithm meets rare quotients
    /// on the (a, b, c) of both, or on the (a₁, a₂, m) of their composition, which may share a factor. Or they are
    /// [united](Self::united_forms), which gives zeros, a tiny a and coefficients of very different lengths.
    pub fn rare_forms(&mut self, bits: u64) -> Result<[Form<Z>; 2]> {
        let forms = match self.below(5) {
            0 => self.united_forms(bits),
            1 | 2 => {
                let mut triple = self.euclid_triple(bits / 2, Z::from(1));
                triple.sort();
                let [b, a, c] = triple;
                let form = Form::new(a, b * self.pick(&[1, -1]), c);
                [form.clone(), form]
            }
            _ => {
                let gcd_bits = self.pick(&[1, 1, 1, 2, 3, 5, 12, 23, 24, 25, 40]);
                let gcd = self.uniform(gcd_bits);
                let mut triple = self.euclid_triple(bits / 2, gcd);
                triple.sort();
                let [m, a1, a2] = triple;
                // With a₂c₂ − a₁c₁ = sm, the forms (a₁, s − m, c₁) and (a₂, s + m, c₂) have one discriminant.
                let (common, _, cofactor) = number::xgcd(&a1, &a2)?;
                let step = &common / number::gcd(&common, &m)?;
                let s = self.uniform(m.bits().saturating_sub(step.bits()).max(1)) * step;
                let c2 = (cofactor * (&s * &m / &common)).rem_floor(&a1) + &a1 * 2;
                let c1 = (&a2 * &c2 - &s * &m) / &a1;
                [Form::new(a1, &s - &m, c1), Form::new(a2, s + m, c2)]
            }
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

/// Panics unless every instruction set gives the textbook's products, squares and chains of squares of two forms.
pub fn assert_kernels_agree([f, g]: &[Form<Z>; 2]) -> Result<()> {
    let group = ClassGroup::new(f.discriminant()?)?;
    let (x, y) = (group.element(f)?, group.element(g)?);
    let (square, product) = (group.compose_textbook(&x, &x)?, group.compose_textbook(&x, &y)?);
    let chain = (0..3).try_fold(product.clone(), |x, _| group.compose_textbook(&x, &x))?;
    for set in InstructionSet::available() {
        set.force(|| {
            assert_eq!(group.square(&x)?, square, "{x} on {set:?}");
            assert_eq!(group.compose(&x, &y)?, product, "{x} {y} on {set:?}");
            assert_eq!(group.compose(&y, &x)?, product, "{y} {x} on {set:?}");
            assert_eq!(group.square_repeatedly(&product, 3)?, chain, "{product} on {set:?}");
            Ok::<_, qform_core::Error>(())
        })?;
    }
    Ok(())
}
