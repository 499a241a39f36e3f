//! The choice of instruction set, at run time.

use alloc::vec::Vec;
use core::cell::Cell;

/// The value of an expression in the token of an instruction set, or `None` if there is no such token.
macro_rules! with_simd {
    ($set:expr, $simd:ident => $body:expr) => {
        match $set {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            InstructionSet::Avx512 => fearless_simd::Level::new().as_avx512().map(|$simd| $body),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            InstructionSet::Avx2 => fearless_simd::Level::new().as_avx2().map(|$simd| $body),
            #[cfg(target_arch = "aarch64")]
            InstructionSet::Neon => fearless_simd::Level::new().as_neon().map(|$simd| $body),
            _ => None,
        }
    };
}

pub(crate) use with_simd;

/// The vector instructions that group operations run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    /// Registers of 512 bits.
    Avx512,
    /// Of 256 bits.
    Avx2,
    /// Of 128 bits.
    Neon,
    /// None.
    Scalar,
}

std::thread_local! {
    static CHOSEN: Cell<Option<InstructionSet>> = const { Cell::new(None) };
}

impl InstructionSet {
    const ALL: [Self; 4] = [Self::Avx512, Self::Avx2, Self::Neon, Self::Scalar];

    /// Those that the processor has, the fastest first.
    pub fn available() -> Vec<Self> {
        Self::ALL.into_iter().filter(|set| set.is_available()).collect()
    }

    /// Has the operations that this thread starts during `work` run on this set, which must be available.
    pub fn force<T>(self, work: impl FnOnce() -> T) -> T {
        assert!(self.is_available(), "the processor lacks {self:?}");
        let before = CHOSEN.replace(Some(self));
        let result = work();
        CHOSEN.set(before);
        result
    }

    /// The forced one, or else the fastest.
    pub(crate) fn current() -> Self {
        let is_inlined = !cfg!(any(opt_level = "0", opt_level = "z"));
        let fastest = || Self::ALL.into_iter().find(|set| is_inlined && set.is_available());
        CHOSEN.get().or_else(fastest).unwrap_or(Self::Scalar)
    }

    /// The forms in a block of four registers.
    pub(crate) fn lanes(self) -> usize {
        match self {
            Self::Avx512 => 32,
            Self::Avx2 => 16,
            Self::Neon => 8,
            Self::Scalar => 1,
        }
    }

    fn is_available(self) -> bool {
        self == Self::Scalar || with_simd!(self, _simd => true) == Some(true)
    }
}

/// Runs a block of code with the instructions of `simd` turned on.
macro_rules! on_lanes {
    ($simd:expr, $body:expr) => {
        fearless_simd::Simd::vectorize(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}

pub(crate) use on_lanes;
