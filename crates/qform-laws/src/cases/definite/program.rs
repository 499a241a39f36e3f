//! Random programs: cases in one group, each of which may use the results of those before.

use std::slice;

use qform::Form;
use qform::num_traits::Signed;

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
    let bits = source.discriminant_length(most_bits);
    let pool = source.united_forms(bits).to_vec();
    let discriminant = pool[0].discriminant()?;
    let mut state = State { source, bits, discriminant, pool };
    for _ in 0..LENGTH {
        let case = if state.source.one_in(4) { state.on_integers() } else { state.on_forms()? };
        if let Outcome::Answer { values, .. } = run(&case)?
            && let Ok([a, b, c]) = <[Z; 3]>::try_from(values)
            && let form = Form::new(a, b, c)
            && form.discriminant()? == state.discriminant
            && form.is_primitive()?
        {
            state.pool.push(form);
        }
    }
    Ok(())
}

struct State<'a, 'b> {
    source: &'a mut Source<'b>,
    bits: u64,
    discriminant: Z,
    /// Primitive forms of the discriminant.
    pool: Vec<Form<Z>>,
}

impl State<'_, '_> {
    fn on_integers(&mut self) -> Case {
        let (bits, source) = (self.bits, &mut *self.source);
        let [a, b] = source.euclid_pair(bits).map(|n| n * source.pick(&[1, 1, -1]));
        let short = bits.min(200);
        let prime_bits = source.length(short).max(2);
        let (operation, operands) = match source.below(7) {
            0 => (Operation::Arithmetic, vec![a, source.integer(bits)]),
            1 => (Operation::Xgcd, source.pick(&[vec![a.clone(), b.clone()], vec![b, a]])),
            2 => (Operation::Isqrt, vec![&b * &b + source.pick(&[-1, 0, 1])]),
            3 => (Operation::Kronecker, vec![source.integer(bits), b]),
            4 => (Operation::PowMod, vec![a, source.integer(short).abs(), b.abs() + 1]),
            5 => (Operation::IsPrime, vec![source.prime(prime_bits) + source.pick(&[0, 0, 2])]),
            _ => (Operation::SqrtMod, vec![a, source.prime(prime_bits)]),
        };
        Case { operation, operands }
    }

    /// A form of the pool, or a relative of one.
    fn form(&mut self) -> qform::Result<Form<Z>> {
        let form = self.source.pick(&self.pool);
        match self.source.below(16) {
            0..4 => Ok(form.opposite()),
            4 => Ok(form.negated()),
            5 => Form::principal(&self.discriminant),
            6 | 7 => self.disguised(&form),
            _ => Ok(form),
        }
    }

    fn disguised(&mut self, form: &Form<Z>) -> qform::Result<Form<Z>> {
        let bits = self.source.length(self.bits / 2 + 8);
        form.reduced()?.transform(&self.source.unimodular(bits))
    }

    fn exponent(&mut self) -> Z {
        let most = self.exponent_room();
        let most = self.source.pick(&[3, most / 4, most]);
        self.source.integer(most)
    }

    fn on_forms(&mut self) -> qform::Result<Case> {
        let (f, g) = (&self.form()?, &self.form()?);
        let scale = self.source.pick(&[1, 1, 1, -1, 6]);
        let [a, b, c] = f.coefficients().each_ref().map(|coefficient| coefficient * scale);
        let scaled = &Form::new(a, b, c);
        Ok(match self.source.below(20) {
            0 => Case::new(Operation::Info, &[scaled], &[]),
            1 => {
                let entries = [(); 4].map(|()| self.source.integer(self.bits.min(70)));
                Case::new(Operation::Transform, &[scaled], &entries)
            }
            2 | 3 => Case::new(Operation::Reduce, &[&self.disguised(scaled)?], &[]),
            4 | 5 => {
                let other = self.source.pick(&[scaled, &scaled.opposite(), g]).clone();
                let determinant = Z::from(self.source.pick(&[1, -1]));
                Case::new(
                    Operation::Equivalent,
                    &[scaled, &self.disguised(&other)?],
                    &[determinant],
                )
            }
            6 | 7 => {
                let longest = self.source.pick(&[3, 8, self.bits.min(200)]);
                let bits = self.source.length(longest).max(2);
                let operands = [self.discriminant.clone(), self.source.prime(bits)];
                Case::new(Operation::PrimeForm, &[], &operands)
            }
            8 if self.bits <= 20 => {
                Case::new(Operation::Forms, &[], slice::from_ref(&self.discriminant))
            }
            9 => Case::new(Operation::Inverse, &[f], &[]),
            10 | 11 => {
                let times = self.source.below(self.exponent_room() + 1);
                Case::new(Operation::Square, &[f], &[Z::from(times as i64)])
            }
            12 => Case::new(Operation::Pow, &[f], &[self.exponent()]),
            13 => Case::new(Operation::FixedBase, &[f], &[self.exponent()]),
            14 => {
                let mut terms = Case::new(Operation::MultiPow, &[], &[]);
                for _ in 0..=self.source.below(5) {
                    terms.operands.extend(self.form()?.into_coefficients());
                    terms.operands.push(self.exponent());
                }
                terms
            }
            _ => Case::new(Operation::Compose, &[f, g], &[]),
        })
    }

    /// The most bits of an exponent that the textbook can follow quickly.
    fn exponent_room(&self) -> u64 {
        (20_000 / self.bits).clamp(4, 140)
    }
}
