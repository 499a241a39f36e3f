//! Forms over F_p\[t\]. A backend only carries their numbers in and out, so one is enough.

use qform::function_field::Method;
use qform::{Group, Integer, Result};
use qform_laws::Z;

use super::{Suite, keep};
use crate::workload::{compose_chain, jacobian};

/// The size is the bits of p, and the genus.
pub(super) fn measure(suite: &mut Suite<'_>) -> Result<()> {
    for (bits, genus) in [(61, 1), (61, 2), (61, 16), (255, 2)] {
        let (group, elements) = jacobian(bits, genus)?;
        let size = format!("{bits}x{genus}");
        for (name, method) in [("cantor", Method::Cantor), ("nucomp", Method::Nucomp)] {
            let group = group.clone().with_method(method);
            suite.chain(&format!("jacobian-compose-{name}"), Z::NAME, &size, &mut |count| {
                keep(compose_chain(&group, &elements, count))
            });
        }
        suite.chain("jacobian-square", Z::NAME, &size, &mut |count| {
            keep(group.square_repeatedly(&elements[0], count))
        });
    }
    let (group, _) = jacobian(14, 2)?;
    suite.repeat("jacobian-order", Z::NAME, "14x2", &|| keep(group.class_number()));
    Ok(())
}
