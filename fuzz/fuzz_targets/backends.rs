//! Backend against backend, on programs whose random choices the fuzzer makes.
#![no_main]

use qform_laws::Source;
use qform_laws::cases::{Case, Topic, program};
use qform_laws::for_each_topic;

fn runner<T: Topic>() -> fn(&mut Source<'_>) {
    |source| {
        if let Err(error) = program::<T>(source, 600, Case::check_everywhere) {
            panic!("{error:?}");
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut source = Source::from_bytes(bytes);
    source.pick(&for_each_topic!(runner()))(&mut source);
});
