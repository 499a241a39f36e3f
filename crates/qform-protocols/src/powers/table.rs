//! Powers of a public base by the comb of Lim and Lee, *More flexible exponentiation with precomputation*.
//!
//! With s = [`SPACING`], *tooth* i is g^(2^(si)). A *block* holds the products of all subsets of w neighbouring
//! teeth. *Column* c of an exponent is its bits c, c + s, c + 2s, …, which pick one entry of each block. The power
//! is the product over the columns of those entries to the power 2ᶜ: a composition for every w bits, and s − 1
//! squarings.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use qform_arith::group::{Factor, products};
use qform_core::{ClassGroup, Exponent, FormGroup, Group, Integer, Result, Watched, Work};

use crate::SecretInteger;
use crate::secret::bit;

/// A larger spacing makes the table smaller in proportion, and adds squarings that no batch can share.
const SPACING: u64 = 12;

/// The most teeth of a block. One more would double the table, and save a tenth of the time.
const WIDEST: u64 = 10;

/// The same in constant time, where each lookup reads the whole block.
const WIDEST_SCANNED: u64 = 8;

/// What the allocator may add to the three coefficients of a form.
const ALLOCATION_OVERHEAD: u64 = 3 * 32;

/// What a table is made for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    pub(crate) exponent_bits: u64,
    /// The number of powers that are expected.
    pub(crate) uses: u64,
    pub(crate) most_bytes: u64,
}

/// A table of the powers of one base.
#[derive(Clone)]
pub(crate) struct PowerTable<E> {
    /// Each starts with the identity. The last may have fewer teeth.
    blocks: Vec<Vec<E>>,
    width: u64,
    pub(super) exponent_bits: u64,
}

impl<E: Clone> PowerTable<E> {
    /// The table that makes the demand cheapest, if any fits its memory.
    pub(crate) fn new<I: Integer, G: FormGroup<I, Element = E>>(
        group: &G,
        base: &E,
        demand: Demand,
        work: Work<'_>,
    ) -> Result<Option<Self>> {
        let discriminant = group.to_discriminant()?;
        let teeth = demand.exponent_bits.div_ceil(SPACING).max(1);
        // The three coefficients of a reduced form are each about half as long as D.
        let on_heap = 3 * discriminant.bits() / 16 + ALLOCATION_OVERHEAD;
        let entry_bytes = size_of::<E>() as u64 + if G::IS_CONSTANT_TIME { 0 } else { on_heap };
        let widest = if G::IS_CONSTANT_TIME { WIDEST_SCANNED } else { WIDEST };
        let entries = |width: u64| teeth.div_ceil(width) << width;
        let cost = |width: u64| entries(width) + demand.uses * teeth.div_ceil(width) * SPACING;
        let fitting =
            (2..=widest).filter(|&width| entries(width) * entry_bytes <= demand.most_bytes);
        let Some(width) = fitting.min_by_key(|&width| cost(width)) else { return Ok(None) };

        let blocks = if G::IS_CONSTANT_TIME {
            // The base is public, so the faster group may do the work.
            let public = ClassGroup::new(discriminant)?;
            let base = public.element(&group.to_form_vartime(base)?)?;
            let mut blocks = Vec::new();
            for block in subset_products(&Watched::new(&public, work), base, teeth, width)? {
                work.check()?;
                let mut converted = Vec::with_capacity(block.len());
                for entry in block {
                    converted.push(group.element_vartime(entry.form())?);
                }
                blocks.push(converted);
            }
            blocks
        } else {
            subset_products(&Watched::new(group, work), base.clone(), teeth, width)?
        };
        Ok(Some(Self { blocks, width, exponent_bits: teeth * SPACING }))
    }

    pub(crate) fn base(&self) -> &E {
        &self.blocks[0][1]
    }

    /// Each block that an exponent of `bits` bits reaches, and the index that a column has in it. No branch
    /// depends on a limb.
    fn lookups<'a>(
        &'a self,
        limbs: &'a [u64],
        bits: u64,
        column: u64,
    ) -> impl Iterator<Item = (&'a [E], u64)> {
        let starts = (0..).map(move |block| column + block * SPACING * self.width);
        let starts = starts.take_while(move |&start| start < bits);
        self.blocks.iter().zip(starts).map(move |(block, start)| {
            let teeth = (0..self.width).map(|tooth| bit(limbs, start + tooth * SPACING) << tooth);
            (&block[..], teeth.fold(0, |index, tooth| index | tooth))
        })
    }
}

/// The blocks. Each round adds one tooth to all of them, as one batch.
fn subset_products<G: Group>(
    group: &G,
    base: G::Element,
    count: u64,
    width: u64,
) -> Result<Vec<Vec<G::Element>>> {
    let mut teeth = vec![base];
    for index in 1..count as usize {
        teeth.push(group.square_repeatedly(&teeth[index - 1], SPACING)?);
    }
    let combs: Vec<_> = teeth.chunks(width as usize).collect();
    let mut blocks: Vec<_> = combs.iter().map(|comb| Vec::with_capacity(1 << comb.len())).collect();
    for block in &mut blocks {
        block.push(group.identity());
    }
    for round in 0..width as usize {
        let growing = combs.iter().take_while(|comb| round < comb.len()).count();
        let mut entries = Vec::new();
        let mut factors = Vec::new();
        for (block, comb) in blocks.iter().zip(&combs[..growing]) {
            entries.extend_from_slice(&block[1..]);
            factors.resize(entries.len(), &comb[round]);
        }
        group.compose_many(&mut entries, &factors)?;
        let mut entries = entries.iter();
        for (block, comb) in blocks.iter_mut().zip(&combs[..growing]) {
            block.push(comb[round].clone());
            // A copy has no spare capacity, which a result of arithmetic may have.
            block.extend(entries.by_ref().take((1 << round) - 1).cloned());
        }
    }
    Ok(blocks)
}

/// A product of powers from tables, with exponents that are not negative.
pub(super) type Tabled<'a, E> = Vec<(&'a PowerTable<E>, &'a Exponent)>;

/// Each product, in variable time. All columns of all products are multiplied out in batches, and Horner's rule
/// then joins them for all products at once.
pub(super) fn in_batches<G: Group>(
    group: &G,
    all: &[Tabled<'_, G::Element>],
) -> Result<Vec<G::Element>> {
    let identity = group.identity();
    let mut factors = Vec::new();
    for key in 0..SPACING * all.len() as u64 {
        for (table, exponent) in &all[(key / SPACING) as usize] {
            let lookups = table.lookups(exponent.limbs(), exponent.bits(), key % SPACING);
            let entries = lookups.filter(|&(_, index)| index != 0);
            factors.extend(entries.map(|(block, index)| Factor::new(key, &block[index as usize])));
        }
    }
    let found = products(group, &mut factors.into_iter())?;
    let mut columns = vec![&identity; SPACING as usize * all.len()];
    for (key, product) in &found {
        columns[*key as usize] = product;
    }
    let column =
        |column: u64| columns.iter().skip(column as usize).step_by(SPACING as usize).copied();
    let mut powers: Vec<_> = column(SPACING - 1).cloned().collect();
    for next in (0..SPACING - 1).rev() {
        group.square_many(&mut powers, 1)?;
        group.compose_many(&mut powers, &Vec::from_iter(column(next)))?;
    }
    Ok(powers)
}

/// One product, by operations that depend only on the declared lengths.
pub(super) fn in_constant_time<I: Integer, G: FormGroup<I>>(
    group: &G,
    terms: &[(&PowerTable<G::Element>, &SecretInteger)],
) -> Result<G::Element> {
    let mut power = group.identity();
    for column in (0..SPACING).rev() {
        for (table, exponent) in terms {
            for (block, index) in table.lookups(exponent.limbs(), exponent.bits(), column) {
                group.compose_with_entry(&mut power, block, index)?;
            }
        }
        group.square_assign(&mut power, (column > 0).into())?;
    }
    Ok(power)
}

impl<E> fmt::Debug for PowerTable<E> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("PowerTable")
            .field("exponent_bits", &self.exponent_bits)
            .finish_non_exhaustive()
    }
}
