//! A cube and its three slicings.

mod draw;

use qform_core::{Integer, Matrix, Result};
use qform_higher::Cube;

use self::draw::Sliced;
use crate::Picture;
use crate::numerals::{long_number, number, triple};

/// A cube with its eight entries, and its three [slicings](Cube::slicings), each with its two faces Mᵢ
/// and Nᵢ and its [form](Cube::forms) Qᵢ = −det(Mᵢx − Nᵢy).
///
/// # Errors
/// Overflow.
pub fn cube<I: Integer>(cube: &Cube<I>) -> Result<Picture> {
    let forms = cube.forms()?;
    let printed = |face: Matrix<I>| face.into_rows().map(|row| row.map(|entry| number(&entry)));
    Ok(draw::picture(&Sliced {
        entries: cube.entries().each_ref().map(|entry| number(entry)),
        faces: cube.slicings().map(|faces| faces.map(printed)),
        forms: forms.each_ref().map(triple),
        discriminant: long_number(&forms[0].discriminant()?),
    }))
}
