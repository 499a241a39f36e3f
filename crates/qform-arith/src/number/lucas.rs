//! The Lucas sequence Vₖ = αᵏ + βᵏ, where α and β are the roots of X² − PX + Q.

use super::bits_downwards;
use super::residues::Residues;
use crate::Result;

/// Vₖ, Vₖ₊₁ and Qᵏ, for the k with these limbs.
///
/// The ladder uses V₂ₖ = Vₖ² − 2Qᵏ and V₂ₖ₊₁ = VₖVₖ₊₁ − PQᵏ.
pub(super) fn lucas_v<R: Residues>(
    residues: &R,
    p: &R::Value,
    q: &R::Value,
    k: &[u64],
) -> Result<[R::Value; 3]> {
    let two = residues.of_word(2);
    let (mut v, mut next, mut q_power) = (two.clone(), p.clone(), residues.of_word(1));
    for bit in bits_downwards(k) {
        residues.check()?;
        let between = residues.difference_of_products([&v, &next, p, &q_power]);
        if bit {
            let next_q_power = residues.product(&q_power, q);
            (v, next) =
                (between, residues.difference_of_products([&next, &next, &two, &next_q_power]));
            q_power = residues.product(&q_power, &next_q_power);
        } else {
            (v, next) = (residues.difference_of_products([&v, &v, &two, &q_power]), between);
            q_power = residues.product(&q_power, &q_power);
        }
    }
    Ok([v, next, q_power])
}
