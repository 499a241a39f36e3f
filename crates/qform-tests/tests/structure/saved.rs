//! Structures that are saved and loaded.

use qform_core::{ClassGroup, ErrorKind, Exponent, Form, Group, Order, Result, Work, notation};
use qform_i128::I128;
use qform_structure::{Assumption, Structure};
use qform_testing::{Source, Z, assert_refused};
use sha2::{Digest, Sha256};

/// What the first release with this format wrote, and the class number from PARI.
const VERSION_1: [(&str, &str); 3] = [
    (include_str!("stored/definite-1.txt"), "17196247"),
    (include_str!("stored/indefinite-1.txt"), "6"),
    (include_str!("stored/conductor-1.txt"), "619067368259568"),
];

/// Takes the classes of some primes to their coordinates and back.
fn assert_locates(structure: &Structure<Z>) -> Result<Vec<Vec<Z>>> {
    let d = structure.discriminant();
    let forms = (1000..1060).filter_map(|p| Form::prime(d, &Z::from(p)).ok());
    let mut found = Vec::new();
    for form in forms.filter(|form| form.is_primitive() == Ok(true)).take(2) {
        let coordinates = structure.coordinates(&form)?;
        let back = structure.form_at(&coordinates)?;
        assert!(if *d < Z::from(0) {
            back == form.reduced()?
        } else {
            structure.same_class(&back, &form)?
        });
        found.push(coordinates);
    }
    Ok(found)
}

fn assert_survives(structure: &Structure<Z>) -> Result<()> {
    let loaded = Structure::<Z>::from_bytes(&structure.to_bytes())?;
    assert_eq!(loaded.to_bytes(), structure.to_bytes());
    assert_eq!((loaded.method(), loaded.assumes()), (structure.method(), structure.assumes()));
    assert_eq!(assert_locates(&loaded)?, assert_locates(structure)?);
    assert_eq!(loaded.regulator(10).ok(), structure.regulator(10).ok());
    Ok(())
}

#[test]
fn every_method_survives() -> Result<()> {
    let source = &mut Source::seeded(7);
    for bits in (3..130).step_by(2) {
        let index = source.pick(&[1, 1, 1, 1 << 20, 1_000_003 * 30]);
        let d =
            (source.uniform(bits) * source.pick(&[-4, 4]) + source.pick(&[0, 1])) * index * index;
        if Order::new(d.clone()).is_ok() {
            let structure = Structure::new(d)?;
            assert_survives(&structure)?;
            assert_survives(&structure.wide()?)?;
        }
    }
    let proved = Structure::with_work(
        Z::from(-(1 << 38) - 3),
        Work::default().assuming(Assumption::Nothing),
    )?;
    assert_survives(&proved)
}

#[test]
fn a_group_with_two_large_primes_is_right_and_survives() -> Result<()> {
    let d: Z = notation::integer("-1418675658016620419328926093115532462880864197546628310362968")?;
    let (structure, group) = (Structure::new(d.clone())?, ClassGroup::new(d)?);
    let exponent = Exponent::from_integer(&structure.invariants()[0])?;
    for class in (100_000..100_200).filter_map(|p| group.prime_class(p).ok()) {
        assert_eq!(group.pow(&class, &exponent)?, group.identity());
    }
    // A class with no small form takes a descent.
    let coordinates: Vec<_> = structure.invariants().iter().map(|n| n / 3).collect();
    let loaded = Structure::<Z>::from_bytes(&structure.to_bytes())?;
    assert_eq!(loaded.coordinates(&structure.form_at(&coordinates)?)?, coordinates);
    Ok(())
}

#[test]
fn version_1_is_read() -> Result<()> {
    for (text, class_number) in VERSION_1 {
        let structure = Structure::<Z>::from_bytes(text.as_bytes())?;
        assert_eq!(structure.class_number().to_string(), class_number);
        assert!(!assert_locates(&structure)?.is_empty());
        let from_windows = format!("\u{feff}{}\r\n", text.replace('\n', " \r\n"));
        assert_eq!(
            Structure::<Z>::from_bytes(from_windows.as_bytes())?.to_bytes(),
            text.as_bytes()
        );
    }
    let narrow = Structure::<I128>::from_bytes(VERSION_1[0].0.as_bytes())?;
    assert_eq!(narrow.class_number().to_string(), VERSION_1[0].1);

    let structure = Structure::<Z>::from_bytes(VERSION_1[1].0.as_bytes())?;
    let form = Form::principal(structure.discriminant())?.reduced()?;
    let further = form.rho()?.form().rho()?.form().clone();
    let fresh = Structure::new(structure.discriminant().clone())?;
    assert_eq!(structure.distance(&further, &form, 9)?, fresh.distance(&further, &form, 9)?);
    Ok(())
}

#[test]
fn damage_is_refused() {
    let text = VERSION_1[0].0;
    let load = |text: &str| Structure::<Z>::from_bytes(text.as_bytes());
    for len in 18..text.len() - 1 {
        assert_refused(load(&text[..len]), ErrorKind::Invalid, "damaged or cut off");
        let mut bytes = text.as_bytes().to_vec();
        bytes[len] ^= 1;
        assert_refused(
            Structure::<Z>::from_bytes(&bytes),
            ErrorKind::Invalid,
            "damaged or cut off",
        );
    }
    assert_refused(load(""), ErrorKind::Parse, "not a saved structure");
    let later = text.replace("structure 1", "structure 2");
    assert_refused(load(&later), ErrorKind::Unsupported, "version 2");
}

#[test]
fn a_forgery_of_the_result_is_refused() {
    let with_checksum = |lines: &[String]| {
        let body: String = lines.iter().flat_map(|line| [line, "\n"]).collect();
        let digits: String =
            Sha256::digest(&body).iter().map(|byte| format!("{byte:02x}")).collect();
        format!("{body}checksum {digits}\n")
    };
    for (text, _) in VERSION_1 {
        let mut lines: Vec<_> = text.lines().map(String::from).collect();
        lines.pop();
        assert_eq!(with_checksum(&lines), text);
        let is_result =
            |line: &str| !line.starts_with(['p', 'r', 'q']) && !line.starts_with("from");
        for index in (0..lines.len()).filter(|&index| is_result(&lines[index])) {
            let name = lines[index].split(' ').next().unwrap();
            for rest in ["", " 0", " -1", " 1 1", " 4 4294967295", " x"] {
                let mut forged = lines.clone();
                forged[index] = format!("{name}{rest}");
                let loaded = Structure::<Z>::from_bytes(with_checksum(&forged).as_bytes());
                let (kind, cause) = match (name, rest) {
                    ("discriminant" | "factor" | "conductor" | "circumference", " x") => {
                        (ErrorKind::Parse, "expected a digit")
                    }
                    ("discriminant", " 0") => (ErrorKind::Invalid, "0 is a square"),
                    ("discriminant", " -1") => (ErrorKind::Invalid, "3 mod 4"),
                    _ => (ErrorKind::Invalid, "inconsistent"),
                };
                assert_refused(loaded, kind, cause);
            }
        }
    }
}
