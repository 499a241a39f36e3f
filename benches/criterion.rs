//! The operations under criterion, named operation/backend/size.

mod operations;
mod workload;

use std::time::{Duration, Instant};

use criterion::{BenchmarkId, Criterion};

fn main() -> qform::Result<()> {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .sample_size(10)
        .configure_from_args();
    operations::for_each(false, "", &mut |name, run| {
        let id = BenchmarkId::new(name.backend, name.size);
        criterion.benchmark_group(name.operation).bench_function(id, |bencher| {
            bencher.iter_custom(|count| {
                let start = Instant::now();
                run(count).expect("the operands are of the group, and fit");
                start.elapsed()
            });
        });
    })?;
    criterion.final_summary();
    Ok(())
}
