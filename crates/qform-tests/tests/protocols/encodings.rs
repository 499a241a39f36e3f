use std::collections::BTreeMap;

use qform_core::{Class, ClassGroup, ErrorKind, Form, Group, Integer, Result, number};
use qform_i128::I128;
use qform_protocols::{
    Format, chia_discriminant, discriminant_from_label, hash_to_group, random_element,
};
use qform_testing::Source;
use qform_testing::Z;
use qform_testing::assert_refused;

use crate::bytes;

fn class(form: &str) -> Result<(ClassGroup<Z>, Class<Z>)> {
    let form: Form<Z> = form.parse()?;
    let group = ClassGroup::new(form.discriminant()?)?;
    group.element(&form).map(|class| (group, class))
}

#[test]
fn pinned_elements() -> Result<()> {
    // Plain Euclid gives other bytes for this one.
    let late = "5913474927100164984177602679357603269413875066927417308652537392128967695611890411346163613853636056775602256776210431312237067110852767871952728984431102,13610780305608206533424778973389755514429037016547569887360660396338664116816707349745569427730192221089774171323086687511271032530444633016126390920423,6566394564533101189400234589620410802554601032618905702473822125844761689755852214361614332951411703483038977793827486786615603734522177473313149468771730";
    for (format, form, digits) in [
        (Format::Native, "1,1,1", "19"),
        (Format::Native, "1,0,1", "18"),
        (Format::Native, "2,1,3", "0090"),
        (Format::Native, "2,-1,3", "0092"),
        (Format::Native, "3,2,3", "00d8"),
        (Format::Native, "90,-57,1003", "01e149"),
        (Format::Native, "1071247686,-765829541,2858487332", "1fecf8a33f3441"),
        (
            Format::Chia,
            late,
            "0000fea928b7373ca7f2006d429a21766b934bf3978aafa9bac629f0b902bc13c01f0cf5e5476e83c0cda723dfdee9985c935aede0c9707bfbdc349860a79d76e8705d3d083c0daaac6433a9e18699b7898752f6ddd68db1205071fc2abd0716bd6f0100",
        ),
    ] {
        let (group, x) = class(form)?;
        assert_eq!(hex::encode(format.encode(&group, &x)?), digits);
        assert_eq!(format.decode(&group, &bytes(digits))?, x);
    }
    Ok(())
}

#[test]
fn every_small_form_comes_back() -> Result<()> {
    for d in (-10_000_i64..0).filter(|d| d.rem_euclid(4) < 2).map(I128::from) {
        let (group, prime) = (ClassGroup::new(d)?, number::is_probable_prime(&-d)?);
        for form in Form::list_reduced(&d)? {
            let x = group.element(&form)?;
            assert_eq!(Format::Native.decode(&group, &Format::Native.encode(&group, &x)?)?, x);
            match Format::Chia.encode(&group, &x) {
                Ok(bytes) => assert_eq!(Format::Chia.decode(&group, &bytes)?, x),
                refusal => assert!(!prime, "{form}: {refusal:?}"),
            }
        }
    }
    Ok(())
}

#[test]
fn no_other_native_bytes_are_read() -> Result<()> {
    for d in [-23, -84, -255, -256, -576, -1023, -3299, -3600, -4095].map(I128::from) {
        let group = ClassGroup::new(d)?;
        let read =
            (0..=u16::MAX).filter_map(|n| Format::Native.decode(&group, &n.to_be_bytes()).ok());
        let mut forms: Vec<_> = read.map(Class::into_form).collect();
        forms.sort();
        assert_eq!(forms, Form::list_reduced(&d)?.collect::<Vec<_>>());
    }
    Ok(())
}

#[test]
fn lengths_are_three_quarters() -> Result<()> {
    let lengths = [1024, 1827, 2048, 8192].map(|bits| Format::Native.encoded_len(bits).unwrap());
    assert_eq!(lengths, [98, 173, 194, 770]);
    assert_refused(Format::Chia.encoded_len(1025), ErrorKind::TooLarge, "ends at 1024");
    let (group, _) = class("2,1,3")?;
    assert_refused(Format::Native.decode(&group, &[]), ErrorKind::Parse, "takes 2 bytes, not 0");
    assert_refused(Format::Native.encode(&group, &class("1,0,1")?.1), ErrorKind::Mismatch, "-4");
    Ok(())
}

#[test]
fn only_the_lenient_reading_takes_what_chia_does_not_write() -> Result<()> {
    let group = ClassGroup::new(chia_discriminant::<Z>(b"lenient", 1024)?)?;
    let mut x = group.prime_class(2)?;
    let mut special = [0xff; 100];
    for (flags, expected) in [(0x04, group.identity()), (0x08, x.clone()), (0xff, x.clone())] {
        special[0] = flags;
        assert_eq!(Format::ChiaLenient.decode(&group, &special)?, expected);
        assert_refused(
            Format::Chia.decode(&group, &special),
            ErrorKind::Invalid,
            "another encoding",
        );
    }
    // Adding 4g to the quotient adds 4a to |b|, and a shear undoes that.
    let mut accepted = 0;
    for _ in 0..100 {
        x = group.square_repeatedly(&x, 20)?;
        let mut encoding = Format::Chia.encode(&group, &x)?;
        if encoding[1] == 0 && (2..50).contains(&encoding[98]) {
            encoding[99] += 4 * encoding[98];
            assert_refused(
                Format::Chia.decode(&group, &encoding),
                ErrorKind::Invalid,
                "no element",
            );
            assert_eq!(Format::ChiaLenient.decode(&group, &encoding)?, x);
            accepted += 1;
        }
    }
    assert!(accepted > 10);
    Ok(())
}

#[test]
fn discriminants_have_their_size() -> Result<()> {
    let seed = &bytes("c0ffee");
    assert_eq!(chia_discriminant::<Z>(seed, 64)?.to_string(), "-11662096873592984327");
    assert_eq!(chia_discriminant::<Z>(seed, 67)?.to_string(), "-128507903286270941687");
    for bits in 8..=200 {
        let d = chia_discriminant::<Z>(seed, bits)?;
        assert!(d.bits() == bits && d.low_word() % 8 == 1 && number::is_probable_prime(&-d)?);
    }
    assert_refused(chia_discriminant::<Z>(&[1], 1024), ErrorKind::Invalid, "seed is too short");
    assert_refused(chia_discriminant::<Z>(&[], 64), ErrorKind::Invalid, "empty");
    assert_refused(chia_discriminant::<Z>(seed, 7), ErrorKind::Invalid, "at least 8");
    assert_refused(chia_discriminant::<Z>(seed, u64::MAX), ErrorKind::TooLarge, "8192");
    assert_refused(chia_discriminant::<Z>(&[0; 4097], 64), ErrorKind::TooLarge, "4096");
    assert_refused(chia_discriminant::<I128>(seed, 128), ErrorKind::Overflow, "i128");
    Ok(())
}

#[test]
fn hashes_are_pinned_and_separated() -> Result<()> {
    let group = ClassGroup::new(chia_discriminant::<Z>(&bytes("c0ffee"), 64)?)?;
    let x = hash_to_group(&group, b"domain", b"message")?;
    assert_eq!(x.to_string(), "(321606498, 238553291, 9109738624)");
    assert_ne!(x, hash_to_group(&group, b"domai", b"nmessage")?);
    Ok(())
}

#[test]
fn hashes_and_random_elements_are_uniform() -> Result<()> {
    // The group is 2 × 4, of a discriminant that is not fundamental.
    let (group, source) = (ClassGroup::new(Z::from(-576))?, &mut Source::seeded(1));
    let mut counts = [BTreeMap::new(), BTreeMap::new()];
    for n in 0..320_u32 {
        let drawn =
            [hash_to_group(&group, b"", &n.to_be_bytes())?, random_element(&group, source)?];
        counts.iter_mut().zip(drawn).for_each(|(counts, x)| *counts.entry(x).or_insert(0) += 1);
    }
    for counts in counts {
        // Chi-squared with 7 degrees of freedom is above 24.3 once in 1,000.
        let chi_squared = counts.values().map(|count: &i32| (count - 40).pow(2)).sum::<i32>() / 40;
        assert!(counts.len() == 8 && chi_squared < 24, "{counts:?}");
    }
    Ok(())
}

#[test]
fn nearby_labels_give_different_discriminants() -> Result<()> {
    let distinct = |rule: fn(&[u8], u64) -> Result<Z>| {
        let all = (1..=100_u64).map(|round| rule(&round.to_be_bytes(), 128));
        Ok::<_, qform_core::Error>(all.collect::<Result<std::collections::BTreeSet<_>>>()?.len())
    };
    assert_eq!(distinct(discriminant_from_label)?, 100);
    assert!(distinct(chia_discriminant)? < 10);

    // The size is hashed too, so one discriminant is not the start of another.
    let [short, long] = [256, 264].map(|bits| discriminant_from_label::<Z>(b"round 1", bits));
    assert_ne!(-short? >> 64, -long? >> 72);
    assert_eq!(discriminant_from_label::<Z>(b"round 1", 67)?.to_string(), "-107559890602907626319");
    assert_refused(discriminant_from_label::<Z>(b"", 64), ErrorKind::Invalid, "label is empty");
    Ok(())
}
