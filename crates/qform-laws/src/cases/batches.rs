//! Batches, on every instruction set that the machine has.

use anyhow::ensure;
use clap::ValueEnum;
use qform::{Class, ClassGroup, Exponent, Form, Group, Integer, Result};
use qform_core::lanes::InstructionSet;

use super::{Numbers, Outcome, Runner, Topic};
use crate::{Source, Z};

type Case = super::Case<Operation>;

/// What a case does. Its forms come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Operation {
    /// F… G… 0: the product of each F with its G.
    ComposeMany,
    /// F… times
    SquareMany,
    /// F… e: the i-th form to the power e + i, from i = 0.
    PowMany,
}

/// The group, the classes, and the number after them.
type Batch<'a, I> = (ClassGroup<I>, Vec<Class<I>>, &'a Z);

impl Case {
    fn batch<I: Integer>(&self) -> Result<Batch<'_, I>> {
        let group = ClassGroup::new(self.form::<I>(0)?.discriminant()?)?;
        let last = self.operands.len() - 1;
        let classes = (0..last).step_by(3).map(|start| group.element(&self.form(start)?));
        Ok((group.clone(), classes.collect::<Result<_>>()?, &self.operands[last]))
    }
}

fn coefficients<I: Integer>(classes: &[Class<I>]) -> Vec<I> {
    classes.iter().flat_map(|class| class.form().coefficients()).cloned().collect()
}

fn exponents(first: &Z, count: usize) -> Result<Vec<Exponent>> {
    (0..count as i64).map(|index| Exponent::from_integer(&(first + index))).collect()
}

impl Topic for Operation {
    const NAME: &str = "batches";
    const COST: u64 = 50;
    const PARI: &str = "\
        bforms(v) = vector(#v \\ 3, i, Qfb(v[3*i - 2], v[3*i - 1], v[3*i]));\n\
        bflat(l) = concat([Vec(qfbred(f)) | f <- l]);\n\
        bcomposemany(v) = my(l = bforms(v), n = #l/2); bflat(vector(n, i, l[i] * l[n + i]));\n\
        bsquaremany(v) = bflat([f^(2^v[#v]) | f <- bforms(v)]);\n\
        bpowmany(v) = my(l = bforms(v)); bflat(vector(#l, i, l[i]^(v[#v] + i - 1)));\n";

    fn operands(self, given: usize) -> usize {
        given.saturating_sub(1).max(1).next_multiple_of(if self == Self::ComposeMany {
            6
        } else {
            3
        }) + 1
    }

    fn program(
        source: &mut Source<'_>,
        most_bits: u64,
        run: Runner<'_, Self>,
    ) -> anyhow::Result<()> {
        let bits = source.discriminant_length(most_bits).max(8);
        let (group, awkward) = source.awkward_class(bits)?;
        let len = source.pick(&[8, 16, 32, 32, 48]) + source.below(3) as usize - 1;
        let [xs, ys] = source.mixed_batch(&group, &awkward, len)?;
        let forms: Vec<&Form<Z>> = xs.iter().chain(&ys).map(Class::form).collect();
        run(&Case::new(Self::ComposeMany, &forms, &[Z::from(0)]))?;
        let times = source.below(if bits < 300 { 70 } else { 4 });
        run(&Case::new(Self::SquareMany, &forms[..len], &[Z::from(times as i64)]))?;
        run(&Case::new(
            Self::PowMany,
            &forms[len..],
            &[source.integer(if bits < 1000 { 40 } else { 8 })],
        ))
        .map(drop)
    }

    fn evaluate<I: Integer>(case: &Case) -> Result<Numbers<I>> {
        let (group, classes, number) = case.batch::<I>()?;
        let run = || {
            let mut results = classes.clone();
            match case.operation {
                Self::ComposeMany => {
                    let factors = results.split_off(classes.len() / 2);
                    group.compose_many(&mut results, &Vec::from_iter(&factors))?;
                }
                Self::SquareMany => {
                    group.square_many(&mut results, number.to_u64().unwrap_or(0))?
                }
                Self::PowMany => {
                    let exponents = exponents(number, classes.len())?;
                    results = group.pow_many(&Vec::from_iter(classes.iter().zip(&exponents)))?;
                }
            }
            Ok(results)
        };
        let expected: Result<Vec<_>> = InstructionSet::Scalar.force(run);
        for set in
            InstructionSet::available().into_iter().filter(|&set| set != InstructionSet::Scalar)
        {
            assert!(set.force(run) == expected, "{set:?} differs from the scalar code");
        }
        Ok((coefficients(&expected?), Vec::new()))
    }

    /// The topic `definite` compares single operations with the textbook.
    fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
        let (group, classes, number) = case.batch::<Z>()?;
        let (xs, ys) = classes.split_at(classes.len() / 2);
        let one_by_one: Result<Vec<_>> = match case.operation {
            Self::ComposeMany => {
                xs.iter().zip(ys).map(|(x, y)| group.compose_textbook(x, y)).collect()
            }
            Self::SquareMany => classes
                .iter()
                .map(|x| group.square_repeatedly(x, number.to_u64().unwrap_or(0)))
                .collect(),
            Self::PowMany => classes
                .iter()
                .zip(exponents(number, classes.len())?)
                .map(|(x, e)| group.pow(x, e))
                .collect(),
        };
        let expected = Outcome::Answer { values: coefficients(&one_by_one?), witness: Vec::new() };
        ensure!(*outcome == expected, "the batch gives {outcome}, single operations {expected}");
        Ok(())
    }

    fn must_fit(case: &Case, most: u64) -> bool {
        case.form::<Z>(0).and_then(|form| form.discriminant()).is_ok_and(|d| d.bits() <= most)
    }

    fn pari_function(self) -> Option<String> {
        Some(format!("b{}", self.name().replace('-', "")))
    }
}
