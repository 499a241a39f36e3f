//! The commands that the five laws share. Their help holds the pattern of an example, which
//! [`with_examples`] fills in for each law.

use clap::Subcommand;
use qform::higher::{
    AlternatingPair, Cube, FormPair, HigherForm, SenaryForm, Substitution, TriplicateCubic,
};
use qform::{Form, Limit};
use qform_arith::integer::longest;

use super::matrices::rows;
use crate::base::limits::{CycleLimit, DigitLimit, SquaringLimit};
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Reader, Run, Z, count};

pub(super) const CUBE: usize = 0;
pub(super) const TRIPLICATE: usize = 1;
pub(super) const PAIR: usize = 2;
pub(super) const QUATERNARY: usize = 3;
pub(super) const SENARY: usize = 4;

/// The command of each law, one of its forms, and a substitution.
const EXAMPLES: [[&str; 3]; 5] = [
    ["cube", "1,-1,-1,-1,0,-2,-2,1", "\"1,1;0,1\" \"1,0;0,1\" \"0,-1;1,0\""],
    ["triplicate", "1,3,6,3", "\"1,1;0,1\""],
    ["pair", "\"1,-2,-1;0,-4,1\"", "\"1,1;0,1\" \"0,-1;1,0\""],
    [
        "quaternary",
        "\"1,0,1,1,0,1;0,1,1,2,-1,-4\"",
        "\"1,1;0,1\" \"1,0,0,1;0,1,0,0;0,0,1,0;0,0,0,1\"",
    ],
    [
        "senary",
        "0,0,0,0,0,1,-1,-1,-1,0,0,0,-2,-2,1,0,0,0,0,0",
        "\"1,0,0,0,0,1;0,1,0,0,0,0;0,0,1,0,0,0;0,0,0,1,0,0;0,0,0,0,1,0;0,0,0,0,0,1\"",
    ],
];

/// A line of help, in which X stands for a form of the law and M for a substitution.
pub(super) fn example(law: usize, line: &str) -> String {
    let [name, form, matrices] = EXAMPLES[law];
    format!("Example:\n  qform {name} {}", line.replace('X', form).replace('M', matrices))
}

/// Turns the pattern in the help of a command into its example.
pub(super) fn with_examples(law: usize) -> impl Fn(clap::Command) -> clap::Command {
    move |command| {
        let pattern = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        command.after_help(example(law, &pattern))
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The neutral element of a discriminant
    #[command(after_help = "identity -23")]
    Identity {
        /// An integer other than 0 that is 0 or 1 mod 4
        discriminant: Operand,
    },
    /// An element of the inverse class
    #[command(after_help = "inverse X")]
    Inverse {
        /// Any element
        element: Operand,
    },
    /// A reduced element of the product of two classes
    #[command(after_help = "compose X X --witness")]
    Compose {
        /// A projective element
        first: Operand,
        /// Another of its discriminant
        second: Operand,
        /// Also give the 2x4 matrices of Gauss's compositions that prove the product
        #[arg(long)]
        witness: bool,
    },
    /// A reduced element of a power of a class
    #[command(after_help = "pow X 3")]
    Pow {
        /// A projective element
        element: Operand,
        /// An integer of either sign
        exponent: Operand,
        #[command(flatten)]
        limit: SquaringLimit,
    },
    /// A small equivalent element, and the matrices that lead to it
    #[command(after_help = "reduce X")]
    Reduce {
        /// An element whose discriminant is not 0
        element: Operand,
    },
    /// Whether two elements are equivalent, and matrices that take the first to the second
    #[command(after_help = "equivalent X X")]
    Equivalent {
        /// An element whose discriminant is not 0
        first: Operand,
        /// Another
        second: Operand,
        #[command(flatten)]
        limit: CycleLimit,
        /// The most candidates that are tried for elements that are not projective
        #[arg(long, value_name = "N", value_parser = count, default_value_t = Limit::Solutions.default_bound())]
        max_solutions: u64,
        #[command(flatten)]
        digits: DigitLimit,
    },
    /// An element after a change of variables
    #[command(after_help = "transform X M")]
    Transform {
        /// Any element
        element: Operand,
        /// A matrix of determinant 1 for each set of variables
        #[arg(required = true, value_name = "MATRIX")]
        matrices: Vec<Operand>,
    },
}

/// The commands of a law that comes from the cube.
#[derive(Subcommand)]
pub(crate) enum Derived {
    /// The discriminant, whether the element is projective, and its quadratic covariant
    #[command(after_help = "info X")]
    Info {
        /// Any element
        element: Operand,
    },
    /// The element of a cube
    #[command(after_help = "from-cube 1,1,1,2,1,2,2,3")]
    FromCube {
        /// A cube; for a pair or a cubic form, one with that symmetry
        cube: Operand,
    },
    /// A cube of the element, or for alternating forms one of its class
    #[command(after_help = "to-cube X")]
    ToCube {
        /// Any element; a projective one for alternating forms
        element: Operand,
    },
    #[command(flatten)]
    Law(Command),
}

/// The commands of one of those laws.
#[derive(Subcommand)]
pub(crate) enum Of<const LAW: usize> {
    #[command(flatten)]
    Law(Derived),
}

impl Command {
    pub(super) fn run_as<T: HigherForm<Z> + 'static>(&self, read: &Reader) -> Outcome {
        let given = |text: &str| read_form::<T>(text, read);
        let witness = |found: &Substitution<Z>| Item::list(found.matrices().iter().map(rows));
        Ok(match self {
            Self::Identity { discriminant } => answer(&T::identity(&read.integer(discriminant)?)?),
            Self::Inverse { element } => answer(&given(element)?.inverse()),
            Self::Compose { first, second, witness } => {
                let product = given(first)?.compose(&given(second)?)?;
                let matrices = Item::list(product.matrices().iter().map(Item::matrix));
                let answer = answer(product.form());
                if *witness { answer.and("matrices", matrices) } else { answer }
            }
            Self::Pow { element, exponent, limit } => {
                let (element, exponent) = (given(element)?, read.exponent(exponent)?);
                limit.check(&element.discriminant()?, exponent.bits())?;
                answer(&element.pow(exponent)?)
            }
            Self::Reduce { element } => {
                let reduction = given(element)?.reduce()?;
                answer(reduction.form()).and("matrices", witness(reduction.substitution()))
            }
            Self::Equivalent { first, second, limit, max_solutions, digits } => {
                let limits = digits.within(limit.limits()).with(Limit::Solutions, *max_solutions);
                let found = given(first)?.equivalence_to(&given(second)?, limits)?;
                let fields = found.map(|found| vec![("matrices", witness(found.substitution()))]);
                Answer::decision("equivalent", fields)
            }
            Self::Transform { element, matrices } => {
                let matrices = matrices.iter().map(|text| read.matrix(text));
                let matrices = matrices.collect::<Result<Vec<_>, _>>()?;
                // A determinant of the wrong size is not worth waiting for.
                if !matrices.iter().map(|matrix| matrix.height()).eq(T::SIZES.iter().copied()) {
                    let (name, sizes) = (T::NAME, T::SIZES);
                    return Err(Failure::new(format!("{name} needs matrices of sizes {sizes:?}")));
                }
                answer(&given(element)?.transform(&Substitution::new(matrices)?)?)
            }
        })
    }
}

impl Run for Of<TRIPLICATE> {
    fn run(&self, context: &Context) -> Outcome {
        let Self::Law(command) = self;
        command.run_as(Some(TriplicateCubic::covariant), &context.read)
    }
}

impl Run for Of<PAIR> {
    fn run(&self, context: &Context) -> Outcome {
        let Self::Law(command) = self;
        command.run_as(Some(FormPair::covariant), &context.read)
    }
}

impl Run for Of<QUATERNARY> {
    fn run(&self, context: &Context) -> Outcome {
        let Self::Law(command) = self;
        command.run_as(Some(AlternatingPair::covariant), &context.read)
    }
}

impl Run for Of<SENARY> {
    fn run(&self, context: &Context) -> Outcome {
        let Self::Law(command) = self;
        command.run_as::<SenaryForm<Z>>(None, &context.read)
    }
}

type Covariant<T> = fn(&T) -> qform::Result<Form<Z>>;

impl Derived {
    fn run_as<T: HigherForm<Z> + 'static>(
        &self,
        covariant: Option<Covariant<T>>,
        read: &Reader,
    ) -> Outcome {
        match self {
            Self::Info { element } => {
                let element = read_form::<T>(element, read)?;
                let mut fields = vec![
                    ("discriminant", Item::text(&element.discriminant()?)),
                    ("projective", Item::Flag(element.is_projective()?)),
                ];
                let covariant = covariant.map(|of| of(&element)).transpose()?;
                fields.extend(covariant.map(|form| ("covariant", Item::form(&form))));
                Ok(Answer::fields(fields))
            }
            Self::FromCube { cube } => Ok(answer(&T::from_cube(read_form(cube, read)?)?)),
            Self::ToCube { element } => Ok(answer(&read_form::<T>(element, read)?.to_cube()?)),
            Self::Law(command) => command.run_as::<T>(read),
        }
    }
}

pub(super) fn read_form<T: HigherForm<Z> + 'static>(
    text: &str,
    read: &Reader,
) -> Result<T, Failure> {
    read.read(T::NAME, text, |form: &T| longest(&form.coefficients()))
}

/// An element; a cube is drawn too.
pub(super) fn answer<T: HigherForm<Z> + 'static>(element: &T) -> Answer {
    let coefficients = element.coefficients();
    let shown = element.clone();
    let item = Item::integers(&coefficients).shown_as(move || shown.to_string());
    match Cube::from_coefficients(coefficients) {
        Ok(cube) => Answer::lone("cube", item).drawn(move || cube.drawing()),
        Err(_) => Answer::lone("form", item),
    }
}
