//! What all topics share. It knows none of them.

pub(crate) mod arguments;
pub(crate) mod errors;
pub(crate) mod integer;
pub(crate) mod iterables;
pub(crate) mod lazy;
pub(crate) mod notebook;
pub(crate) mod values;
pub(crate) mod work;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use self::arguments::{Arg, Bytes, Count, Limits, Text, count, plain};
pub(crate) use self::errors::Result;
pub(crate) use self::integer::{Int, Z};
pub(crate) use self::iterables::{Many, Row, TwoRows};
pub(crate) use self::lazy::Lazy;
pub(crate) use self::work::{Call, Callback};

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
