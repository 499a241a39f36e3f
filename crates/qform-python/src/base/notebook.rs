//! Pictures, as the text of an SVG file and a sentence on what it leaves out.

use pyo3::prelude::*;
use qform::pictures::Picture;

use super::errors::Result;
use super::work::Call;

pub(crate) type Parts = (String, Option<String>);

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

pub(crate) fn draw(
    py: Python<'_>,
    picture: impl FnOnce() -> qform::Result<Picture> + Send,
) -> Result<Parts> {
    let picture = Call::new(py).run(picture)?;
    Ok((picture.svg().into(), picture.omission().map(String::from)))
}
