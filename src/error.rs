//! The one error type of the library.

use crate::Size;
use crate::suggestion::{alternatives, nearest, one_line};

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What was wrong, and what would work. Every message is a single line.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A size is zero or past a limit.
    #[error("a size of {width}x{height} is not possible; {limit}")]
    #[non_exhaustive]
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
    #[non_exhaustive]
    Stride {
        /// The stride given, in bytes.
        stride: usize,
        /// The bytes in a row of pixels.
        row: usize,
    },

    /// A buffer is too short for its frame.
    #[error("the buffer holds {actual} bytes; a {size} frame with this stride needs {needed}")]
    #[non_exhaustive]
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
    #[non_exhaustive]
    Value {
        /// The name of the setting.
        key: String,
        /// The value as the user wrote it.
        value: String,
        /// What the setting takes.
        allowed: String,
    },

    /// A name is not one of those there are.
    #[error(
        "\"{}\" is not {what}; {}use {}",
        one_line(name),
        suggestion(name, known),
        alternatives(known)
    )]
    #[non_exhaustive]
    Unknown {
        /// What it was meant to name.
        what: String,
        /// The name as the user wrote it.
        name: String,
        /// The names there are.
        known: Vec<&'static str>,
    },

    /// A stage cannot run where it was asked to.
    #[error("{stage} cannot run {place}: {reason}")]
    Unsupported {
        /// The name of the stage.
        stage: &'static str,
        /// Where it was to run.
        place: &'static str,
        /// Why it cannot.
        reason: &'static str,
    },

    /// There is no Vulkan loader, driver or fitting device.
    #[error("Vulkan is not available: {0}; the CPU back end works without it")]
    NoVulkan(String),

    /// The driver gave up the device. Whatever used it must be made anew.
    #[error("the Vulkan device was lost; open it again, or use the CPU back end")]
    DeviceLost,

    /// A Vulkan call failed.
    #[error("Vulkan could not {action}: {reason}")]
    Vulkan {
        /// What was being done.
        action: &'static str,
        /// What the driver said, or the limit that stands in the way.
        reason: String,
    },

    /// A pointer from C is null.
    #[error("{0} is null")]
    Null(&'static str),

    /// A panic was stopped at the C boundary.
    #[error("retrocut has a bug; please report the message on stderr")]
    Internal,
}

impl Error {
    pub(crate) fn value(key: &str, value: &str, allowed: impl Into<String>) -> Self {
        Self::Value { key: key.into(), value: value.into(), allowed: allowed.into() }
    }

    pub(crate) fn unknown(what: String, name: &str, known: Vec<&'static str>) -> Self {
        Self::Unknown { what, name: name.trim().into(), known }
    }
}

fn suggestion(name: &str, known: &[&str]) -> String {
    nearest(name, known).map_or(String::new(), |name| format!("did you mean {name}? Otherwise "))
}

fn shown(value: &str) -> String {
    if value.trim().is_empty() { "empty".into() } else { one_line(value) }
}
