//! Single squarings and products on every instruction set, against the textbook and against NUCOMP.

use qform_core::lanes::InstructionSet;
use qform_core::{ClassGroup, Group, Integer, Result};
use qform_testing::{Source, Z, assert_kernels_agree};

/// A chain of `steps` times ten squarings and a product, in a group of so many bits whose conductor may be large.
fn compare_chains(source: &mut Source<'_>, bits: u64, steps: u64) -> Result<()> {
    let conductor_bits = source.pick(&[1, 1, 5, bits / 8]);
    let square = (source.uniform(conductor_bits) / 2 * 2 + 1).pow(2);
    let near = (source.uniform(bits - 2) + (Z::from(1) << (bits - 1))) / &square;
    let group = ClassGroup::new(-(near / 8 * 8 + 7) * square)?;
    assert_eq!(group.discriminant().bits(), bits);
    // The first squarings of a prime form leave it unbalanced.
    let generator = group.square_repeatedly(&group.prime_class(2)?, bits.ilog2().into())?;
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

/// A limb is added at 129 bits, 193 and so on, and a pair of digits at 120, 312, 504 and so on.
#[test]
fn chains_agree_wherever_a_digit_or_a_limb_is_added() -> Result<()> {
    let source = &mut Source::seeded(1);
    let edges =
        (120..8300).step_by(192).chain((129..2400).step_by(64)).flat_map(|bits| [bits - 1, bits]);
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
        let control = 0x1f80 | mode;
        // SAFETY: Rust assumes the usual mode, so the language promises nothing here. But a C library can leave a thread
        // in another, and the point is what the compiled code then does. Only this test's own thread is changed.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &control) };
    };
    // Downwards, upwards, towards 0, and with tiny numbers flushed to 0.
    for mode in [0x2000, 0x4000, 0x6000, 0x8040] {
        let source = &mut Source::seeded(mode.into());
        set_mode(mode);
        let outcome = [130, 500, 1024, 3000].into_iter().try_for_each(|bits| {
            compare_chains(source, bits, 30)?;
            (0..20).try_for_each(|_| assert_kernels_agree(&source.rare_forms(bits)?))
        });
        set_mode(0);
        outcome?;
    }
    Ok(())
}

/// `cargo test --test core -- --ignored` takes some ten minutes of processor time.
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
