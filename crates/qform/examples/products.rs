//! Times a chain of products in the class group of a discriminant, and prints the seconds that each takes.
//!
//! The Python package's benchmark runs this beside the same chain in Python.

use std::time::Instant;

use qform::{ClassGroup, DefaultInteger as Z, Group};

const PRODUCTS: u32 = 10_000;

fn main() -> qform::Result<()> {
    let discriminant = std::env::args().nth(1).unwrap_or("1 - 2^1023".into());
    let group = ClassGroup::<Z>::new(qform::notation::integer(&discriminant)?)?;
    let mut x = group.square_repeatedly(&group.prime_class(2)?, 100)?;
    let y = group.square_repeatedly(&x, 100)?;
    let start = Instant::now();
    for _ in 0..PRODUCTS {
        x = group.compose(&x, &y)?;
    }
    println!("{}", start.elapsed().as_secs_f64() / f64::from(PRODUCTS));
    Ok(())
}
