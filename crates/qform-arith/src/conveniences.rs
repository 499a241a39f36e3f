//! What the backends of this project have beyond [`Integer`](crate::Integer).
//!
//! It is no part of [`impl_operators!`](crate::impl_operators), as a user's backend may have written these
//! itself.

/// Gives a backend `Debug`, hexadecimal formatting, `Sum`, `Product`, serde, its conversion into an
/// exponent, and the accessors of `ToPrimitive` without an import.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_conveniences {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $type {
            $crate::impl_conveniences!(@accessors to_i64 i64, to_u64 u64, to_i128 i128, to_u128 u128);
        }
        impl<$($generics)*> ::core::fmt::Debug for $type {
            fn fmt(&self, out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(self, out)
            }
        }
        impl<$($generics)*> From<$type> for $crate::Exponent {
            fn from(value: $type) -> Self {
                Self::from(&value)
            }
        }
        $crate::impl_conveniences!(@hexadecimal [$($generics)*] $type, LowerHex);
        $crate::impl_conveniences!(@hexadecimal [$($generics)*] $type, UpperHex);
        $crate::impl_conveniences!(@fold [$($generics)*] $type, Sum sum, 0 Add add);
        $crate::impl_conveniences!(@fold [$($generics)*] $type, Product product, 1 Mul mul);
        $crate::impl_serde!([$($generics)*] $type);
    };
    (@accessors $($name:ident $primitive:ty),*) => {$(
        #[doc = concat!("The value, if it fits `", stringify!($primitive), "`.")]
        #[inline]
        pub fn $name(&self) -> Option<$primitive> {
            $crate::num_traits::ToPrimitive::$name(self)
        }
    )*};
    (@hexadecimal [$($generics:tt)*] $type:ty, $Format:ident) => {
        impl<$($generics)*> ::core::fmt::$Format for $type {
            /// The sign and the absolute value, as in `-ff`, and not the two's complement.
            fn fmt(&self, out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::$Format::fmt(&$crate::Exponent::from(self), out)
            }
        }
    };
    (@fold [$($generics:tt)*] $type:ty, $Fold:ident $fold:ident, $empty:literal $Op:ident $op:ident) => {
        impl<$($generics)*> ::core::iter::$Fold for $type {
            fn $fold<Items: Iterator<Item = Self>>(items: Items) -> Self {
                items.fold(Self::from($empty), ::core::ops::$Op::$op)
            }
        }
        impl<'a, $($generics)*> ::core::iter::$Fold<&'a $type> for $type {
            fn $fold<Items: Iterator<Item = &'a Self>>(items: Items) -> Self {
                items.fold(Self::from($empty), ::core::ops::$Op::$op)
            }
        }
    };
}

/// Serde for a backend. The feature is this crate's, so a backend needs none of its own.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! impl_serde {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::serde::Serialize for $type {
            fn serialize<S: $crate::serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                $crate::serialisation::Decimal(self).serialize(out)
            }
        }
        impl<'de, $($generics)*> $crate::serde::Deserialize<'de> for $type {
            fn deserialize<D: $crate::serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                $crate::serialisation::Decimal::<Self>::deserialize(input).map(|read| read.0)
            }
        }
    };
}

/// Nothing, without the feature `serde`.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! impl_serde {
    ($($anything:tt)*) => {};
}
