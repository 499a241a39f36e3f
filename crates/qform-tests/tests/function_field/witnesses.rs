//! The matrices of reduction and composition, against their defining identities.

use qform_core::Result;
use qform_function_field::{Form, Polynomial};
use qform_testing::{Source, Z};

use crate::textbook::Field;
use crate::{PRIME_BITS, all_classes, all_groups, random_group};

/// A binary quadratic form is determined by its values at these points.
fn points() -> [[Polynomial<Z>; 2]; 3] {
    [[1, 0], [0, 1], [1, 1]].map(|point| point.map(|n| Polynomial::from([n])))
}

fn check_reduction(field: Field<'_>, form: &Form<Z>) -> Result<()> {
    let reduction = form.reduce();
    assert!(reduction.form().is_reduced() && reduction.verify(form)?);
    assert_eq!(form.is_reduced(), reduction.form() == form);
    let [[p, q], [r, s]] = &reduction.matrix();
    let determinant = field.plus(&field.product(p, s), -1, &field.product(q, r));
    assert_eq!(determinant.degree(), Some(0));
    for point @ [x, y] in &points() {
        let image = [field.dot(&[[p, x], [q, y]]), field.dot(&[[r, x], [s, y]])];
        let value = field.value(&reduction.form().coefficients(), point);
        assert_eq!(field.value(&form.coefficients(), &image), field.product(&value, &determinant));
    }
    Ok(())
}

fn check_composition(field: Field<'_>, f: &Form<Z>, g: &Form<Z>) -> Result<Form<Z>> {
    let composition = f.compose(g)?;
    assert!(composition.verify(f, g)?);
    assert_eq!(composition.verify(g, f)?, f == g);
    let (matrix, composite) = (composition.matrix(), composition.form().coefficients());
    for left @ [x, y] in &points() {
        for right @ [u, v] in &points() {
            let terms = [[x, u], [x, v], [y, u], [y, v]].map(|pair| field.dot(&[pair]));
            let image =
                matrix.each_ref().map(|row| field.dot(&[0, 1, 2, 3].map(|j| [&row[j], &terms[j]])));
            let values =
                [field.value(&f.coefficients(), left), field.value(&g.coefficients(), right)];
            assert_eq!(field.value(&composite, &image), field.dot(&[values.each_ref()]));
        }
    }
    check_reduction(field, composition.form())?;
    Ok(composition.form().clone())
}

#[test]
fn forms_over_polynomials_compose_and_reduce_by_their_matrices() -> Result<()> {
    let source = &mut Source::seeded(3);
    for bits in PRIME_BITS {
        for genus in 0..4 {
            let (group, form) = random_group(source, bits, genus);
            let field = Field(group.characteristic());
            check_reduction(field, &form)?;
            let square = check_composition(field, &form, &form)?;
            check_composition(field, &square, &form)?;
            assert!(form == square || !square.reduce().verify(&form)?);
        }
    }
    Ok(())
}

#[test]
fn forms_with_common_factors_compose_by_their_matrices() -> Result<()> {
    for group in all_groups(3, 2).step_by(83) {
        let classes = all_classes(&group, 3)?;
        for x in &classes {
            for y in &classes {
                check_composition(Field(group.characteristic()), x.form(), y.form())?;
            }
        }
    }
    Ok(())
}
