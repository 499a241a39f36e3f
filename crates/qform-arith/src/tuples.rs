//! Values as `(x, y, z)`, for `Display` and for `Debug`.

use core::fmt::{self, Debug, Display, Formatter};

/// Writes `(x, y, z)`.
pub fn write_tuple<T: Display>(values: &[T], out: &mut Formatter<'_>) -> fmt::Result {
    write_each(values, out, |value, out| write!(out, "{value}"))
}

/// Writes `name(x, y, z)`, on one line even for `{:#?}`. It asks only `Debug`, as a derived `Debug` does, so that
/// a user's generic type can derive its own.
pub fn write_named<T: Debug>(out: &mut Formatter<'_>, name: &str, values: &[T]) -> fmt::Result {
    out.write_str(name)?;
    write_each(values, out, |value, out| write!(out, "{value:?}"))
}

fn write_each<T>(
    values: &[T],
    out: &mut Formatter<'_>,
    write: fn(&T, &mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    out.write_str("(")?;
    for (index, value) in values.iter().enumerate() {
        out.write_str(if index == 0 { "" } else { ", " })?;
        write(value, out)?;
    }
    out.write_str(")")
}
