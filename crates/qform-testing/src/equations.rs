//! Random equations.

use crate::Source;

/// An equation through a small point. Its form often has a content, a conductor, or D = 0 or a square.
pub fn random_equation(source: &mut Source<'_>) -> [i64; 6] {
    let [p, q, r, s, d, e, x, y] =
        [9, 9, 9, 9, 30, 30, 9, 9].map(|most| source.below(2 * most + 1) as i64 - most as i64);
    let [content, index] = [(); 2].map(|()| source.pick(&[1, 1, 1, 2, 3, 4, 5, 7, 9, 12]));
    let form = match source.below(6) {
        0 => [p * p, 2 * p * q, q * q],
        1 => [p * r, p * s + q * r, q * s],
        _ => [p, q * index, r * index * index],
    };
    let [a, b, c] = form.map(|n| n * content);
    let e = e * source.pick(&[1, index, index * index]);
    [a, b, c, d, e, -(a * x + b * y + d) * x - (c * y + e) * y + source.pick(&[0, 0, 0, 1])]
}
