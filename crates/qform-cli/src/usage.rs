//! The option parser's errors, on one line.

use std::error::Error as _;

use clap::error::{ContextKind, ContextValue, ErrorKind};

use crate::base::Failure;
use crate::base::failure::brief;
use crate::base::operand::MINUS;

pub(crate) fn is_help(error: &clap::Error) -> bool {
    use ErrorKind::{DisplayHelp, DisplayHelpOnMissingArgumentOrSubcommand, DisplayVersion};
    matches!(error.kind(), DisplayHelp | DisplayVersion | DisplayHelpOnMissingArgumentOrSubcommand)
}

/// The cause, the likely cure, and where the help is. `path` names the command, as in `qform vdf prove`.
pub(crate) fn failure(mut error: clap::Error, path: &str) -> Failure {
    if let Some(own) = error.source().and_then(|source| source.downcast_ref::<Failure>()) {
        return Failure::new(own);
    }
    for kind in [ContextKind::InvalidValue, ContextKind::InvalidArg, ContextKind::InvalidSubcommand]
    {
        if let Some(ContextValue::String(given)) = error.get(kind) {
            error.insert(kind, ContextValue::String(brief(&given.replace(MINUS, "-"))));
        }
    }
    let text = error.to_string();
    let paragraph = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    let mut failure = Failure::new(paragraph.split_whitespace().collect::<Vec<_>>().join(" "));
    if let Some(similar) = similar_name(&error) {
        return failure.with_advice(&format!("did you mean '{similar}'? See `{path} --help`"));
    }
    if error.kind() == ErrorKind::UnknownArgument && !paragraph.contains("'--") {
        failure = failure.with_advice("put a form or an expression that has spaces in quotes");
    }
    failure.with_advice(&format!("see `{path} --help`"))
}

fn similar_name(error: &clap::Error) -> Option<&str> {
    let kinds =
        [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue];
    match kinds.into_iter().find_map(|kind| error.get(kind))? {
        ContextValue::String(name) => Some(name),
        // The most similar comes last.
        ContextValue::Strings(names) => names.last().map(String::as_str),
        _ => None,
    }
}
