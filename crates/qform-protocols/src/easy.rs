//! The subgroup F of a class group in which logarithms are easy.
//!
//! Let the prime q divide the fundamental discriminant K, and let M = qᵏ. With ε = 1, or ε = 2 if q = 2, the
//! discriminant is Δ = (εM)²K. The numbers x + y√K modulo M with q ∤ x, up to rational factors, are a cyclic group
//! of order M in the kernel of Cl(Δ) → Cl(K). That is F, and f = 1 + √K generates it.
//!
//! If y/x = qᵏ⁻ʲw with q ∤ w, the number's form is (q²ʲ, εuqʲ, ·), where u is an odd inverse of w modulo qʲ. These
//! forms are reduced as they stand unless 4M² > |K|. Otherwise a form is taken to Cl(K), where it must be principal,
//! and the number is the generator of its ideal there.
//!
//! All of this takes variable time.

use qform_arith::number::binary_power;
use qform_core::number::xgcd;
use qform_core::order::descend;
use qform_core::{Exponent, Form, Integer, Result};

/// F, for one q, k and K.
#[derive(Clone, Debug)]
pub(crate) struct EasySubgroup<I> {
    q: I,
    k: u32,
    modulus: I,
    /// K mod M.
    radicand: I,
    epsilon: i64,
    discriminant: I,
    /// Whether some of the forms may not be reduced as they stand.
    is_large: bool,
}

/// x + y√K.
type Number<I> = [I; 2];

impl<I: Integer> EasySubgroup<I> {
    pub(crate) fn new(q: &I, k: u32, fundamental: &I) -> Result<Self> {
        let modulus = q.pow(k).checked()?;
        let epsilon = if q.is_odd() { 1 } else { 2 };
        Ok(Self {
            q: q.clone(),
            k,
            radicand: fundamental.clone().rem_floor(&modulus),
            epsilon,
            discriminant: (&modulus * &modulus * fundamental * (epsilon * epsilon)).checked()?,
            is_large: 2 * modulus.bits() + 4 > fundamental.bits(),
            modulus,
        })
    }

    /// M.
    pub(crate) fn modulus(&self) -> &I {
        &self.modulus
    }

    /// Δ.
    pub(crate) fn discriminant(&self) -> &I {
        &self.discriminant
    }

    /// A form of fᵉ, which need not be reduced.
    pub(crate) fn power(&self, exponent: &Exponent) -> Result<Form<I>> {
        // By halves of limbs, so that an exponent may be longer than the backend.
        let halves = exponent.limbs().iter().flat_map(|limb| [*limb as u32, (limb >> 32) as u32]);
        let mut m = I::zero();
        for half in halves.rev() {
            m = ((m << 32_u64) + i64::from(half)) % &self.modulus;
        }
        if exponent.is_negative() {
            m = (-m).rem_floor(&self.modulus);
        }
        self.form(self.raise(&[I::one(), I::one()], &m.checked()?)?)
    }

    /// The m below M for which fᵐ is this reduced form, if there is one.
    pub(crate) fn logarithm(&self, form: &Form<I>) -> Result<Option<I>> {
        let Some(mut number) = self.number(form)? else { return Ok(None) };
        // At place qⁱ, the y of both the number and the generator f^(qⁱ) is a multiple of qⁱ. Their ratio is a digit.
        let mut generator = [I::one(), I::one()];
        let mut place = I::one();
        let mut logarithm = I::zero();
        for remaining in (0..self.k).rev() {
            let over = &number[1] / &place % &self.q * (&generator[0] % &self.q);
            let under = &generator[1] / &place % &self.q * (&number[0] % &self.q);
            let digit = quotient(over, &under, &self.q)?;
            logarithm += &digit * &place;
            if remaining > 0 {
                let [x, y] = self.raise(&generator, &digit)?;
                number = self.product(&number, &[x, -y])?;
                generator = self.raise(&generator, &self.q)?;
                place *= &self.q;
            }
        }
        logarithm.checked().map(Some)
    }

    fn product(&self, [x, y]: &Number<I>, [u, v]: &Number<I>) -> Result<Number<I>> {
        let rational = x * u + y * v % &self.modulus * &self.radicand;
        let [x, y] = [rational, x * v + y * u].map(|part| part.rem_floor(&self.modulus).checked());
        Ok([x?, y?])
    }

    fn raise(&self, number: &Number<I>, exponent: &I) -> Result<Number<I>> {
        if self.radicand.is_zero() {
            // Then y/x adds up under products.
            return Ok([number[0].clone(), (&number[1] * exponent % &self.modulus).checked()?]);
        }
        let one = [I::one(), I::zero()];
        binary_power(one, number, &exponent.to_limbs(), |left, right| self.product(left, right))
    }

    fn form(&self, [x, mut y]: Number<I>) -> Result<Form<I>> {
        if y.is_zero() {
            return Form::principal(&self.discriminant);
        }
        let mut root = self.modulus.clone();
        while (&y % &self.q).is_zero() {
            y /= &self.q;
            root /= &self.q;
        }
        let mut u = quotient(x, &y, &root)?;
        if !u.is_odd() {
            u -= &root;
        }
        Form::with_discriminant(&root * &root, u * root * self.epsilon, &self.discriminant)
    }

    /// The number of a reduced form, if that is in F.
    fn number(&self, form: &Form<I>) -> Result<Option<Number<I>>> {
        if form.a().is_one() {
            return Ok(Some([I::one(), I::zero()]));
        }
        let mut root = I::one();
        for _ in 0..self.k {
            root *= &self.q;
            if &root * &root == *form.a() {
                // As a divides Δ, εqʲ divides b.
                let u = (form.b() / &root / self.epsilon).rem_floor(&self.modulus);
                return Ok(Some([u, &self.modulus / root]));
            }
        }
        if self.is_large { self.generator_of_ideal(form) } else { Ok(None) }
    }

    /// If (a, b, c) of Cl(K) has the value 1 at (s, t), then its ideal is generated by (2as + bt ± t√K)/2.
    fn generator_of_ideal(&self, form: &Form<I>) -> Result<Option<Number<I>>> {
        let (image, _) = descend(form, &(&self.modulus * self.epsilon))?;
        let reduction = image.reduce()?;
        let [[s, _], [t, _]] = reduction.matrix().rows();
        // For q = 2 the kernel is twice as large as F, and an odd t is outside.
        if !reduction.form().a().is_one() || !(t % self.epsilon).is_zero() {
            return Ok(None);
        }
        let number = [image.a() * s * 2 + image.b() * t, -t];
        let [x, y] = number.map(|part| (part / self.epsilon).rem_floor(&self.modulus).checked());
        Ok(Some([x?, y?]))
    }
}

/// n/d modulo a number that is prime to d.
pub(crate) fn quotient<I: Integer>(n: I, d: &I, modulus: &I) -> Result<I> {
    let (_, reciprocal, _) = xgcd(d, modulus)?;
    (n % modulus * reciprocal).rem_floor(modulus).checked()
}
