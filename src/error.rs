//! The one error type of the library.

use crate::Size;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What was wrong, and what would work. Every message is a single line.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A size is zero or past a limit.
    #[error("a size of {width}x{height} is not possible; {limit}")]
    Size {
        /// The width asked for.
        width: u64,
        /// The height asked for.
        height: u64,
        /// The limit that it breaks.
        limit: &'static str,
    },

    /// A stride is shorter than a row.
    #[error("the stride is {stride} bytes; a row needs {row}")]
    Stride {
        /// The stride given, in bytes.
        stride: usize,
        /// The bytes in a row of pixels.
        row: usize,
    },

    /// A buffer is too short for its frame.
    #[error("the buffer holds {actual} bytes; a {size} frame with this stride needs {needed}")]
    Buffer {
        /// The size of the frame.
        size: Size,
        /// The bytes given.
        actual: usize,
        /// The bytes needed.
        needed: usize,
    },

    /// A setting has a value that it does not take.
    #[error("{key} is {}; it must be {allowed}", shown(value))]
    Value {
        /// The name of the setting.
        key: String,
        /// The value as the user wrote it.
        value: String,
        /// What the setting takes.
        allowed: String,
    },
}

/// The user's text, made fit for a one-line message.
pub(crate) fn shown(text: &str) -> String {
    const LONGEST: usize = 80;
    if text.trim().is_empty() {
        return "empty".into();
    }
    let mut shown: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { '?' } else { c }).collect();
    if text.chars().nth(LONGEST).is_some() {
        shown.push_str("...");
    }
    shown
}
