//! The one error type.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Display};

use crate::{Integer, Limit};

/// The result of an operation that can refuse its input.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why an operation refused its input. The message names the value and the cause.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    position: Option<usize>,
    limit: Option<Limit>,
}

/// The class of an [`Error`], for programs to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text could not be read, and [`Error::position`] says where; or bytes have the wrong length
    /// or label.
    Parse,
    /// The operation is not defined for this input.
    Invalid,
    /// The operands belong to different groups.
    Mismatch,
    /// A number does not fit the backend. The same call succeeds on a wider one.
    Overflow,
    /// The input is beyond a documented limit that holds on every backend.
    TooLarge,
    /// The operation is not implemented for this kind of form, or this version of a format.
    Unsupported,
    /// A file or a source of randomness failed.
    Io,
    /// The [watcher](crate::Work::watched_by) of the work stopped it.
    Cancelled,
    /// A proof does not show what it is offered for.
    FalseClaim,
    /// A protocol was given a size that is not secure, and toy sizes were not asked for.
    ToySize,
    /// Nothing shows where a protocol's group came from, or a proof is of a weaker format, and it
    /// was not taken on trust.
    Untrusted,
}

impl Error {
    /// An error of the given kind, for backends and for other implementations of
    /// [`Group`](crate::Group).
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self::with_message(kind, &message)
    }

    fn with_message(kind: ErrorKind, message: &dyn Display) -> Self {
        let message = printable(message.to_string());
        Self(Box::new(Details { kind, message, position: None, limit: None }))
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// For an error in text, the number of characters before the offending place.
    pub fn position(&self) -> Option<usize> {
        self.0.position
    }

    /// Which limit of the [`Work`](crate::Work) was reached, if one was.
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit
    }

    pub(crate) fn parse(position: usize, cause: impl Display) -> Self {
        let message = format_args!("at character {}: {cause}", position + 1);
        let mut error = Self::new(ErrorKind::Parse, message);
        error.0.position = Some(position);
        error
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.message)
    }
}

impl fmt::Debug for Error {
    /// The message and then the kind, as this is what people see when `main` returns an error.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.limit() {
            Some(limit) => write!(out, "{self} [{:?}, Limit::{limit:?}]", self.kind()),
            None => write!(out, "{self} [{:?}]", self.kind()),
        }
    }
}

impl core::error::Error for Error {}

/// An error of the kind [`ErrorKind::Invalid`].
pub fn invalid(message: impl Display) -> Error {
    Error::new(ErrorKind::Invalid, message)
}

/// An error of the kind [`ErrorKind::TooLarge`].
pub fn too_large(message: impl Display) -> Error {
    Error::new(ErrorKind::TooLarge, message)
}

/// An error of the kind [`ErrorKind::Overflow`], which names the backend.
pub fn overflow<I: Integer>(cause: impl Display) -> Error {
    let name = I::backend_name();
    let message =
        format_args!("{cause} on the {name} backend; use a wider one (num-bigint or rug)");
    Error::new(ErrorKind::Overflow, message)
}

/// The error for reaching a limit of a [`Work`](crate::Work).
pub fn beyond_limit(limit: Limit, message: impl Display) -> Error {
    let mut error = too_large(message);
    error.0.limit = Some(limit);
    error
}

/// Whether a character can command a terminal, end a line, or turn the direction of the text around it.
pub fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with an escape, such as `\n` or `\u{1b}`, for each [such character](is_unprintable).
pub fn printable(text: String) -> String {
    if !text.contains(is_unprintable) {
        return text;
    }
    let mut shown = String::new();
    for character in text.chars() {
        if is_unprintable(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// A value as it appears in a message: whole if short, otherwise its two ends.
pub fn brief(value: &impl Display) -> String {
    shorten(value)
}

fn shorten(value: &dyn Display) -> String {
    const END: usize = 32;
    let text = value.to_string();
    let head = text.get(..END);
    let tail = text.len().checked_sub(END).and_then(|start| text.get(start..));
    match (head, tail) {
        (Some(head), Some(tail)) if text.len() > 3 * END => format!("{head}…{tail}"),
        _ => text,
    }
}
