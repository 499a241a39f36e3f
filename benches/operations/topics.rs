//! Protocols, and the structure of a group.

use qform::protocols::{Format, Scheme, Vdf, hash_to_group};
use qform::structure::Structure;
use qform::{Integer, Result};
use qform_laws::Z;

use super::{Suite, keep};
use crate::workload::{Workload, for_each_backend};

pub(super) fn measure(suite: &mut Suite<'_>) -> Result<()> {
    for bits in suite.sizes(&[1024, 2048]) {
        let workload = Workload::new(bits)?;
        for_each_backend!(protocols(suite, &workload)).into_iter().collect::<Result<()>>()?;
    }
    for bits in [32, 60, 90] {
        let workload = Workload::new(bits)?;
        for_each_backend!(structure(suite, workload.group.discriminant()))
            .into_iter()
            .collect::<Result<()>>()?;
    }
    Ok(())
}

fn protocols<I: Integer>(suite: &mut Suite<'_>, reference: &Workload<Z>) -> Result<()> {
    let Ok(Workload { group, elements: [x, _] }) = reference.convert::<I>() else { return Ok(()) };
    let (bits, bytes) = (group.discriminant().bits(), Format::Native.encode(&group, &x)?);
    suite.repeat("encode", I::NAME, bits, &|| keep(Format::Native.encode(&group, &x)));
    suite.repeat("decode", I::NAME, bits, &|| keep(Format::Native.decode(&group, &bytes)));
    suite.repeat("hash", I::NAME, bits, &|| keep(hash_to_group(&group, b"benchmark", b"")));
    let vdf = Vdf::<I>::new(group.discriminant().clone())?;
    let proof = vdf.prove(Scheme::Wesolowski, &x, 1000)?;
    suite.repeat("verify", I::NAME, bits, &|| keep(vdf.verify(&x, 1000, &proof)));
    Ok(())
}

fn structure<I: Integer>(suite: &mut Suite<'_>, discriminant: &Z) -> Result<()> {
    let discriminant = discriminant.convert::<I>()?;
    suite.repeat("class-group", I::NAME, discriminant.bits(), &|| {
        keep(Structure::new(discriminant.clone()))
    });
    Ok(())
}
