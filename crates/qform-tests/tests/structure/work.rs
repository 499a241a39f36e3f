//! The limit on a discriminant, reports and cancelling.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Mutex;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use qform_core::notation::integer;
use qform_core::{Assumption, ErrorKind, Form, Limit, Progress, Result, Sense, Work};
use qform_structure::{ClassNumbers, GrhClassNumbers, Plan, Structure};
use qform_testing::{Z, assert_cancels, assert_refused};

#[test]
fn the_limit_applies_to_the_parent() -> Result<()> {
    let plan = Plan::new(integer::<Z>("-2^260 - 3")?, Work::default())?;
    assert!(plan.processor_time().is_some());
    assert_eq!(plan.check().unwrap_err().limit(), Some(Limit::DiscriminantBits));
    assert_refused(Structure::from_plan(&plan), ErrorKind::TooLarge, "but the limit is 240");
    Plan::new(integer::<Z>("-2^260 - 3")?, Work::default().with(Limit::DiscriminantBits, 261))?
        .check()?;
    Structure::with_work(
        integer::<Z>("-23 * 6^100")?,
        Work::default().with(Limit::DiscriminantBits, 30),
    )?;
    Ok(())
}

#[test]
fn every_method_is_cancelled() -> Result<()> {
    for (d, allowed) in [
        ("-2^38 - 3", Assumption::Nothing),
        ("2^38 + 5", Assumption::Nothing),
        ("-10^24 - 99", Assumption::Grh),
        ("10^24 + 57", Assumption::Grh),
        ("-3 * 1048583^8", Assumption::Grh),
        ("5 * 1048583^4", Assumption::Grh),
    ] {
        let d: Z = integer(d)?;
        assert_cancels(10, &|work| {
            Structure::with_work(d.clone(), work.assuming(allowed)).map(drop)
        });
    }
    Ok(())
}

#[test]
fn queries_and_loading_are_cancelled() -> Result<()> {
    for d in ["10^24 + 57", "5 * 1048583^4"] {
        let structure = Structure::new(integer::<Z>(d)?)?;
        let principal = Form::principal(structure.discriminant())?.reduced()?;
        let next = principal.rho()?.form().clone();
        assert_cancels(10, &|work| structure.queries(work).regulator(30).map(drop));
        assert_cancels(5, &|work| structure.queries(work).distance(&next, &principal, 3).map(drop));
    }
    let bytes = Structure::new(integer::<Z>("-3 * 1048583^8")?)?.to_bytes();
    assert_cancels(10, &|work| Structure::<Z>::load(&bytes, work).map(drop));
    Ok(())
}

#[test]
fn progress_never_falls() -> Result<()> {
    for (d, allowed) in [
        ("-2^38 - 3", Assumption::Nothing),
        ("2^38 + 5", Assumption::Nothing),
        ("(10^24 + 57) * 6^40", Assumption::Grh),
    ] {
        let reports = Mutex::new(Vec::new());
        let watcher = |progress: Progress| {
            reports.lock().unwrap().extend((progress.total() > 0).then_some(progress.done()));
            Continue(())
        };
        Structure::with_work(
            integer::<Z>(d)?,
            Work::default().assuming(allowed).watched_by(&watcher),
        )?;
        let reports = reports.into_inner().unwrap();
        assert!(reports.len() > 3 && reports.is_sorted(), "{d}: {reports:?}");
    }
    Ok(())
}

type Row = (i64, u64);

/// All rows of a table, where the first try at each is cancelled at the third call of its watcher.
fn interrupted(mut next: impl FnMut(Work<'_>) -> Result<Option<Row>>) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let mut interruptions = 0;
    loop {
        let calls = AtomicU64::new(0);
        let watcher = |_| if calls.fetch_add(1, Relaxed) >= 2 { Break(()) } else { Continue(()) };
        let mut row = next(Work::default().watched_by(&watcher));
        if calls.into_inner() > 2 {
            assert_refused(row, ErrorKind::Cancelled, "cancelled");
            interruptions += 1;
            row = next(Work::default());
        }
        let Some(row) = row? else { break };
        rows.push(row);
    }
    assert!(interruptions > 0);
    Ok(rows)
}

#[test]
fn a_cancelled_table_loses_no_row() -> Result<()> {
    let mut table = ClassNumbers::new(-100_000..=1000, Sense::Narrow)?;
    assert_eq!(Vec::from_iter(table.clone()), interrupted(|work| table.try_next(work))?);
    let mut table = GrhClassNumbers::new::<Z>(-1 << 45..=(-1 << 45) + 40, Sense::Narrow)?;
    let rows = table.clone().collect::<Result<Vec<_>>>()?;
    assert_eq!(rows, interrupted(|work| table.try_next(work))?);
    Ok(())
}
