//! The ring of a pair, and the ways to make one.

use qform_arith::error::brief;
use qform_core::{CubicForm, Error, ErrorKind, Integer, Matrix, Result};

use crate::quartic::table::Table;
use crate::quartic::{QuarticForm, TernaryForm};
use crate::vector::checked;

/// The quartic ring of any pair (A, B) of ternary quadratic forms, with its basis (1, α₁, α₂, α₃).
///
/// If its discriminant is not 0, it is an order in a product of number fields: those of the four points
/// where the conics A = 0 and B = 0 meet. Other pairs, down to (0, 0), give rings with nilpotent elements.
///
/// ```
/// use qform::DefaultInteger as Z;
/// use qform::quartic::Ring;
///
/// fn main() -> qform::Result<()> {
///     let ring = Ring::<Z>::from_quartic_form(&"x^4 - 2".parse()?)?;
///     assert_eq!(ring.discriminant()?, Z::from(-2048));
///     let (again, _) = Ring::from_table(&ring.table())?;
///     assert_eq!(again.table(), ring.table());
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ring<I> {
    forms: [TernaryForm<I>; 2],
    pub(crate) table: Table<I>,
}

impl<I: Integer> Ring<I> {
    /// The ring of the pair (A, B).
    ///
    /// # Errors
    /// Overflow.
    pub fn new(a: TernaryForm<I>, b: TernaryForm<I>) -> Result<Self> {
        a.coefficients().iter().chain(b.coefficients()).try_for_each(I::check)?;
        let forms = [a, b];
        Ok(Self { table: Table::of_pair(&forms)?, forms })
    }

    /// The ring of a binary quartic form f, which has the discriminant of f (Wood, *Quartic rings associated
    /// to binary quartic forms*).
    ///
    /// The pair is A = y² − xz and B = f₀x² + f₁xy + f₂y² + f₃yz + f₄z². For a root θ of f(x, 1), the basis
    /// is α₁ = f₀θ, α₂ = θα₁ + f₁θ + f₂ and α₃ = θα₂ + f₃. So a monic polynomial gives ℤ\[θ\].
    ///
    /// # Errors
    /// Overflow.
    pub fn from_quartic_form(form: &QuarticForm<I>) -> Result<Self> {
        let [f0, f1, f2, f3, f4] = form.coefficients().clone();
        let conic = TernaryForm::from([0, 1, 0, 0, -1, 0]);
        Self::new(conic, TernaryForm::new([f0, f2, f4, f1, I::zero(), f3]))
    }

    /// The pair `[A, B]`.
    pub fn forms(&self) -> &[TernaryForm<I>; 2] {
        &self.forms
    }

    /// The rows α₁², α₁α₂, α₁α₃, α₂², α₂α₃ and α₃², in the basis (1, α₁, α₂, α₃).
    pub fn table(&self) -> Matrix<I, [[I; 4]; 6]> {
        Matrix::new(self.table.0.clone())
    }

    /// The cubic resolvent: the ring of the binary cubic form 4 det(Ax − By), where the matrix of a ternary
    /// form has halves off its diagonal.
    ///
    /// # Errors
    /// Overflow.
    pub fn resolvent(&self) -> Result<crate::Ring<I>> {
        let [first, second] = &self.forms;
        // A cubic function grows three times its value in the direction of its own argument.
        let [a, b, c, d] = checked([
            first.slope_of_determinant(first)? / 3,
            -first.slope_of_determinant(second)?,
            second.slope_of_determinant(first)?,
            -second.slope_of_determinant(second)? / 3,
        ])?;
        crate::Ring::new(CubicForm::new(a, b, c, d))
    }

    /// The determinant of the traces of the products of the basis. The resolvent has the same discriminant.
    ///
    /// # Errors
    /// Overflow.
    pub fn discriminant(&self) -> Result<I> {
        self.resolvent()?.form().discriminant()
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if self.forms == other.forms {
            return Ok(());
        }
        let [[a, b], [c, d]] = [self, other].map(|ring| ring.forms.each_ref().map(brief));
        let message = format_args!("the operands belong to different pairs, {a}, {b} and {c}, {d}");
        Err(Error::new(ErrorKind::Mismatch, message))
    }
}
