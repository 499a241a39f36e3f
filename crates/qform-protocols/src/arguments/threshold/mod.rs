//! Threshold decryption: any t + 1 of n parties can decrypt, and t learn nothing. They make the key together, with no
//! dealer. This follows Braun, Castagnos, Damgård, Laguillaumie, Melissaris, Orlandi and Tucker, *An improved threshold
//! homomorphic cryptosystem based on class groups*.
//!
//! Parties are numbered from 1. Each is a state machine that takes and gives bytes, and the channels are the caller's.
//! They must tell who sent a message. A *broadcast* must reach all parties alike, and a *private* message nobody but
//! its recipient.
//!
//! | state | broadcasts | then receives |
//! | --- | --- | --- |
//! | [`Dealer`] | its *dealing*, which commits to a polynomial; it sends each party a private *share* of that | dealings and shares |
//! | [`Complainer`] | its *complaints*: the dealers whose share was wrong or withheld | complaints |
//! | [`Replier`] | its *replies*: the share of each party that complained about it | replies, and ends with a [`KeyShare`] |
//!
//! A party that cheats or stays silent is named in the [`Outcome`], and the others go on without it. A complaint
//! makes a share public, so one that has merely not arrived is an error, until the caller
//! [says that it was withheld](Dealer::receive_withheld). Each state goes on to the next only once.
//!
//! ```
//! use qform::DefaultInteger as Z;
//! use qform::arguments::threshold::Committee;
//! use qform::getrandom::SysRng; // with the feature `getrandom`
//! use qform::protocols::{Cl, Transcript};
//!
//! fn main() -> qform::Result<()> {
//!     let generator = &mut SysRng;
//!     let cl = Cl::<Z>::setup((Z::from(1) << 255) - 19, b"a public seed", 1827)?;
//!     let committee = Committee::new(&cl, 3, 1, &Transcript::new(b"my election"))?;
//!
//!     // All three parties, in one process.
//!     let dealers = [
//!         committee.deal(1, generator)?,
//!         committee.deal(2, generator)?,
//!         committee.deal(3, generator)?,
//!     ];
//!     let dealings = dealers.each_ref().map(|dealer| (dealer.party(), dealer.dealing()));
//!     let mut complainers = Vec::new();
//!     for dealer in &dealers {
//!         let mut shares = Vec::new();
//!         for sender in &dealers {
//!             shares.push((sender.party(), sender.share_for(dealer.party())?));
//!         }
//!         complainers.push(dealer.receive(&dealings, &shares)?);
//!     }
//!     let complaints =
//!         Vec::from_iter(complainers.iter().map(|state| (state.party(), state.complaints())));
//!     let repliers = complainers
//!         .iter()
//!         .map(|state| state.receive(&complaints))
//!         .collect::<Result<Vec<_>, _>>()?;
//!     let replies = Vec::from_iter(repliers.iter().map(|state| (state.party(), state.replies())));
//!     let shares = repliers
//!         .iter()
//!         .map(|state| state.receive(&replies)?.into_value())
//!         .collect::<Result<Vec<_>, _>>()?;
//!
//!     let key = shares[0].shared_key();
//!     let ciphertext = cl.encrypt(key.public_key(), &Z::from(42), generator)?;
//!     let mut partials = Vec::new();
//!     for share in &shares[1..] {
//!         partials.push((share.party(), committee.decrypt_partially(share, &ciphertext, generator)?));
//!     }
//!     assert_eq!(committee.combine(key, &ciphertext, &partials)?.into_value()?, Z::from(42));
//!     Ok(())
//! }
//! ```

// Each uses only those before it, in the order `outcome`, `message`, `committee`, `key`, `record`, `parties`,
// `decryption`.
mod committee;
mod decryption;
mod key;
mod message;
mod outcome;
mod parties;
mod record;

pub use self::committee::{Committee, MAX_PARTIES};
pub use self::key::{KeyShare, SharedKey};
pub use self::outcome::{Fault, FaultKind, Outcome};
pub use self::parties::{Complainer, Dealer, Replier};
