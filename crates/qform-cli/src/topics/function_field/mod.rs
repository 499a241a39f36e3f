//! Forms over F_p\[t\], and their class groups.

mod classes;
mod forms;
mod values;

use crate::base::{Context, commands};

commands! {
    pub(crate) enum Command for Context {
        #[command(flatten)]
        Forms(forms::Command),
        #[command(flatten)]
        Classes(classes::Command),
    }
}
