//! What makes arguments a command.

use super::answer::Outcome;
use super::context::Context;

/// The arguments of a command, or of one among several. `With` is what they need to run.
pub(crate) trait Run<With = Context> {
    /// After an overflow this may be called again, with a wider backend selected.
    fn run(&self, with: &With) -> Outcome;

    /// Whether [`run`](Self::run) touches a file, or has no use for the narrower backend. It is then called only once, on the wider backend.
    fn has_effects(&self) -> bool {
        false
    }
}

/// Declares a list of commands, each variant of which holds something that can be [run](Run).
macro_rules! commands {
    ($(#[$doc:meta])* $visibility:vis enum $name:ident for $with:ty {
        $($(#[$($attribute:tt)*])* $variant:ident($arguments:ty),)*
    }) => {
        $(#[$doc])*
        #[derive(clap::Subcommand)]
        $visibility enum $name {
            $($(#[$($attribute)*])* $variant($arguments),)*
        }

        impl $name {
            /// Out of line, or all commands would be optimised as one huge function.
            #[inline(never)]
            fn chosen(&self) -> &dyn $crate::base::Run<$with> {
                match self {
                    $(Self::$variant(arguments) => arguments,)*
                }
            }
        }

        impl $crate::base::Run<$with> for $name {
            fn run(&self, with: &$with) -> $crate::base::Outcome {
                self.chosen().run(with)
            }

            fn has_effects(&self) -> bool {
                self.chosen().has_effects()
            }
        }
    };
}

pub(crate) use commands;
