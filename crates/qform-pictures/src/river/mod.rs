//! Conway's river.
//!
//! The topograph is a tree with three edges at each vertex, and each region between its branches has a
//! value of the form at a primitive vector. If u and v are beside an edge, and w and w′ at its two ends,
//! then w + w′ = 2(u + v). The river is the path between the positive values and the negative ones.
//!
//! A reduced form (a, b, c) is an edge of the river between a and c. From there to the next reduced form
//! (c, b′, c′) is a *stretch* of n = (b + b′)/2|c| edges. One bank keeps the value c. The other has
//! f(1, ∓k) = a ∓ bk + ck² for k from 0 to n, where the upper sign is that of c, and so ends with c′.

mod draw;

use alloc::vec::Vec;

use qform_core::{Form, Integer, Result};

use self::draw::{Bank, Joint, Reach, River};
use crate::Picture;
use crate::numerals::{long_number, number, triple};

/// No more edges are gathered than the widest drawing holds.
const MOST_REACHES: usize = draw::MOST_ROWS * draw::MOST_COLUMNS;
/// The most edges of a stretch that is drawn whole.
const LONGEST_STRETCH: i64 = 8;
/// The branches that a longer stretch keeps at each end.
const KEPT_BRANCHES: i64 = 2;
/// A cycle is counted up to this length, if its discriminant has at most so many bits.
const MOST_COUNTED: usize = 20_000;
const COUNTED_BITS: u64 = 128;

/// Conway's river of an indefinite form: the path of its topograph that has the form's positive values
/// on one bank and its negative values on the other. The reduced forms of its [cycle](Form::cycle) are
/// marked on it, from the [reduced form](Form::reduce) on.
///
/// The middle of a long straight stretch is left out, and so is the end of a period that does not fit
/// four rows. The cost is that of a reduction and some steps of the cycle, however long that is.
///
/// # Errors
/// The form is not indefinite; overflow.
pub fn river<I: Integer>(form: &Form<I>) -> Result<Picture> {
    let cycle = form.cycle()?;
    let discriminant = form.discriminant()?;
    let most_counted =
        if discriminant.bits() <= COUNTED_BITS { MOST_COUNTED } else { MOST_REACHES };
    let counted = cycle.clone().take(most_counted + 1).count();
    let mut river = River {
        form: triple(form),
        discriminant: long_number(&discriminant),
        length: (counted <= most_counted).then_some(counted),
        cycle: Vec::new(),
        reaches: Vec::new(),
        is_period: false,
    };
    let forms: Vec<_> = cycle.take(MOST_REACHES + 1).collect();
    for (place, reduced) in forms.iter().enumerate() {
        if river.reaches.len() >= MOST_REACHES {
            break;
        }
        push_stretch(&mut river.reaches, place, reduced, &forms[(place + 1) % forms.len()])?;
        river.cycle.push(triple(reduced));
    }
    river.is_period = river.length == Some(river.cycle.len());
    Ok(draw::picture(&river))
}

/// Adds the edges from the reduced form at `place` of the cycle up to the next.
fn push_stretch<I: Integer>(
    reaches: &mut Vec<Reach>,
    place: usize,
    form: &Form<I>,
    next: &Form<I>,
) -> Result<()> {
    let [a, b, c] = form.coefficients();
    let length = (b + next.b()).div_exact(&(c.abs() * 2)).checked()?;
    let slope = if c.is_positive() { -b } else { b.clone() };
    let value = |k: &I| ((c * k + &slope) * k + a).checked();
    let bank = if a.is_positive() { Bank::Positive } else { Bank::Negative };
    let steady = number(c);
    let is_long = length > I::from(LONGEST_STRETCH);

    let mut k = I::zero();
    while k < length {
        let here = value(&k)?;
        let reduced = k.is_zero().then_some(place);
        let joint = if is_long && k == I::from(KEPT_BRANCHES) {
            k = &length - KEPT_BRANCHES;
            Joint::Cut(number(&(&k - KEPT_BRANCHES - 1)))
        } else {
            k += 1;
            Joint::Branch(number(&((value(&k)? + &here) * 2 - c).checked()?))
        };
        reaches.push(Reach { values: [number(&here), steady.clone()], reduced, bank, joint });
    }
    Ok(())
}
