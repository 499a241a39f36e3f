//! What `qform.pictures` wraps.

use std::path::PathBuf;

use pyo3::prelude::*;
use qform::pictures;
use qform_files::{Existing, OutputFile, Readers};

use crate::base::errors::wrong_type;
use crate::base::notebook::{Parts, draw};
use crate::base::{Call, Int, Result, Text, plain};
use crate::higher::Cube;
use crate::types::AnyForm;

#[pyfunction]
pub(crate) fn draw_reduction(py: Python<'_>, form: AnyForm) -> Result<Parts> {
    draw(py, move || pictures::reduction(&form.0))
}

#[pyfunction]
pub(crate) fn draw_classes(py: Python<'_>, discriminant: Int) -> Result<Parts> {
    draw(py, move || pictures::classes(&discriminant.0))
}

#[pyfunction]
pub(crate) fn draw_river(py: Python<'_>, form: AnyForm) -> Result<Parts> {
    draw(py, move || pictures::river(&form.0))
}

#[pyfunction]
pub(crate) fn draw_cube(py: Python<'_>, cube: &Bound<'_, PyAny>) -> Result<Parts> {
    let cube = cube.cast::<Cube>().map_err(|_| wrong_type("a Cube", cube))?.get();
    draw(py, move || pictures::cube(&cube.0))
}

#[pyfunction]
pub(crate) fn save_picture(
    py: Python<'_>,
    svg: Text,
    #[pyo3(from_py_with = plain)] path: PathBuf,
) -> Result<()> {
    Call::new(py).run(move || {
        OutputFile::new(&path, Existing::ReplacePicture, Readers::Anyone)?.write_all(&svg.0)
    })
}
