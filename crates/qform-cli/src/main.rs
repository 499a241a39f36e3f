//! The `qform` command. It parses, calls the library and prints; the mathematics is in `qform`.
#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod backend;
mod batch;
mod classes;
mod commands;
mod cubic;
mod failure;
mod higher;
mod input;
mod limits;
mod lines;
mod progress;
mod protocols;
mod quadratic;
mod structure;
mod words;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::error::ErrorKind::{
    DisplayHelp, DisplayHelpOnMissingArgumentOrSubcommand, DisplayVersion,
};
use clap::{CommandFactory, Parser};

use crate::answer::{Layout, Status};
use crate::arguments::{Action, Cli};
use crate::failure::Failure;

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let status = match run(&mut out).and_then(|status| out.flush().map(|()| status)) {
        Ok(status) => status,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Status::Success,
        Err(error) => {
            Failure::new(format_args!("cannot write the output: {error}")).report();
            Status::BadInput
        }
    };
    ExitCode::from(status as u8)
}

/// The error is that of writing to `out`.
fn run(out: &mut impl Write) -> io::Result<Status> {
    let words = words::prepare(std::env::args_os());
    let json = words.iter().take_while(|word| *word != "--").any(|word| word == "--json");
    let result = match Cli::try_parse_from(words) {
        Err(help)
            if matches!(
                help.kind(),
                DisplayHelp | DisplayVersion | DisplayHelpOnMissingArgumentOrSubcommand
            ) =>
        {
            help.exit()
        }
        Err(error) => Err(Failure::usage(&error)),
        Ok(Cli { options, action: Action::Batch { file } }) => {
            batch::run(file.as_deref(), &options, out)?
        }
        Ok(Cli { action: Action::Completions { shell }, .. }) => {
            // The generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "qform", &mut script);
            return out.write_all(&script).map(|()| Status::Success);
        }
        Ok(Cli { options, action: Action::Single(command) }) => {
            let layout = if options.json { Layout::Json } else { Layout::Lines };
            match backend::run(&command, &options) {
                Ok(answer) => Ok(answer.write(layout, out)?),
                Err(failure) => Err(failure),
            }
        }
    };
    result.or_else(|failure| {
        failure.report();
        if json {
            failure.write_json(out)?;
        }
        Ok(Status::BadInput)
    })
}
