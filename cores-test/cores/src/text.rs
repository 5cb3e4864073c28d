//! Decodes text files in the encodings that editors and exporters write.
//!
//! The OBJ reader of `scene3d` and all of the harness's text readers use [`decode`].

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

/// The byte order mark.
pub const BOM: char = '\u{FEFF}';

/// The encoding in which a file was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, which includes ASCII.
    Utf8,
    /// Little-endian UTF-16.
    Utf16Le,
    /// Big-endian UTF-16.
    Utf16Be,
    /// ISO 8859-1, in which each byte is the code point of the same number.
    Latin1,
}

/// How to read a file that is neither UTF-16 nor valid UTF-8.
#[derive(Clone, Copy, Debug)]
pub enum Fallback {
    /// As UTF-8, with U+FFFD in place of the invalid bytes.
    LossyUtf8,
    /// As Latin-1.
    Latin1,
}

/// The text of a file, and how it was encoded.
#[derive(Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The text with its own line ends, and without the byte order mark.
    pub text: String,
    /// The encoding in which it was read.
    pub encoding: Encoding,
    /// Whether the file starts with a byte order mark.
    pub has_bom: bool,
}

/// Detects the encoding of a file and decodes it.
///
/// This never fails. Binary data gives text with NUL characters, which callers check for.
pub fn decode(bytes: Vec<u8>, fallback: Fallback) -> Decoded {
    // A last byte that is only half of a UTF-16 code unit is dropped.
    let units = &bytes[..bytes.len() & !1];
    // UTF-16 without a byte order mark shows in the zero high bytes of its first characters.
    let (mut text, encoding) = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=127, 0, ..] | [128..=255, 0, 1..=255, 0, ..] => {
            (UTF_16LE.decode_without_bom_handling(units).0.into(), Encoding::Utf16Le)
        }
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] | [0, 128..=255, 0, 1..=255, ..] => {
            (UTF_16BE.decode_without_bom_handling(units).0.into(), Encoding::Utf16Be)
        }
        // Valid UTF-8 is not copied, which matters for a model of up to 1 GB.
        _ => match (String::from_utf8(bytes), fallback) {
            (Ok(text), _) => (text, Encoding::Utf8),
            (Err(invalid), Fallback::LossyUtf8) => {
                (UTF_8.decode_without_bom_handling(invalid.as_bytes()).0.into(), Encoding::Utf8)
            }
            (Err(invalid), Fallback::Latin1) => {
                (encoding_rs::mem::decode_latin1(invalid.as_bytes()).into(), Encoding::Latin1)
            }
        },
    };
    let has_bom = text.starts_with(BOM);
    if has_bom {
        text.remove(0);
    }
    Decoded { text, encoding, has_bom }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unicode_is_detected_with_and_without_a_byte_order_mark() {
        for (text, has_bom) in [("a 日本 🎮", false), ("é!", false), ("日本\r\n", true)] {
            let saved = if has_bom { format!("{BOM}{text}") } else { text.into() };
            let utf16 = |unit: fn(u16) -> [u8; 2]| saved.encode_utf16().flat_map(unit).collect();
            for (bytes, encoding) in [
                (saved.clone().into_bytes(), Encoding::Utf8),
                (utf16(u16::to_le_bytes), Encoding::Utf16Le),
                (utf16(u16::to_be_bytes), Encoding::Utf16Be),
            ] {
                let expected = Decoded { text: text.into(), encoding, has_bom };
                assert_eq!(decode(bytes, Fallback::Latin1), expected);
            }
        }
    }

    #[test]
    fn invalid_utf8_is_read_as_the_caller_asks() {
        let text = |fallback| decode(b"caf\xE9 \x80".into(), fallback).text;
        assert_eq!(text(Fallback::LossyUtf8), "caf\u{FFFD} \u{FFFD}");
        assert_eq!(text(Fallback::Latin1), "café \u{80}");
    }

    #[test]
    fn damaged_utf16_keeps_its_whole_characters() {
        let lone_surrogate_and_odd_byte = b"a\0\x00\xD8b\0\n";
        let decoded = decode(lone_surrogate_and_odd_byte.into(), Fallback::LossyUtf8);
        assert_eq!(decoded.text, "a\u{FFFD}b");
    }
}
