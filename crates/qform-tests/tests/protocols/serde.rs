//! Proofs as JSON.

use qform_core::{Class, ErrorKind, Result};
use qform_protocols::{Allow, Format, Proof, Scheme, Vdf};
use qform_testing::{Z, assert_refused};
use serde_json::{Value, json};

use crate::bytes;
use crate::proofs::{SCHEMES, WESOLOWSKI};

type Read = Proof<Class<Z>>;

#[test]
fn a_stored_proof_is_the_pinned_one() -> Result<()> {
    let vdf = Vdf::<Z>::from_chia_seed(&bytes("c0ffee"), 64)?.allowing(Allow::TOY | Allow::TRUSTED);
    let proof = vdf.decode_proof(Format::Native, &bytes(WESOLOWSKI))?;
    let stored = r#"{"version":1,"scheme":"wesolowski","output":["1071247686","-765829541","2858487332"],"witnesses":[["1280882574","-933110713","2446124401"]],"segments":[]}"#;
    assert_eq!(serde_json::to_string(&proof).unwrap(), stored);
    assert_eq!(serde_json::from_str::<Read>(stored).unwrap(), proof);

    let other = Vdf::<Z>::from_chia_seed(b"another", 64)?.allowing(Allow::TOY | Allow::TRUSTED);
    assert_refused(
        other.verify(&other.default_input()?, 1001, &proof),
        ErrorKind::Mismatch,
        "group",
    );
    Ok(())
}

#[test]
fn every_scheme_comes_back_and_no_other_shape_does() -> Result<()> {
    let vdf = Vdf::<Z>::from_chia_seed(b"serde", 512)?.allowing(Allow::TOY | Allow::TRUSTED);
    let input = vdf.default_input()?;
    let first = vdf.prove(Scheme::Chia, &input, 300)?;
    let nested = vdf.join(&input, 300, &first, vdf.prove(Scheme::Chia, first.output(), 700)?)?;
    let good = serde_json::to_value(&nested).unwrap();
    assert_eq!(good["segments"][0]["iterations"], "300");
    for proof in
        SCHEMES.map(|scheme| vdf.prove(scheme, &input, 1000)).into_iter().chain([Ok(nested)])
    {
        let read: Read = serde_json::from_value(serde_json::to_value(proof?).unwrap()).unwrap();
        vdf.verify(&input, 1000, &read)?;
    }

    for (place, value, cause) in [
        ("/version", json!(3), "version 3"),
        ("/version", json!(2), "no chia proof has version 2"),
        ("/scheme", json!("sloth"), "\"sloth\" is not"),
        ("/scheme", json!("wesolowski"), "1 segments"),
        ("/scheme", json!("pietrzak"), "1 segments"),
        ("/witnesses", json!([]), "0 witnesses"),
        ("/output", json!([3, 1, 2]), "not reduced"),
        ("/segments/0/challenge", json!("00ff"), "33 bytes"),
        ("/segments/0/iterations", json!("-1"), "iterations"),
    ] {
        let mut damaged: Value = good.clone();
        *damaged.pointer_mut(place).unwrap() = value;
        let error = serde_json::from_value::<Read>(damaged).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    Ok(())
}
