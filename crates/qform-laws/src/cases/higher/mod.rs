//! Integer linear algebra, the wedge map, cubes and the higher composition laws.

mod evaluate;
mod program;
mod verify;

use clap::ValueEnum;
use qform::Integer;
use qform::num_traits::ToPrimitive;

use super::{Numbers, Outcome, Runner, Topic};
use crate::Source;

type Case = super::Case<Operation>;

/// What a case does. A matrix is given by its height and then its entries, row by row. An element X
/// of a law is given by its coefficients, whose number tells the law.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Operation {
    /// A: the Hermite basis of its rows; the matrix that leads there.
    RowSpan,
    /// A: the Hermite basis of its kernel.
    RowKernel,
    /// A: its Plücker coordinates.
    Wedge,
    /// n k coordinates: their content; a pre-image.
    Unwedge,
    /// A, of two systems one above the other: the matrix between them, if there is one.
    Transition,
    /// k, and the entries of a square matrix: its k-th adjoint.
    Adjoint,
    /// N: the number of primitive sums of three squares by the formula, and all of them.
    ThreeSquares,
    /// x y z: the form of the orthogonal plane; the solutions of that form.
    PlaneForm,
    /// a b c d: the discriminant, Hessian and Jacobian of a cubic form.
    Syzygy,
    /// A cube: its three forms.
    CubeForms,
    /// F G: the second and third forms of their cube; that cube.
    CubeOfForms,
    /// X Y: for D < 0, the quadratic forms of the product; the product.
    LawCompose,
    /// X: its discriminant; the reduced element and the matrices.
    LawReduce,
    /// X Y: whether they are equivalent; the matrices.
    LawEquivalent,
}

impl Topic for Operation {
    const NAME: &str = "higher";
    const COST: u64 = 10;
    const PARI: &str = include_str!("functions.gp");

    fn operands(self, given: usize) -> usize {
        let among = |counts: [usize; 5]| if counts.contains(&given) { given } else { counts[0] };
        match self {
            Self::ThreeSquares => 1,
            Self::PlaneForm => 3,
            Self::Syzygy => 4,
            Self::CubeOfForms => 6,
            Self::CubeForms => 8,
            Self::LawReduce => among([8, 4, 6, 12, 20]),
            Self::LawCompose | Self::LawEquivalent => among([16, 8, 12, 24, 40]),
            _ => given.max(2),
        }
    }

    fn program(
        source: &mut Source<'_>,
        most_bits: u64,
        run: Runner<'_, Self>,
    ) -> anyhow::Result<()> {
        let bits = source.discriminant_length(most_bits.min(1100));
        if source.one_in(2) {
            program::vectors(source, bits, run)
        } else {
            program::laws(source, bits, run)
        }
    }

    fn evaluate<I: Integer>(case: &Case) -> qform::Result<Numbers<I>> {
        evaluate::evaluate(case)
    }

    fn verify(case: &Case, outcome: &Outcome) -> anyhow::Result<()> {
        verify::verify(case, outcome)
    }

    fn must_fit(case: &Case, most: u64) -> bool {
        let bits = case.operands.iter().map(Integer::bits).max().unwrap_or(0) + 2;
        let needed = match case.operation {
            // Room for the square of the largest minor.
            Self::RowSpan | Self::RowKernel | Self::Wedge | Self::Transition | Self::Adjoint => {
                2 * bits * case.size(0) as u64
            }
            Self::Unwedge | Self::CubeForms | Self::CubeOfForms => 3 * bits,
            Self::Syzygy | Self::ThreeSquares => 4 * bits,
            Self::PlaneForm => 12 * bits,
            Self::LawCompose | Self::LawReduce => 24 * bits,
            // The witness can be as long as a unit.
            Self::LawEquivalent => return false,
        };
        needed <= most
    }

    fn pari_function(self) -> Option<String> {
        (self != Self::LawEquivalent).then(|| format!("h{}", self.name().replace('-', "")))
    }
}

impl Case {
    /// An operand that is a height or a dimension.
    fn size(&self, index: usize) -> usize {
        self.operands[index].to_u8().map_or(0, usize::from)
    }
}
