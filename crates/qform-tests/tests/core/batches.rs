//! Batches on every instruction set that the machine has, against one operation at a time.

use qform_core::lanes::InstructionSet;
use qform_core::{
    Class, ClassGroup, ErrorKind, Exponent, FixedBase, Form, Group, OrientedClassGroup, Result,
};
use qform_testing::{Source, Z, assert_refused};

fn on_every_set(mut check: impl FnMut(InstructionSet) -> Result<()>) -> Result<()> {
    InstructionSet::available().into_iter().try_for_each(|set| set.force(|| check(set)))
}

fn check_batch(group: &ClassGroup<Z>, [xs, ys]: &[Vec<Class<Z>>; 2], times: u64) -> Result<()> {
    let products =
        xs.iter().zip(ys).map(|(x, y)| group.compose(x, y)).collect::<Result<Vec<_>>>()?;
    let squares =
        xs.iter().map(|x| group.square_repeatedly(x, times)).collect::<Result<Vec<_>>>()?;
    on_every_set(|set| {
        let mut found = [xs.clone(), xs.clone()];
        group.compose_many(&mut found[0], &Vec::from_iter(ys))?;
        group.square_many(&mut found[1], times)?;
        assert!(found[0] == products && found[1] == squares, "{set:?} {}", group.discriminant());
        Ok(())
    })
}

#[test]
fn every_product_of_small_groups() -> Result<()> {
    for d in (-700..0).filter(|d: &i64| d.rem_euclid(4) < 2).map(Z::from) {
        let group = ClassGroup::new(d.clone())?;
        let classes =
            Form::list_reduced(&d)?.map(|form| group.element(&form)).collect::<Result<Vec<_>>>()?;
        let pairs =
            classes.iter().flat_map(|x| classes.iter().map(move |y| (x.clone(), y.clone())));
        let (xs, ys) = pairs.cycle().take(classes.len().pow(2).next_multiple_of(32)).unzip();
        check_batch(&group, &[xs, ys], 1)?;
    }
    Ok(())
}

#[test]
fn mixed_batches_of_every_size_of_discriminant() -> Result<()> {
    let source = &mut Source::seeded(1);
    let short = (8..200).chain((200..1200).step_by(23));
    for bits in short.chain([48, 49, 50].repeat(20)).chain([2339, 4700, 8190, 8200]) {
        let (group, awkward) = source.awkward_class(bits)?;
        let batch = source.mixed_batch(&group, &awkward, 40)?;
        check_batch(&group, &batch, if bits > 1000 { 2 } else { 1 + source.below(12) })?;
    }
    Ok(())
}

#[test]
fn every_length_around_the_lanes() -> Result<()> {
    let source = &mut Source::seeded(2);
    for (len, bits) in (0..=70).flat_map(|len| [(len, 40), (len, 200)]) {
        let (group, awkward) = source.awkward_class(bits)?;
        check_batch(&group, &source.mixed_batch(&group, &awkward, len)?, source.below(4))?;
    }
    Ok(())
}

/// Some lanes are lost on the way, about once in 40,000 squarings.
#[test]
fn long_chains_leave_the_lanes_and_come_back() -> Result<()> {
    let source = &mut Source::seeded(3);
    for (bits, len, times) in [(45, 33, 700), (100, 32, 700), (600, 32, 1000), (150, 300, 70)] {
        let (group, awkward) = source.awkward_class(bits)?;
        check_batch(&group, &source.mixed_batch(&group, &awkward, len)?, times)?;
    }
    Ok(())
}

#[test]
fn powers_in_batches_match_single_ones() -> Result<()> {
    let source = &mut Source::seeded(4);
    for (bits, len, exponent_bits) in
        [(44, 3, 1500), (44, 20, 300), (44, 300, 40), (44, 3000, 40), (200, 40, 130)]
    {
        let (group, awkward) = source.awkward_class(bits)?;
        let [bases, _] = source.mixed_batch(&group, &awkward, len)?;
        let exponents = (0..len).map(|index| {
            let n = if index % 3 == 0 {
                source.integer(exponent_bits)
            } else {
                source.uniform(exponent_bits) * source.pick(&[1, -1])
            };
            Exponent::from_integer(&n)
        });
        let exponents = exponents.collect::<Result<Vec<_>>>()?;
        let terms: Vec<_> = bases.iter().zip(&exponents).collect();
        let powers = terms.iter().map(|&(x, e)| group.pow(x, e)).collect::<Result<Vec<_>>>()?;
        let product = powers.iter().try_fold(group.identity(), |x, y| group.compose(&x, y))?;
        on_every_set(|set| {
            assert!(group.pow_many(&terms)? == powers, "{set:?} {len}");
            assert_eq!(group.multi_pow(&terms)?, product, "{set:?} {len}");
            for table_bits in [exponent_bits, 6000] {
                let table = FixedBase::new(&group, &bases[1], table_bits)?;
                for e in &exponents[..3] {
                    assert_eq!(table.pow(&group, e)?, group.pow(&bases[1], e)?, "{set:?} {len}");
                }
            }
            Ok(())
        })?;
    }
    Ok(())
}

#[test]
fn negative_forms_keep_their_signs() -> Result<()> {
    let group = OrientedClassGroup::new(ClassGroup::new(Z::from(-23))?);
    let [negative, positive] =
        [[-2, 1, -3], [2, 1, 3]].map(|form| group.element(&Form::from(form)));
    let pair = [negative?, positive?];
    let xs: Vec<_> = (0..40).map(|index| pair[index % 2].clone()).collect();
    let ys: Vec<_> = (0..40).map(|index| &pair[index / 2 % 2]).collect();
    let mut found = [xs.clone(), xs.clone()];
    group.compose_many(&mut found[0], &ys)?;
    group.square_many(&mut found[1], 1)?;
    for (index, x) in xs.iter().enumerate() {
        assert_eq!(
            [&found[0][index], &found[1][index]],
            [&group.compose(x, ys[index])?, &group.square(x)?]
        );
    }
    Ok(())
}

#[test]
fn a_bad_batch_is_refused_and_left_as_it_was() -> Result<()> {
    let group = ClassGroup::new(Z::from(-23))?;
    let (own, foreign) = (group.prime_class(2)?, ClassGroup::new(Z::from(-31))?.prime_class(2)?);
    let before = [own.clone(), foreign.clone()];
    let mut xs = before.clone();
    assert_refused(group.square_many(&mut xs, 1), ErrorKind::Mismatch, "-31");
    assert_refused(group.compose_many(&mut xs, &[&own, &own]), ErrorKind::Mismatch, "-31");
    assert_refused(group.compose_many(&mut xs[..1], &[&foreign]), ErrorKind::Mismatch, "-31");
    assert_refused(group.compose_many(&mut xs[..1], &[]), ErrorKind::Invalid, "1 elements");
    assert_refused(group.pow_many(&[(&foreign, &Exponent::from(0))]), ErrorKind::Mismatch, "-31");
    assert_eq!(xs, before);
    Ok(())
}
