//! The path of a reduction.
//!
//! Two moves alternate. The *shift* x ↦ x + qy takes a root z to z − q, and the *turn*
//! (a, b, c) ↦ (c, −b, a) takes it to −1/z. The library reduces without showing its moves, so they are
//! retraced here until they reach its result.

mod draw;

use alloc::collections::VecDeque;

use qform_core::{Form, Integer, Kind, Result, number};

use self::draw::{Move, Path, Stage};
use crate::plane::Roots;
use crate::{Picture, numerals};

/// The most forms of a path that is drawn whole.
const MOST_STAGES: usize = 10;
/// The forms that are drawn of a longer path. The earlier ones crowd the real axis.
const LAST_STAGES: usize = 6;

/// The path of a form's root to that of its [reduced form](Form::reduce), with a table of the moves.
///
/// The root of a definite form is a point of the upper half-plane, and ends in the fundamental domain.
/// Two real roots are drawn as the geodesic between them. Of more than ten forms, the last six are shown.
///
/// The cost is that of a few reductions.
///
/// # Errors
/// Overflow.
pub fn reduction<I: Integer>(form: &Form<I>) -> Result<Picture> {
    let kind = form.kind()?;
    let discriminant = form.discriminant()?;
    let trail = retrace(form, kind, &discriminant)?;
    let hidden = if trail.moves < MOST_STAGES { 0 } else { MOST_STAGES - LAST_STAGES };
    let stages = trail.last.iter().skip(hidden).map(|(reached_by, distance, form)| Stage {
        reached_by: *reached_by,
        distance: numerals::number(distance),
        form: numerals::triple(form),
        roots: Roots::of(form, &discriminant),
    });
    Ok(draw::picture(&Path {
        start: numerals::triple(form),
        kind,
        discriminant: numerals::long_number(&discriminant),
        moves: trail.moves,
        stages: stages.collect(),
    }))
}

/// The last forms of a walk, and the number of all its moves.
struct Trail<I> {
    /// Each with its move, and the distance if that is a shift.
    last: VecDeque<(Move, I, Form<I>)>,
    moves: usize,
}

impl<I: Integer> Trail<I> {
    fn push(&mut self, reached_by: Move, distance: I, form: &Form<I>) {
        if self.last.len() == MOST_STAGES {
            self.last.pop_front();
        }
        self.last.push_back((reached_by, distance, form.clone()));
        self.moves += 1;
    }
}

fn retrace<I: Integer>(start: &Form<I>, kind: Kind, discriminant: &I) -> Result<Trail<I>> {
    let goal = start.reduced()?;
    let mut trail =
        Trail { last: VecDeque::from([(Move::Start, I::zero(), start.clone())]), moves: 0 };
    if matches!(kind, Kind::Square | Kind::Degenerate) {
        if *start != goal {
            trail.push(Move::Jump, I::zero(), &goal);
        }
        return Ok(trail);
    }
    let root = if kind == Kind::Indefinite { number::isqrt(discriminant)? } else { I::zero() };
    let mut form = start.clone();
    while form != goal {
        let q = shift(&form, kind, &root)?;
        let [a, b, c] = form.into_coefficients();
        if q.is_zero() {
            form = Form::new(c, -b, a);
            trail.push(Move::Turn, I::zero(), &form);
        } else {
            // As in the library, and unlike in `transform`, no product is much above the result.
            let halfway = b + &q * &a;
            let (b, c) = (&halfway + &q * &a, c + &q * &halfway);
            form = Form::new(a, b.checked()?, c.checked()?);
            trail.push(Move::Shift, -q, &form);
        }
    }
    Ok(trail)
}

/// The q that brings b + 2qa into (t − 2|a|, t], for the greatest t that reduction allows. `root` is
/// ⌊√D⌋, or 0 for a definite form.
fn shift<I: Integer>(form: &Form<I>, kind: Kind, root: &I) -> Result<I> {
    let size = form.a().abs();
    let top = if kind == Kind::NegativeDefinite { &size - 1 } else { root.max(&size).clone() };
    let (q, _) = (top - form.b()).checked()?.div_rem_floor(&(size * 2).checked()?);
    Ok(if form.a().is_negative() { -q } else { q })
}
