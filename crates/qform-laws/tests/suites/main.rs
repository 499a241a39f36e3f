//! Short runs of what `cargo xtask equiv` and `cargo xtask fuzz` run at length.

mod hostile;
mod programs;
mod quartic;
