//! What it takes for a case to pass.

use std::panic::{self, AssertUnwindSafe};

use anyhow::{anyhow, ensure};
use qform::{ClassGroup, CryptoInt1024, ErrorKind, I128, Integer};

use super::{Case, Outcome, Topic, join};
use crate::Z;
use crate::pari::Gp;

/// The backends that [`Case::check_everywhere`] compares.
pub const BACKENDS: &[&str] = &[
    I128::NAME,
    Z::NAME,
    CryptoInt1024::NAME,
    "constant time",
    #[cfg(feature = "rug")]
    qform::RugInt::NAME,
];

impl<T: Topic> Case<T> {
    /// Runs the case on every backend that is built in.
    ///
    /// # Errors
    /// Anything disagrees or panics.
    pub fn check_everywhere(&self) -> anyhow::Result<Outcome> {
        let check = || {
            let expected = self.reference()?;
            self.check_on::<I128>(&expected)?;
            self.check_on::<CryptoInt1024>(&expected)?;
            if let Some(outcome) = T::in_constant_time(self) {
                ensure!(
                    outcome == expected,
                    "the constant-time group gives {outcome}, not {expected}"
                );
            }
            #[cfg(feature = "rug")]
            self.check_on::<qform::RugInt>(&expected)?;
            Ok(expected)
        };
        panic::catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|_| Err(anyhow!("a panic")))
    }

    /// The outcome on num-bigint, checked by [`Topic::verify`].
    ///
    /// # Errors
    /// That check fails.
    pub fn reference(&self) -> anyhow::Result<Outcome> {
        let outcome = self.run::<Z>();
        T::verify(self, &outcome).map(|()| outcome)
    }

    /// Compares the backend `I` with the `expected` outcome.
    ///
    /// # Errors
    /// It differs, other than by an overflow that the backend is allowed.
    pub fn check_on<I: Integer>(&self, expected: &Outcome) -> anyhow::Result<()> {
        let outcome = self.run::<I>();
        let excused = outcome == Outcome::Refused(ErrorKind::Overflow) && !self.must_fit::<I>();
        ensure!(excused || outcome == *expected, "{} gives {outcome}, not {expected}", I::NAME);
        Ok(())
    }

    /// Compares an outcome with PARI's, if it has the operation. It must have loaded [`Topic::PARI`].
    ///
    /// # Errors
    /// They differ.
    pub fn check_with_pari(&self, gp: &mut Gp, outcome: &Outcome) -> anyhow::Result<()> {
        let Some(function) = self.operation.pari_function() else { return Ok(()) };
        let theirs = gp.evaluate(&format!("{function}([{}])", join(&self.operands, ",")))?;
        let ours = match outcome {
            Outcome::Answer { values, .. } => format!("[{}]", join(values, ", ")),
            Outcome::Refused(_) => "error".into(),
        };
        ensure!(ours == theirs, "qform gives {outcome}, PARI {theirs}");
        Ok(())
    }

    /// Whether the backend has promised to answer.
    fn must_fit<I: Integer>(&self) -> bool {
        ClassGroup::<I>::max_discriminant_bits().is_none_or(|most| T::must_fit(self, most))
    }
}
