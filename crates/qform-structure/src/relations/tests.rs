//! Rows from values with two large primes, against the composition of their forms.

use alloc::vec::Vec;

use qform_arith::sieve::base::{FactorBase, Size};
use qform_arith::sieve::discriminant::Discriminant;
use qform_core::{Form, Result, Work};
use qform_testing::Z;

use super::collect::Collector;
use super::stream::Stream;
use super::{NoJournal, columns};
use crate::classes::Classes;

#[test]
fn cycles_among_two_large_primes_are_principal() -> Result<()> {
    for d in ["-1000000000000000000000000000099", "-4000000000000000000000000000228"] {
        let d: Z = d.parse()?;
        let base = FactorBase::new(Discriminant::new(&d), 0, Size::new(0, 60, 12, 60, 28));
        let (classes, silent) = (Classes::new(d.clone())?, &mut |_, _| Ok(()));
        let (journal, ignore) = (&mut NoJournal, &mut |_| Ok(()));
        let mut collector = Collector::new(&base);
        collector
            .gather(&mut Stream::resume(&base, 0, journal, ignore, Work::default())?, silent)?;
        for row in collector.rows() {
            let forms = row.factors.iter().map(|&(column, _)| columns::form(&base, &d, column));
            let exponents = Vec::from_iter(row.factors.iter().map(|&(_, e)| Z::from(i64::from(e))));
            let product = classes.product(&forms.collect::<Result<Vec<_>>>()?, &exponents)?;
            assert_eq!(product, Form::principal(&d)?);
        }
        assert!(collector.rows().iter().any(|row| row.sources.len() > 3));
    }
    Ok(())
}
