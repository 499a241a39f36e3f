//! The roots of cubics, among the real numbers and modulo a prime.

pub(crate) mod modular;
pub(crate) mod real;
pub(crate) mod small;
