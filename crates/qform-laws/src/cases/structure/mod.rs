//! Class numbers, group structure, logarithms, regulators and genera.

use anyhow::ensure;
use clap::ValueEnum;
use qform::num_traits::Signed;
use qform::structure::{ClassNumbers, Genera, Structure};
use qform::{Form, Integer, Limits, Order, Result, Sense};

use super::{Numbers, Outcome, Runner, Topic};
use crate::Source;
use crate::Z;
use crate::pari::Gp;

type Case = super::Case<Operation>;

/// What a case does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Operation {
    /// D: the class number, narrow up to 44 bits, and the wide invariants; the narrow generators.
    ClassGroup,
    /// F n: the order of F, and the logarithm of Fⁿ.
    Log,
    /// D: the regulator times 10¹², rounded.
    Regulator,
    /// F: the distance from F to the product of generators in its class, times 10³.
    Locate,
    /// D: the class numbers from D to D + 20.
    ClassNumbers,
    /// F: a square root of its class.
    SquareRoot,
    /// F: the number of classes in its genus; the first few.
    GenusClasses,
}

/// A discriminant of about `bits` bits that is often far from fundamental, or has many primes.
fn discriminant(source: &mut Source<'_>, bits: u64) -> Z {
    loop {
        let any = source.below(300) as i64 + 1;
        let mut factor = Z::from(source.pick(&[1, 1, 1, 2, 4, 6, 30, any]).pow(2));
        // Such a conductor is long enough for the group to come from a larger order.
        let square_bits = if source.one_in(3) { bits - source.below(bits / 2 + 1) } else { 0 };
        while factor.bits() + 4 < square_bits {
            let longest = source.below((square_bits - factor.bits()) / 2) + 1;
            let any = source.uniform(longest) + 2;
            factor *= source.pick(&[Z::from(2), Z::from(3), any.clone(), any]).pow(2);
        }
        let smooth = source.one_in(4);
        while smooth && factor.bits() + 8 < bits {
            factor *= source.pick(&[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]);
        }
        let d = source.uniform(bits.saturating_sub(factor.bits()).max(1))
            * factor
            * source.pick(&[1, -1]);
        let d = if d.low_word() % 4 < 2 { d } else { d * 4 };
        if Order::new(d.clone()).is_ok() {
            return d;
        }
    }
}

impl Topic for Operation {
    const NAME: &str = "structure";
    const COST: u64 = 25;
    const PARI: &str = include_str!("functions.gp");

    fn operands(self, _: usize) -> usize {
        match self {
            Self::ClassGroup | Self::Regulator | Self::ClassNumbers => 1,
            Self::Locate | Self::SquareRoot | Self::GenusClasses => 3,
            Self::Log => 4,
        }
    }

    fn program(
        source: &mut Source<'_>,
        most_bits: u64,
        run: Runner<'_, Self>,
    ) -> anyhow::Result<()> {
        let bits = 3 + source.below(most_bits.min(60) - 2);
        let d = [discriminant(source, bits)];
        let primes =
            (source.below(1000) as i64..).filter_map(|p| Form::prime(&d[0], &Z::from(p)).ok());
        let form = primes.into_iter().find(|form| form.is_primitive() == Ok(true));
        let form = &form.unwrap_or(Form::principal(&d[0])?);
        run(&Case::new(Self::ClassGroup, &[], &d))?;
        run(&Case::new(Self::SquareRoot, &[form], &[]))?;
        if d[0].is_negative() {
            let signed = if source.one_in(2) { form.negated() } else { form.clone() };
            run(&Case::new(Self::GenusClasses, &[&signed], &[]))?;
            run(&Case::new(Self::Log, &[form], &[source.integer(40)]))?;
        } else {
            run(&Case::new(Self::Regulator, &[], &d))?;
            run(&Case::new(Self::Locate, &[form], &[]))?;
        }
        run(&Case::new(Self::ClassNumbers, &[], &[source.integer(22)])).map(drop)
    }

    fn evaluate<I: Integer>(case: &Case) -> Result<Numbers<I>> {
        let coefficients =
            |forms: &[Form<I>]| forms.iter().flat_map(Form::coefficients).cloned().collect();
        let scaled =
            |real: qform::structure::Decimal<I>| real.to_string().replace('.', "").parse::<I>();
        let of_form = || Structure::new(case.form::<I>(0)?.discriminant()?);
        Ok(match case.operation {
            Self::ClassGroup => {
                let narrow = Structure::new(case.number::<I>(0)?)?;
                let wide = narrow.wide()?;
                let group = if case.operands[0].bits() <= 44 { &narrow } else { &wide };
                let values =
                    [std::slice::from_ref(group.class_number()), wide.invariants()].concat();
                (values, coefficients(narrow.generators()))
            }
            Self::Log => {
                use qform::Group;
                let (structure, form) = (of_form()?, case.form::<I>(0)?);
                let group = qform::ClassGroup::new(structure.discriminant().clone())?;
                let power = group.pow(
                    &group.element(&form)?,
                    qform::Exponent::from_integer(&case.operands[3])?,
                )?;
                let log = structure.log(&form, power.form())?;
                ([structure.order_of(&form)?].into_iter().chain(log).collect(), vec![])
            }
            Self::Regulator => {
                (vec![scaled(Structure::new(case.number::<I>(0)?)?.regulator(12)?)?], vec![])
            }
            Self::Locate => {
                let (structure, form) = (of_form()?, case.form::<I>(0)?);
                let other = structure.form_at(&structure.coordinates(&form)?)?;
                let distance =
                    structure.distance(&form, &other, 3)?.expect("they are in one class");
                (vec![scaled(distance)?], vec![])
            }
            Self::ClassNumbers => {
                let first = case.operands[0].to_i64().unwrap_or(i64::MIN);
                let rows = ClassNumbers::new(first..=first.saturating_add(20), Sense::Narrow)?;
                (rows.map(|(_, h)| I::from(h as i64)).collect(), vec![])
            }
            Self::SquareRoot => {
                let form = case.form::<I>(0)?;
                let root =
                    Genera::new(form.discriminant()?, Limits::default())?.square_root(&form)?;
                (vec![], coefficients(root.as_slice()))
            }
            Self::GenusClasses => {
                let classes = of_form()?.classes_in_genus(&case.form(0)?)?;
                (vec![classes.total()], coefficients(&classes.take(5).collect::<Result<Vec<_>>>()?))
            }
        })
    }

    fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
        let Outcome::Answer { witness, .. } = outcome else { anyhow::bail!("{outcome}") };
        if case.operation == Self::GenusClasses {
            let form = case.form::<Z>(0)?;
            let genera = Genera::new(form.discriminant()?, Limits::default())?;
            for [a, b, c] in witness.as_chunks().0.iter().cloned() {
                ensure!(
                    genera.genus_of(&Form::new(a, b, c))? == genera.genus_of(&form)?,
                    "it has another genus"
                );
            }
        }
        if case.operation == Self::SquareRoot {
            let form = case.form::<Z>(0)?;
            let structure = Structure::new(form.discriminant()?)?;
            if let Ok([a, b, c]) = <[Z; 3]>::try_from(witness.clone()) {
                let root = Form::new(a, b, c);
                ensure!(structure.same_class(root.compose(&root)?.form(), &form)?, "it is no root");
            } else {
                let mut pairs =
                    structure.coordinates(&form)?.into_iter().zip(structure.invariants());
                ensure!(pairs.any(|(x, n)| x.is_odd() && !n.is_odd()), "there is a root");
            }
        }
        Ok(())
    }

    fn must_fit(case: &Case, most: u64) -> bool {
        match case.operation {
            Self::ClassNumbers => true,
            Self::ClassGroup => {
                case.operands[0].is_negative() || case.operands[0].bits() <= 27 || most > 1024
            }
            Self::Log | Self::GenusClasses => true,
            _ => most > 1024,
        }
    }

    fn pari_function(self) -> Option<String> {
        let known = !matches!(self, Self::Locate | Self::SquareRoot);
        known.then(|| format!("s{}", self.name().replace('-', "")))
    }

    /// Every |D| up to five times the cases, and a random D for each length up to 100 bits.
    fn sweep(gp: &mut Gp, cases: u64) -> anyhow::Result<()> {
        let (bound, source) = (5 * cases as i64, &mut Source::seeded(cases));
        let small = (-bound..=bound).map(Z::from).filter(|d| Order::new(d.clone()).is_ok());
        let lengths = (60..=100).rev().step_by(20_000_u64.div_ceil(cases.max(1)) as usize);
        for d in small.chain(lengths.map(|bits| discriminant(source, bits))) {
            let case = Case::new(Self::ClassGroup, &[], &[d]);
            case.check_with_pari(gp, &case.run::<Z>())
                .map_err(|error| error.context(format!("--replay '{case}'")))?;
        }
        println!(
            "PARI agrees on the class group of every |D| up to {bound}, and of some up to 2^100"
        );
        Ok(())
    }
}
