//! The roots of a cubic modulo a prime p < 2¹⁸. It is given by the residues of its coefficients, the
//! leading one first.

use alloc::vec::Vec;

/// The finite roots in ascending order. Each value follows from the last by three additions.
pub(crate) fn roots_by_trial([a, b, c, d]: [u32; 4], p: u32) -> Vec<u32> {
    let plus = |x: u32, y: u32| (x + y).min((x + y).wrapping_sub(p));
    let mut value = d;
    let [mut first, mut second, third] = [a + b + c, 6 * a + 2 * b, 6 * a].map(|n| n % p);
    let mut roots = Vec::new();
    for r in 0..p {
        if value == 0 {
            roots.push(r);
        }
        value = plus(value, first);
        first = plus(first, second);
        second = plus(second, third);
    }
    roots
}

/// Whether a form whose discriminant is a nonzero square has three roots. If not, it has none.
///
/// It has three just if ρᵖ = ρ, where ρ is a root of X³ + bX² + acX + a²d.
pub(crate) fn has_three_roots(form: [u32; 4], p: u32) -> bool {
    let ([a, b, c, d], modulus) = (form.map(u64::from), u64::from(p));
    if a == 0 {
        return true;
    }
    // ρ³, from the constant term up.
    let cube = [a * a * d, a * c, b].map(|n| modulus - n % modulus);
    let mut power = [0, 1, 0];
    for bit in (0..p.ilog2()).rev() {
        let [x, y, z] = power;
        let mut terms = [x * x, 2 * x * y, 2 * x * z + y * y, 2 * y * z, z * z, 0];
        terms.rotate_right((p >> bit & 1) as usize);
        for degree in (3..6).rev() {
            let leading = terms[degree] % modulus;
            (0..3).for_each(|i| terms[degree - 3 + i] += leading * cube[i]);
        }
        power = [terms[0], terms[1], terms[2]].map(|n| n % modulus);
    }
    power == [0, 1, 0]
}
