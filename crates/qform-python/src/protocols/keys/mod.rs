//! The keys of the encryption, with the arguments that each makes or checks.

mod public;
mod secret;

pub(crate) use self::public::PublicKey;
pub(crate) use self::secret::SecretKey;
