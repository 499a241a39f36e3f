//! The commands that only cubes have. Their examples are [patterns](laws::with_examples).

use clap::Subcommand;
use qform::higher::{Cube, HigherForm};
use qform::pictures;

use super::laws::{self, answer};
use crate::base::limits::CycleLimit;
use crate::base::picture::Svg;
use crate::base::{Answer, Context, Failure, Item, Operand, Outcome, Run, Z};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The three forms of a cube, their discriminant, and whether they are primitive
    #[command(after_help = "forms X")]
    Forms {
        /// Any cube
        cube: Operand,
        #[command(flatten)]
        svg: Svg,
    },
    /// The three ways to cut a cube into two faces
    #[command(after_help = "slicings X")]
    Slicings {
        /// Any cube
        cube: Operand,
    },
    /// A cube with the given second and third forms
    #[command(after_help = "from-forms 2,1,3 2,1,3")]
    FromForms {
        /// Any form
        second: Operand,
        /// Another of its discriminant
        third: Operand,
        /// The first form too; all three must then be primitive, with a principal product
        #[arg(long)]
        first: Option<Operand>,
        #[command(flatten)]
        limit: CycleLimit,
    },
    /// The cube of the 2x4 matrix of a composition
    #[command(after_help = "from-matrix \"1,0,0,2;0,2,5,3\"")]
    FromMatrix {
        /// The rows for X and Y, over xu, xv, yu, yv
        matrix: Operand,
    },
    /// The 2x4 matrix that composes the second and third forms of a cube
    #[command(after_help = "to-matrix X")]
    ToMatrix {
        /// Any cube
        cube: Operand,
    },
    #[command(flatten)]
    Law(laws::Command),
}

impl Run for Command {
    fn run(&self, context: &Context) -> Outcome {
        let read = &context.read;
        let given = |text: &str| laws::read_form::<Cube<Z>>(text, read);
        match self {
            Self::Forms { cube, svg } => {
                let cube = given(cube)?;
                let fields = vec![
                    ("forms", Item::forms(&cube.forms()?)),
                    ("discriminant", Item::text(&cube.discriminant()?)),
                    ("projective", Item::Flag(cube.is_projective()?)),
                ];
                svg.write(context, &|| pictures::cube(&cube))?;
                Ok(Answer::fields(fields).drawn(move || cube.drawing()))
            }
            Self::Slicings { cube } => {
                let faces =
                    given(cube)?.slicings().map(|faces| Item::list(faces.iter().map(Item::matrix)));
                let names = ["front_back", "left_right", "top_bottom"];
                Ok(Answer::fields(names.into_iter().zip(faces).collect()))
            }
            Self::FromForms { second, third, first: None, .. } => {
                Ok(answer(&Cube::<Z>::from_forms(&read.form(second)?, &read.form(third)?)?))
            }
            Self::FromForms { second, third, first: Some(first), limit } => {
                let forms = [read.form(first)?, read.form(second)?, read.form(third)?];
                let cube = Cube::<Z>::from_three_forms(&forms, limit.limits())?;
                let why = "no cube has these three forms, as their product is not principal";
                Ok(answer(&cube.ok_or_else(|| Failure::new(why))?))
            }
            Self::FromMatrix { matrix } => {
                Ok(answer(&Cube::<Z>::from_matrix(&read.fixed_matrix(matrix)?)?))
            }
            Self::ToMatrix { cube } => {
                Ok(Answer::lone("matrix", Item::matrix(&given(cube)?.to_matrix())))
            }
            Self::Law(command) => command.run_as::<Cube<Z>>(read),
        }
    }

    fn has_effects(&self) -> bool {
        matches!(self, Self::Forms { svg, .. } if svg.is_wanted())
    }
}
