//! What the holder of a witness can do without the set. Each step is Bézout's identity.
//!
//! If W₁^x₁ = W₂^x₂ = A and ux₁ + vx₂ = 1, then W₁ᵛW₂ᵘ is the root of A for x₁x₂. That merges witnesses. It also takes
//! one through a deletion, as the new value is the root of the old for the deleted items.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use qform_core::number::xgcd;
use qform_core::{ErrorKind, FormGroup, Integer, Result};

use crate::accumulators::accumulator::{Items, primes};
use crate::accumulators::item::{about, at_least_one, distinct};
use crate::accumulators::proofs::Bezout;
use crate::accumulators::{Accumulator, Change, Item};
use crate::label::Label;

/// The bytes of items, with their witnesses.
pub(crate) type Witnessed<'a> = Vec<(Cow<'a, [u8]>, &'a [u8])>;

pub(crate) fn as_pairs(witnesses: &[(impl Item, impl AsRef<[u8]>)]) -> Result<Witnessed<'_>> {
    witnesses.iter().map(|(item, witness)| Ok((item.item_bytes()?, witness.as_ref()))).collect()
}

pub(crate) fn items_of<'a>(witnesses: &'a Witnessed<'_>) -> Vec<&'a [u8]> {
    witnesses.iter().map(|(item, _)| &**item).collect()
}

/// What a witness holds. If it is false, the error names its item and this cause.
fn or_blame<T>(content: Result<T>, item: &[u8], cause: &str) -> Result<T> {
    content.map_err(
        |error| if error.kind() == ErrorKind::FalseClaim { about(item, cause) } else { error },
    )
}

impl<I: Integer, G: FormGroup<I>> Accumulator<I, G> {
    /// An item's witness, of membership or of absence, for the value after a change. It takes about as long as adding the
    /// change's items to a set.
    ///
    /// # Errors
    /// The change is about this very item. The witness is not right for the value before. The change is false, or of
    /// another group.
    pub fn update_witness(
        &self,
        item: impl Item,
        witness: &[u8],
        change: &Change<G::Element>,
    ) -> Result<Vec<u8>> {
        let item = &*item.item_bytes()?;
        let changed = self.hash_items(&distinct(&change.items)?)?;
        if changed.contains_key(item) {
            let deed = if change.is_addition { "added" } else { "deleted" };
            return Err(about(item, &["is ", deed, " by this change"].concat()));
        }
        self.check_value(change.before())?;
        self.check_value(change.after())?;
        let (prime, changed) = (self.prime_of(item)?, primes(&changed));
        let stale = "has no right witness for the value before the change";
        let (updated, verdict);
        if Label::Witness.read(&[Label::AbsenceWitness], witness)?.0 == Label::Witness {
            let root = or_blame(self.root_in(change.before(), &prime, witness), item, stale)?;
            let root = if change.is_addition {
                self.proofs.raise(&root, &changed)?
            } else {
                self.merge((change.after(), &self.proofs.product(&changed)?), (&root, &prime))?.0
            };
            updated = self.proofs.write(Label::Witness, &[&root], None)?;
            verdict = self.root_in(change.after(), &prime, &updated).map(drop);
        } else {
            let old = or_blame(self.absence_in(change.before(), &prime, witness), item, stale)?;
            let (a, b) =
                self.updated_absence(&old, &prime, change, &self.proofs.product(&changed)?)?;
            updated = self.proofs.write(Label::AbsenceWitness, &[&b], Some(&a))?;
            verdict = self.absence_in(change.after(), &prime, &updated).map(drop);
        }
        or_blame(verdict, item, "cannot follow this change, which is false").map(|()| updated)
    }

    /// Write the old value as A′ᵘCᵉ, for the new value A′ and the item's prime e. Then g = A′ᵃᵘ(CᵃB)ᵉ, and what au has
    /// beyond e moves into the second factor.
    fn updated_absence(
        &self,
        (a, b): &Bezout<I, G::Element>,
        prime: &I,
        change: &Change<G::Element>,
        x: &I,
    ) -> Result<Bezout<I, G::Element>> {
        // After an addition, ux + ve = 1 and C is the old value to the power v. After a deletion, u is x and C is 1.
        let (_, u, v) =
            if change.is_addition { xgcd(x, prime)? } else { (I::one(), x.clone(), I::zero()) };
        let (excess, reduced) = (a * u).checked()?.div_rem_floor(prime);
        let terms = [(b, &I::one()), (change.before(), &(a * v)), (change.after(), &excess)];
        Ok((reduced, self.proofs.multi_pow(&terms)?))
    }

    /// One proof of membership for several items, from the witness of each. For k items it takes about as long as adding
    /// k·log₂ k to a set.
    ///
    /// # Errors
    /// There are no items, or one is given twice, or its witness is not right for this value.
    pub fn merge_witnesses(
        &self,
        value: &G::Element,
        witnesses: &[(impl Item, impl AsRef<[u8]>)],
    ) -> Result<Vec<u8>> {
        let witnesses = as_pairs(witnesses)?;
        let items = self.hash_items(&at_least_one(&items_of(&witnesses))?)?;
        self.membership_proof(value, &primes(&items), &self.common_root(value, &items, &witnesses)?)
    }

    /// The root of the value for all these items, which `items` has hashed.
    pub(crate) fn common_root(
        &self,
        value: &G::Element,
        items: &Items<I>,
        witnesses: &Witnessed<'_>,
    ) -> Result<G::Element> {
        self.check_value(value)?;
        let mut roots = Vec::new();
        for (item, witness) in witnesses {
            self.proofs.work.check()?;
            let prime = &items[&**item];
            let root = self.root_in(value, prime, witness);
            let root = or_blame(root, item, "has no right witness for this value")?;
            roots.push((root, prime.clone()));
        }
        while roots.len() > 1 {
            let merge = |pair: &[(G::Element, I)]| match pair {
                [(first, x1), (second, x2)] => self.merge((first, x1), (second, x2)),
                _ => Ok(pair[0].clone()),
            };
            roots = roots.chunks(2).map(merge).collect::<Result<_>>()?;
        }
        Ok(roots.pop().map_or_else(|| value.clone(), |(root, _)| root))
    }

    /// Each root comes with its exponent.
    fn merge(
        &self,
        (first, x1): (&G::Element, &I),
        (second, x2): (&G::Element, &I),
    ) -> Result<(G::Element, I)> {
        self.proofs.work.check()?;
        let (_, u, v) = xgcd(x1, x2)?;
        Ok((self.proofs.multi_pow(&[(first, &v), (second, &u)])?, (x1 * x2).checked()?))
    }
}
