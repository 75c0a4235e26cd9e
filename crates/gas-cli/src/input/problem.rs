//! What can be wrong with a sample, and what is worth saying about a good one.

use std::fmt;

/// Where something is in the input. Both count from one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Place {
    pub(crate) line: Option<u64>,
    pub(crate) column: Option<usize>,
}

impl Place {
    pub(super) const fn line(line: u64) -> Self {
        Self { line: Some(line), column: None }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line.map_or(Ok(()), |line| write!(f, ", line {line}"))?;
        self.column.map_or(Ok(()), |column| write!(f, ", column {column}"))
    }
}

/// Why a sample, or the rest of a file, cannot be read.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    /// Part of the output's contract.
    pub(crate) code: &'static str,
    pub(crate) place: Place,
    pub(crate) message: String,
}

impl Problem {
    pub(super) fn new(code: &'static str, place: Place, message: impl fmt::Display) -> Self {
        Self { code, place, message: message.to_string() }
    }

    /// One that ends the reading of a file.
    pub(super) fn file(place: Place, message: impl fmt::Display) -> Self {
        Self::new("bad_file", place, message)
    }

    /// The message, after the file, line and column.
    pub(crate) fn located(&self, source: &str) -> String {
        format!("{source}{}: {}", self.place, self.message)
    }
}

impl From<std::io::Error> for Problem {
    fn from(error: std::io::Error) -> Self {
        Self::file(Place::default(), error)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Warning {
    /// Part of the output's contract.
    pub(crate) code: &'static str,
    pub(crate) message: String,
    /// About how the input is read, not about one gas, so worth printing only once.
    pub(crate) is_general: bool,
}

impl Warning {
    pub(crate) fn new(code: &'static str, message: impl fmt::Display) -> Self {
        Self { code, message: message.to_string(), is_general: false }
    }

    pub(crate) fn general(code: &'static str, message: impl fmt::Display) -> Self {
        Self { is_general: true, ..Self::new(code, message) }
    }
}

/// The start of a text, in quotes, for a message.
pub(super) fn quoted(text: &str) -> String {
    let text = text.trim();
    match text.char_indices().nth(50) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}
