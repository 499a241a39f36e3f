//! Class groups of negative discriminants, and their batches.

use std::sync::Arc;

use pyo3::prelude::*;
use qform::num_traits::Signed;
use qform::protocols::{self, Format};
use qform::{Exponent, Group, Integer};

use crate::base::errors::invalid;
use crate::base::integer::literals;
use crate::base::values::{Recipe, by_constructor, hash};
use crate::base::watched::Element;
use crate::base::{Arg, Bytes, Call, Callback, Count, Int, Many, Result, Text, Watched, plain};
use crate::classes::Class;
use crate::forms::{AnyForm, Form};
use crate::pictures::show;

/// From this cost on, a batch is worth a thread for each processor.
const PARALLEL_COST: u64 = 1 << 16;

/// The class group of a negative discriminant, of any size.
///
/// Its elements are of the type `Class`. For its order and its structure, and for a positive discriminant, see
/// `qform.structure`.
#[pyclass(frozen, eq, module = "qform")]
#[derive(Clone, PartialEq)]
pub(crate) struct ClassGroup(pub(crate) Arc<Watched>);

impl From<&Watched> for ClassGroup {
    fn from(group: &Watched) -> Self {
        Self(Arc::new(group.clone()))
    }
}

impl ClassGroup {
    pub(crate) fn wrap(&self, element: Element) -> Class {
        Class { group: self.clone(), element }
    }

    fn wrap_all(&self, elements: Vec<Element>) -> Vec<Class> {
        elements.into_iter().map(|element| self.wrap(element)).collect()
    }

    /// The work of so many squarings, one after the other.
    pub(crate) fn chain<'py>(&self, py: Python<'py>, squarings: u64) -> Call<'py> {
        Call::new(py).counting(squarings)
    }

    /// The work of so many operations in batches.
    fn batch<'py>(&self, py: Python<'py>, operations: u64, progress: Callback<'py>) -> Call<'py> {
        let work = Call::new(py).counting(operations).reporting(progress);
        work.parallel_if(self.0.cost(operations) >= PARALLEL_COST)
    }
}

fn elements(Many(classes): Many<Arg<Class>>) -> Vec<Element> {
    classes.into_iter().map(|Arg(class)| class.element).collect()
}

/// The terms of powers, and all the bits of their exponents.
fn terms<'py>(
    bases: &Bound<'py, PyAny>,
    exponents: &Bound<'py, PyAny>,
) -> Result<(Vec<(Element, Exponent)>, u64)> {
    let Many(pairs) = Many::<(Arg<Class>, Int)>::zip((bases, "bases"), (exponents, "exponents"))?;
    let bits = pairs.iter().map(|(_, Int(exponent))| exponent.bits()).sum();
    let term = |(Arg(base), Int(exponent)): (Arg<Class>, Int)| {
        Ok((base.element, Exponent::from_integer(&exponent)?))
    };
    Ok((pairs.into_iter().map(term).collect::<qform::Result<_>>()?, bits))
}

fn borrowed(terms: &[(Element, Exponent)]) -> Vec<(&Element, &Exponent)> {
    terms.iter().map(|(base, exponent)| (base, exponent)).collect()
}

fn format_of(name: &str) -> Result<Format> {
    match name {
        "native" => Ok(Format::Native),
        "chia" => Ok(Format::Chia),
        _ => Err(invalid(format_args!("the format is 'native' or 'chia', not '{name}'")).into()),
    }
}

#[pymethods]
impl ClassGroup {
    #[new]
    pub(crate) fn new(py: Python<'_>, discriminant: Int) -> Result<Self> {
        if discriminant.0.is_positive() {
            let advice = "for a positive one, use qform.structure and the methods of Form";
            return Err(invalid(format_args!("the discriminant must be negative; {advice}")).into());
        }
        Call::new(py)
            .run(move || Ok(Self(Arc::new(Watched(qform::ClassGroup::new(discriminant.0)?)))))
    }

    /// A group whose order nobody knows, from any public label. Its discriminant is minus a prime of so many bits.
    #[staticmethod]
    #[pyo3(signature = (label, bits, *, progress = None))]
    fn from_label<'py>(
        py: Python<'py>,
        label: Text,
        bits: Count,
        progress: Callback<'py>,
    ) -> Result<Self> {
        let found = Call::new(py).reporting(progress).run(move || {
            protocols::discriminant_from_label(
                &label.0,
                protocols::Size::from(bits.0).with_work(crate::base::work::watched()),
            )
        })?;
        Self::new(py, Int(found))
    }

    /// The discriminant of all its forms.
    #[getter]
    fn discriminant(&self) -> Int {
        self.0.0.discriminant().into()
    }

    /// The class of the principal form.
    #[getter]
    fn identity(&self) -> Class {
        self.wrap(self.0.identity())
    }

    /// The class of a primitive, positive definite form of this discriminant.
    pub(crate) fn element(&self, py: Python<'_>, form: AnyForm) -> Result<Class> {
        let group = self.clone();
        Call::new(py).run(move || Ok(group.wrap(group.0.0.element(&form.0)?)))
    }

    /// The class of the form (p, b, c) with the least b ≥ 0, for a prime p that has one.
    fn prime_class(&self, py: Python<'_>, p: Int) -> Result<Class> {
        self.element(py, AnyForm(Form::prime(py, self.discriminant(), p)?.0))
    }

    /// The class that a message hashes to. Give each use its own domain.
    #[pyo3(signature = (message, *, domain = Text::default()))]
    #[pyo3(text_signature = "($self, message, *, domain=b'')")]
    fn hash_to_class(&self, py: Python<'_>, message: Text, domain: Text) -> Result<Class> {
        let group = self.clone();
        let hash =
            move || Ok(group.wrap(protocols::hash_to_group(&*group.0, &domain.0, &message.0)?));
        Call::new(py).run(hash)
    }

    /// A uniformly random class, from the system's generator.
    fn random_class(&self, py: Python<'_>) -> Result<Class> {
        let group = self.clone();
        Call::new(py).run(move || {
            Ok(group.wrap(protocols::random_element(&*group.0, &mut getrandom::SysRng)?))
        })
    }

    /// A class as bytes, in the format "native" or "chia".
    #[pyo3(signature = (x, *, format = "native"))]
    fn encode(
        &self,
        py: Python<'_>,
        x: Arg<Class>,
        #[pyo3(from_py_with = plain)] format: &str,
    ) -> Result<Vec<u8>> {
        let (group, format) = (self.0.clone(), format_of(format)?);
        Call::new(py).run(move || format.encode(&*group, &x.0.element))
    }

    /// The class with these bytes. Each class has just one encoding, and all other bytes are refused.
    #[pyo3(signature = (data, *, format = "native"))]
    fn decode(
        &self,
        py: Python<'_>,
        data: Bytes,
        #[pyo3(from_py_with = plain)] format: &str,
    ) -> Result<Class> {
        let (group, format) = (self.clone(), format_of(format)?);
        Call::new(py).run(move || Ok(group.wrap(format.decode(&*group.0, &data.0)?)))
    }

    /// The product of each pair. Like all batches, it runs on vector lanes and on all processors.
    fn compose_many<'py>(
        &self,
        py: Python<'py>,
        xs: &Bound<'py, PyAny>,
        ys: &Bound<'py, PyAny>,
    ) -> Result<Vec<Class>> {
        let Many(pairs) = Many::<(Arg<Class>, Arg<Class>)>::zip((xs, "xs"), (ys, "ys"))?;
        let (mut xs, ys): (Vec<_>, Vec<_>) =
            pairs.into_iter().map(|(Arg(x), Arg(y))| (x.element, y.element)).unzip();
        let group = self.clone();
        self.batch(py, xs.len() as u64, None).run(move || {
            group.0.compose_many(&mut xs, &Vec::from_iter(&ys))?;
            Ok(group.wrap_all(xs))
        })
    }

    /// Each class squared so many times.
    #[pyo3(signature = (xs, times = Count(1), *, progress = None))]
    #[pyo3(text_signature = "($self, xs, times=1, *, progress=None)")]
    fn square_many<'py>(
        &self,
        py: Python<'py>,
        xs: Many<Arg<Class>>,
        times: Count,
        progress: Callback<'py>,
    ) -> Result<Vec<Class>> {
        let (group, mut xs) = (self.clone(), elements(xs));
        self.batch(py, times.0.saturating_mul(xs.len() as u64), progress).run(move || {
            group.0.square_many(&mut xs, times.0)?;
            Ok(group.wrap_all(xs))
        })
    }

    /// Each base to the power of its exponent.
    #[pyo3(signature = (bases, exponents, *, progress = None))]
    fn pow_many<'py>(
        &self,
        py: Python<'py>,
        bases: &Bound<'py, PyAny>,
        exponents: &Bound<'py, PyAny>,
        progress: Callback<'py>,
    ) -> Result<Vec<Class>> {
        let (group, (terms, bits)) = (self.clone(), terms(bases, exponents)?);
        let work = self.batch(py, bits, progress);
        work.run(move || Ok(group.wrap_all(group.0.pow_many(&borrowed(&terms))?)))
    }

    /// The product of all those powers, at far less than the cost of each.
    #[pyo3(signature = (bases, exponents, *, progress = None))]
    fn multi_pow<'py>(
        &self,
        py: Python<'py>,
        bases: &Bound<'py, PyAny>,
        exponents: &Bound<'py, PyAny>,
        progress: Callback<'py>,
    ) -> Result<Class> {
        let (group, (terms, bits)) = (self.clone(), terms(bases, exponents)?);
        let longest = terms.iter().map(|(_, exponent)| exponent.bits()).max().unwrap_or(0);
        let work = self.batch(py, bits, progress).counting(longest);
        work.run(move || Ok(group.wrap(group.0.multi_pow(&borrowed(&terms))?)))
    }

    fn __call__(&self, py: Python<'_>, form: AnyForm) -> Result<Class> {
        self.element(py, form)
    }

    fn __contains__(&self, x: &Bound<'_, PyAny>) -> bool {
        x.cast::<Class>().is_ok_and(|class| self.0.check(&class.get().element).is_ok())
    }

    fn __hash__(&self) -> u64 {
        hash(self.0.0.discriminant())
    }

    /// The picture that a notebook shows.
    fn _repr_svg_(&self, py: Python<'_>) -> Result<Option<String>> {
        let discriminant = self.0.0.discriminant().clone();
        show(py, discriminant.bits(), move || qform::pictures::classes(&discriminant))
    }

    fn __repr__(&self) -> String {
        format!("qform.ClassGroup({})", literals([self.0.0.discriminant()]))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_constructor::<Self>(py, (self.discriminant(),))
    }
}

/// A table for many powers of one class, with exponents of up to so many bits.
#[pyclass(frozen, module = "qform")]
pub(crate) struct FixedBase {
    base: Class,
    bits: u64,
    table: Arc<qform::FixedBase<Watched>>,
}

#[pymethods]
impl FixedBase {
    #[new]
    fn new(py: Python<'_>, base: Arg<Class>, bits: Count) -> Result<Self> {
        let (Arg(base), Count(bits)) = (base, bits);
        Call::new(py).run(move || {
            let table = qform::FixedBase::new(&*base.group.0, &base.element, bits)?;
            Ok(Self { base, bits, table: Arc::new(table) })
        })
    }

    /// The class to this power.
    fn pow(&self, py: Python<'_>, exponent: Int) -> Result<Class> {
        let (group, table) = (self.base.group.clone(), self.table.clone());
        Call::new(py).run(move || Ok(group.wrap(table.pow(&*group.0, exponent.0)?)))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.base.element == other.base.element && self.bits == other.bits
    }

    fn __hash__(&self) -> u64 {
        hash(&(&self.base.element, self.bits))
    }

    fn __repr__(&self) -> String {
        format!("qform.FixedBase({}, {})", self.base.__repr__(), self.bits)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Recipe<'py>> {
        by_constructor::<Self>(py, (self.base.clone(), self.bits))
    }
}
