//! A set with its value, as its keeper has it.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Deref;

use qform_core::number::xgcd;
use qform_core::{ClassGroup, FormGroup, Integer, Result};

use crate::accumulators::accumulator::{Items, primes};
use crate::accumulators::item::{about, at_least_one, distinct};
use crate::accumulators::proofs::{Bezout, context};
use crate::accumulators::witness::{as_pairs, items_of};
use crate::accumulators::{Accumulator, Change, Exponentiation, Item};
use crate::label::Label;

/// The items of a set, and its value.
///
/// Costs are given in *steps*. A step is a power by the prime of one item: 256 squarings and about 30 compositions. The
/// set has n items, and a call names k. A call that fails leaves the set as it was.
#[derive(Clone, Debug)]
pub struct Set<'a, I: Integer, G: FormGroup<I> = ClassGroup<I>> {
    accumulator: Parameters<'a, I, G>,
    items: Items<I>,
    value: G::Element,
}

/// As `Cow`, which would ask every group to be `Clone`.
#[derive(Clone, Debug)]
enum Parameters<'a, I: Integer, G: FormGroup<I>> {
    Borrowed(&'a Accumulator<I, G>),
    Owned(Box<Accumulator<I, G>>),
}

impl<I: Integer, G: FormGroup<I>> Deref for Parameters<'_, I, G> {
    type Target = Accumulator<I, G>;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Borrowed(accumulator) => accumulator,
            Self::Owned(accumulator) => accumulator,
        }
    }
}

impl<I: Integer, G: FormGroup<I>> Accumulator<I, G> {
    /// The set of these items, in n steps. Their order does not matter.
    ///
    /// # Errors
    /// An item is given twice, or is [refused](Item::item_bytes).
    pub fn accumulate(&self, items: &[impl Item]) -> Result<Set<'_, I, G>> {
        let items = self.hash_items(&distinct(items)?)?;
        let value = self.proofs.raise(self.generator(), &primes(&items))?;
        Ok(Set { accumulator: Parameters::Borrowed(self), items, value })
    }
}

impl<I: Integer, G: FormGroup<I>> Set<'_, I, G> {
    /// The same set with its own copy of the accumulator, so that it can be kept anywhere.
    pub fn into_owned<'b>(self) -> Set<'b, I, G>
    where
        G: Clone,
    {
        let accumulator = Parameters::Owned(Box::new(Accumulator::clone(&self.accumulator)));
        Set { accumulator, items: self.items, value: self.value }
    }

    /// The element that commits to the set.
    pub fn value(&self) -> &G::Element {
        &self.value
    }

    /// The items, in the order of their bytes.
    pub fn items(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.items.keys().map(Vec::as_slice)
    }

    /// Whether an item is in the set.
    pub fn contains(&self, item: impl Item) -> bool {
        item.item_bytes().is_ok_and(|bytes| self.items.contains_key(&*bytes))
    }

    /// Adds items, in n + 6k steps. All but k of them prove the change, and that the items were absent.
    ///
    /// # Errors
    /// An item is in the set already, or is given twice; overflow.
    pub fn add(&mut self, items: &[impl Item]) -> Result<Change<G::Element>> {
        let added = self.strangers(&distinct(items)?, "is in the set already")?;
        let primes = primes(&added);
        let absence =
            self.accumulator.absence_proof(&self.value, &primes, &self.bezout(&primes)?)?;
        let with = self.proofs().raise(&self.value, &primes)?;
        let change = self.change(&added, self.value.clone(), with, Some(absence))?;
        self.items.extend(added);
        self.value = change.after().clone();
        Ok(change)
    }

    /// Deletes items, in n steps.
    ///
    /// # Errors
    /// An item is not in the set, or is given twice; overflow.
    pub fn delete(&mut self, items: &[impl Item]) -> Result<Change<G::Element>> {
        let deleted = self.members(&distinct(items)?)?;
        self.remove(&deleted, self.root(&deleted)?)
    }

    /// Deletes items that each come with their [witness](Self::witness), in about k·log₂ k steps however large the set is.
    ///
    /// # Errors
    /// As [`delete`](Self::delete); a witness is not right for the present value.
    pub fn delete_with_witnesses(
        &mut self,
        witnesses: &[(impl Item, impl AsRef<[u8]>)],
    ) -> Result<Change<G::Element>> {
        let witnesses = as_pairs(witnesses)?;
        let deleted = self.members(&distinct(&items_of(&witnesses))?)?;
        self.remove(&deleted, self.accumulator.common_root(&self.value, &deleted, &witnesses)?)
    }

    /// A proof that all these items are in the set, in n steps. It is two elements long.
    ///
    /// # Errors
    /// There are no items, or as [`delete`](Self::delete).
    pub fn prove_membership(&self, items: &[impl Item]) -> Result<Vec<u8>> {
        let items = at_least_one(items)?;
        let members = self.members(&items)?;
        self.accumulator.membership_proof(&self.value, &primes(&members), &self.root(&members)?)
    }

    /// A proof that none of these items is in the set, in n + 4k steps. It is five elements and a short number long.
    ///
    /// # Errors
    /// There are no items; one is in the set, or is given twice; overflow.
    pub fn prove_absence(&self, items: &[impl Item]) -> Result<Vec<u8>> {
        let items = at_least_one(items)?;
        let primes = primes(&self.strangers(&items, "is in the set")?);
        self.accumulator.absence_proof(&self.value, &primes, &self.bezout(&primes)?)
    }

    /// The *witness* of a member, in n steps: a proof for that one item which its holder can
    /// [update](Accumulator::update_witness) and [merge](Accumulator::merge_witnesses) with others.
    ///
    /// # Errors
    /// The item is not in the set.
    pub fn witness(&self, item: impl Item) -> Result<Vec<u8>> {
        let root = self.root(&self.members(&[item.item_bytes()?])?)?;
        self.proofs().write(Label::Witness, &[&root], None)
    }

    /// The witness that an item is absent, in n steps. It can be updated too.
    ///
    /// # Errors
    /// The item is in the set; overflow.
    pub fn absence_witness(&self, item: impl Item) -> Result<Vec<u8>> {
        let (a, b) =
            self.bezout(&primes(&self.strangers(&[item.item_bytes()?], "is in the set")?))?;
        self.proofs().write(Label::AbsenceWitness, &[&b], Some(&a))
    }

    /// Each item with its [witness](Self::witness), in n·log₂ n steps, most of which run in batches.
    ///
    /// # Errors
    /// Overflow.
    pub fn all_witnesses(&self) -> Result<Vec<(&[u8], Vec<u8>)>> {
        let all = primes(&self.items);
        // Stretches of the primes, each with its root. The root of a half is that of the whole to the other half.
        let mut stretches = vec![&all[..]];
        let mut roots = vec![self.accumulator.generator().clone()];
        while stretches.len() < all.len() {
            let mut terms = Vec::new();
            for (stretch, root) in core::mem::take(&mut stretches).into_iter().zip(roots) {
                let (left, right) = stretch.split_at(stretch.len() / 2);
                for (half, other) in
                    [(left, right), (right, left)].into_iter().filter(|(half, _)| !half.is_empty())
                {
                    stretches.push(half);
                    terms.push((root.clone(), other));
                }
            }
            roots = self.proofs().raise_each(terms)?;
        }
        let witness = |(item, root)| {
            self.proofs().work.check()?;
            Ok((item, self.proofs().write(Label::Witness, &[root], None)?))
        };
        self.items().zip(&roots).map(witness).collect()
    }

    fn proofs(&self) -> &Exponentiation<I, G> {
        &self.accumulator.proofs
    }

    fn members(&self, items: &[Cow<'_, [u8]>]) -> Result<Items<I>> {
        let member = |item: &[u8]| match self.items.get(item) {
            Some(prime) => Ok((item.to_vec(), prime.clone())),
            None => Err(about(item, "is not in the set")),
        };
        items.iter().map(|item| member(item)).collect()
    }

    /// Hashes items that are not in the set, and refuses any other for this cause.
    fn strangers(&self, items: &[Cow<'_, [u8]>], cause: &str) -> Result<Items<I>> {
        match items.iter().find(|item| self.contains(&item[..])) {
            Some(member) => Err(about(member, cause)),
            None => self.accumulator.hash_items(items),
        }
    }

    /// The value of the set without these members.
    fn root(&self, members: &Items<I>) -> Result<G::Element> {
        let others = self.items.iter().filter(|(item, _)| !members.contains_key(*item));
        let others: Vec<_> = others.map(|(_, prime)| prime.clone()).collect();
        self.proofs().raise(self.accumulator.generator(), &others)
    }

    fn bezout(&self, absent: &[I]) -> Result<Bezout<I, G::Element>> {
        let s = self.proofs().product(&primes(&self.items))?;
        let x = self.proofs().product(absent)?;
        let (_, a, _) = xgcd(&(&s % &x), &x)?;
        let b = (I::one() - &a * s) / x;
        Ok((a, self.proofs().multi_pow(&[(self.accumulator.generator(), &b)])?))
    }

    /// An addition comes with its proof of absence.
    fn change(
        &self,
        items: &Items<I>,
        without: G::Element,
        with: G::Element,
        absence: Option<Vec<u8>>,
    ) -> Result<Change<G::Element>> {
        let proofs = self.proofs();
        let quotient =
            proofs.quotient(&proofs.statement(&without, &with, &context()), &primes(items))?;
        let is_addition = absence.is_some();
        let version = if is_addition {
            Label::Change.newest_version()
        } else {
            proofs.safety.proof_version()
        };
        let items = items.keys().cloned().collect();
        Ok(Change { version, is_addition, items, without, with, quotient, absence })
    }

    fn remove(&mut self, deleted: &Items<I>, root: G::Element) -> Result<Change<G::Element>> {
        let change = self.change(deleted, root, self.value.clone(), None)?;
        for item in deleted.keys() {
            self.items.remove(item);
        }
        self.value = change.after().clone();
        Ok(change)
    }
}
