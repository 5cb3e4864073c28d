//! Why an archive cannot be unpacked.

use std::io;

use super::{MAX_BYTES, MAX_DICTIONARY, MAX_ENTRIES};

/// Each message follows the archive's path.
#[derive(Debug, thiserror::Error)]
pub(super) enum Problem {
    #[error("it is damaged, cut short, or no zip or 7z archive")]
    Damaged,
    #[error("it is encrypted, and needs a password; unpack it first")]
    Encrypted,
    #[error("it is packed with another method than {supported}; unpack it first")]
    Method { supported: &'static str },
    #[error("too large; the limit for a game in an archive is {} GB unpacked", MAX_BYTES >> 30)]
    TooLarge,
    #[error("its list of files is too long; the limit for an archive is {MAX_ENTRIES} entries")]
    TooManyEntries,
    #[error(
        "its dictionary takes {} MB, and the limit is {} MB; unpack it first",
        .0.div_ceil(1 << 20),
        MAX_DICTIONARY >> 20
    )]
    Dictionary(u64),
    /// It has no game for this core, or several.
    #[error("{0}")]
    Choice(String),
    #[error("cannot unpack it: {0}")]
    Io(io::Error),
}

impl From<io::Error> for Problem {
    /// Decompressors report bad data as I/O errors too, but only the system's have a code.
    fn from(error: io::Error) -> Self {
        let is_the_systems =
            error.raw_os_error().is_some() && error.kind() != io::ErrorKind::InvalidInput;
        if is_the_systems || error.kind() == io::ErrorKind::OutOfMemory {
            Self::Io(error)
        } else {
            Self::Damaged
        }
    }
}
