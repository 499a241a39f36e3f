//! Integers and exponents, as decimal strings.

use alloc::string::ToString;
use core::fmt;
use core::marker::PhantomData;
use core::str::FromStr;

use serde::de::{self, Deserializer, Visitor};
use serde::{Deserialize, Serialize, Serializer, ser};

use crate::{Error, Exponent, Integer};

/// An integer as text.
#[derive(Debug)]
pub struct Decimal<T>(pub T);

impl<I: Integer> Serialize for Decimal<&I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.check().map_err(ser::Error::custom)?;
        serializer.collect_str(self.0)
    }
}

impl<'de, T: FromStr<Err = Error>> Deserialize<'de> for Decimal<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(Digits(PhantomData)),
            false => deserializer.deserialize_str(Digits(PhantomData)),
        }
    }
}

impl Serialize for Exponent {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.check().map_err(ser::Error::custom)?;
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Exponent {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Decimal::deserialize(deserializer).map(|Decimal(exponent)| exponent)
    }
}

/// Reads a string, or an integer of the format. A float may have lost digits, and is refused.
struct Digits<T>(PhantomData<T>);

impl<T: FromStr<Err = Error>> Visitor<'_> for Digits<T> {
    type Value = Decimal<T>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an integer in a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        text.parse().map(Decimal).map_err(E::custom)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Self::Value, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Self::Value, E> {
        self.visit_str(&value.to_string())
    }
}
