//! Matrices, of a fixed shape and of a dynamic one alike.
//!
//! A format for people has the list of rows. A matrix without rows, such as a trivial kernel, still has a width,
//! and is that number. Other formats cannot tell a list from a number, and have the pair of width and rows.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde::{Deserialize, Serialize, Serializer};

use super::integer::Decimal;
use crate::error::invalid;
use crate::linear::DynamicMatrix;
use crate::matrix::Storage;
use crate::{Integer, Matrix, Result};

/// The width of a matrix without rows costs its sender nothing, and a transpose would allocate for it.
const MAX_EMPTY_WIDTH: u64 = 1 << 20;

type StoredRows<I> = Vec<Vec<Decimal<I>>>;

impl<I: Integer, Rows: Storage<I>> Serialize for Matrix<I, Rows> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let width = self.width as u64;
        let rows: StoredRows<&I> = self
            .rows
            .as_ref()
            .iter()
            .map(|row| row.as_ref().iter().map(Decimal).collect())
            .collect();
        if !serializer.is_human_readable() {
            (width, rows).serialize(serializer)
        } else if rows.is_empty() && width > 0 {
            width.serialize(serializer)
        } else {
            rows.serialize(serializer)
        }
    }
}

impl<'de, I: Integer> Deserialize<'de> for DynamicMatrix<I> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (width, rows) = match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(RowsOrWidth(PhantomData))?,
            false => Deserialize::deserialize(deserializer)?,
        };
        load(width, rows).map_err(de::Error::custom)
    }
}

impl<'de, I: Integer, const ROWS: usize, const COLUMNS: usize> Deserialize<'de>
    for Matrix<I, [[I; COLUMNS]; ROWS]>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_from(&DynamicMatrix::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

fn load<I: Integer>(width: u64, rows: StoredRows<I>) -> Result<DynamicMatrix<I>> {
    if rows.is_empty() && width <= MAX_EMPTY_WIDTH {
        return Ok(Matrix::of(width as usize, Vec::new()));
    }
    let entries = |row: Vec<Decimal<I>>| row.into_iter().map(|Decimal(entry)| entry).collect();
    let matrix = DynamicMatrix::from_rows(rows.into_iter().map(entries).collect())?;
    if matrix.width as u64 != width {
        return Err(invalid(format_args!("these rows are no matrix of width {width}")));
    }
    Ok(matrix)
}

struct RowsOrWidth<I>(PhantomData<I>);

impl<'de, I: Integer> Visitor<'de> for RowsOrWidth<I> {
    type Value = (u64, StoredRows<I>);

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("the rows of a matrix")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, rows: A) -> Result<Self::Value, A::Error> {
        let rows = StoredRows::deserialize(SeqAccessDeserializer::new(rows))?;
        Ok((rows.first().map_or(0, Vec::len) as u64, rows))
    }

    fn visit_u64<E: de::Error>(self, width: u64) -> Result<Self::Value, E> {
        Ok((width, Vec::new()))
    }

    fn visit_i64<E: de::Error>(self, width: i64) -> Result<Self::Value, E> {
        self.visit_u64(width.try_into().map_err(E::custom)?)
    }
}
