//! The one error type: a cause, the place that it points at, and a cure.

use std::fmt;

/// A range of bytes in one of the [`Sources`](crate::text::Sources).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// Index of the file.
    pub file: usize,
    /// First byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

impl Span {
    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }
}

/// The kinds of error that a caller acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The work takes more steps than the budget has.
    Steps,
    /// A formula has more operations than the budget allows.
    Operations,
    /// The result with this index is in no equation.
    UnusedUnknown(usize),
    /// Any other, which only the message tells.
    Other,
}

/// Why a text gives no code or no answer.
#[derive(Clone, Debug)]
pub struct Error {
    /// Its kind.
    pub cause: Cause,
    /// The cause in words.
    pub message: String,
    /// The user's tokens at fault, where some are.
    pub span: Option<Span>,
    /// The cure.
    pub help: Option<String>,
}

/// A result with this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error about the system as a whole.
    pub fn new(message: impl Into<String>) -> Self {
        Self { cause: Cause::Other, message: message.into(), span: None, help: None }
    }

    /// Sets its kind.
    pub fn because(self, cause: Cause) -> Self {
        Self { cause, ..self }
    }

    /// Whether a larger budget would get further.
    pub fn is_over_budget(&self) -> bool {
        matches!(self.cause, Cause::Steps | Cause::Operations)
    }

    /// Points the error at `span`, unless it has a place already.
    pub fn at(mut self, span: Span) -> Self {
        self.span.get_or_insert(span);
        self
    }

    /// Sets the cure.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

impl std::error::Error for Error {}
