//! Pictures, as the text of an SVG file and a sentence on what it leaves out. `qform.pictures` wraps these.

use std::path::PathBuf;

use pyo3::prelude::*;
use qform::pictures::{self, Picture};
use qform_files::{Existing, OutputFile, Readers};

use crate::base::errors::wrong_type;
use crate::base::{Call, Int, Result, Text, plain};
use crate::forms::AnyForm;
use crate::higher::Cube;

type Parts = (String, Option<String>);

/// A notebook asks for a picture unbidden, so it gets none if that would take over a second or so.
const MOST_SHOWN_BITS: u64 = 1 << 16;

/// The picture for a notebook, of a value whose longest number has so many bits.
pub(crate) fn show(
    py: Python<'_>,
    bits: u64,
    picture: impl FnOnce() -> qform::Result<Picture> + Send,
) -> Result<Option<String>> {
    (bits <= MOST_SHOWN_BITS).then(|| Ok(draw(py, picture)?.0)).transpose()
}

fn draw(py: Python<'_>, picture: impl FnOnce() -> qform::Result<Picture> + Send) -> Result<Parts> {
    let picture = Call::new(py).run(picture)?;
    Ok((picture.svg().into(), picture.omission().map(String::from)))
}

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
    let cube = cube.cast::<Cube>().map_err(|_| wrong_type("a Cube", cube))?.get().clone();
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
