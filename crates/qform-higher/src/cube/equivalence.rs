//! Equivalence of cubes of discriminant other than 0.
//!
//! Equivalences of the Q₂ and of the Q₃ give the two cubes one wedge of their front and back faces.
//! If that is primitive, those faces span one lattice, and the matrix between them (Chua, Lemma 3.4)
//! is the rest of the witness.
//!
//! Otherwise the two lattices have one index in the integer vectors of their plane, and may differ.
//! The automorphs of Q₂ and Q₃ permute the finitely many lattices of that index. They commute, so it is
//! enough to list the orbit of one lattice under the first, and to follow the other lattice under the
//! second until it meets that list or comes back.

use alloc::collections::BTreeMap;

use qform_arith::error::{beyond_limit, brief};
use qform_arith::number::binary_power;
use qform_arith::work::Budget;
use qform_core::linear::DynamicMatrix;
use qform_core::{Integer, Limit, Matrix, Orientation, Result, Work};

use super::{Cube, mirrored};
use crate::wedge;

/// Which substitutions are allowed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symmetry {
    /// All.
    None,
    /// Those with one matrix on the second and third axes, along which both cubes are symmetric.
    LastTwo,
}

impl<I: Integer> Cube<I> {
    /// The matrices that lead to another cube of the same discriminant, if there are any.
    pub(crate) fn matrices_to(
        &self,
        other: &Self,
        symmetry: Symmetry,
        work: Work<'_>,
    ) -> Result<Option<[Matrix<I>; 3]>> {
        let matching = |axis: usize| -> Result<_> {
            let (from, to) = (self.form(axis)?, other.form(axis)?);
            let found = from.equivalence_to(&to, Orientation::Proper, work)?;
            Ok(found.map(|equivalence| mirrored(equivalence.matrix())))
        };
        if self.form(0)?.content()? != other.form(0)?.content()? {
            return Ok(None);
        }
        let Some(mut second) = matching(1)? else { return Ok(None) };
        let third = if symmetry == Symmetry::None { matching(2)? } else { Some(second.clone()) };
        let Some(mut third) = third else { return Ok(None) };

        let mut moved = self.clone().along(1, &second)?.along(2, &third)?;
        if wedge::transition(&moved.faces()?, &other.faces()?)?.is_none() {
            let Some([g, h]) = moved.automorphs_to(other, symmetry, work)? else {
                return Ok(None);
            };
            moved = moved.along(1, &g)?.along(2, &h)?;
            (second, third) = (second.product(&g)?, third.product(&h)?);
        }
        let first = wedge::transition(&moved.faces()?, &other.faces()?)?;
        first.map(|first| Ok([Matrix::try_from(&first)?, second, third])).transpose()
    }

    /// Automorphs of Q₂ and Q₃, which the cubes share, that take this cube's lattice to the other's.
    fn automorphs_to(
        &self,
        other: &Self,
        symmetry: Symmetry,
        work: Work<'_>,
    ) -> Result<Option<[Matrix<I>; 2]>> {
        let automorph = |axis: usize| Ok(mirrored(&other.form(axis)?.automorph(work)?));
        let (one, g) = (Matrix::identity(), automorph(1)?);
        let (forward, backward) = match symmetry {
            Symmetry::None => ([g, one.clone()], [one, automorph(2)?]),
            Symmetry::LastTwo => ([g.clone(), g], [one.clone(), one]),
        };
        let digits = Budget::new(work, Limit::Digits);
        let mut search = Search { cube: other, work, candidates: 0, digits };
        let (mut lattice, mut orbit) = (self.lattice()?, BTreeMap::new());
        let target = other.lattice()?;
        while !orbit.contains_key(&lattice.entries) && !orbit.contains_key(&target.entries) {
            orbit.insert(lattice.entries.clone(), orbit.len() as u64);
            lattice = search.step(lattice, &forward)?;
        }
        let (mut lattice, mut steps) = (target.clone(), 0);
        loop {
            if let Some(&count) = orbit.get(&lattice.entries) {
                let both = |i: usize| {
                    power(&forward[i], count)?.product(&power(&backward[i].inverse()?, steps)?)
                };
                return Ok(Some([both(0)?, both(1)?]));
            }
            (lattice, steps) = (search.step(lattice, &backward)?, steps + 1);
            if lattice == target {
                return Ok(None);
            }
        }
    }

    /// The front and back faces, as rows.
    fn faces(&self) -> Result<DynamicMatrix<I>> {
        DynamicMatrix::from_fn(2, 4, |i, j| self.entries[4 * i + j].clone())
    }

    /// The Hermite basis of their span.
    fn lattice(&self) -> Result<Self> {
        Self::from_faces(&self.faces()?.hermite_form()?)
    }
}

struct Search<'a, I> {
    cube: &'a Cube<I>,
    work: Work<'a>,
    candidates: u64,
    /// For the automorphs, each of which may add its length to the witness.
    digits: Budget<'a>,
}

impl<I: Integer> Search<'_, I> {
    fn step(&mut self, lattice: Cube<I>, [g, h]: &[Matrix<I>; 2]) -> Result<Cube<I>> {
        let entry_bits = lattice.entries.iter().map(I::bits).max().unwrap_or(0);
        self.candidates += entry_bits.div_ceil(1024).pow(2);
        let bound = self.work.get(Limit::Solutions);
        self.work.report(self.candidates, bound)?;
        if self.candidates > bound {
            let cube = brief(self.cube);
            let message = format_args!(
                "{cube} has too many relatives to try: the limit is {bound} candidates"
            );
            return Err(beyond_limit(Limit::Solutions, message));
        }
        let automorph_bits = g.rows().iter().chain(h.rows()).flatten().map(I::bits).max();
        let subject = format_args!("an equivalence to {}", self.cube);
        self.digits.spend_on_digits(4, automorph_bits.unwrap_or(0), &subject)?;
        lattice.along(1, g)?.along(2, h)?.lattice()
    }
}

fn power<I: Integer>(matrix: &Matrix<I>, exponent: u64) -> Result<Matrix<I>> {
    binary_power(Matrix::identity(), matrix, &[exponent], |g, h| g.product(h))
}
