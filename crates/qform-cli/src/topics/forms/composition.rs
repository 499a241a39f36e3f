//! Gauss's composition, with its identity written out.

use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Reader, Run, Z};
use clap::Subcommand;
use qform::num_traits::{One, Signed, Zero};
use qform::{Composition, Form, Integer, Module, Verdict};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The three primitive forms of a 2x4 matrix
    #[command(after_help = "Example:\n  qform decompose \"1,0,0,2;0,2,5,3\"")]
    Decompose {
        /// The rows for X and Y, over xu, xv, yu, yv
        matrix: Operand,
    },
    /// Whether a matrix is a direct composition of two forms into a third
    #[command(
        after_help = "Example:\n  qform check-composition 1,0,1 1,0,1 1,0,1 \"1,0,0,-1;0,1,1,0\""
    )]
    CheckComposition {
        /// The form in x and y
        first: Operand,
        /// The form in u and v
        second: Operand,
        /// The form in X and Y
        composite: Operand,
        /// The rows for X and Y, over xu, xv, yu, yv
        matrix: Operand,
    },
    /// Edwards's canonical form [e][f, g + sqrt(D)] of a module, or of a product of modules
    #[command(after_help = "Example:\n  qform module -140 \"3,0;1,1\" \"9,0;7,1\"")]
    Module {
        /// An integer that is not a square
        d: Operand,
        /// The numbers x + y sqrt(D) of each module, as "x,y;x,y;..."
        #[arg(required = true, value_name = "MODULE")]
        modules: Vec<Operand>,
        /// Give the conjugate of the result
        #[arg(long)]
        conjugate: bool,
    },
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        match self {
            Self::Decompose { matrix } => {
                let ([f, g], composition) = Composition::<Z>::recover(read.fixed_matrix(matrix)?)?;
                let factors = vec![("first", Item::form(&f)), ("second", Item::form(&g))];
                answer(&f, &g, &composition, factors)
            }
            Self::CheckComposition { first, second, composite, matrix } => {
                let claim =
                    Composition::<Z>::new(read.form(composite)?, read.fixed_matrix(matrix)?);
                let verdict = claim.judge(&read.form(first)?, &read.form(second)?)?;
                let name = match verdict {
                    Verdict::Direct => "direct",
                    Verdict::Indirect => "indirect",
                    Verdict::Transformation => "transformation",
                    _ => "false",
                };
                Ok(Answer::verdict(verdict == Verdict::Direct).and("verdict", Item::text(&name)))
            }
            Self::Module { d, modules, conjugate } => {
                let d = read.integer(d)?;
                let mut product = Module::new(&d, &[[Z::one(), Z::zero()]])?;
                for text in modules {
                    product = product.product(&Module::new(&d, &whole_pairs(text, read)?)?)?;
                }
                let module = if *conjugate { product.conjugate() } else { product };
                let fields = [("e", module.e()), ("f", module.f()), ("g", module.g())];
                let fields = Answer::fields(fields.map(|(key, n)| (key, Item::text(n))).into());
                Ok(fields.drawn(move || module.to_string()))
            }
        }
    }
}

/// `compose --raw`.
pub(super) fn raw(f: &Form<Z>, g: &Form<Z>, by_modules: bool) -> Outcome {
    let composition = if by_modules { Module::compose_forms(f, g) } else { f.compose(g) }?;
    answer(f, g, &composition, Vec::new())
}

/// The numbers "x,y;x,y;…".
fn whole_pairs(text: &str, read: &Reader) -> Result<Vec<[Z; 2]>, Failure> {
    let pair = |row: Vec<Z>| {
        let found = row.len();
        row.try_into().map_err(|_| {
            Failure::new(format_args!("each row has {found} numbers, but must have 2"))
        })
    };
    read.matrix(text)?.into_rows().into_iter().map(pair).collect()
}

fn answer(
    f: &Form<Z>,
    g: &Form<Z>,
    composition: &Composition<Z>,
    mut fields: Vec<(&'static str, Item)>,
) -> Outcome {
    let form = composition.form();
    fields.extend([
        ("form", Item::form(form)),
        ("matrix", Item::matrix(composition.matrix())),
        ("discriminant", Item::integer(&form.discriminant()?)),
    ]);
    let (f, g, composition) = (f.clone(), g.clone(), composition.clone());
    Ok(Answer::fields(fields).drawn(move || identity(&f, &g, &composition)))
}

/// The identity f(x, y) g(u, v) = F(X, Y), written out.
fn identity(f: &Form<Z>, g: &Form<Z>, composition: &Composition<Z>) -> String {
    let (form, matrix) = (composition.form(), composition.matrix());
    let [x, y] = matrix.rows().each_ref().map(|row| polynomial(row, ["xu", "xv", "yu", "yv"]));
    format!(
        "({})({}) = {}\nX = {x}\nY = {y}",
        polynomial(f.coefficients(), ["x^2", "xy", "y^2"]),
        polynomial(g.coefficients(), ["u^2", "uv", "v^2"]),
        polynomial(form.coefficients(), ["X^2", "XY", "Y^2"]),
    )
}

/// A sum of monomials, not all of whose coefficients are zero.
fn polynomial<const N: usize>(coefficients: &[Z; N], monomials: [&str; N]) -> String {
    let terms = coefficients.iter().zip(monomials).filter(|(n, _)| !n.is_zero());
    let written = terms.enumerate().map(|(index, (n, monomial))| {
        let sign = [["", "-"], [" + ", " - "]][index.min(1)][usize::from(n.is_negative())];
        let size = if n.bits() == 1 { String::new() } else { n.abs().to_string() };
        format!("{sign}{size}{monomial}")
    });
    written.collect()
}
