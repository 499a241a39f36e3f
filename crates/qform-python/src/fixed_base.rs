//! Tables of powers.

use pyo3::prelude::*;

use crate::base::values::{Recipe, by_constructor, hash};
use crate::base::{Arg, Call, Count, Int, Result};
use crate::groups::{Watched, watch};
use crate::types::Class;

self_cell::self_cell! {
    /// The type of a table names its group, which borrows from the base.
    struct BaseWithTable {
        owner: Class,
        #[not_covariant]
        dependent: Table,
    }
}

type Table<'a> = qform::FixedBase<Watched<'a>>;

/// A table for many powers of one class, with exponents of up to so many bits.
#[pyclass(frozen, module = "qform")]
pub(crate) struct FixedBase {
    table: BaseWithTable,
    bits: u64,
}

impl FixedBase {
    fn base(&self) -> &Class {
        self.table.borrow_owner()
    }
}

#[pymethods]
impl FixedBase {
    #[new]
    fn new(py: Python<'_>, base: Arg<Class>, bits: Count) -> Result<Self> {
        Call::new(py).run(|| {
            let table = BaseWithTable::try_new(base.0, |base| {
                Table::new(&watch(&base.group.0, 0), &base.element, bits.0)
            })?;
            Ok(Self { table, bits: bits.0 })
        })
    }

    /// The class to this power.
    fn pow(&self, py: Python<'_>, exponent: Int) -> Result<Class> {
        Call::new(py).run(|| {
            self.table.with_dependent(|Class { group, .. }, table| {
                Ok(group.wrap(table.pow(&watch(&group.0, 0), exponent.0)?))
            })
        })
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.base().element == other.base().element && self.bits == other.bits
    }

    fn __hash__(&self) -> u64 {
        hash(&(&self.base().element, self.bits))
    }

    fn __repr__(&self) -> String {
        format!("qform.FixedBase({}, {})", self.base().__repr__(), self.bits)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_constructor::<Self>(py, (self.base().clone(), self.bits))
    }
}
