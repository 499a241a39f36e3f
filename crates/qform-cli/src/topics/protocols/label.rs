//! A group that is named by a label.

use clap::Args;

use crate::base::count;

#[derive(Args)]
pub(crate) struct Labelled {
    /// Public text that the group is made from
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(super) label: String,
    /// The bits of its discriminant, from 1348 to 8192 [default: 3072]
    #[arg(long, value_name = "N", value_parser = count)]
    pub(super) bits: Option<u64>,
}
