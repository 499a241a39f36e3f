//! The lines of a file of relations.
//!
//! A relation is a number t ≡ D (mod 2) and the primes of N = (t² − D)/4. The form (N, t, 1) is principal, and is
//! the product of the forms of those primes. So one multiplication verifies the line, and it holds whatever
//! primes the sieve has chosen for its base.

use core::fmt::{Display, Write};
use std::format;
use std::string::String;
use std::vec::Vec;

use qform_arith::error::{brief, invalid};
use qform_arith::limbs::wide::{self, Wide};
use qform_arith::limbs::{add_scaled, product_of_limbs, scale_add};
use qform_arith::sieve::base::FactorBase;
use qform_arith::sieve::discriminant::Discriminant;
use qform_arith::sieve::smooth::{Factors, MOST_SOURCE_BITS, Smooth, direction};
use qform_arith::sorting::sort;
use qform_arith::words::is_prime;
use qform_core::{Error, ErrorKind, Result};

use crate::relations::Mark;

/// How a header starts.
pub(super) const TITLE: &str = "qform relations ";

const VERSION: &str = "1";

/// Room for t² + |D|, or for a product that has just passed that.
const LIMBS: usize = 10;

pub(super) enum Line {
    Value(Smooth),
    Mark(Mark),
    /// A header, or a true relation that is of no use with this base.
    Other,
}

pub(super) fn header(d: &dyn Display) -> String {
    format!("{TITLE}{VERSION} {d}")
}

/// Refuses a line that is not the `expected` header.
pub(super) fn check_header(line: &str, expected: &str) -> Result<()> {
    let words: Vec<_> = line.split_ascii_whitespace().collect();
    let wanted = expected.rsplit(' ').next().unwrap_or_default();
    match words[..] {
        ["qform", "relations", VERSION, d] if d == wanted => Ok(()),
        ["qform", "relations", VERSION, d] => Err(Error::new(
            ErrorKind::Mismatch,
            format_args!("its relations are of the discriminant {}, not {wanted}", brief(&d)),
        )),
        ["qform", "relations", version, _, ..] if version != VERSION => Err(Error::new(
            ErrorKind::Unsupported,
            format_args!(
                "it has format version {}, but the newest that this release reads is {VERSION}",
                brief(&version)
            ),
        )),
        ["qform", "relations", ..] if line.trim_end().contains('\r') => {
            Err(Error::new(ErrorKind::Parse, "its lines end in carriage returns, not in newlines"))
        }
        _ => Err(Error::new(
            ErrorKind::Parse,
            format_args!("it is not a file of relations, which starts with \"{TITLE}{VERSION}\""),
        )),
    }
}

/// Appends the line of a value.
pub(super) fn write_value(base: &FactorBase, smooth: &Smooth, text: &mut String) {
    let mut primes: Vec<_> = smooth.large.into_iter().filter(|&p| p > 1).collect();
    for &(column, exponent) in &smooth.factors {
        if let Some(&p) = base.primes.get(column) {
            primes.extend((0..exponent.abs()).map(|_| u64::from(p)));
        }
    }
    sort(&mut primes);
    // Writing to a string cannot fail.
    let _ = write!(text, "{}", smooth.t);
    for p in primes {
        let _ = write!(text, " {p}");
    }
    text.push('\n');
}

pub(super) fn write_mark(Mark { stream, families }: Mark, text: &mut String) {
    let _ = writeln!(text, "done {stream} {families}");
}

/// Reads and verifies a line that is not blank, and is no header.
pub(super) fn read(base: &FactorBase, line: &str) -> Result<Line> {
    let malformed = || Error::new(ErrorKind::Parse, "this is no relation");
    let mut words = line.split_ascii_whitespace();
    let first = words.next().unwrap_or_default();
    let numbers: Option<Vec<u64>> = words.map(|word| word.parse().ok()).collect();
    let numbers = numbers.ok_or_else(malformed)?;
    if let ("done", &[stream, families]) = (first, &numbers[..]) {
        return Ok(Line::Mark(Mark { stream, families }));
    }
    let t =
        first.parse().ok().filter(|&t| wide::bits(t) <= MOST_SOURCE_BITS).ok_or_else(malformed)?;
    let is_negative = is_negative_norm(&base.d, t, &numbers)
        .ok_or_else(|| invalid("the relation is false: its factors do not give |t² - D|/4"))?;
    Ok(over_base(base, t, &numbers, is_negative).map_or(Line::Other, Line::Value))
}

/// Whether (t² − D)/4 is negative, if it is plus or minus the product of the factors.
fn is_negative_norm(d: &Discriminant, t: Wide, factors: &[u64]) -> Option<bool> {
    let mut product = Vec::from([4]);
    for &factor in factors {
        scale_add(&mut product, factor, 0);
        if product.len() >= LIMBS {
            return None;
        }
    }
    let (limbs, _) = wide::magnitude(t);
    let square = product_of_limbs(&limbs, &limbs);
    let (negative, positive): (&[u64], &[u64]) =
        if d.is_negative() { (d.limbs(), &[]) } else { (&[], d.limbs()) };
    if sum(&square, negative) == sum(&product, positive) {
        Some(false)
    } else {
        (!d.is_negative() && sum(&square, &product) == sum(positive, &[])).then_some(true)
    }
}

fn sum(x: &[u64], y: &[u64]) -> [u64; LIMBS] {
    let padded = |n: &[u64]| core::array::from_fn(|i| n.get(i).copied().unwrap_or(0));
    let (mut sum, other): ([u64; LIMBS], [u64; LIMBS]) = (padded(x), padded(y));
    add_scaled(&mut sum, &other, 1);
    sum
}

/// The value, if its factors are primes of the base but for at most two large primes.
fn over_base(base: &FactorBase, t: Wide, primes: &[u64], is_negative: bool) -> Option<Smooth> {
    let mut factors = Factors::from_iter(is_negative.then_some((base.sign_column(), 1)));
    let mut large = [1, 1];
    for &p in primes {
        let word = u32::try_from(p).ok()?;
        if let Ok(column) = base.primes.binary_search(&word) {
            factors.push((column, direction(t, p)));
        } else if large[0] == 1 && large[1] != p && is_prime(word) && wide::residue(t, p) != 0 {
            large = [large[1], p];
        } else {
            return None;
        }
    }
    sort(&mut large);
    Some(Smooth { t, factors, large })
}
