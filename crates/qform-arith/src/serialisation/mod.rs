//! Serde. An integer is a decimal string, and a matrix a list of rows.

mod integer;
mod matrix;

pub use self::integer::Decimal;
