//! Long work reports on itself, and ends when its watcher says so.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use qform_core::{ErrorKind, Progress, Result, Work};
use qform_cubic::{Assumption, Fields, Structure};

use crate::{assert_refused, element, ring};

/// The reports of a known length, from a task that asks its watcher at least `least` times. It must end at once if
/// it is cancelled at the first, the middle or the last of them.
#[track_caller]
fn reports<T>(least: usize, task: impl Fn(Work<'_>) -> Result<T>) -> Result<Vec<u64>> {
    let all = Mutex::new(Vec::new());
    let record = |report: Progress| {
        all.lock().unwrap().push(report);
        Continue(())
    };
    task(Work::default().watched_by(&record))?;
    let all = all.into_inner().unwrap();
    assert!(all.len() >= least, "only {} reports", all.len());
    for last in [0, all.len() / 2, all.len() - 1] {
        let calls = AtomicUsize::new(0);
        let stop = |_| if calls.fetch_add(1, Relaxed) < last { Continue(()) } else { Break(()) };
        let outcome = task(Work::default().watched_by(&stop)).map(drop);
        assert_refused(outcome, ErrorKind::Cancelled, "cancelled");
        assert_eq!(calls.into_inner(), last + 1);
    }
    Ok(all.iter().filter(|report| report.total() > 0).map(|report| report.done()).collect())
}

#[test]
fn relations_and_their_questions_are_watched() -> Result<()> {
    let ring = ring([1, 0, 0, -200_003]);
    let found = reports(50, |work| Structure::with_work(&ring, work))?;
    assert!(found.len() > 10 && found.is_sorted());

    let structure = Structure::new(&ring)?;
    let (group, units) =
        (structure.class_group(Work::default())?, structure.units(Work::default())?);
    let principal = ring.ideal_generated_by(&[element(&ring, [5, 1, 2])])?;
    reports(1, |work| structure.class_group(work))?;
    reports(1, |work| group.coordinates(&principal, work))?;
    reports(10, |work| structure.units(work))?;
    reports(10, |work| structure.generator(&principal, work))?;
    reports(10, |work| units.regulator_with_work(50, work))?;
    reports(10, |work| units.fundamental()[0].expand(work))?;
    Ok(())
}

#[test]
fn chains_are_watched() -> Result<()> {
    let ring = ring([1, 0, 0, -2003]);
    let structure = Structure::with_work(&ring, Work::default().assuming(Assumption::Nothing))?;
    for spent in [
        reports(100, |work| structure.class_group(work))?,
        reports(100, |work| structure.units(work))?,
    ] {
        assert!(spent.is_sorted() && spent.first() < spent.last());
    }
    let prime = ring.split(&5.into())?[0].ideal().clone();
    reports(1, |work| structure.generator(&prime, work))?;
    Ok(())
}

#[test]
fn a_cancelled_list_of_fields_loses_none() -> Result<()> {
    let fields = Fields::new(-70_000..=70_000)?;
    let done = reports(100, |work| {
        let mut fields = fields.clone();
        while fields.next_with_work(work)?.is_some() {}
        Ok(())
    })?;
    assert!(done.is_sorted() && done.first() < done.last());

    let mut interrupted = fields.clone();
    let mut found = Vec::new();
    let cancelled = Work::default().watched_by(&|_| Break(()));
    while let Some(field) =
        interrupted.next_with_work(cancelled).unwrap_or_else(|_| interrupted.next())
    {
        found.push(field);
    }
    assert!(fields.eq(found));
    Ok(())
}
