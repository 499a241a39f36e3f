//! Cubic forms, boxes and class groups.

use qform::cubic::{self, BoxGroup, ClassGroup, CubicForm, Ring};
use qform::{Group, Integer, Limits, Matrix, Result};

use super::{Suite, keep};
use crate::workload::for_each_backend;

pub(super) fn measure(suite: &mut Suite<'_>) -> Result<()> {
    for_each_backend!(field(suite)).into_iter().collect()
}

/// The field of the cube root of 182, whose class group is (ℤ/3)³.
fn field<I: Integer>(suite: &mut Suite<'_>) -> Result<()> {
    let form = CubicForm::<I>::from([1, 0, 0, -182]);
    let (bits, ring) = (form.discriminant()?.bits(), Ring::new(form.clone())?);
    let disguised = form.transform(&Matrix::from([[89, 55], [55, 34]]))?;
    suite.repeat("cubic-reduce", I::NAME, bits, &|| keep(cubic::reduce(&disguised)));
    let classes = || keep(ClassGroup::new(&ring, Limits::default()));
    suite.repeat("cubic-class-group", I::NAME, bits, &classes);
    let boxes = BoxGroup::new(form)?;
    let x = boxes.element(ring.split(&I::from(5))?[0].ideal())?;
    suite.repeat("compose-boxes", I::NAME, bits, &|| keep(boxes.compose(&x, &x)));
    Ok(())
}
