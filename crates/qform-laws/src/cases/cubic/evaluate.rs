//! The operations, on any backend.

use qform::cubic::{
    self, Assumption, BoxGroup, ClassGroup, CubicForm, Curve, Element, Fields, Ideal, Ring,
    Structure,
};
use qform::{Integer, Limits, Matrix, Result};

use super::{Case, Numbers, Operation};

/// The operands of a case, on a backend.
pub(super) struct Operands<I>(pub(super) Vec<I>);

impl<I: Integer> Operands<I> {
    pub(super) fn at<const N: usize>(&self, start: usize) -> [I; N] {
        std::array::from_fn(|i| self.0[start + i].clone())
    }

    pub(super) fn cubic(&self, start: usize) -> CubicForm<I> {
        let [a, b, c, d] = self.at(start);
        CubicForm::new(a, b, c, d)
    }

    pub(super) fn matrix(&self, start: usize) -> Matrix<I> {
        Matrix::new([self.at(start), self.at(start + 2)])
    }

    pub(super) fn ring(&self) -> Result<Ring<I>> {
        Ring::new(self.cubic(0))
    }

    pub(super) fn element(&self, start: usize) -> Result<Element<I>> {
        self.ring()?.element(self.at::<3>(start))
    }

    pub(super) fn ideal(&self, start: usize) -> Result<Ideal<I>> {
        self.ring()?.ideal_generated_by(&[self.element(start)?, self.element(start + 3)?])
    }
}

pub(super) fn of_element<I: Integer>(x: &Element<I>) -> Vec<I> {
    x.numerators().iter().chain([x.denominator()]).cloned().collect()
}

pub(super) fn of_ideal<I: Integer>(ideal: &Ideal<I>) -> Vec<I> {
    [ideal.hermite_form().into_rows().concat(), vec![ideal.denominator().clone()]].concat()
}

/// The curve through an element.
pub(super) fn curve_of<I: Integer>(element: &Element<I>) -> Result<Curve<I>> {
    let [t, x, y] = element.point()?;
    Curve::new(element.ring().form(), t, element.norm()?, [x, y])
}

fn structure<I: Integer>(given: &Operands<I>) -> Result<Numbers<I>> {
    let limits = Limits::default();
    let ring = given.ring()?.maximal_order(limits)?;
    let structure = Structure::new(&ring)?;
    let principal = ring.ideal_generated_by(&[ring.element(given.at::<3>(4))?])?;
    let units = structure.units(limits)?;
    let regulator = units.regulator(6)?.to_fraction()?;

    let mut values = structure.class_group(limits)?.invariants().to_vec();
    values.push((regulator.numerator() * 1_000_000 / regulator.denominator()).checked()?);
    let mut witness = Vec::new();
    for product in units.fundamental().iter().chain(&structure.generator(&principal, limits)?) {
        witness.push(I::from(product.factors().len() as i64));
        witness.extend(product.factors().iter().flat_map(of_element));
    }
    Ok((values, witness))
}

pub(super) fn evaluate<I: Integer>(case: &Case) -> Result<Numbers<I>> {
    let given = Operands(case.operands.iter().map(Integer::convert).collect::<Result<Vec<I>>>()?);
    let word = |index: usize| case.operands[index].to_i64().unwrap_or(i64::MAX);
    let (limits, flag) = (Limits::default(), |truth: bool| I::from(i64::from(truth)));
    Ok(match case.operation {
        Operation::Info => {
            let f = given.cubic(0);
            let mut values = vec![f.discriminant()?];
            values.extend(f.hessian()?.into_coefficients());
            values.extend(f.jacobian()?.into_coefficients());
            values.push(flag(cubic::is_irreducible(&f)?));
            (values, vec![])
        }
        Operation::Reduce => {
            let reduction = cubic::reduce(&given.cubic(0).transform(&given.matrix(4))?)?;
            (reduction.form().coefficients().to_vec(), reduction.matrix().rows().concat())
        }
        Operation::Maximal => {
            let (ring, maximal) = (given.ring()?, given.ring()?.maximal_order(limits)?);
            let values = vec![maximal.form().discriminant()?, flag(ring.is_maximal(limits)?)];
            (values, maximal.form().coefficients().to_vec())
        }
        Operation::Element => {
            let result = given.element(4)?.product(&given.element(7)?.pow(word(10))?)?;
            let mut values = of_element(&result);
            for coefficient in result.characteristic_polynomial()? {
                values.extend([coefficient.numerator().clone(), coefficient.denominator().clone()]);
            }
            (values, vec![])
        }
        Operation::Ideal => {
            let (first, second) = (given.ideal(4)?, given.ideal(10)?);
            ([first.product(&second)?, first.dual()?].iter().flat_map(of_ideal).collect(), vec![])
        }
        Operation::Split => {
            let primes = given.ring()?.split(&given.0[4])?;
            let mut kinds: Vec<_> = primes.iter().map(|p| [p.degree(), p.multiplicity()]).collect();
            kinds.sort_unstable();
            let values = kinds.concat().into_iter().map(|n| I::from(n.into())).collect();
            (values, primes.iter().flat_map(|prime| of_ideal(prime.ideal())).collect())
        }
        Operation::Compose => {
            let group = BoxGroup::new(given.cubic(0))?;
            let (x, y) = (group.element(&given.ideal(4)?)?, group.element(&given.ideal(10)?)?);
            let found = group.composition(&x, &y)?;
            let faces = [&x, &y, found.product()].map(|z| z.matrices().map(Matrix::into_rows));
            let entries = [faces.concat().concat().concat(), found.matrix().rows().concat()];
            (found.product().form()?.coefficients().to_vec(), entries.concat())
        }
        Operation::Classes => {
            let ring = given.ring()?.maximal_order(limits)?;
            let units = ring.fundamental_units(by_chains())?.iter().flat_map(of_element).collect();
            (ClassGroup::new(&ring, by_chains())?.invariants().to_vec(), units)
        }
        Operation::Structure => structure(&given)?,
        Operation::Equivalent => {
            let ideal = given.ideal(4)?;
            let factor = ideal.equivalence_to(&ideal.scaled(&given.element(10)?)?, by_chains())?;
            (vec![], factor.iter().flat_map(of_element).collect())
        }
        Operation::Curve => {
            let curve = curve_of(&given.element(4)?)?;
            let minimal = curve.minimal_model(limits)?;
            let witness = [&curve.model().a_invariants()[..], minimal.change()].concat();
            (minimal.model().a_invariants().to_vec(), witness)
        }
        Operation::Fields => {
            let fields: Vec<_> = Fields::new(word(0)..=word(1))?.collect();
            let forms = fields.iter().flat_map(|field| field.form().into_coefficients()).collect();
            (fields.iter().map(|field| I::from(field.discriminant())).collect(), forms)
        }
    })
}

/// The work that chooses Voronoi's method at any size.
pub(super) fn by_chains() -> Limits {
    Limits::default().assuming(Assumption::Nothing)
}
