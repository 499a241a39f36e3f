//! Cubic forms, rings, ideals, boxes and their elliptic curves.

mod boxes;
mod classes;
mod curve;
mod effort;
mod elements;
mod fields;
mod forms;
mod ideals;
mod in_x;
mod values;

use clap::Args;

use self::values::Operands;
use crate::base::{Bound, Context, Outcome, Run, commands, count};

#[derive(Args)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// The most bits of a number in the input, for commands on curves, ideals, boxes and classes
    #[arg(long, global = true, value_name = "BITS", value_parser = count, default_value_t = 2048)]
    max_entry_bits: u64,
}

impl Run for Arguments {
    fn run(&self, context: &Context) -> Outcome {
        self.command
            .run(&Operands::new(context, Bound::new("--max-entry-bits", self.max_entry_bits)))
    }

    fn has_effects(&self) -> bool {
        self.command.has_effects()
    }
}

commands! {
    enum Command for Operands<'_> {
        #[command(flatten)]
        Forms(forms::Command),
        #[command(flatten)]
        Elements(elements::Command),
        /// The elliptic curve of the elements with one trace and norm
        #[command(after_help = "Example:\n  qform cubic curve 1,1,2,1 --trace 0 --norm 1 --point -1,1")]
        Curve(curve::Arguments),
        /// One reduced form for each cubic field with a discriminant in a range
        #[command(after_help = "Example:\n  qform cubic fields -100 100")]
        Fields(fields::Arguments),
        #[command(flatten)]
        Classes(classes::Command),
        /// Ideals of a cubic ring, given by generators "u,x,y;u,x,y;..."
        #[command(subcommand, after_help = "Example:\n  qform cubic ideal split 1,0,0,-7 2")]
        Ideal(ideals::Command),
        /// Boxes of 2x3x3 integers, given as the three rows of A and then those of B
        #[command(subcommand, after_help = "Example:\n  qform cubic box principal 1,0,0,-7")]
        Box(boxes::Command),
    }
}
