//! The self-initialising quadratic sieve, on machine words. It finds the t for which t² − D has only small
//! primes. Each is a relation in the class group of D, and a congruence for factoring D.
//!
//! 1. [`discriminant`] holds D.
//! 2. [`base`] lists the small primes.
//! 3. `places` follows where they divide the values of a form, and [`smooth`] factors the values that many
//!    of them divide. [`cofactor`] splits what is left into one or two *large primes*.
//! 4. [`chooser`] picks a family of forms, and [`family`] goes from one of them to the next.
//! 5. [`rows`] multiplies values together until their large primes cancel.

pub mod base;
pub mod chooser;
pub mod cofactor;
pub mod discriminant;
pub mod family;
mod places;
pub mod rows;
pub mod smooth;
