//! Every instruction set composes forms with rare quotients as the textbook does.
#![no_main]

use qform_testing::{Source, assert_kernels_agree};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = &mut Source::from_bytes(bytes);
    let most = source.pick(&[200, 200, 1000, 8100]);
    let bits = 120 + source.below(most);
    let forms = source.rare_forms(bits).expect("the integers are unbounded");
    assert_kernels_agree(&forms).expect("the forms are classes of one group");
});
