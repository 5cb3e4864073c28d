//! The encodings and line ends that RetroArch cannot read.

use crate::text_file::{Encoding, TextFile};

/// The text of a file, or `None` if it is binary. `notes` gets what RetroArch would trip on.
pub(super) fn decode(bytes: &[u8], notes: &mut Vec<String>) -> Option<String> {
    let TextFile { text, encoding, marked } = TextFile::decode(bytes)?;
    if encoding != Encoding::Utf8 {
        notes.push("RetroArch cannot read UTF-16; save as UTF-8".into());
    } else if marked {
        notes.push(
            "RetroArch loses this line to the byte order mark; save as UTF-8 without BOM".into(),
        );
    }
    let text = text.replace("\r\n", "\n");
    if text.contains('\r') {
        notes.push("RetroArch does not end a line at a lone CR; save with LF or CRLF".into());
    }
    Some(text.replace('\r', "\n"))
}
