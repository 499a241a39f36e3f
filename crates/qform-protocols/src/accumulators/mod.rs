//! Accumulators and proofs of exponentiation, after Boneh, Bünz and Fisch, *Batching techniques for accumulators with
//! applications to IOPs and stateless blockchains*. Applications use it as `qform::accumulators`.
//!
//! An *accumulator* commits to a set of [items](Item), which are text or bytes, by one element, its *value*. Whoever keeps the
//! [`Set`] can prove that items are in it, or that they are not, in a size that depends on neither. Anyone who has the
//! value checks that with the [`Accumulator`]. [`Exponentiation`] has the proofs that this is built from.
//!
//! ```
//! use qform::DefaultInteger as Z;
//! use qform::accumulators::Accumulator;
//! use qform::protocols::{Size, is_valid};
//!
//! fn main() -> qform::Result<()> {
//!     let accumulator = Accumulator::<Z>::from_label(b"my first register", Size::default())?;
//!     let set = accumulator.accumulate(&["ash", "birch", "cedar"])?;
//!
//!     let proof = set.prove_membership(&["ash", "cedar"])?;
//!     accumulator.verify_membership(set.value(), &["cedar", "ash"], &proof)?;
//!     let proof = set.prove_absence(&["elm"])?;
//!     accumulator.verify_absence(set.value(), &["elm"], &proof)?;
//!     assert!(!is_valid(accumulator.verify_absence(set.value(), &["ash"], &proof))?);
//!     Ok(())
//! }
//! ```
//!
//! Nothing here is secret, and all of it takes variable time. It has had no outside audit. `docs/accumulators.md` in the
//! repository says what it rests on.

// Each uses only those before it, in the order `item`, `setting`, `products`, `fields`, `exponentiation`, `accumulator`,
// `proofs`, `change`, `witness`, `set`.
mod accumulator;
mod change;
mod exponentiation;
mod fields;
mod item;
mod products;
mod proofs;
mod set;
mod setting;
mod witness;

pub use self::accumulator::Accumulator;
pub use self::change::Change;
pub use self::item::Item;
pub use self::set::Set;
pub use self::setting::Exponentiation;
