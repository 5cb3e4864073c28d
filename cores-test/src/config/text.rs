//! The encodings and line ends in which editors save text.

/// The text of a file, or `None` if it is binary. `notes` gets what RetroArch would trip on.
pub(super) fn decode(bytes: &[u8], notes: &mut Vec<String>) -> Option<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().map(|pair| unit(*pair)).collect();
        (String::from_utf16_lossy(&units), Some("RetroArch cannot read UTF-16; save as UTF-8"))
    };
    let (text, note) = match bytes {
        [0xFF, 0xFE, rest @ ..] | rest @ [1..=127, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..=127, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => (
            String::from_utf8_lossy(rest).into(),
            Some("RetroArch loses this line to the byte order mark; save as UTF-8 without BOM"),
        ),
        _ => (String::from_utf8_lossy(bytes).into(), None),
    };
    notes.extend(note.map(String::from));
    let text = text.replace("\r\n", "\n");
    if text.contains('\r') {
        notes.push("RetroArch does not end a line at a lone CR; save with LF or CRLF".into());
    }
    (!text.contains('\0')).then(|| text.replace('\r', "\n"))
}
