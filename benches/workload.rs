//! The inputs that the benchmarks share.

use qform::function_field::{self, Polynomial};
use qform::{Class, ClassGroup, ConstantTime4096, Exponent, Group, Integer, Result, number};
use qform_laws::Source;
use qform_laws::Z;

/// The lengths of discriminant that are measured.
pub(crate) const SIZES: [u64; 6] = [60, 118, 512, 1024, 2048, 4096];

/// A class group, with two elements that are typical of its size.
#[derive(Debug)]
pub(crate) struct Workload<I> {
    /// The group of −p, for a prime p ≡ 7 (mod 8).
    pub(crate) group: ClassGroup<I>,
    /// Two unrelated elements.
    pub(crate) elements: [Class<I>; 2],
}

impl Workload<Z> {
    /// The workload with a discriminant of `bits` ≥ 4 bits. It is the same on every run.
    ///
    /// # Errors
    /// None in practice: the integers are unbounded.
    pub(crate) fn new(bits: u64) -> Result<Self> {
        let mut source = Source::seeded(bits);
        let mut p = source.uniform(bits - 3) * 8 + 7;
        while !number::is_probable_prime(&p)? {
            p += 8;
        }
        let group = ClassGroup::new(-p)?;
        let generator = group.prime_class(2)?;
        let mut exponent = || Exponent::from_integer(&source.uniform(bits / 2));
        let elements = [group.pow(&generator, exponent()?)?, group.pow(&generator, exponent()?)?];
        Ok(Self { group, elements })
    }
}

impl<I: Integer> Workload<I> {
    /// The same workload on another backend.
    ///
    /// # Errors
    /// That one is too narrow.
    pub(crate) fn convert<J: Integer>(&self) -> Result<Workload<J>> {
        let group = ClassGroup::new(self.group.discriminant().convert::<J>()?)?;
        let [x, y] = self.elements.each_ref().map(|x| group.element(&x.form().convert()?));
        Ok(Workload { elements: [x?, y?], group })
    }

    /// The constant-time group and the two elements in it.
    ///
    /// # Errors
    /// The discriminant is too long for it.
    pub(crate) fn in_constant_time(
        &self,
    ) -> Result<(ConstantTime4096, [<ConstantTime4096 as Group>::Element; 2])> {
        let group = ConstantTime4096::new(self.group.discriminant())?;
        let [x, y] = self.elements.each_ref().map(|x| group.element_vartime(x.form()));
        Ok((group, [x?, y?]))
    }
}

/// The class group of a random curve over F_p, for a p of `bits` bits, and two random elements. They are the
/// same on every run.
///
/// # Errors
/// None in practice.
pub(crate) fn jacobian(
    bits: u64,
    genus: usize,
) -> Result<(function_field::ClassGroup<Z>, [function_field::Class<Z>; 2])> {
    let source = &mut Source::seeded(bits);
    let p = source.prime(bits).max(Z::from(3));
    loop {
        let mut coefficients: Vec<_> = (0..=2 * genus).map(|_| source.uniform(bits + 8)).collect();
        coefficients.push(Z::from(1));
        if let Ok(group) =
            function_field::ClassGroup::new(p.clone(), &Polynomial::new(coefficients))
        {
            let elements = [group.random_element(source)?, group.random_element(source)?];
            return Ok((group, elements));
        }
    }
}

/// Runs `count` compositions, x ← xy and y ← yx in turn, so that no operand comes back and the
/// processor cannot learn the branches.
///
/// # Errors
/// An element of another group.
pub(crate) fn compose_chain<G: Group>(
    group: &G,
    start: &[G::Element; 2],
    count: u64,
) -> Result<G::Element> {
    let [mut x, mut y] = start.clone();
    let (mut older, mut newer) = (&mut x, &mut y);
    for _ in 0..count {
        group.compose_assign(older, newer)?;
        (older, newer) = (newer, older);
    }
    Ok(y)
}

/// Calls a function that is generic over the backend, once for each backend that is built in.
macro_rules! for_each_backend {
    ($function:ident($($argument:expr),*)) => {
        [
            $function::<qform::I128>($($argument),*),
            $function::<qform::NumBigInt>($($argument),*),
            $function::<qform::CryptoInt4096>($($argument),*),
            #[cfg(feature = "rug")]
            $function::<qform::RugInt>($($argument),*),
        ]
    };
}
pub(crate) use for_each_backend;
