//! A double in each lane of four vector registers.
//!
//! A step of Euclid's algorithm waits some twenty cycles for its division. Four registers side by side
//! fill that wait. Everything here is inlined into a function that has the instructions turned on.

use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use fearless_simd::{Select, Simd, SimdBase, SimdFloat, SimdMask};

const REGISTERS: usize = 4;

/// The value of an expression in `k`, for each register. Closures and `array::map` are not reliably inlined.
macro_rules! each {
    ($k:ident => $value:expr) => {
        [
            {
                let $k = 0;
                $value
            },
            {
                let $k = 1;
                $value
            },
            {
                let $k = 2;
                $value
            },
            {
                let $k = 3;
                $value
            },
        ]
    };
}

#[derive(Clone, Copy)]
pub(super) struct Vector<S: Simd>([S::f64s; REGISTERS]);

/// A truth value in each lane.
#[derive(Clone, Copy)]
pub(super) struct Mask<S: Simd>([S::mask64s; REGISTERS]);

/// Some lanes, as a bit for each.
pub(super) type LaneSet = u64;

impl<S: Simd> Vector<S> {
    pub(super) const PER_REGISTER: usize = <S::f64s as SimdBase<S>>::LEN;
    const LANES: usize = REGISTERS * Self::PER_REGISTER;
    pub(super) const ALL: LaneSet = (1 << Self::LANES) - 1;

    #[inline(always)]
    pub(super) fn splat(simd: S, value: f64) -> Self {
        Self([S::f64s::splat(simd, value); REGISTERS])
    }

    #[inline(always)]
    pub(super) fn lane(&self, lane: usize) -> f64 {
        self.0[lane / Self::PER_REGISTER].as_slice()[lane % Self::PER_REGISTER]
    }

    #[inline(always)]
    pub(super) fn set_lane(&mut self, lane: usize, value: f64) {
        self.0[lane / Self::PER_REGISTER].as_mut_slice()[lane % Self::PER_REGISTER] = value;
    }

    /// `self` + xy, rounded once.
    #[inline(always)]
    pub(super) fn plus_times(self, x: Self, y: Self) -> Self {
        Self(each!(k => x.0[k].mul_add_precise(y.0[k], self.0[k])))
    }

    /// `self` − xy, rounded once.
    #[inline(always)]
    pub(super) fn minus_times(self, x: Self, y: Self) -> Self {
        self.plus_times(-x, y)
    }

    /// The nearest integer.
    #[inline(always)]
    pub(super) fn round(self) -> Self {
        Self(each!(k => self.0[k].round_ties_even()))
    }

    /// An integer near the quotient: off by 1/2, and by 2⁻¹⁴ of its size. Only AVX-512 estimates a reciprocal
    /// sooner than it divides.
    #[inline(always)]
    pub(super) fn rough_quotient(self, divisor: Self) -> Self {
        if Self::PER_REGISTER < 8 {
            return (self / divisor).round();
        }
        (self * Self(each!(k => divisor.0[k].approximate_recip()))).round()
    }

    #[inline(always)]
    pub(super) fn abs(self) -> Self {
        Self(each!(k => self.0[k].abs()))
    }

    #[inline(always)]
    pub(super) fn sqrt(self) -> Self {
        Self(each!(k => self.0[k].sqrt()))
    }

    #[inline(always)]
    pub(super) fn max(self, other: Self) -> Self {
        Self(each!(k => self.0[k].max(other.0[k])))
    }

    #[inline(always)]
    pub(super) fn min(self, other: Self) -> Self {
        Self(each!(k => self.0[k].min(other.0[k])))
    }

    /// The largest value of any lane.
    #[inline(always)]
    pub(super) fn largest(self) -> f64 {
        let [a, b, c, d] = self.0;
        a.max(b).max(c.max(d)).reduce_max()
    }

    #[inline(always)]
    pub(super) fn is_below(self, other: Self) -> Mask<S> {
        Mask(each!(k => self.0[k].simd_lt(other.0[k])))
    }

    #[inline(always)]
    pub(super) fn is_at_least(self, other: Self) -> Mask<S> {
        Mask(each!(k => self.0[k].simd_ge(other.0[k])))
    }

    #[inline(always)]
    pub(super) fn is_not_zero(self) -> Mask<S> {
        Mask(each!(k => self.0[k].simd_ne(0.0)))
    }

    /// This value where the mask holds, and zero elsewhere.
    #[inline(always)]
    pub(super) fn only_if(self, mask: Mask<S>, simd: S) -> Self {
        mask.select(self, Self::splat(simd, 0.0))
    }
}

impl<S: Simd> Mask<S> {
    #[inline(always)]
    pub(super) fn from_set(simd: S, set: LaneSet) -> Self {
        Self(each!(k => S::mask64s::from_bitmask(simd, set >> (k * Vector::<S>::PER_REGISTER))))
    }

    #[inline(always)]
    pub(super) fn to_set(self) -> LaneSet {
        let [a, b, c, d] = each!(k => self.0[k].to_bitmask() << (k * Vector::<S>::PER_REGISTER));
        a | b | c | d
    }

    #[inline(always)]
    pub(super) fn any(self) -> bool {
        let [a, b, c, d] = self.0;
        (a | b | c | d).any_true()
    }

    #[inline(always)]
    pub(super) fn select(self, yes: Vector<S>, no: Vector<S>) -> Vector<S> {
        Vector(each!(k => self.0[k].select(yes.0[k], no.0[k])))
    }
}

macro_rules! lanewise {
    ($type:ident: $($Binary:ident $binary:ident),*; $Unary:ident $unary:ident) => {
        $(impl<S: Simd> $Binary for $type<S> {
            type Output = Self;

            #[inline(always)]
            fn $binary(self, other: Self) -> Self {
                Self(each!(k => $Binary::$binary(self.0[k], other.0[k])))
            }
        })*

        impl<S: Simd> $Unary for $type<S> {
            type Output = Self;

            #[inline(always)]
            fn $unary(self) -> Self {
                Self(each!(k => $Unary::$unary(self.0[k])))
            }
        }
    };
}

lanewise!(Vector: Add add, Sub sub, Mul mul, Div div; Neg neg);
lanewise!(Mask: BitAnd bitand, BitOr bitor; Not not);
