//! Gauss's genus theory.

mod classes;
mod root;

use alloc::vec;
use alloc::vec::Vec;

pub use self::classes::GenusClasses;
use crate::classes::{Classes, generators};
use qform_arith::error::too_large;
use qform_arith::sorting::sort;
use qform_core::form::character;
pub use qform_core::form::character::Character;
use qform_core::number::Factorisation;
use qform_core::{Form, Integer, Kind, Result, Work};
use qform_relations::gave_up;

/// The most genera or ambiguous forms that are listed.
pub const MAX_GENERA: usize = 1 << 14;

/// The genera of a discriminant: its classes, or narrow classes, modulo squares. They need the primes of
/// the discriminant and no class number, so they are within reach at any size. They assume nothing.
///
/// ```
/// use qform::structure::Genera;
/// use qform::{DefaultInteger as Z, Form, Work};
///
/// fn main() -> qform::Result<()> {
///     let genera = Genera::new(Z::from(-56), Work::default())?;
///     assert_eq!(genera.genus_of(&Form::from([3, 2, 5]))?, [-1, -1]);
///     assert_eq!(genera.square_root(&Form::from([3, 2, 5]))?, None);
///     assert!(
///         genera.square_root(&Form::from([2, 0, 7]))?.is_some_and(|root| *root.a() == Z::from(3))
///     );
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Genera<I> {
    classes: Classes<I>,
    factors: Factorisation<I>,
    characters: Vec<Character<I>>,
}

impl<I: Integer> Genera<I> {
    /// Factors the discriminant.
    ///
    /// # Errors
    /// The number is not 0 or 1 mod 4, or is a square; as [`Factorisation::new`].
    pub fn new(discriminant: I, work: Work<'_>) -> Result<Self> {
        let classes = Classes::new(discriminant.clone())?;
        let factors = Factorisation::new(&discriminant, work)?;
        let odd = factors.primes().iter().map(|(p, _)| p).filter(|p| p.is_odd());
        let characters = character::of_primes(&discriminant, odd);
        Ok(Self { classes, factors, characters })
    }

    /// Gauss's assigned characters: those of 2, and then one for each odd prime of D.
    pub fn characters(&self) -> &[Character<I>] {
        &self.characters
    }

    /// The 2-rank r of the group, which is one less than the number of characters. There are 2ʳ genera,
    /// and as many classes of order 1 or 2.
    pub fn two_rank(&self) -> usize {
        self.characters.len() - 1
    }

    /// The value of each character on a form. They are all 1 just if its class is a square.
    ///
    /// A negative definite form represents negative numbers, on which a character with d < 0 has the
    /// opposite value. So it is in none of the genera of the positive forms.
    ///
    /// # Errors
    /// The form has another discriminant, or is imprimitive; overflow.
    pub fn genus_of(&self, form: &Form<I>) -> Result<Vec<i8>> {
        let reduced = match form.kind()? {
            Kind::NegativeDefinite => self.classes.reduce(&form.negated())?.negated(),
            _ => self.classes.reduce(form)?,
        };
        character::values(&self.characters, &reduced)
    }

    /// A reduced form of each genus, the principal one first.
    ///
    /// # Errors
    /// There are more than [`MAX_GENERA`]; overflow.
    pub fn representatives(&self) -> Result<Vec<Form<I>>> {
        let (count, mut candidates) = (self.count()?, generators(&self.classes));
        let principal = self.classes.principal()?;
        let (mut genera, mut forms) = (vec![self.genus_of(&principal)?], vec![principal]);
        while forms.len() < count {
            let form = candidates.next().ok_or_else(|| gave_up("a form of each genus"))??;
            let genus = self.genus_of(&form)?;
            for index in 0..if genera.contains(&genus) { 0 } else { forms.len() } {
                let factors = [forms[index].clone(), form.clone()];
                forms.push(self.classes.product(&factors, &[I::one(), I::one()])?);
                genera.push(genera[index].iter().zip(&genus).map(|(x, y)| x * y).collect());
            }
        }
        Ok(forms)
    }

    /// The classes of order 1 or 2, as primitive forms (a, 0, c) and (a, a, c), sorted. Of two that differ
    /// only by exchanging the factors of D, it has the one with the smaller |a|.
    ///
    /// That leaves one form of each such class if D < 0, and two if D > 0. Telling which two takes a
    /// [`Structure`](crate::Structure) or a walk along their cycle.
    ///
    /// # Errors
    /// As [`representatives`](Self::representatives).
    pub fn ambiguous_forms(&self) -> Result<Vec<Form<I>>> {
        self.count()?;
        let (d, mut divisors) = (self.classes.discriminant(), vec![I::one()]);
        for (p, e) in self.factors.primes() {
            let mut exponents = if p.is_odd() { vec![0, *e] } else { vec![0, 1, 2, e - 2, *e] };
            sort(&mut exponents);
            exponents.dedup();
            let powers = exponents.into_iter().map(|exponent| p.pow(exponent));
            divisors = powers.flat_map(|power| divisors.iter().map(move |a| a * &power)).collect();
        }
        let mut forms = Vec::new();
        for a in &divisors {
            // The other factor is |D|/4a if b = 0, and |D|/a if b = a. For D = −4 both forms are principal.
            for (b, scale) in [(I::zero(), 4), (a.clone(), 1)] {
                let smaller = *a <= d.abs() / a / scale && (a.is_one() || *d != I::from(-4));
                if !smaller || !((&b * &b - d) % (a * 4)).checked()?.is_zero() {
                    continue;
                }
                let form = Form::with_discriminant(a.clone(), b, d)?;
                if form.is_primitive()? {
                    forms.extend(d.is_positive().then(|| form.negated()));
                    forms.push(form);
                }
            }
        }
        sort(&mut forms);
        Ok(forms)
    }

    /// A reduced form whose square is the class of this one, if that is in the principal genus. The other
    /// roots are its products with the [ambiguous forms](Self::ambiguous_forms).
    ///
    /// # Errors
    /// The form is negative definite, or as [`genus_of`](Self::genus_of).
    pub fn square_root(&self, form: &Form<I>) -> Result<Option<Form<I>>> {
        let form = self.classes.reduce(form)?;
        if self.genus_of(&form)?.contains(&-1) {
            return Ok(None);
        }
        let root = root::halve(&form, &self.factors)?;
        self.classes.reduce(&root).map(Some)
    }

    fn count(&self) -> Result<usize> {
        let rank = self.two_rank();
        if rank > MAX_GENERA.ilog2() as usize {
            return Err(too_large(format_args!(
                "there are 2^{rank} genera; at most {MAX_GENERA} are listed"
            )));
        }
        Ok(1 << rank)
    }
}
