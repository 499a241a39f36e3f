//! The primitive forms with a small first coefficient, for a discriminant of any length.
//!
//! Whether (a, b, c) is a form of discriminant D, and whether it is primitive, depends only on D modulo
//! 4a²: that gives c = (b² − D)/4a modulo a.

use alloc::vec::Vec;

use qform_arith::words::word_gcd;
use qform_core::{Form, Integer, Result, number};

/// The greatest a that is tried. It is below √|D|/2 for every D that is too long to list, so the
/// definite forms with −a < b ≤ a are reduced.
const MOST_LEADING: i64 = 2000;

/// The pairs (a, b) of the forms with −a < b ≤ a, ascending. They end with the a that brings their
/// number above `most`.
pub(super) fn pairs<I: Integer>(discriminant: &I, most: usize) -> Vec<[i64; 2]> {
    let mut pairs = Vec::new();
    for a in 1..=MOST_LEADING {
        let residue = (discriminant % (4 * a * a)).low_word() as i64;
        push_pairs(&mut pairs, a, residue);
        if pairs.len() > most {
            break;
        }
    }
    pairs
}

fn push_pairs(pairs: &mut Vec<[i64; 2]>, a: i64, residue: i64) {
    for b in 1 - a..=a {
        let product = b * b - residue;
        if product % (4 * a) == 0 && word_gcd(word_gcd(a, b), product / (4 * a)) == 1 {
            pairs.push([a, b]);
        }
    }
}

/// The first forms (a, √D, 0) of a square discriminant, up to `most` of them.
pub(super) fn reducible<I: Integer>(discriminant: &I, most: usize) -> Result<Vec<Form<I>>> {
    let root = number::isqrt(discriminant)?;
    let is_coprime = |&a: &i64| word_gcd(a, (&root % a).low_word() as i64) == 1;
    let leading = (1..=MOST_LEADING).filter(is_coprime).take(most);
    Ok(leading.map(|a| Form::new(a.into(), root.clone(), I::zero())).collect())
}
