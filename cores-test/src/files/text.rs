//! Reads small text files in UTF-8 or UTF-16, and encodes them again in the same way.

use std::path::Path;

use retrocut_cores::text::{self, BOM, Decoded, Encoding, Fallback};

use crate::{Error, Result, files};

const MAX_BYTES: u64 = 1 << 20;

/// The text of a file, with its encoding, so that it can be edited and written back.
#[derive(Debug)]
pub struct TextFile {
    /// The text with its own line ends, and U+FFFD in place of invalid bytes.
    pub text: String,
    pub(crate) encoding: Encoding,
    pub(crate) has_bom: bool,
}

impl TextFile {
    /// Reads a file of up to 1 MB. `role` names the kind of file in errors, such as "input script".
    pub fn read(role: &'static str, path: &Path) -> Result<Self> {
        let refusal = |problem| Error::File { path: path.into(), problem };
        let bytes = files::read(role, path, MAX_BYTES)?
            .ok_or_else(|| refusal(format!("too large; the limit for {role}s is 1 MB")))?;
        Self::decode(bytes).ok_or_else(|| refusal("not a text file in UTF-8 or UTF-16".into()))
    }

    /// Returns `None` for binary data.
    pub(crate) fn decode(bytes: Vec<u8>) -> Option<Self> {
        let Decoded { text, encoding, has_bom } = text::decode(bytes, Fallback::LossyUtf8);
        (!text.contains('\0')).then_some(Self { text, encoding, has_bom })
    }

    /// The text in the file's own encoding, or `None` if reading it lost some bytes.
    pub fn encode(&self) -> Option<Vec<u8>> {
        let whole = if self.has_bom { format!("{BOM}{}", self.text) } else { self.text.clone() };
        (!whole.contains(char::REPLACEMENT_CHARACTER)).then(|| match self.encoding {
            Encoding::Utf16Le => whole.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => whole.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => whole.into_bytes(),
        })
    }
}
