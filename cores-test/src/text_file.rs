//! Text files in the encodings in which editors save them.

use std::path::Path;

use crate::file;
use crate::{Error, Result};

const MAX_BYTES: u64 = 1 << 20;
const MARK: char = '\u{FEFF}';

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
}

/// The text of a file, and what it takes to write it back as it was saved.
#[derive(Debug)]
pub struct TextFile {
    /// With its own line ends, and U+FFFD for bytes that are not of its encoding.
    pub text: String,
    pub(crate) encoding: Encoding,
    /// Whether it starts with a byte order mark.
    pub(crate) marked: bool,
}

impl TextFile {
    /// Reads up to 1 MB. `role` says what the file is to the user.
    pub fn read(role: &'static str, path: &Path) -> Result<Self> {
        let refusal = |problem| Error::File { path: path.into(), problem };
        let bytes = file::read(role, path, MAX_BYTES)?
            .ok_or_else(|| refusal(format!("too large; the limit for {role}s is 1 MB")))?;
        Self::decode(&bytes).ok_or_else(|| refusal("not a text file in UTF-8 or UTF-16".into()))
    }

    /// `None` if the bytes are not text.
    pub(crate) fn decode(bytes: &[u8]) -> Option<Self> {
        let encoding = match bytes {
            [0xFF, 0xFE, ..] | [1..=127, 0, ..] => Encoding::Utf16 { big_endian: false },
            [0xFE, 0xFF, ..] | [0, 1..=127, ..] => Encoding::Utf16 { big_endian: true },
            _ => Encoding::Utf8,
        };
        let whole = match encoding {
            Encoding::Utf8 => String::from_utf8_lossy(bytes).into(),
            Encoding::Utf16 { big_endian } => {
                let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
                String::from_utf16_lossy(&units)
            }
        };
        let text = whole.strip_prefix(MARK).unwrap_or(&whole);
        let marked = text.len() < whole.len();
        (!text.contains('\0')).then(|| Self { text: text.into(), encoding, marked })
    }

    /// The text in the file's own encoding, or `None` if reading it lost some bytes.
    pub fn encode(&self) -> Option<Vec<u8>> {
        let whole = if self.marked { format!("{MARK}{}", self.text) } else { self.text.clone() };
        (!whole.contains(char::REPLACEMENT_CHARACTER)).then(|| match self.encoding {
            Encoding::Utf8 => whole.into_bytes(),
            Encoding::Utf16 { big_endian } => {
                let bytes = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                whole.encode_utf16().flat_map(bytes).collect()
            }
        })
    }
}
