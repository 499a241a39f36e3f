//! Reduction of definite forms.
//!
//! Two moves of determinant 1 alternate: the shear x ↦ x + qy that brings b into (−a, a], and the
//! turn (a, b, c) ↦ (c, −b, a). Each turn lowers a, and the coefficients never grow.

use core::cmp::Ordering;
use core::mem;

use qform_arith::register::Register;

use super::{Trace, shear};

/// Reduces the positive definite form (a, b, c) in place. After an overflow it stops, and leaves
/// the marker in b or c.
#[inline(always)]
pub(crate) fn reduce_positive<R: Register>(
    form: &mut [R; 3],
    [q, spare, other_spare]: [&mut R; 3],
    trace: &mut impl Trace<R>,
) {
    while !(form[1].is_lost() || form[2].is_lost()) {
        let [a, b, _] = &*form;
        if exceeds(b.compare_abs(a), b) {
            q.shear(a, b, [spare, other_spare]);
            shear(form, q);
            trace.shear(q);
            if R::ESTIMATES_SHEARS {
                continue;
            }
        }
        let [a, b, c] = form;
        if !exceeds(a.compare_abs(c), b) {
            break;
        }
        mem::swap(a, c);
        b.negate_if(true);
        trace.turn();
    }
}

/// Whether one of the inequalities |b| ≤ a ≤ c fails, given how its sides compare. Equality is
/// allowed only with b ≥ 0.
#[inline(always)]
fn exceeds<R: Register>(sides: Ordering, b: &R) -> bool {
    sides.is_gt() | (sides.is_eq() & b.below_zero())
}

pub(super) fn is_reduced<R: Register>([a, b, c]: &[R; 3]) -> bool {
    !exceeds(b.compare_abs(a), b) && !exceeds(a.compare_abs(c), b)
}
