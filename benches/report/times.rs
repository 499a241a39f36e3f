//! The time of each operation, as a table and as JSON.

use std::time::{Duration, Instant};

use crate::operations::{self, Name, Run};
use serde_json::json;

/// The columns, of which those are shown that have been measured.
pub(crate) const BACKENDS: [&str; 5] =
    ["i128", "num-bigint", "rug", "crypto-bigint", "constant-time"];

pub(crate) struct Row {
    pub(crate) name: Name,
    pub(crate) seconds: f64,
}

/// The whole list is gone through several times, so that a slow spell of the machine spoils no row.
pub(crate) fn measure(quick: bool, filter: &str) -> anyhow::Result<Vec<Row>> {
    let (passes, turns) = if quick { (2, 3) } else { (4, 10) };
    let (mut rows, mut result) = (Vec::<Row>::new(), Ok(()));
    for pass in 1..=passes {
        eprintln!("pass {pass} of {passes}");
        let mut index = 0;
        operations::for_each(false, filter, &mut |name, run| {
            rows.extend((pass == 1).then_some(Row { name, seconds: f64::INFINITY }));
            match best(turns, run) {
                Ok(seconds) => rows[index].seconds = rows[index].seconds.min(seconds),
                Err(error) => result = Err(error),
            }
            index += 1;
        })?;
    }
    Ok(result.map(|()| rows)?)
}

/// The best of some turns of at least 3 ms. A slow operation gets fewer.
fn best(turns: u32, run: Run<'_>) -> qform::Result<f64> {
    let (began, mut count, mut best, mut taken) = (Instant::now(), 1, f64::INFINITY, 0);
    while taken < turns && (taken == 0 || began.elapsed() < Duration::from_millis(20) * turns) {
        let start = Instant::now();
        run(count)?;
        match start.elapsed().as_secs_f64() {
            ..0.003 => count *= 2,
            seconds => (best, taken) = (best.min(seconds / count as f64), taken + 1),
        }
    }
    Ok(best)
}

/// Three significant digits, and a unit.
pub(crate) fn show(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (unit, name) =
        units.into_iter().find(|(unit, _)| seconds >= 0.9995 * unit).unwrap_or((1e-9, "ns"));
    let value = seconds / unit;
    format!("{value:.*} {name}", usize::from(value < 99.95) + usize::from(value < 9.995))
}

pub(crate) fn markdown(rows: &[Row]) -> String {
    let backends =
        BACKENDS.into_iter().filter(|&backend| rows.iter().any(|row| row.name.backend == backend));
    let backends: Vec<_> = backends.collect();
    let mut keys = Vec::new();
    for Row { name, .. } in rows {
        let key = (&name.operation, &name.size);
        if !keys.contains(&key) {
            let after = keys.iter().rposition(|other: &(_, _)| other.0 == key.0);
            keys.insert(after.map_or(keys.len(), |index| index + 1), key);
        }
    }
    let mut table = format!("| operation | size | {} |\n", backends.join(" | "));
    table += &format!("| --- | ---: |{}\n", " ---: |".repeat(backends.len()));
    for key @ (operation, size) in keys {
        let cell = |&backend: &&str| {
            let found = rows.iter().find(|Row { name, .. }| {
                (&name.operation, &name.size) == key && name.backend == backend
            });
            found.map_or(String::new(), |row| show(row.seconds))
        };
        table += &format!(
            "| {operation} | {size} | {} |\n",
            Vec::from_iter(backends.iter().map(cell)).join(" | ")
        );
    }
    table
}

pub(crate) fn json(rows: &[Row]) -> String {
    let row = |Row { name, seconds }: &Row| json!({ "operation": name.operation, "backend": name.backend, "size": name.size, "seconds": seconds });
    format!("{:#}\n", json!({ "version": 1, "results": Vec::from_iter(rows.iter().map(row)) }))
}
