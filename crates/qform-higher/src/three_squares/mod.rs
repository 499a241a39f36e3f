//! Sums of three squares and binary forms (Gauss, *Disquisitiones Arithmeticae*, articles 278 to 291).
//!
//! A primitive solution of x² + y² + z² = N is the cross product of a basis of the plane orthogonal
//! to it, and on that plane the sum of squares is a form (a, 2b, c) with ac − b² = N.
//!
//! Conversely, take such a form and an (m, n) with cm² − 2bmn + an² ≡ −1 (mod N). The ternary form
//! `[[a, b, m], [b, c, n], [m, n, s]]` then has determinant 1 for some s, so it is a sum of three
//! squares, and its first two basis vectors span the plane of a solution. Modulo the power of a prime
//! in N there are two such points that matter, or none, and the 24 rotations of the cube do the rest.

mod points;

use alloc::vec;
use alloc::vec::Vec;

use qform_arith::error::brief;
use qform_arith::sorting::sort;
use qform_arith::ternary::reduce_ternary;
use qform_core::linear::DynamicMatrix;
use qform_core::number::Factorisation;
use qform_core::{Error, ErrorKind, Form, Integer, Limits, MAX_LISTING_BITS, Result, Work};

use self::points::characteristic_points;
use crate::wedge::Multivector;
use crate::{Gram, invalid};

/// The most bits of an N whose [`solutions`](ThreeSquares::solutions) are listed.
pub const MAX_SOLUTION_BITS: u64 = 36;

/// The most bits of an N whose solutions are counted, by listing the forms of discriminant −4N.
pub const MAX_COUNTED_BITS: u64 = MAX_LISTING_BITS - 2;

/// The solutions of x² + y² + z² = N, with signs and order counted. They are the primitive ones, whose
/// coordinates have no common factor, except in the methods with `all` in their names.
///
/// ```
/// use qform::higher::ThreeSquares;
/// use qform::{DefaultInteger as Z, Form, Limits};
///
/// fn main() -> qform::Result<()> {
///     let sums = ThreeSquares::new(Z::from(29))?;
///     assert_eq!((sums.solutions()?.len(), sums.count()?), (72, 72));
///
///     let point = [2, 3, 4].map(Z::from);
///     let form = ThreeSquares::form_of(&point)?;
///     assert_eq!(form, Form::from([5, -2, 6]));
///     assert!(sums.solutions_of(&form, Limits::default())?.contains(&point));
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ThreeSquares<I> {
    n: I,
}

impl<I: Integer> ThreeSquares<I> {
    /// The equation for any integer N.
    ///
    /// # Errors
    /// Overflow.
    pub fn new(n: I) -> Result<Self> {
        Ok(Self { n: n.checked()? })
    }

    /// N.
    pub fn n(&self) -> &I {
        &self.n
    }

    /// Whether there is a primitive solution, that is, whether N is positive and not 0, 4 or 7 mod 8.
    pub fn is_solvable(&self) -> bool {
        self.n.is_positive() && !matches!(self.n.low_word() % 8, 0 | 4 | 7)
    }

    /// The number of primitive solutions by Gauss's formula: 12h(−4N) if N is 1 or 2 mod 4, and 24h(−N) if it
    /// is 3 mod 8, but 6 for N = 1 and 8 for N = 3. The time is about √N.
    ///
    /// # Errors
    /// N has more than [`MAX_COUNTED_BITS`] bits.
    pub fn count(&self) -> Result<u64> {
        self.check_bits(MAX_COUNTED_BITS, "counted")?;
        let each = match self.n.low_word() {
            1 => 6,
            3 => 8,
            n if n % 4 == 3 => 24,
            _ => 12,
        };
        Ok(each * self.forms()?.count() as u64)
    }

    /// The primitive solutions, in ascending order. The time is about proportional to their number.
    ///
    /// # Errors
    /// N has more than [`MAX_SOLUTION_BITS`] bits.
    pub fn solutions(&self) -> Result<Vec<[I; 3]>> {
        self.check_bits(MAX_SOLUTION_BITS, "listed")?;
        let mut all = Vec::new();
        if self.is_solvable() {
            let factors = Factorisation::new(&self.n, Limits::default())?;
            for form in self.forms()? {
                all.extend(self.on_planes(&form?, &factors, Limits::default())?);
            }
        }
        sort(&mut all);
        Ok(all)
    }

    /// The number of solutions, primitive or not.
    ///
    /// # Errors
    /// As [`count`](Self::count), for N without its factors 4.
    pub fn count_all(&self) -> Result<u64> {
        let mut count = u64::from(self.n.is_zero());
        for (_, part) in self.primitive_parts(MAX_COUNTED_BITS, "counted")? {
            count += part.count()?;
        }
        Ok(count)
    }

    /// The solutions, primitive or not, in ascending order.
    ///
    /// # Errors
    /// As [`solutions`](Self::solutions), for N without its factors 4.
    pub fn all_solutions(&self) -> Result<Vec<[I; 3]>> {
        let mut all = Vec::new();
        if self.n.is_zero() {
            all.push([0, 0, 0].map(I::from));
        }
        for (common, part) in self.primitive_parts(MAX_SOLUTION_BITS, "listed")? {
            all.extend(part.solutions()?.into_iter().map(|point| point.map(|x| x * &common)));
        }
        sort(&mut all);
        Ok(all)
    }

    /// Whether some solution is not primitive.
    ///
    /// # Errors
    /// N is factored, which fails if it has more bits than [`count`](Self::count) takes and no factor 4.
    pub fn has_imprimitive_solutions(&self) -> Result<bool> {
        if self.n.low_word().is_multiple_of(4) {
            return Ok(self.n.is_zero() || self.without_fours().is_solvable());
        }
        Ok(self.primitive_parts(MAX_COUNTED_BITS, "counted")?.len() > 1)
    }

    /// The equation of the N/4ᵏ that 4 does not divide, if N is positive. If 4 divides a sum of three
    /// squares then all three are even, so its solutions times 2ᵏ are those of N.
    #[must_use]
    pub fn without_fours(&self) -> Self {
        let mut rest = self.n.clone();
        while rest.is_positive() && rest.low_word().is_multiple_of(4) {
            rest >>= 2;
        }
        Self { n: rest }
    }

    /// Each d that is the greatest common divisor of some solution, with the equation of N/d².
    fn primitive_parts(&self, most_bits: u64, verb: &str) -> Result<Vec<(I, Self)>> {
        let rest = self.without_fours();
        let twos = (self.n.bits() - rest.n.bits()) / 2;
        if !rest.is_solvable() {
            return Ok(Vec::new());
        }
        rest.check_bits(most_bits, verb)?;
        let mut roots = vec![I::one()];
        for (p, exponent) in Factorisation::new(&rest.n, Limits::default())?.primes() {
            let powers = (0..=exponent / 2).map(|k| p.pow(k));
            roots = powers.flat_map(|power| roots.iter().map(move |d| d * &power)).collect();
        }
        Ok(roots.iter().map(|d| (d << twos, Self { n: &rest.n / d / d })).collect())
    }

    /// The reduced form (a, 2b, c), of discriminant −4N, on the plane orthogonal to a solution. The
    /// plane is oriented by it, so the negative solution has the inverse class.
    ///
    /// # Errors
    /// The point is not primitive; overflow.
    pub fn form_of([x, y, z]: &[I; 3]) -> Result<Form<I>> {
        let wedge = Multivector::new(3, 2, vec![z.clone(), -y, x.clone()])?;
        if !wedge.is_primitive()? {
            let [x, y, z] = [x, y, z].map(brief);
            return Err(invalid(format_args!("the point ({x}, {y}, {z}) is not primitive")));
        }
        let plane = Gram::new(DynamicMatrix::identity_of_size(3))?.lift(&wedge)?;
        let entry = |i, j| plane.form()[(i, j)].clone();
        Form::new(entry(0, 0), entry(0, 1) * 2, entry(1, 1)).reduced()
    }

    /// The solutions, in ascending order, whose [form](Self::form_of) is equivalent to the given one.
    /// There are some for the classes of just one genus. N may have any length, but is factored.
    ///
    /// # Errors
    /// The form's discriminant is not −4N; one of the `limits`, on factoring and on solutions, is
    /// reached; overflow.
    pub fn solutions_of(&self, form: &Form<I>, work: Work<'_>) -> Result<Vec<[I; 3]>> {
        self.solutions_of_with_divisors(form, &[], work)
    }

    /// As [`solutions_of`](Self::solutions_of), given some divisors of N.
    ///
    /// # Errors
    /// One of them is no divisor, or as that.
    pub fn solutions_of_with_divisors(
        &self,
        form: &Form<I>,
        divisors: &[I],
        work: Work<'_>,
    ) -> Result<Vec<[I; 3]>> {
        let (found, wanted) = (form.discriminant()?, (&self.n * -4).checked()?);
        if found != wanted {
            let (form, found, wanted) = (brief(form), brief(&found), brief(&wanted));
            let message = format_args!("{form} has discriminant {found}, but -4N is {wanted}");
            return Err(Error::new(ErrorKind::Mismatch, message));
        } else if !self.is_solvable() || form.a().is_negative() {
            return Ok(Vec::new());
        }
        let factors = Factorisation::new(&self.n, work.with_divisors(&divisors))?;
        self.on_planes(&form.reduced()?, &factors, work)
    }

    /// The solutions of a reduced positive form.
    fn on_planes(
        &self,
        form: &Form<I>,
        factors: &Factorisation<I>,
        work: Work<'_>,
    ) -> Result<Vec<[I; 3]>> {
        let [a, b, c] = form.coefficients().clone();
        let (b, mut all) = (b / 2, Vec::new());
        for [m, n] in characteristic_points(form, factors, work)? {
            let value = Form::new(c.clone(), &b * -2, a.clone()).evaluate(&m, &n)?;
            let s = (value + 1).div_exact(&self.n);
            let gram = [[&a, &b, &m], [&b, &c, &n], [&m, &n, &s]].map(|row| row.map(I::clone));
            let [u, v, _] = reduce_ternary(gram)?;
            let wedge = Multivector::minors(&DynamicMatrix::from_rows(vec![u.into(), v.into()])?)?;
            let coordinates = wedge.coordinates();
            all.extend(rotations([&coordinates[2], &-&coordinates[1], &coordinates[0]]));
        }
        sort(&mut all);
        all.dedup();
        Ok(all)
    }

    /// The reduced forms that a solution can have. For N ≡ 3 (mod 8) their content is 2.
    fn forms(&self) -> Result<impl Iterator<Item = Result<Form<I>>>> {
        let content = if self.n.low_word() % 4 == 3 { 2 } else { 1 };
        let list = || Form::list_reduced(&(&self.n * (-4 / (content * content))));
        let forms = self.is_solvable().then(list).transpose()?;
        Ok(forms.into_iter().flatten().map(move |form| form.scaled(&I::from(content))))
    }

    fn check_bits(&self, most: u64, verb: &str) -> Result<()> {
        if self.is_solvable() && self.n.bits() > most {
            let (n, bits) = (brief(&self.n), self.n.bits());
            let message =
                format_args!("{n} has {bits} bits; sums of three squares are {verb} up to {most}");
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        Ok(())
    }
}

/// The images of a point under the signed permutations of determinant 1.
fn rotations<I: Integer>([x, y, z]: [&I; 3]) -> impl Iterator<Item = [I; 3]> {
    let even = [[x, y, z], [y, z, x], [z, x, y]];
    let turned = even.into_iter().flat_map(|[x, y, z]| [[x, y, z].map(I::clone), [-y, -x, -z]]);
    turned.flat_map(|[x, y, z]| {
        [[-&x, -&y, z.clone()], [-&x, y.clone(), -&z], [x.clone(), -&y, -&z], [x, y, z]]
    })
}
