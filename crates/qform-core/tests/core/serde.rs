//! Forms, classes and groups as JSON.

use qform_core::{Class, ClassGroup, Form, Group, NarrowClass, OrientedClass, Result};
use qform_i128::I128;
use qform_testing::Z;

#[test]
fn serde_checks_on_the_way_in() -> Result<()> {
    let form: Form<Z> = "2,-1,3".parse()?;
    let group = ClassGroup::new(form.discriminant()?)?;
    let x = group.element(&form)?;
    let text = serde_json::to_string(&(&group, &x, x.form())).unwrap();
    assert_eq!(text, r#"["-23",["2","-1","3"],["2","-1","3"]]"#);
    let (again, y, form): (ClassGroup<Z>, Class<Z>, Form<Z>) = serde_json::from_str(&text).unwrap();
    assert!(again == group && group.compose(&y, &x)? == group.square(&x)? && form == *x.form());

    for (text, cause) in [
        ("[3, 1, 2]", "not reduced"),
        ("[2, 2, 2]", "not primitive"),
        ("[-2, -1, -3]", "negative definite"),
        ("[1, 1, -1]", "negative discriminant"),
        ("[2.0, 1, 3]", "floating point"),
        ("[2, 1]", "length 3"),
    ] {
        let error = serde_json::from_str::<Class<Z>>(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let negative: OrientedClass<Z> = serde_json::from_str("[-2, -1, -3]").unwrap();
    let narrow: NarrowClass<I128> = serde_json::from_str("[1, 1, -1]").unwrap();
    let text = serde_json::to_string(&(negative, narrow)).unwrap();
    assert_eq!(text, r#"[["-2","-1","-3"],["1","1","-1"]]"#);
    assert!(serde_json::from_str::<ClassGroup<Z>>("-5").is_err());
    Ok(())
}
