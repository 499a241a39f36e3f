//! `Debug` shows the mathematics.

use qform_core::{ClassGroup, Form, Fraction, Limit, Limits, NarrowClassGroup, Order, Result};
use qform_testing::Z;

/// A user's type can derive it without the bound `Integer`.
#[derive(Debug)]
struct Holder<I>(Form<I>, qform_core::Ideal<I>);

#[test]
fn values_are_shown_without_their_wrappers() -> Result<()> {
    let (form, group) = (Form::<Z>::from([3, 1, 2]), ClassGroup::new(Z::from(-23))?);
    assert_eq!(
        format!("{group:#?} {:#?}", group.element(&form)?),
        "ClassGroup(-23) Class(2, -1, 3)"
    );
    assert_eq!(
        format!("{:?}", form.reduce()?),
        "Equivalence { form: Form(2, -1, 3), matrix: Matrix([[0, -1], [1, 0]]), orientation: Proper }"
    );
    let narrow = NarrowClassGroup::new(Z::from(5))?;
    let class = narrow.element(&Form::from([1, 1, -1]))?;
    assert_eq!(format!("{narrow:?} {class:?}"), "NarrowClassGroup(5) NarrowClass(1, 1, -1)");

    let order = Order::new(Z::from(-20))?;
    let number = order.element(Fraction::new(Z::from(1), Z::from(2))?, Z::from(-3))?;
    assert_eq!(format!("{number:?}, {:?}", number.norm()?), "(1 - 6ω)/2 in Order(-20), 181/4");
    let holder = Holder(form, order.ideal(Z::from(2), Z::from(1))?.inverse()?);
    assert_eq!(format!("{holder:?}"), "Holder(Form(3, 1, 2), 1/2⟨2, 1 + ω⟩ in Order(-20))");
    Ok(())
}

#[test]
fn an_error_is_its_message_and_its_kind() -> Result<()> {
    let error = ClassGroup::new(Z::from(-2)).unwrap_err();
    assert_eq!(format!("{error:?}"), format!("{error} [Invalid]"));
    let hasty = Limits::default().with(Limit::CycleSteps, 10);
    let error = Form::principal(&Z::from(1_000_033))?.cycle()?.length(hasty).unwrap_err();
    assert_eq!(format!("{error:?}"), format!("{error} [TooLarge, Limit::CycleSteps]"));
    Ok(())
}
