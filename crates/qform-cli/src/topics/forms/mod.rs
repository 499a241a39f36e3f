//! Forms of any discriminant: reduction, products and lists.

mod classes;
mod composition;
mod listing;
mod products;
mod single;

use crate::base::{Context, commands};

commands! {
    pub(crate) enum Command for Context {
        #[command(flatten)]
        Single(single::Command),
        #[command(flatten)]
        Products(products::Command),
        #[command(flatten)]
        Listing(listing::Command),
        #[command(flatten)]
        Composition(composition::Command),
    }
}
