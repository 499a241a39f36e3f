//! The operands and results of the commands on function fields.

use clap::Args;
use qform::function_field::{Class, ClassGroup, Form, Polynomial};

use crate::base::limits::PrimeLimit;
use crate::base::{Answer, Context, Failure, Item, Operand, Z};

#[derive(Args)]
pub(crate) struct Curve {
    /// An odd prime
    #[arg(value_name = "P")]
    prime: Operand,
    /// A polynomial in t that is squarefree and of odd degree modulo P
    discriminant: Operand,
    #[command(flatten)]
    limit: PrimeLimit,
}

impl Curve {
    pub(super) fn group(&self, context: &Context) -> Result<ClassGroup<Z>, Failure> {
        let p = self.limit.read(&self.prime, &context.read)?;
        ClassGroup::parse(p, &self.discriminant)
            .map_err(|error| Failure::in_text("a polynomial", &self.discriminant, error))
    }
}

pub(super) fn read_form(group: &ClassGroup<Z>, text: &str) -> Result<Form<Z>, Failure> {
    group.parse_form(text).map_err(|error| Failure::in_text("a form \"a, b\"", text, error))
}

/// People see the polynomial, and JSON has its coefficients from the constant one up.
pub(super) fn polynomial_item(polynomial: Polynomial<Z>) -> Item {
    Item::integers(polynomial.coefficients()).shown_as(move || polynomial.to_string())
}

pub(super) fn matrix_item<const N: usize>(rows: [[Polynomial<Z>; N]; 2]) -> Item {
    Item::list(rows.map(|row| Item::list(row.map(polynomial_item))))
}

pub(super) fn form_answer(form: &Form<Z>) -> Answer {
    let items = form.coefficients().map(polynomial_item);
    Answer::fields(["a", "b", "c"].into_iter().zip(items).collect())
}

pub(super) fn class_answer(class: &Class<Z>) -> Answer {
    let [a, b, _] = class.form().coefficients();
    Answer::fields(vec![("a", polynomial_item(a)), ("b", polynomial_item(b))])
}
