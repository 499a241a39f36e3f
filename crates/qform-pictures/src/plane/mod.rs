//! The upper half-plane. `magnitude` approximates integers of any length, `roots` finds where a form
//! lies, and `view` draws a part of the plane to scale.

mod magnitude;
mod roots;
mod view;

pub(crate) use self::magnitude::Magnitude;
pub(crate) use self::roots::Roots;
pub(crate) use self::view::{DOMAIN_EDGE, DOMAIN_FILL, View, draw_domain};
