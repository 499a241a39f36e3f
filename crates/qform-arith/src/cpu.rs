//! Run-time choice of processor instructions.
//!
//! The Euclid kernel counts leading zeros and shifts by a variable amount in every step. A baseline
//! x86-64 build has only slow instructions for those, so the kernels are compiled a second time
//! with LZCNT and BMI, and that copy runs where the processor has them.

/// Runs `kernel`, which must be `#[inline(always)]` all the way down to gain anything.
#[inline(always)]
pub fn accelerated<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(all(target_arch = "x86_64", feature = "std"))]
    if x86::has_bit_instructions() {
        #[allow(unsafe_code)]
        // SAFETY: the processor has the three features that the function enables.
        return unsafe { x86::with_bit_instructions(kernel) };
    }
    kernel()
}

/// Likewise with AVX2, for loops that the compiler vectorises.
#[inline(always)]
pub fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(all(target_arch = "x86_64", feature = "std"))]
    if let Some(avx2) = fearless_simd::Level::new().as_avx2() {
        return fearless_simd::Simd::vectorize(avx2, kernel);
    }
    kernel()
}

#[cfg(all(target_arch = "x86_64", feature = "std"))]
mod x86 {
    use std::is_x86_feature_detected as has;
    use std::sync::LazyLock;

    #[inline(always)]
    pub(super) fn has_bit_instructions() -> bool {
        static FOUND: LazyLock<bool> =
            LazyLock::new(|| has!("bmi1") && has!("bmi2") && has!("lzcnt"));
        *FOUND
    }

    #[target_feature(enable = "bmi1,bmi2,lzcnt")]
    pub(super) fn with_bit_instructions<T>(kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
}
