//! Quartic rings, and the pairs of ternary forms that they come from.

mod elements;
mod rings;
mod values;

use crate::base::{Context, commands};

commands! {
    pub(crate) enum Command for Context {
        #[command(flatten)]
        Rings(rings::Command),
        #[command(flatten)]
        Elements(elements::Command),
    }
}
