//! Random programs. Each has a long discriminant for what needs no walk, and a short one for the rest.

use qform::num_traits::{One, Signed};
use qform::{Form, Integer, Kind, Matrix, Result, number};

use super::{Case, Operation, Outcome, Runner};
use crate::Source;
use crate::Z;

/// The number of cases in a program.
const LENGTH: usize = 25;

pub(super) fn run(
    source: &mut Source<'_>,
    most_bits: u64,
    run: Runner<'_, Operation>,
) -> anyhow::Result<()> {
    let (bits, short_bits) =
        (source.discriminant_length(most_bits.min(2200)), 4 + source.below(20));
    let (long, short) = (indefinite_pair(source, bits)?, indefinite_pair(source, short_bits)?);
    let mut state = State { source, bits, long: long.to_vec(), short };
    for _ in 0..LENGTH {
        let case =
            if state.source.one_in(2) { state.without_walks()? } else { state.with_walks()? };
        if let (Operation::NarrowCompose, Outcome::Answer { witness, .. }) =
            (case.operation, run(&case)?)
            && let Ok([a, b, c]) = <[Z; 3]>::try_from(witness)
        {
            state.long.push(Form::new(a, b, c));
        }
    }
    Ok(())
}

/// Two primitive indefinite forms of one discriminant, with the shapes of the definite ones.
fn indefinite_pair(source: &mut Source<'_>, bits: u64) -> Result<[Form<Z>; 2]> {
    loop {
        let [f, g] = source.united_forms(bits.max(4)).map(|form| {
            let [a, b, c] = form.into_coefficients();
            let sign = source.pick(&[1, -1]);
            Form::new(a * sign, b, c * -sign)
        });
        if f.kind()? == Kind::Indefinite {
            return Ok([f, g]);
        }
    }
}

struct State<'a, 'b> {
    source: &'a mut Source<'b>,
    bits: u64,
    long: Vec<Form<Z>>,
    short: [Form<Z>; 2],
}

impl State<'_, '_> {
    fn disguised(&mut self, form: &Form<Z>, most: u64) -> Result<Form<Z>> {
        let bits = self.source.length(most);
        form.transform(&self.source.unimodular(bits))
    }

    fn numbers<const N: usize>(&mut self, most: u64) -> [Z; N] {
        [(); N].map(|()| self.source.integer(most))
    }

    /// The form on a sublattice, times a number: of another discriminant, content and sign.
    fn relative(&mut self, form: &Form<Z>, most: u64) -> Result<Form<Z>> {
        let [p, q, s, factor] = self.numbers(most);
        let matrix = Matrix::new([[p.abs() + 1, q], [Z::from(0), s.abs() + 1]]);
        let scale = self.source.pick(&[Z::one(), -Z::one(), factor * 2 + 1]);
        form.transform(&matrix)?.scaled(&scale)
    }

    /// A form of any kind.
    fn any(&mut self) -> Form<Z> {
        let [p, q, r, s] = self.numbers(self.bits / 4 + 1);
        match self.source.below(6) {
            0 => Form::new(&p * &r, p * &s + &q * r, q * s),
            1 => Form::new(&p * &p, p * &q * 2, &q * &q),
            2 => Form::new(Z::from(0), p, q),
            3 => self.source.united_forms(self.bits)[0].clone(),
            _ => self.source.pick(&self.long),
        }
    }

    fn without_walks(&mut self) -> Result<Case> {
        let (f, g) = (&self.source.pick(&self.long), &self.source.pick(&self.long));
        let (any, d, most) =
            (&self.any(), f.discriminant()?, self.source.pick(&[2, 6, self.bits / 2]));
        let either = if self.source.one_in(2) {
            d
        } else {
            self.source.united_forms(self.bits)[0].discriminant()?
        };
        let in_order = |operation: Operation, numbers: &[Z]| {
            Case::new(operation, &[], &[std::slice::from_ref(&either), numbers].concat())
        };
        Ok(match self.source.below(12) {
            0 => Case::new(
                Operation::Gauss,
                &[&self.relative(f, most)?, &self.relative(g, most)?],
                &[],
            ),
            1 | 2 => {
                let other =
                    if self.source.one_in(8) { self.any() } else { self.disguised(any, most)? };
                Case::new(
                    Operation::Gauss,
                    &[&self.relative(any, 2)?, &self.relative(&other, 2)?],
                    &[],
                )
            }
            3 | 4 => Case::new(Operation::ReduceAny, &[&self.disguised(any, self.bits)?], &[]),
            5 => {
                let numbers = [Z::from(self.source.below(9) as i64), self.source.integer(20)];
                Case::new(Operation::Distance, &[&f.reduced()?], &numbers)
            }
            6 => in_order(Operation::Element, &self.numbers::<4>(most)),
            7 => in_order(Operation::IdealProduct, &self.numbers::<8>(most)),
            8 => Case::new(Operation::Lift, &[f], &[self.source.integer(most.min(256)).abs() + 1]),
            _ => Case::new(Operation::NarrowCompose, &[&f.reduced()?, &g.reduced()?], &[]),
        })
    }

    fn with_walks(&mut self) -> Result<Case> {
        let [f, g] = &self.short.clone();
        let (d, sign) = (f.discriminant()?, Z::from(self.source.pick(&[1, -1])));
        let definite = self.source.united_forms(d.bits().max(3))[0].clone();
        let either = self.source.pick(&[f, f, &definite, &definite.negated()]).clone();
        let plain = |operation: Operation, numbers: &[&Z]| {
            Case::new(operation, &[], &numbers.iter().copied().cloned().collect::<Vec<_>>())
        };
        Ok(match self.source.below(16) {
            0 | 1 => {
                let other = self.source.pick(&[f, g, &f.negated()]).clone();
                Case::new(Operation::EquivalentAny, &[f, &self.disguised(&other, 40)?], &[sign])
            }
            2 => Case::new(Operation::Cycle, &[&self.disguised(f, 20)?.scaled(&(sign * 3))?], &[]),
            3 => plain(Operation::IndefiniteForms, &[&d]),
            4 => {
                Case::new(Operation::Automorph, &[&self.disguised(f, 8)?.scaled(&(sign * 2))?], &[])
            }
            5 => Case::new(Operation::NarrowPow, &[f], &[self.source.integer(50)]),
            6 => plain(Operation::Circumference, &[&d]),
            7 => plain(Operation::Unit, &[&d]),
            8 => plain(Operation::Pell, &[&(self.source.integer(22).abs() + 1), &sign]),
            9 => plain(Operation::Chakravala, &[&(self.source.integer(16).abs() + 1)]),
            10 => {
                let longest = self.source.pick(&[26, 26, 26, 44]);
                let [p, q, r] = self.numbers(longest).map(|n| n.abs() + 1);
                plain(Operation::Factor, &[&(p.pow(self.source.below(4) as u32) * q * r * sign)])
            }
            11 => {
                let index = self.source.integer(16).abs() + 1;
                plain(Operation::Conductor, &[&(either.discriminant()? * &index * index)])
            }
            12 => {
                let ([u, y], a) = (self.numbers(5), either.a());
                let p = (either.b() - i64::from(either.b().is_odd())) / 2;
                let generators = if self.source.one_in(2) {
                    [a, &0.into(), &p, &1.into()]
                } else {
                    [&u, &y, a, &p]
                };
                plain(Operation::Generator, &[&[&either.discriminant()?], &generators[..]].concat())
            }
            _ => {
                let form = if d.bits() < 12 { self.relative(&either, 2)? } else { either };
                let [x, y, any] = self.numbers(4);
                let value = form.evaluate(&x, &y)?;
                let n = if (1..15).contains(&value.bits()) { value } else { any * 2 + 1 };
                let common = number::gcd(&form.discriminant()?, &Z::from(36))?;
                Case::new(
                    Operation::Represent,
                    &[&form],
                    &[n * self.source.pick(&[Z::one(), Z::one(), common])],
                )
            }
        })
    }
}
