//! Section 4 of Chua's paper.

use qform_core::linear::DynamicMatrix;
use qform_core::{ErrorKind, Result};
use qform_higher::Gram;
use qform_higher::wedge::Multivector;
use qform_testing::Source;
use qform_testing::Z;
use qform_testing::definitions::minors;
use qform_testing::matrices::matrix;

use crate::assert_refused;

#[test]
fn the_adjoint_represents_the_determinant_and_the_way_leads_back() -> Result<()> {
    let source = &mut Source::seeded(1);
    for (n, k) in (1..=6).flat_map(|n| (1..=n).map(move |k| (n, k))).cycle().take(150) {
        let [a, x, y] = [n, k, k].map(|height| matrix(source, height, n, 9));
        let gram = Gram::new(a.clone())?;
        let [u, v] = [&x, &y].map(|system| DynamicMatrix::from_rows(vec![minors(system)]));
        let value = u?.product(gram.adjoint(k)?.matrix())?.product(&v?.transpose())?;
        assert_eq!(value.rows()[0], minors(&x.product(&a)?.product(&y.transpose())?));
        assert_eq!(gram.pairing(&x, &y)?, value[(0, 0)]);

        let found = gram.restrict(x.clone())?;
        assert_eq!(*found.form(), x.product(&a)?.product(&x.transpose())?);
        let again = gram.lift(&found.wedge()?)?;
        assert!(again.verify(&gram)? && minors(again.vectors()) == minors(&x));
        for form in [found.form(), again.form()] {
            assert_eq!(minors(form), [gram.norm(&found.wedge()?)?]);
        }
    }
    Ok(())
}

#[test]
fn shapes_that_do_not_fit_are_refused() -> Result<()> {
    let (gram, invalid) =
        (Gram::<Z>::new(DynamicMatrix::identity_of_size(30))?, ErrorKind::Invalid);
    let row = DynamicMatrix::<Z>::from([[1, 2]]);
    assert_refused(Gram::new(row.clone()), invalid, "not 1x2");
    assert_refused(gram.adjoint(31), invalid, "no 31x31 minors");
    assert_refused(gram.adjoint(3), ErrorKind::TooLarge, "4194304");
    assert_refused(gram.norm(&Multivector::wedge(&row)?), invalid, "dimension 2");
    assert_refused(gram.restrict(row), invalid, "30 variables");
    assert_eq!(*gram.adjoint(0)?.matrix(), DynamicMatrix::identity_of_size(1));
    Ok(())
}
