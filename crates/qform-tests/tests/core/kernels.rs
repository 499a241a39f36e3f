//! Single squarings and products on every instruction set, against the textbook and against NUCOMP.

use qform_core::lanes::InstructionSet;
use qform_core::{ClassGroup, Group, Result};
use qform_testing::{Source, assert_kernels_agree};

/// A chain of `steps` times ten squarings and a product, in a group of so many bits whose conductor may be large.
fn compare_chains(source: &mut Source<'_>, bits: u64, steps: u64) -> Result<()> {
    let conductor_bits = source.pick(&[1, 1, 5, bits / 8]);
    let conductor = source.uniform(conductor_bits) / 2 * 2 + 1;
    let base = source.uniform(bits - 3 - 2 * (conductor_bits - 1)) * 8 + 7;
    let group = ClassGroup::new(-base * &conductor * &conductor)?;
    let generator = group.prime_class(2)?;
    let chain = || {
        let [mut x, mut y] = [generator.clone(), generator.clone()];
        let mut seen = Vec::new();
        for _ in 0..steps {
            group.square_assign(&mut x, 10)?;
            group.compose_assign(&mut y, &x)?;
            seen.push([x.clone(), y.clone()]);
        }
        Ok::<_, qform_core::Error>(seen)
    };
    let expected = InstructionSet::Scalar.force(chain)?;
    for set in InstructionSet::available().into_iter().filter(|&set| set != InstructionSet::Scalar)
    {
        assert!(set.force(chain)? == expected, "{} on {set:?}", group.discriminant());
    }
    Ok(())
}

/// A limb is added every 64 bits, and a pair of digits at 120, 312, 504 and so on.
#[test]
fn chains_agree_wherever_a_digit_or_a_limb_is_added() -> Result<()> {
    let source = &mut Source::seeded(1);
    let edges =
        (120..8300).step_by(192).chain((128..2400).step_by(64)).flat_map(|bits| [bits - 1, bits]);
    for bits in (120..520).chain(edges).chain([8191, 8192, 8193]) {
        compare_chains(source, bits, 3)?;
    }
    Ok(())
}

#[test]
fn rare_forms_agree_with_the_textbook() -> Result<()> {
    let source = &mut Source::seeded(2);
    for round in 0..3000 {
        let bits = 120 + source.below(if round % 50 == 0 { 8100 } else { 700 });
        assert_kernels_agree(&source.rare_forms(bits)?)?;
    }
    Ok(())
}

#[cfg(target_arch = "x86_64")]
#[test]
#[allow(unsafe_code)]
fn no_result_depends_on_the_rounding_mode() -> Result<()> {
    let set_mode = |mode: u32| {
        let control = 0x1f80 | mode << 13;
        // SAFETY: this changes only how this thread rounds, and the test ends in the usual mode.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &control) };
    };
    let source = &mut Source::seeded(3);
    for mode in [1, 2, 3, 0] {
        set_mode(mode);
        for bits in [130, 500, 1024, 3000] {
            compare_chains(source, bits, 30)?;
            (0..20).try_for_each(|_| assert_kernels_agree(&source.rare_forms(bits)?))?;
        }
    }
    Ok(())
}

/// `cargo test --release --test core -- --ignored` takes some twenty minutes.
#[test]
#[ignore = "10⁸ squarings and 10⁷ products"]
fn long_chains_agree() -> Result<()> {
    use rayon::prelude::*;
    (0..10_000).into_par_iter().try_for_each(|seed| {
        let source = &mut Source::seeded(seed);
        let most = source.pick(&[200, 500, 500, 1000, 1000, 1000, 1000, 2500]);
        let bits = 125 + source.below(if seed % 50 == 0 { 8068 } else { most });
        compare_chains(source, bits, 1000)
    })
}
