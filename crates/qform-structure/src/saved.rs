//! A [`Structure`] as text, and back.
//!
//! The text has the result, the primes of the conductor, and what the sieve has left to locate classes with. A group
//! that needs no sieve is found again, which is quick. [`records`](crate::records) is the layout of the lines.

use alloc::string::ToString;
use alloc::vec::Vec;

use qform_core::{Integer, Limit, MAX_LISTING_BITS, Result, Work};

use crate::classes::Classes;
use crate::records::{Records, Writer, inconsistent};
use crate::relations::{NoJournal, Sieved};
use crate::solver::{Solver, Tables};
use crate::source::Source;
use crate::{Assumption, MAX_DISCRIMINANT_BITS, Plan, Structure};

impl<I: Integer> Structure<I> {
    /// All that [`from_bytes`](Self::from_bytes) needs to answer queries without the long search. It is ASCII
    /// text, of about 600 kB at 280 bits.
    ///
    /// ```
    /// use qform::DefaultInteger as Z;
    /// use qform::structure::Structure;
    ///
    /// fn main() -> qform::Result<()> {
    ///     let structure = Structure::new("-1000000000000000000000000000099".parse::<Z>()?)?;
    ///     let loaded = Structure::<Z>::from_bytes(&structure.to_bytes())?;
    ///     assert_eq!(loaded.generators(), structure.generators());
    ///     Ok(())
    /// }
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = Writer::new();
        out.line("discriminant").word(self.discriminant());
        out.line("assumes").word(&self.assumes());
        out.line("group").word(&self.sense());
        for (n, generator) in self.invariants().iter().zip(self.generators()) {
            out.line("factor").word(n).word(generator.a()).word(generator.b());
        }
        if let Some(extension) = &self.source.extension {
            extension.powers.iter().for_each(|power| power.save(&mut out));
        }
        if let Tables::Sieve(sieved) = &self.source.solver.tables {
            sieved.save(&mut out);
        }
        out.finish()
    }

    /// The structure that gave these [bytes](Self::to_bytes), on any backend. It has the same generators, and
    /// gives the same answers.
    ///
    /// A checksum shows damage, and the class number must be within the analytic bounds. That is no proof against
    /// a forgery: load only what you or someone you trust has saved.
    ///
    /// # Errors
    /// The bytes are something else, damaged or cut off, or of a later release. Overflow.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::load(bytes, Work::default())
    }

    /// As [`from_bytes`](Self::from_bytes), under the work's watcher. Loading takes long only if the group has a
    /// conductor or was enumerated. The work's limits and assumption play no part.
    ///
    /// # Errors
    /// As [`from_bytes`](Self::from_bytes); the work is cancelled.
    pub fn load(bytes: &[u8], work: Work<'_>) -> Result<Self> {
        let mut records = Records::new(bytes)?;
        let discriminant: I = records.expect("discriminant")?.only()?;
        let assumes = records.expect("assumes")?;
        let allowed = [Assumption::Nothing, Assumption::Grh]
            .into_iter()
            .find(|assumption| assumes.is(&assumption.to_string()))
            .ok_or_else(inconsistent)?;
        let group = records.expect("group")?;
        let is_wide = group.is("wide");
        if !is_wide && !group.is("narrow") {
            return Err(inconsistent());
        }
        let factors = records.all_numbers::<I>("factor")?;
        let work = work.assuming(allowed).with(Limit::DiscriminantBits, MAX_DISCRIMINANT_BITS);
        let plan = Plan::load(discriminant, &records.all_numbers("conductor")?, work)?;
        plan.check()?;

        let classes = Classes::new(plan.parent_discriminant().clone())?;
        let found = if !records.is_at_end() {
            let (sieved, presentation) = Sieved::load(&classes, &mut records)?;
            (Solver { classes, tables: Tables::Sieve(sieved.into()) }, presentation)
        } else if classes.discriminant().bits() <= MAX_LISTING_BITS {
            Solver::new(classes, &mut NoJournal, work)?
        } else {
            return Err(inconsistent());
        };
        let narrow = Self::narrow_of(Source::new(&plan, found)?)?;
        let structure = if is_wide { narrow.queries(work).wide()? } else { narrow };

        let found = structure.invariants().iter().zip(structure.generators());
        let found = found.map(|(n, form)| Vec::from([n, form.a(), form.b()].map(I::clone)));
        let is_same = found.eq(factors) && structure.assumes() == allowed && records.is_at_end();
        if is_same { Ok(structure) } else { Err(inconsistent()) }
    }
}
