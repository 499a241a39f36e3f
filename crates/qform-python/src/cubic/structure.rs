//! The class group and the units of a cubic order.

use pyo3::prelude::*;
use qform::Limits;
use qform::cubic::{ClassGroup, PowerProduct, Ring, Structure, Units};

use super::{CubicElement, CubicIdeal, CubicRing};
use crate::base::integer::ints;
use crate::base::values::{Recipe, by_method, decimal, hash};
use crate::base::{Arg, Call, Count, Int, Result, Z, count};
use crate::structure::allowed;

/// Elements with their exponents.
type Powers = Vec<(CubicElement, Int)>;

fn powers(product: &PowerProduct<Z>) -> Powers {
    let factors = product.factors().iter().cloned().map(CubicElement);
    factors.zip(product.exponents().into_iter().map(Int)).collect()
}

/// The class group and the units of a cubic order, from `CubicRing.structure`. Unpickling computes them again.
///
/// A number that can be too long to write is given as a product of powers: a list of elements with their exponents.
#[pyclass(frozen, module = "qform")]
pub(crate) struct CubicStructure {
    structure: Structure<Z>,
    group: ClassGroup<Z>,
    limits: Limits,
    is_unconditional: bool,
}

impl CubicStructure {
    pub(super) fn new(
        ring: &Ring<Z>,
        is_unconditional: bool,
        limits: Limits,
    ) -> qform::Result<Self> {
        let limits = limits.assuming(allowed(is_unconditional));
        let structure = Structure::with_work(ring, limits)?;
        let group = structure.class_group(limits)?;
        Ok(Self { structure, group, limits, is_unconditional })
    }

    fn unit_group(&self) -> qform::Result<Units<Z>> {
        self.structure.units(self.limits)
    }
}

#[pymethods]
impl CubicStructure {
    /// The order.
    #[getter]
    fn ring(&self) -> CubicRing {
        CubicRing(self.structure.ring().clone())
    }

    /// The number of classes of invertible ideals.
    #[getter]
    fn class_number(&self) -> u64 {
        self.group.class_number()
    }

    /// The orders of the cyclic factors of the class group, largest first.
    #[getter]
    fn invariants(&self) -> Vec<Int> {
        ints(self.group.invariants())
    }

    /// An ideal that generates each factor.
    #[getter]
    fn generators(&self) -> Vec<CubicIdeal> {
        self.group.generators().iter().cloned().map(CubicIdeal).collect()
    }

    /// What the result rests on: "nothing", or "GRH" for the generalised Riemann hypothesis.
    #[getter]
    fn assumes(&self) -> String {
        self.structure.assumes().to_string()
    }

    /// The exponents on the generators that give the class of an invertible ideal.
    fn coordinates(&self, py: Python<'_>, ideal: Arg<CubicIdeal>) -> Result<Vec<Int>> {
        Call::new(py).run(|| Ok(ints(&self.group.coordinates(&ideal.0.0, self.limits)?)))
    }

    /// A generator of an ideal as a product of powers, or None if the ideal is not principal.
    fn generator(&self, py: Python<'_>, ideal: Arg<CubicIdeal>) -> Result<Option<Powers>> {
        Call::new(py)
            .run(|| Ok(self.structure.generator(&ideal.0.0, self.limits)?.as_ref().map(powers)))
    }

    /// The regulator, rounded to so many decimals.
    #[pyo3(signature = (digits = 20))]
    fn regulator<'py>(
        &self,
        py: Python<'py>,
        #[pyo3(from_py_with = count)] digits: u64,
    ) -> Result<Bound<'py, PyAny>> {
        let digits = Count(digits).to_u32();
        let regulator = || self.unit_group()?.regulator_with_work(digits, self.limits);
        decimal(py, &Call::new(py).run(regulator)?)
    }

    /// The one or two fundamental units, unless they are too long to write.
    fn units(&self, py: Python<'_>) -> Result<Vec<CubicElement>> {
        Call::new(py).run(|| {
            let expand = |unit: &PowerProduct<Z>| unit.expand(self.limits).map(CubicElement);
            self.unit_group()?.fundamental().iter().map(expand).collect()
        })
    }

    /// The same, each as a product of powers.
    fn unit_products(&self, py: Python<'_>) -> Result<Vec<Powers>> {
        Call::new(py).run(|| Ok(self.unit_group()?.fundamental().iter().map(powers).collect()))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.ring() == other.ring() && self.group.generators() == other.group.generators()
    }

    fn __hash__(&self) -> u64 {
        hash(&self.ring())
    }

    fn __repr__(&self) -> String {
        let argument = if self.is_unconditional { "unconditional=True" } else { "" };
        format!("{}.structure({argument})", self.ring().__repr__())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_method(py, self.ring(), "structure", self.is_unconditional)
    }
}
